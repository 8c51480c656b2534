"""The quiz file, and the record of what was dealt."""
