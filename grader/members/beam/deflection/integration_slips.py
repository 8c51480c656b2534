"""What each known mistake makes of a double integration."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from sympy import Expr, S, Symbol

from grader.answers.mistakes import Mistake
from grader.chain.formulas import X
from grader.chain.measures import SPAN
from grader.members.beam.actions import Force, singularities
from grader.members.beam.deflection import mistakes
from grader.members.beam.deflection.macaulay import Terms
from grader.members.beam.layout import Place
from grader.members.beam.statics.cut_slips import spoiled_singularities
from grader.members.beam.statics.free_bodies import FreeBodies
from grader.members.beam.statics.mistakes import NEGATIVE_BRACKET, RESULTANT_INSIDE


class Integration(NamedTuple):
    """A double integration as it was written. `readers` gives each step's formula for any terms of M."""

    cuts: FreeBodies
    held: Sequence[Place]
    terms: Terms
    readers: Mapping[Symbol, Callable[[Terms], Expr]]
    curves: Collection[Symbol]
    C_1: Symbol
    C_2: Symbol
    asked_moment: Symbol | None


def write_slips(curve: Integration) -> None:
    sheet, layout, moment = curve.cuts.sheet, curve.cuts.layout, curve.asked_moment
    for mistake, terms in _in_integrating(curve):
        sheet.mistake(mistake, {step: formula(terms) for step, formula in curve.readers.items()})
    for mistake, terms in _in_the_moment(curve):
        changes = {step: formula(terms) for step, formula in curve.readers.items()}
        if moment is None:
            sheet.mistake(mistake, changes)
        else:  # that part is screened for it already, and these serve a paper that leaves it blank
            sheet.draft.mistake(mistake, changes | {moment: terms.along(0, layout)})
    for constant in (curve.C_1, curve.C_2):
        if constant == curve.C_1 or curve.held[0].order:
            _write_dropped(curve, constant)
    for mistake, x in _taken_as_level(curve):
        sheet.mistake(mistake, {curve.C_1: -curve.terms.along(1, layout).xreplace({X: x})})


def _write_dropped(curve: Integration, constant: Expr) -> None:
    sheet = curve.cuts.sheet
    sheet.mistake(mistakes.CONSTANT_DROPPED, {constant: 0})
    if constant == curve.C_2 and len(curve.held) == 2:  # and then the other is found from the far support alone
        far = curve.held[1]
        tilt = -curve.terms.at(far, 2, curve.cuts.layout) / far.at
        sheet.draft.mistake(mistakes.CONSTANT_DROPPED, {curve.C_1: tilt, constant: 0})
    if sheet.draft.is_asked(constant):  # found, and then not used
        changes = {step: curve.readers[step](curve.terms).xreplace({constant: S.Zero}) for step in curve.curves}
        sheet.mistake(mistakes.CONSTANT_DROPPED, changes)


def _in_integrating(curve: Integration) -> Iterator[tuple[Mistake, Terms]]:
    right = curve.terms
    yield NEGATIVE_BRACKET, right._replace(switched=False)
    yield mistakes.POWER_NOT_DIVIDED, right._replace(divided=False)
    yield mistakes.DOWNWARD_POSITIVE, Terms(tuple(term._replace(size=-term.size) for term in right.terms))


def _in_the_moment(curve: Integration) -> Iterator[tuple[Mistake, Terms]]:
    """The terms of M with one action's spoiled."""
    cuts = curve.cuts
    groups = [singularities(action) for action in cuts.actions]
    for index, action in enumerate(cuts.actions):
        others = [term for group in groups[:index] + groups[index + 1 :] for term in group]
        for mistake, terms in spoiled_singularities(action, groups[index], "moment", cuts.sheet.one(SPAN)):
            if len(cuts.loads) == 1 and not terms and not action.is_reaction:
                # Nobody overlooks the only load, but many stop at the formula for M to the left of it.
                if groups[index][0].place.order:
                    yield mistakes.BRACKET_LEFT_OUT, Terms(tuple(others))
            elif mistake != RESULTANT_INSIDE or len(cuts.layout.stretches) > 1:
                yield mistake, Terms((*others, *terms))


def _taken_as_level(curve: Integration) -> Iterator[tuple[Mistake, Expr]]:
    """The places in a span where students set the slope to zero, as they would for a symmetric beam."""
    if len(curve.held) < 2:
        return
    first, last = curve.held
    for load in curve.cuts.loads:
        if isinstance(load, Force) and first.order < load.place.order < last.order:
            yield mistakes.LEVEL_UNDER_LOAD, load.place.at
    yield mistakes.LEVEL_AT_MIDSPAN, (first.at + last.at) / 2
