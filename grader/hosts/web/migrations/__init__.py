"""Changes to the tables, in order. One that has been released is never edited."""
