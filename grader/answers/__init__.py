"""Reads typed numbers, units and formulas, and compares them with a reference."""
