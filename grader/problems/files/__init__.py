"""Reads the files that instructors write, as people really save them."""
