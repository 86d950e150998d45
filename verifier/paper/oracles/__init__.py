"""Answers from the definitions, brute force, cddlib and Normaliz.

Nothing here uses the package's own theory of minors or faces, so the claims are not tested against
consequences of themselves.
"""
