"""Text that is being rewritten, which remembers where each of its characters was typed."""

import re
from collections.abc import Callable

from grader.answers.unreadable import Unreadable, quoted


class Tidied:
    """`text` is plain, but for a backslash that stands for LaTeX's `\\frac`."""

    def __init__(self, typed: str) -> None:
        self.typed = self.text = typed
        self._origin: list[int] | None = None

    def rewrite(self, pattern: str, replacement: Callable[[re.Match[str]], str]) -> None:
        """Replace each match. What replaces it counts as typed where the match began."""
        matches = list(re.finditer(pattern, self.text))
        if not matches:
            return
        old = self._origin or list(range(len(self.text) + 1))
        pieces, origin, done = [], [], 0
        for match in matches:
            new = replacement(match)
            pieces += [self.text[done : match.start()], new]
            origin += old[done : match.start()] + [old[match.start()]] * len(new)
            done = match.end()
        self.text, self._origin = "".join(pieces) + self.text[done:], origin + old[done:]

    def replace(self, pattern: str, plain: str) -> None:
        self.rewrite(pattern, lambda _: plain)

    def placed(self, error: Unreadable) -> Unreadable:
        """An error in the tidied text, as one that points into the text that was typed."""
        if error.position is None:
            return error
        position = min(error.position, len(self.text))
        position = self._origin[position] if self._origin else position
        before = self.typed[:position].strip()
        if not before or position >= len(self.typed.rstrip()):
            return Unreadable(error.message, position, error.code)
        shown = before if len(before) <= 16 else f"…{before[-15:]}"
        return Unreadable(f"After {quoted(shown)}: {error.message}", position, error.code)
