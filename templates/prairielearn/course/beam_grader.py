"""What a question's server.py calls. `grader export prairielearn` writes this file."""

from grader.hosts.prairielearn.dealing import deal

__all__ = ["deal"]
