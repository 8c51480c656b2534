"""Slope, deflection, and the reactions that depend on them."""
