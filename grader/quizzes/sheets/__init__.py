"""Rosters and answer sheets."""
