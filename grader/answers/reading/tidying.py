"""Turns pasted Unicode, LaTeX and HTML into plain text, remembering where each character was typed."""

import re
from collections.abc import Callable

from grader.answers.unreadable import MAX_CHARACTERS, Unreadable, quoted


class Tidied:
    """`text` is plain, but for a backslash that stands for LaTeX's `\\frac`."""

    def __init__(self, typed: str) -> None:
        if len(typed) > MAX_CHARACTERS:
            raise Unreadable(f"That is too long: an answer may have {MAX_CHARACTERS} characters.", MAX_CHARACTERS)
        self.typed = self.text = typed
        self._origin: list[int] | None = None
        if not (typed.isascii() and typed.isprintable()):
            from grader.answers.reading.lookalikes import tidy_unicode

            tidy_unicode(self)
        if "</" in self.text:
            self.rewrite(r"<su([pb])>([^<]*)</su\1>", lambda m: f"{'^' if m[1] == 'p' else '_'}{{{m[2]}}}")
        if "&" in self.text:
            self.rewrite("&([lg])t;", lambda m: "<" if m[1] == "l" else ">")
        if any(mark in self.text for mark in ("\\", "$", "`", "_{", "{,}")):
            from grader.answers.reading.latex import tidy_latex

            tidy_latex(self)
        if "^" in self.text and ("°" in self.text or "o" in self.text):
            self.rewrite(r"\^(?:°|\{°\}|o\b|\{o\})", lambda _: "°")
        if self.text.lstrip()[:1] in "\"'*":  # quotes, Markdown's bold, or a spreadsheet's mark for text
            self.rewrite(r"^ *(\"|'|\*\*)(.*?)(?:\1)? *$", lambda m: m[2])
        if "_(" in self.text:
            self.rewrite(r"_\((\w+)\)", lambda m: f"_{m[1]}")
        if "\n" in self.text:
            if "\n" in self.text.strip():
                raise self.placed(Unreadable("Give one answer, on one line.", self.text.strip().index("\n")))
            self.text = self.text.replace("\n", " ")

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
            return Unreadable(error.message, position)
        shown = before if len(before) <= 16 else f"…{before[-15:]}"
        return Unreadable(f"After {quoted(shown)}: {error.message}", position)
