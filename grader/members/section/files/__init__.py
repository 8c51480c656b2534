"""A section in beam files and problem files."""
