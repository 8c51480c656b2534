"""Reads typed numbers, units and formulas, and compares them. Knows nothing of beams."""
