"""A beam in beam files and problem files."""
