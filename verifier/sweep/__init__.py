"""Sweeps: the questions over a range of (n, k), kept in a folder and checked again later."""
