"""Turns pasted Unicode, LaTeX and HTML into plain text, remembering where each character was typed."""

import re
import unicodedata
from collections.abc import Callable

from grader.answers.unreadable import MAX_CHARACTERS, Unreadable, quoted

_LOOKALIKES = {
    **dict.fromkeys("−–—‒‐‑―﹣－➖˗", "-"),
    **dict.fromkeys("⋅∙•・･⸱", "·"),
    **dict.fromkeys("✕✖⨯╳", "×"),
    **dict.fromkeys("∕⁄÷", "/"),
    **dict.fromkeys("⟨〈〈‹⧼❬", "<"),
    **dict.fromkeys("⟩〉〉›⧽❭", ">"),
    **dict.fromkeys("′’‘´ʹ", "'"),
    **dict.fromkeys("″”“ʺ", '"'),
    **dict.fromkeys("º˚∘", "°"),
    **dict.fromkeys("≈≅≃", "="),
    **dict.fromkeys("\t\x0b\x0c", " "),
    **dict.fromkeys("\r\n\u2028\u2029", "\n"),
    "∗": "*", "ˆ": "^", "∣": "|", "∆": "Δ", "ℓ": "l", "。": ".", "〖": "(", "〗": ")",
    # Cyrillic letters that cannot be told from Latin ones on the page.
    **dict(zip("хХРМКАЕТСаеск", "xXPMKAETCaeck", strict=True)),
}  # fmt: skip
_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁿ⁽⁾", "0123456789-+n()", strict=True))
_COMMANDS = {
    **dict.fromkeys(("left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "displaystyle", "rm", "!"), ""),
    **dict.fromkeys(("(", ")", "[", "]"), ""),
    **dict.fromkeys((",", ";", ":", " ", "quad", "qquad"), " "),
    **dict.fromkeys(("frac", "dfrac", "tfrac"), "\\"),
    **dict.fromkeys(("vert", "lvert", "rvert"), "|"),
    "cdot": "*", "times": "×", "div": "/", "langle": "<", "rangle": ">", "lt": "<", "gt": ">", "sqrt": "√",
    "circ": "°", "degree": "°", "approx": "=", "pm": "±", "uparrow": "↑", "downarrow": "↓", "infty": "∞",
    "%": "%", "{": "{", "}": "}", "_": "_", "mu": "μ",
}  # fmt: skip


class Tidied:
    """`text` is plain, but for a backslash that stands for LaTeX's `\\frac`."""

    def __init__(self, typed: str) -> None:
        if len(typed) > MAX_CHARACTERS:
            raise Unreadable(f"That is too long: an answer may have {MAX_CHARACTERS} characters.", MAX_CHARACTERS)
        self.typed = self.text = typed
        self._origin: list[int] | None = None
        if not (typed.isascii() and typed.isprintable()):
            self._tidy_unicode()
        if "</" in self.text:
            self.rewrite(r"<su([pb])>([^<]*)</su\1>", lambda m: f"{'^' if m[1] == 'p' else '_'}{{{m[2]}}}")
        if any(mark in self.text for mark in "\\${`"):
            self._tidy_latex()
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

    def _tidy_unicode(self) -> None:
        raised = "".join(_RAISED)
        if any(char in _RAISED for char in self.text):
            self.rewrite(f"[{raised}]+", lambda m: "^{" + "".join(map(_RAISED.__getitem__, m[0])) + "}")
            self.rewrite(r"\^\^(?=\{)", lambda _: "^")
        self.rewrite(r"[^ -~]+", _plain)
        if len(self.text) > 4 * MAX_CHARACTERS:
            raise Unreadable(f"That is too long: an answer may have {MAX_CHARACTERS} characters.")

    def _tidy_latex(self) -> None:
        text = self.text.strip()
        if len(text) > 1 and text[0] == text[-1] and text[0] in "$`":
            self.rewrite(r"^\s*[$`]+|[$`]+\s*$", lambda _: "")
        if "\\" in self.text:
            for _ in range(2):
                self.rewrite(r"\\(?:text|math|operatorname|mbox|boxed)[a-z]*\s*\{((?:[^{}]|\{[^{}]*\})*)\}", _inside)
            self.rewrite(r"\\(?:bar|overline)\s*\{?([A-Za-z])\}?", lambda m: f"{m[1]}_bar")
            self.rewrite(r"\\[dt]?frac\s*(\d)(\d)", lambda m: f"({m[1]}/{m[2]})")
            self.rewrite(r"\\([A-Za-z]+|.?) ?|~", _command)
        self.rewrite(r"\{,\}", lambda _: ",")
        self.rewrite(r"_\{\s*(\w+)\s*\}", lambda m: f"_{m[1]}")


def _inside(match: re.Match[str]) -> str:
    return match[1]


def _command(match: re.Match[str]) -> str:
    name = match[1] if match[1] is not None else " "
    gap = " " * match[0].endswith(" ")
    return _COMMANDS[name] + gap if name in _COMMANDS else (name or "?") + gap


def _plain(match: re.Match[str]) -> str:
    plain, lowered = "", False
    after_digit = match.string[: match.start()].rstrip()[-1:].isdigit()
    for char in match[0]:
        form = unicodedata.decomposition(char)
        normal = unicodedata.normalize("NFKC", char)
        if char in _LOOKALIKES:
            plain += _LOOKALIKES[char]
        elif form.startswith("<sub>"):
            plain += normal if lowered else f"_{normal}"
        elif form.startswith("<fraction>"):
            fraction = normal.replace("⁄", "/")
            plain += f" {fraction} " if after_digit else f"({fraction})"
        elif char in "ȳ\u0304\u0305":
            plain += "y_bar" if char == "ȳ" else "_bar"
        elif form.startswith(("<super>", "<circle>")):  # flattening would turn a power into a factor
            plain += char
        elif form.startswith("<square>"):
            plain += normal.replace("∕", "/")
        elif unicodedata.category(char) != "Cf" and char not in "\ufe0e\ufe0f":
            plain += normal
        lowered = form.startswith("<sub>")
    return plain
