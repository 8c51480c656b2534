"""Slope and deflection, and the reactions that need them."""
