"""The error for a beam or a section that cannot be."""

from grader.errors import GraderError


class DescriptionError(GraderError):
    """`where` leads to the field at fault, as ("loads", 0, "at") does, so that a file's reader can point at it."""

    def __init__(self, message: str, *where: str | int) -> None:
        super().__init__(message)
        self.where = where
