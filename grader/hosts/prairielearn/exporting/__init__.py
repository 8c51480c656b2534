"""Writes a PrairieLearn course. None of this goes into the course itself."""
