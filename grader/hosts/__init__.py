"""The places where the grader runs. Each is thin, and only the command line imports another."""
