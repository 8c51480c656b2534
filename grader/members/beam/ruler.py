"""The places along a beam, by each name that a student may give them."""

from collections import defaultdict
from collections.abc import Iterable

from sympy import Expr, S

from grader.chain.formulas import as_formula, names_in
from grader.mechanics.beam import Beam, Couple, DistributedLoad, PointLoad
from grader.parts.bearings import Mark, Ruler


def beam_ruler(beam: Beam, points: Iterable[tuple[str, Expr]], same: dict[Expr, Expr], order: list[Expr]) -> Ruler:
    """`same` takes each formula for a break to the one that stands for it in `order`, which runs from the left."""
    words: dict[Expr, set[str]] = defaultdict(set)
    for letter, at in points:
        words[at].add(letter)
    words[S.Zero] |= {"left", "end", "origin"}
    words[beam.length] |= {"right", "end"}
    for support in beam.supports:
        words[same[support.at]] |= {"support", "wall" if support.kind == "fixed" else support.kind}
    supports = sorted((same[support.at] for support in beam.supports), key=order.index)
    for end in {S.Zero, beam.length} - set(supports):
        words[end].add("free")
    sizes = []
    for load in beam.loads:
        if isinstance(load, PointLoad):
            words[same[load.at]] |= {"load", *names_in(as_formula(load.force))}
            sizes.append(load.force)
        elif isinstance(load, Couple):
            words[same[load.at]] |= {"couple", *names_in(as_formula(load.moment))}
        elif isinstance(load, DistributedLoad):
            sizes += [load.intensity, load.end_intensity]
    marks = [Mark(at, frozenset(each)) for at, each in words.items()]
    marks.append(Mark(beam.length / 2, frozenset(["middle"])))
    marks.append(Mark((supports[0] + supports[-1] if supports[1:] else beam.length) / 2, frozenset(["midspan"])))
    for side, at in zip(("left", "right"), supports[:1] + supports[-1:], strict=False):
        marks.append(Mark(at, frozenset((side, *words[at])), needs="support"))
    return Ruler("right", beam.length, tuple(marks), tuple(map(as_formula, sizes)))
