"""Verdicts on a whole submission: follow-through, diagnosis and scores."""
