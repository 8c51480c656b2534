"""Draws a beam and its diagrams."""
