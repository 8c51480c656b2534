"""Quizzes: their files, who gets which variant, and marking a whole class."""
