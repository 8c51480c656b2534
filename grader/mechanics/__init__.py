"""Beams, sections and flexure, in any consistent units. Knows nothing of students or of text."""
