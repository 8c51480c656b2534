"""Finds problems, and reads the files in which instructors write their own."""
