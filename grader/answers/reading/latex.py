"""The LaTeX that an equation editor writes for a simple formula."""

import re

from grader.answers.characters import GREEK
from grader.answers.reading.tidied import Tidied
from grader.answers.reading.tokens import FUNCTION_NAMES
from grader.answers.unreadable import Unreadable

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


def tidy_latex(tidied: Tidied) -> None:
    """Commands become plain signs and names. A fraction is left to the parser, as a lone backslash."""
    text = tidied.text.strip()
    if len(text) > 1 and text[0] == text[-1] and text[0] in "$`":
        tidied.rewrite(r"^\s*[$`]+|[$`]+\s*$", lambda _: "")
    if "\\" in tidied.text:
        for _ in range(2):
            tidied.rewrite(r"\\(?:text|math|operatorname|mbox|boxed)[a-z]*\s*\{((?:[^{}]|\{[^{}]*\})*)\}", _inside)
        tidied.rewrite(r"\\(?:bar|overline)\s*\{?([A-Za-z])\}?", lambda m: f"{m[1]}_bar")
        tidied.rewrite(r"\\[dt]?frac\s*(\d)(\d)", lambda m: f"({m[1]}/{m[2]})")
        tidied.rewrite(r"(\\[dt]?frac)(?: +(\w)|\{([^{}]*)\}) ?(\w)", lambda m: f"{m[1]}{{{m[2] or m[3]}}}{{{m[4]}}}")
        _refuse_backslash_for_slash(tidied)
        tidied.rewrite(r"\\([A-Za-z]+|.?) ?|~", _command)
    tidied.rewrite(r"\{,\}", lambda _: ",")
    tidied.rewrite(r"_\{\s*(\w+)\s*\}", lambda m: f"_{m[1]}")


def _refuse_backslash_for_slash(tidied: Tidied) -> None:
    """Dropping the backslash, as from \\theta, would turn 17\\2 into 172 and N\\mm2 into a product."""
    for match in re.finditer(r"(?<=[\w)}>]) ?\\(\d|[A-Za-z]+)", tidied.text):
        name = match[1]
        if not (name in _COMMANDS or name in FUNCTION_NAMES or name.removeprefix("var") in GREEK or name == "ell"):
            raise tidied.placed(Unreadable("That backslash is not understood. To divide, use /.", match.start(1) - 1))


def _inside(match: re.Match[str]) -> str:
    return match[1]


def _command(match: re.Match[str]) -> str:
    name = match[1] if match[1] is not None else " "
    gap = " " if match[0].endswith(" ") else ""
    return _COMMANDS[name] + gap if name in _COMMANDS else (name or "?") + gap
