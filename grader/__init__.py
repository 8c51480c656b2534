"""Parameterized problems on beams and flexure, marked as a careful teaching assistant would."""
