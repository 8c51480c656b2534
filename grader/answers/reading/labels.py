"""Finds the answer in what stands around it: "R_A = wL/2 = 8.5 kN." """

import re

from grader.answers.unreadable import Unreadable

_HEDGES = ("~", "about ", "approx ", "approx. ", "approximately ", "roughly ")
_MAX_STEPS = 8
_ONE_ANSWER = "Give one answer only: a name, = and the value, or the value alone."


def split_working(text: str) -> tuple[str, list[str]]:
    """The answer, with spaces in place of all before it so that places hold, and the working that led to it.

    The working is whatever stands between equals signs, other than a name at the start.
    """
    text = text.rstrip(" ;,")
    if text.endswith(".") and not text.endswith(".."):
        text = text[:-1]
    start, steps = 0, []
    if "=" in text or ":" in text or " is " in text:
        for match in re.finditer(r"(?<![<>!=])~?=(?![=>])|:=?| is ", text):
            before = text[: match.start()]
            if before.count("(") > before.count(")") or (match[0] in (":", " is ") and not _is_heading(before)):
                continue
            steps.append(text[start : match.start()].strip())
            start = match.end()
    if steps and (not steps[0] or is_name(steps[0])):
        del steps[0]
    elif len(steps) == 1 and is_name(text[start:]) and " " not in text[start:].strip():  # 8.5 kN = R_A
        raise Unreadable("Put the name first and the value after the =, or give the value alone.", start - 1)
    elif steps and re.search(r"[^\W\d_]", steps[0]) and not re.fullmatch(r"[-+(]?[\d.,]+ ?\D+", steps[0]):
        raise Unreadable("Give the answer itself, not an equation: only a name may stand before the =.", start - 1)
    elif steps:
        steps[0] = f"={steps[0]}"
    if len(steps) > _MAX_STEPS or any(_runs_on(step) for step in steps):
        raise Unreadable(_ONE_ANSWER, start - 1)
    rest = text[start:].lstrip()
    if hedge := next((word for word in _HEDGES if rest.lower().startswith(word)), None):
        start = len(text) - len(rest) + len(hedge)
    return " " * start + text[start:], steps


def is_name(text: str) -> bool:
    """R_A, M(x), EI v'(0), dv/dx, |M|max, y-bar, max stress; but not 2R, -M or M + Px."""
    if text.strip()[:1].isalpha() and text.strip().removesuffix("(x)").replace("_", "").isalnum():
        return True
    outside = re.sub(r"^1/(?=\w$)|\([^()+-]*[+-]?\)|-(?=[a-z]{3})|(?<=EI)\*|\^\{?2\}?(?=[vyx/]|$)", "", text.strip())
    if re.search(r"\b(?:or|not)\b|^lambda\b(?! *$)|[ ,]\d+(?:\.\d+)? ?[^\W\d]+[ ,]", outside):
        return False
    return re.fullmatch(r"\|?[^\W\d_][\w ,.'\"|/{}@·]*", outside) is not None


def _is_heading(text: str) -> bool:
    return is_name(text) and text.strip() != "lambda"


def _runs_on(step: str) -> bool:
    """Whether a step is really one answer and the name of the next, as in "8.5 kN, R_B" or "5 kN m at x"."""
    return not step or re.search(r"[;@]|,(?!\d)|\b(?:at|or|and|for|when|if|where)\b|\S  +\w+$", step) is not None
