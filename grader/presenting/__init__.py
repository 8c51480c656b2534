"""Figures, statements and worked solutions."""
