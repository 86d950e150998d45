"""Builders of the certificates that docs/certificates.md specifies."""
