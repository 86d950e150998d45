"""The questions that the program answers, a module each."""
