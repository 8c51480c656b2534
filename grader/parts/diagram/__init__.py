"""A diagram that the student draws."""
