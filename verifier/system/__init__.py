"""The edge of the program: files, child processes, time limits and progress."""
