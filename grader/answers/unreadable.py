"""Text that cannot be read, and the limits past which none is."""

from typing import Literal

Code = Literal["unknown-unit", "unknown-symbol"]

MAX_CHARACTERS = 1000
MAX_TOKENS = 400
MAX_NESTING = 30
MAX_SWITCHES = 30


class Unreadable(Exception):
    """`message` tells a student the cause and how to fix it. `position` is the index of the place in the text, if any.

    `code` is for callers that add advice of their own, so that none has to read the message.
    """

    def __init__(self, message: str, position: int | None = None, code: Code | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.position = position
        self.code = code


def quoted(text: str) -> str:
    """A piece of someone's text, short and printable enough for a message."""
    shown = "".join(char if char.isprintable() else "�" for char in text[:24])
    return f"“{shown}{'…' * (len(text) > 24)}”"
