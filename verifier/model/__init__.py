"""Immutable values. Columns and rows are numbered from 1; entry j - 1 of a vector is column j."""
