"""Draws a cross-section."""
