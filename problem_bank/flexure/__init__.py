"""Section properties and bending stress."""
