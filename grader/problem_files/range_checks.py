"""Tries a problem file's ranges all at once, so that their faults show when it is read and not on some later seed."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, replace
from itertools import combinations
from typing import Any

import numpy as np
from sympy import Expr

from grader.answers.units.quantity import Quantity
from grader.chain.evaluation import Values, compiled
from grader.chain.formulas import Magnitude, as_formula
from grader.dealing.draws import hashed
from grader.documents.document import Entry
from grader.errors import GraderError
from grader.mechanics.beam import DistributedLoad
from grader.mechanics.named_shapes import NAMED_SHAPES
from grader.problem_files.beam_keys import Section, check_shapes
from grader.problem_files.conditions import Condition
from grader.problem_files.structure import Spot, Structure
from grader.problem_files.values import Drawn, names_in

DRAWS = 2048
# With fewer draws than this left, some seeds would find none.
_FEWEST = DRAWS // 200


class Survey:
    """Many draws of the values, less those that the conditions kept so far rule out.

    `derived` holds formulas in working order. Those that need a result of the beam or the section are left out.
    """

    def __init__(
        self, drawn: Mapping[str, Drawn], derived: Mapping[str, Expr], constants: Mapping[str, Quantity]
    ) -> None:
        self._drawn, self._derived = drawn, derived
        self._values: Values = {name: each.si for name, each in constants.items()}
        for name, each in drawn.items():
            self._values[name] = np.array(each.options)[_scattered(name) % len(each.options)] * each.unit.size
        for name, formula in derived.items():
            if names_in(formula) <= self._values.keys():
                self._values[name] = self._worked(formula)
        self._kept = np.ones(DRAWS, dtype=bool)

    def keep(self, condition: Condition, mend: str = "Widen the ranges, or loosen it.") -> None:
        """Rules out the draws that break a condition. One on results is left for the draws that are dealt."""
        if names_in(condition.margin) <= self._values.keys():
            margin = self._worked(condition.margin)
            meets = margin > 0 if condition.strict else margin >= 0
            if (self._kept & meets).sum() < _FEWEST:
                left = "almost no variant" if (self._kept & meets).any() else "no variant"
                why = condition.why.removeprefix(f"{condition.entry.place}: ").replace(condition.entry.place, "This")
                together = " It can be met, but not along with the others." * bool(meets.sum() >= _FEWEST)
                if np.ptp(margin) == 0 and not why.startswith("This asks"):  # no range has a part in it
                    raise condition.entry.error(why)
                raise condition.entry.error(f"The ranges leave {left}. {why}{together} {mend}")
            self._kept &= meets

    def check_has_value(self, name: str, entry: Entry) -> None:
        if name in self._values and not np.isfinite(self._values[name]).any():
            why = "it divides by zero, or takes a root, a logarithm or an arcsine that is not real"
            raise entry.error(
                f"The ranges leave no variant in which {name} has a value: {why}. Mend it, or the ranges."
            )

    def of(self, formula: Expr) -> np.ndarray:
        """A formula's value in each draw that is left."""
        found: np.ndarray = self._worked(formula)[self._kept]
        return found

    def always_equal(self, first: Expr, second: Expr) -> bool:
        return not self.of(first - second).any()

    def draw(self, index: int) -> Values:
        row = np.flatnonzero(self._kept)[index]
        return {name: float(value[row] if np.ndim(value) else value) for name, value in self._values.items()}

    def example(self, index: int, *formulas: Expr) -> str:
        """One draw's values of the names behind some formulas: "With a = 5 m and L = 4 m, "."""
        names = names_in(*formulas)
        for name in reversed(list(self._derived)):
            names |= names_in(self._derived[name]) if name in names else set()
        values = self.draw(index)
        shown = [
            f"{name} = {Quantity(values[name] / each.unit.size, each.unit)}"
            for name, each in self._drawn.items()
            if name in names
        ]
        return f"With {' and '.join(shown)}, " if shown else ""

    def _worked(self, formula: Expr) -> np.ndarray:
        with np.errstate(all="ignore"):
            return np.broadcast_to(compiled(as_formula(formula)).value(self._values), (DRAWS,))


