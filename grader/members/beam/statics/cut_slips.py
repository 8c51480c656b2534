"""What each known mistake makes of the formula for V or M at a cut."""

from collections.abc import Iterator
from itertools import chain

from sympy import Expr, Rational, S

from grader.answers.mistakes import Mistake
from grader.chain.formulas import X, total
from grader.chain.measures import SPAN
from grader.members.beam.actions import (
    Action,
    Force,
    Kind,
    Side,
    Singularity,
    Spread,
    Turn,
    cut_term,
    free_body,
    in_brackets,
    singularities,
    whole_term,
)
from grader.members.beam.layout import Place, Stretch
from grader.members.beam.statics import mistakes
from grader.members.beam.statics.free_bodies import FreeBodies

Slips = Iterator[tuple[Mistake, Expr]]


def cut_slips(cuts: FreeBodies, kind: Kind, stretch: Stretch, x: Expr, *, asked: bool) -> Slips:
    """One term spoiled, on the usual free body, and on the left one too, which many students take every time.

    A step that is not asked gets only the likelier slips, since each one makes a false match in later parts likelier.
    """
    sides: list[Side] = ["left"] if cuts.side(stretch) == "left" else ["right", "left"]
    if not asked and len(cuts.reactions) > 1:  # out on an overhang, few go the long way for a value in passing
        sides = sides[:1]
    for side in sides:
        terms = free_body(cuts.actions, kind, stretch, side, x)
        right = total(term for _, term in terms)
        several = sum(term != 0 for _, term in terms) > 1
        for action, term in terms:
            if isinstance(action, Turn):
                wrong = _turn_slips(action, kind, side, term, cuts.sheet.one(SPAN))
            elif term == 0:
                continue
            elif isinstance(action, Spread):
                wrong = _spread_slips(action, kind, side, term, stretch, x)
                if asked and several:
                    yield mistakes.LOAD_LEFT_OUT, right - term
                if asked and x == X and action.shape == "uniform" and action.covers(stretch):
                    as_force = Force(action.start if side == "left" else action.end, action.peak * cuts.sheet.one(SPAN))
                    yield mistakes.INTENSITY_AS_FORCE, right - term + whole_term(as_force, kind, side, x)
            else:
                wrong = _force_slips(action, kind, side, x, several=several)
            for mistake, spoiled in wrong:
                yield mistake, right - term + spoiled
            if asked and several and x == X and not isinstance(action, Turn) and not action.is_reaction:
                yield mistakes.SIGN_SLIP, right - 2 * term


def curve_slips(cuts: FreeBodies, kind: Kind, stretch: Stretch) -> Slips:
    """The right curve with x measured from the wrong place."""
    yield mistakes.X_FROM_SUPPORT, cuts.formula(kind, stretch, X + stretch.start.at)
    if cuts.side(stretch) == "right":
        yield mistakes.X_FROM_RIGHT, cuts.formula(kind, stretch, cuts.layout.length - X)


def later_slips(cuts: FreeBodies, kind: Kind, stretch: Stretch, x: Expr) -> Slips:
    """Slips in a part that edition 1 does not screen for."""
    supports = [each.place for each in cuts.reactions if each.moment is None]
    if x == X:
        if cuts.side(stretch) == "left" and len(cuts.layout.stretches) == 1:
            yield mistakes.X_FROM_RIGHT, cuts.formula(kind, stretch, cuts.layout.length - X)
    elif kind == "shear":
        for action, term in free_body(cuts.actions, kind, stretch, "left", x):
            if not action.is_reaction and term != 0:
                yield mistakes.LOAD_ADDED, cuts.formula(kind, stretch, x, "left") - 2 * term
    elif any(place.at == x and not cuts.layout.is_end(place) for place in supports):
        yield mistakes.ZERO_AT_INNER_SUPPORT, S.Zero
    elif (
        len(supports) == 2 and len(cuts.loads) == 1 and isinstance(load := cuts.loads[0], Force) and load.place.at == x
    ):
        yield mistakes.SIMPLE_SPAN_FORMULA, load.downward * (supports[1].at - supports[0].at) / 4


