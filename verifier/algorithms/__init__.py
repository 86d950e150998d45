"""Exact combinatorial algorithms on the ring of columns. They print nothing and start nothing."""
