"""Practice on any problem, with no account."""
