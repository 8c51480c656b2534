"""The problems that ship with beam-grader: one file a problem, a folder a topic."""
