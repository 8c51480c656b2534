"""Reactions, shear force and bending moment."""
