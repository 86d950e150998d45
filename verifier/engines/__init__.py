"""The programs that enumerate facets, each behind the interface in `interface`."""
