"""Text that cannot be read, and the limits past which none is."""

MAX_CHARACTERS = 1000
MAX_TOKENS = 400
MAX_NESTING = 30
MAX_SWITCHES = 30


class Unreadable(Exception):
    """`message` tells a student the cause and the mend. `position` is the index of the place in the text, if any."""

    def __init__(self, message: str, position: int | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.position = position


def quoted(text: str) -> str:
    """A piece of someone's text, short and printable enough for a message."""
    shown = "".join(char if char.isprintable() else "�" for char in text[:24])
    return f"“{shown}{'…' * (len(text) > 24)}”"
