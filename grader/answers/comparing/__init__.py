"""Compares what was read with a reference, within a tolerance."""
