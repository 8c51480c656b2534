"""A quiz on paper: each student's own, the key, and worked solutions, as PDF."""
