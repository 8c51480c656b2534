"""How a name such as `sigma_top` is written in print, and how a file's name becomes an id."""

import re
from pathlib import PureWindowsPath
from typing import NamedTuple

from grader.answers.characters import GREEK

# In a statement, {P} stands for "P = 2 kN" and {=P} for "2 kN".
VALUE_MARK = re.compile(r"\{=?([A-Za-z][A-Za-z0-9_]*)\}")


class Name(NamedTuple):
    """A letter with its subscript, and whether it wears a bar."""

    letter: str
    subscript: str = ""
    bar: bool = False


def split_name(name: str) -> Name:
    """`R_A` is R sub A, `sigma_top` is σ sub top, `y_bar` is ȳ, and `V_C_left` is V sub "C,left"."""
    head, *rest = name.split("_")
    subscript = ",".join(GREEK.get(piece, piece) for piece in rest if piece and piece != "bar")
    return Name("EIθ" if head == "EItheta" else GREEK.get(head, head), subscript, "bar" in rest)


def file_id(name: str) -> str:
    """The id of the problem in a file: that of week 3/Loading_dock.toml is loading-dock."""
    stem = re.sub(r"\.(toml|json|py|txt)$", "", PureWindowsPath(name).name, flags=re.IGNORECASE)
    return "-".join(re.findall(r"[^\W_]+", stem.lower()))[:80] or "problem"
