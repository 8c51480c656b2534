"""A straight beam."""
