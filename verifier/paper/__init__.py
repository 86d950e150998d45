"""The claims of Tolomei and Torres (arXiv 1406.4560), each tested as it is printed."""
