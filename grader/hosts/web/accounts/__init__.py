"""Passwords, tokens and students' links."""
