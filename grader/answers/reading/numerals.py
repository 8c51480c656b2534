"""Numbers as they are written around the world: 1,250.5 and 1.250,5 and 1 250,5."""

import re

from grader.answers.unreadable import Unreadable, quoted

# Digits with whatever may group them. A space groups only whole threes, so that "8.5 5.5" stays two numbers.
_NUMERAL = (
    r"((?:\d{1,3}(?:[ '_]\d{3}(?![\d\"]))+|\d+|(?=[.,]\d))(?:[.,]+\d+)*(?:\.(?!\.))?)"
    r"((?<=[.,]\d{3})(?: \d{3})+(?: \d\d?)?(?![\d.,/^]))?([eE][-+]?\d+)?"
)


def scan_numeral(text: str, start: int, *, decimal_comma: bool) -> tuple[int, tuple[str, ...]]:
    """Where the number at `start` ends, and the plain decimal that it is, followed by any that it might be."""
    match = re.compile(_NUMERAL, re.ASCII).match(text, start)
    assert match is not None
    digits, rest = match[1].rstrip("."), (match[2] or "").replace(" ", "") + (match[3] or "").lower()
    if digits.isdigit():
        return match.end(), (digits + rest,)
    readings = _decimals(digits, decimal_comma)
    if not readings:
        raise Unreadable(f"{quoted(match[0])} is not a number. Write one number, with one decimal point.", start)
    return match.end(), tuple(reading + rest for reading in readings)


def _decimals(digits: str, decimal_comma: bool) -> tuple[str, ...]:
    bare = digits.replace(" ", "").replace("'", "").replace("_", "")
    marks = [char for char in bare if char in ".,"]
    if not marks:
        return (bare,)
    last = marks[-1]
    whole, _, fraction = bare.rpartition(last)
    if len(marks) == 1:
        decimal = f"{whole or 0}.{fraction}"
        if bare != digits or not _grouped([whole, fraction]):
            return (decimal,)
        if last == ",":
            return (decimal,) if decimal_comma else (whole + fraction,)
        return (decimal, whole + fraction) if decimal_comma else (decimal,)
    if len(set(marks)) == 1:
        return (bare.replace(last, ""),) if _grouped(bare.split(last)) else ()
    groups = whole.split(marks[0])
    return (f"{''.join(groups)}.{fraction}",) if last not in whole and _grouped(groups) else ()


def _grouped(groups: list[str]) -> bool:
    """Whether these are thousands, as in 1,250,000, or lakhs, as in 12,50,000."""
    first, middle = groups[0], {len(group) for group in groups[1:-1]}
    return 0 < len(first) <= 3 and first[0] != "0" and len(groups[-1]) == 3 and middle in (set(), {2}, {3})
