"""A problem file's `require` and `prefer`: comparisons such as "1 m < a < L - 1 m"."""

import re

from grader.answers.units.kinds import kind_name
from grader.answers.unreadable import quoted
from grader.chain.formulas import Magnitude
from grader.dealing.ranges import Condition
from grader.documents.document import Entry
from grader.problem_files.formula_text import MAX_CHARACTERS, Scope

MAX_CONDITIONS = 40

_SIGNS = re.compile(r"(<=|>=|=<|=>|!=|<>|==|[<>≤≥≠=])")
_SPELLINGS = {"≤": "<=", "=<": "<=", "≥": ">=", "=>": ">=", "≠": "!=", "<>": "!=", "==": "="}


def read_conditions(entry: Entry | None, scope: Scope, *, hard: bool) -> list[Condition]:
    if entry is None:
        return []
    items = [entry] if isinstance(entry.value, str) else entry.items(MAX_CONDITIONS)
    return [
        condition
        for item in items
        for clause in re.split(r"\band\b|&&", item.text(MAX_CHARACTERS))
        for condition in _comparisons(item, clause.strip(), scope, hard)
    ]


def _comparisons(entry: Entry, text: str, scope: Scope, hard: bool) -> list[Condition]:
    pieces = [piece.strip() for piece in _SIGNS.split(text)]
    if re.search(r"\bor\b|\|\|", text):
        raise entry.error("Every condition must hold, so there is no 'or'. Use min, max or abs, as in abs(a - b) > c.")
    if len(pieces) < 3 or not all(pieces):
        raise entry.error(f'{quoted(text)} compares nothing. Write a condition like "a < L - 1 m".')
    sides = [scope.read_checked(entry, text=piece) for piece in pieces[::2]]
    kinds = [scope.dimension(entry, side, piece) for side, piece in zip(sides, pieces[::2], strict=True)]
    found = []
    for index, sign in enumerate(_SPELLINGS.get(sign, sign) for sign in pieces[1::2]):
        first, second = kinds[index : index + 2]
        if first is not None and second is not None and not first.matches(second):
            bare = not any(first) or not any(second)
            mend = " Give each number its unit, as in 1 m." if bare else " Make both sides of one kind."
            mend += scope.doubt(text)
            raise entry.error(f"This compares {kind_name(first)} with {kind_name(second)}.{mend}")
        excess = sides[index] - sides[index + 1]
        margin = {"<": -excess, ">": excess, "!": Magnitude(excess), "=": -Magnitude(excess)}[sign[0]]
        strict = sign in ("<", ">", "!=")
        found.append(Condition(margin, " ".join(text.split()), entry, strict, hard, is_written=True))
    return found