def sound_shapes(structure: Structure) -> Iterator[Condition]:
    """What a beam and a section make no sense without. Draws that break these are passed over."""

    def positive(margin: Expr, entry: Entry, why: str) -> Condition:
        return Condition(as_formula(margin), True, f"{entry.place}: {why}", entry)

    table, beam = structure.table, structure.beam
    if beam:
        yield positive(beam.length, table["length"], "The length must be more than zero.")
        supports = [spot for spot in structure.spots() if spot.what == "support"]
        for first, second in combinations(supports, 2):
            yield positive(Magnitude(first.at - second.at), second.entry, "Two supports must not be at the same place.")
        for load, entry in zip(beam.loads, table.items_of("loads"), strict=True):
            if isinstance(load, DistributedLoad):
                yield positive(load.end - load.start, entry, "'to' must lie to the right of 'from'.")
    for key, formula in structure.undrawn.items():
        if key != "moment":
            yield positive(formula, table[key], f"{key} must be more than zero.")
    for part in structure.section.parts if structure.section else ():
        for key, size in part.dimensions.items():
            if key != "apex":
                yield positive(size, part.table[key], f"The {key} must be more than zero.")
        for walls, key, within in NAMED_SHAPES[part.name].fits if part.name in NAMED_SHAPES else ():
            wall = key if key in part.dimensions else "thickness"
            why = f"The {wall} must be less than {'half of ' * (walls - 1)}the {within}."
            yield positive(part.dimensions[within] - walls * part.dimensions[wall], part.table[wall], why)


def check_on_beam(survey: Survey, length: Expr, length_text: str, spots: Sequence[tuple[Spot, str]]) -> None:
    """Refuses ranges that put anything off the beam, even in one draw: most often that is a slip in a range."""
    for spot, text in spots:
        for margin, side, rule in ((spot.at, "left", ">= 0"), (length - spot.at, "right", f"<= {length_text}")):
            found = survey.of(margin)
            if not (off := ~(found >= 0)).any():
                continue
            example = survey.example(int(np.argmin(np.nan_to_num(found, nan=-math.inf))), spot.at, length)
            mend = f"Move it, or change the ranges, so that {text} {rule}."
            mend = mend if off.all() else f'Narrow the ranges, or add "{text} {rule}" to require.'
            message = f"{example}the {spot.what} at {text} is off the beam, past its {side} end. {mend}"
            raise spot.entry.error(message[0].upper() + message[1:])


def check_section(survey: Survey, section: Section) -> None:
    """Refuses shapes that overlap, or a hole that strays, in all of a few draws. The rest are checked when dealt."""
    faults = [section_fault(section, survey.draw(index)) for index in range(_FEWEST)]
    if all(faults):
        raise GraderError(faults[0])


def section_fault(section: Section, values: Values) -> str:
    """What is wrong with a section in one draw, with its place in the file; or nothing."""
    if len(section.parts) == 1 and section.parts[0].name in NAMED_SHAPES:
        return ""
    try:
        check_shapes(in_numbers(section, values))
    except GraderError as error:
        return str(error)
    return ""


def in_numbers(section: Section, values: Values) -> Section:
    def worked(term: Any) -> Any:
        if isinstance(term, tuple):
            return tuple(map(worked, term))
        return term if isinstance(term, bool) else float(compiled(as_formula(term)).value(values))

    parts = (
        replace(
            part,
            dimensions={key: worked(size) for key, size in part.dimensions.items()},
            shapes=tuple(replace(s, **{f.name: worked(getattr(s, f.name)) for f in fields(s)}) for s in part.shapes),
        )
        for part in section.parts
    )
    return replace(section, parts=tuple(parts))


def _scattered(name: str) -> np.ndarray:
    """Whole numbers with no pattern, the same on every machine: SplitMix64 from the name's hash."""
    mixed = np.arange(DRAWS, dtype=np.uint64) * np.uint64(0x9E3779B97F4A7C15) + np.uint64(hashed(name))
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        mixed = (mixed ^ (mixed >> np.uint64(shift))) * np.uint64(factor)
    return (mixed >> np.uint64(33)).astype(np.int64)
