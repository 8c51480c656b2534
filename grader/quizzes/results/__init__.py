"""Grades, feedback, reports and gradebooks."""