def bracket_slips(cuts: FreeBodies, kind: Kind) -> Slips:
    """Macaulay's formula for the whole beam, with one action's terms spoiled."""
    integrated = -(kind == "shear")
    groups = [singularities(action) for action in cuts.actions]
    yield mistakes.NEGATIVE_BRACKET, in_brackets(list(chain(*groups)), cuts.layout, integrated, switched=False)
    for index, action in enumerate(cuts.actions):
        others = [term for group in groups[:index] + groups[index + 1 :] for term in group]
        for mistake, terms in spoiled_singularities(action, groups[index], kind, cuts.sheet.one(SPAN)):
            yield mistake, in_brackets(others + terms, cuts.layout, integrated)


def _turn_slips(turn: Turn, kind: Kind, side: Side, term: Expr, length: Expr) -> Slips:
    if turn.is_reaction:
        if kind == "moment":
            yield mistakes.WALL_MOMENT_LEFT_OUT, S.Zero
    elif kind == "shear":
        for sense in (1, -1):
            yield mistakes.COUPLE_IN_SHEAR, sense * turn.clockwise / length
    else:
        yield mistakes.COUPLE_LEFT_OUT, S.Zero
        yield mistakes.COUPLE_WRONG_WAY, -term


def _force_slips(force: Force, kind: Kind, side: Side, x: Expr, *, several: bool) -> Slips:
    if several and not force.is_reaction:
        yield mistakes.LOAD_LEFT_OUT, S.Zero
    if kind == "moment" and side == "left" and force.place.order:
        yield mistakes.WRONG_ARM, -force.downward * x


def _spread_slips(load: Spread, kind: Kind, side: Side, term: Expr, stretch: Stretch, x: Expr) -> Slips:
    if not load.covers(stretch):
        yield mistakes.NOT_CANCELLED, cut_term(load, kind, side, x)
        return
    if x not in (load.start.at, load.end.at):
        yield mistakes.RESULTANT_INSIDE, whole_term(load, kind, side, x)
    if load.shape == "uniform":
        if kind == "moment":
            yield mistakes.HALF_LOST, 2 * term
        return
    # What lies on the free body is a triangle, or else a block with a triangle taken from it.
    thin_end = (load.shape == "rising") == (side == "left")
    block = S.Zero if thin_end else cut_term(load._replace(shape="uniform"), kind, side, x)
    wedge = term - block
    yield mistakes.TRIANGLE_WITHOUT_HALF, block + 2 * wedge
    if thin_end:
        reach = x - load.start.at if side == "left" else load.end.at - x
        yield mistakes.TRIANGLE_FULL_HEIGHT, wedge * load.length / reach
    if kind == "moment":
        yield mistakes.TRIANGLE_AT_MIDDLE, block + Rational(3, 2) * wedge
        yield mistakes.TRIANGLE_WRONG_THIRD, block + 2 * wedge


def spoiled_singularities(
    action: Action, terms: list[Singularity], kind: Kind, length: Expr
) -> Iterator[tuple[Mistake, list[Singularity]]]:
    flipped = [term._replace(size=-term.size) for term in terms]
    if isinstance(action, Turn):
        yield mistakes.WALL_MOMENT_LEFT_OUT if action.is_reaction else mistakes.COUPLE_LEFT_OUT, []
        if not action.is_reaction and kind == "moment":
            yield mistakes.COUPLE_WRONG_WAY, flipped
        elif not action.is_reaction:
            yield mistakes.COUPLE_IN_SHEAR, [Singularity(action.clockwise / length, action.place, 1)]
        return
    if not action.is_reaction:
        yield mistakes.LOAD_LEFT_OUT, []
        yield mistakes.SIGN_SLIP, flipped
    if isinstance(action, Spread):
        yield mistakes.NOT_CANCELLED, [term for term in terms if term.place == action.start]
        yield mistakes.RESULTANT_INSIDE, [Singularity(-action.resultant, Place(action.centroid, 1), 1)]
        if action.shape == "uniform" and kind == "moment":
            yield mistakes.HALF_LOST, [term._replace(size=2 * term.size) for term in terms]
