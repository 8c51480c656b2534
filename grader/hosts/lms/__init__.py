"""Pools of ready variants for Moodle and Canvas, which mark them without us."""
