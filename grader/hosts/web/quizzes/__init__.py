"""Hosted quizzes: who sits them, what they send, and how they are changed."""
