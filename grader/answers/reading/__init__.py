"""Turns typed text into a quantity or a formula. It never sees the reference."""
