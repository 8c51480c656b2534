"""The kinds of answer that a problem can ask for. Each reads, judges, gives its key and describes its input."""
