"""A bar under axial force."""
