"""The places across a section, by each name that a student may give them."""

from collections.abc import Mapping, Sequence

from sympy import Expr

from grader.chain.formulas import as_formula
from grader.mechanics.shapes import Polygon, Semicircle
from grader.members.section.pieces import Axis, Piece
from grader.parts.bearings import Mark, Ruler

_AWAY_FROM = {"top": "down", "bottom": "up", "left": "right", "right": "left"}


def section_ruler(pieces: Sequence[tuple[str, Piece]], axis: Axis, faces: Mapping[str, Expr], datum: str) -> Ruler:
    """For distances from the face `datum`. `faces` has the lower one first, and each piece comes with its name."""
    low, high = faces.values()
    marks = []

    def mark(at: Expr, *words: str, needs: str = "") -> None:
        named = frozenset((*words, "base") if "bottom" in words and "apex" not in words else words)
        marks.append(Mark(at - low if faces[datum] == low else high - at, named, needs))

    for face, at in faces.items():
        mark(at, face, "outer")
    mark((low + high) / 2, "middle")
    for name, piece in pieces:
        if piece.shape.hole:
            continue
        across, noun = piece.about(axis), name.rpartition(" ")[2].removesuffix("s")
        for at, (face, edge) in zip((across.low, across.high), faces.items(), strict=True):
            mark(at, noun, face, *(("outer", "back", "free", "end") if at == edge else ()), needs=noun)
        if isinstance(piece.shape, Semicircle) and axis == "z":
            mark(across.low, "flat", "diameter", "bottom")
            mark(across.high, "crown", "top")
        if isinstance(piece.shape, Polygon) and len(piece.shape.points) == 3 and len(pieces) == 1:
            levels = [as_formula(point[axis == "z"]) for point in piece.shape.points]
            for face, at in faces.items() if len(set(levels)) == 2 else ():
                mark(at, face, *(("apex", "free") if levels.count(at) == 1 else ("base", "flat")))
    return Ruler(_AWAY_FROM[datum], high - low, tuple(marks))
