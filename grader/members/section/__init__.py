"""A cross-section: its properties, and the stress that bending gives it."""
