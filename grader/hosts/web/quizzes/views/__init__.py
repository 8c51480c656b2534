"""The pages of students and of the instructor."""
