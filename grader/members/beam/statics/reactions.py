"""A beam's reactions by statics, with the other routes to them and the slips on the way."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, assert_never

from sympy import Expr, Rational, S, Symbol

from grader.answers.mistakes import Mistake
from grader.chain.formulas import Magnitude, total
from grader.chain.measures import SPAN, Measure
from grader.dealing.sheet import Sheet
from grader.mechanics.beam import Couple, DistributedLoad, Load, PointLoad
from grader.members.beam.actions import Action, Force, Spread, Turn, downward, moment_about
from grader.members.beam.layout import Layout, Place
from grader.members.beam.statics import mistakes
from grader.members.bearings import CLOCKWISE_COUPLE, REACTION, wall_moment
from grader.members.conventions import SAGGING

UPWARD = "Reactions are positive upward."


class Measures(NamedTuple):
    """The units that a beam's forces and moments are shown in."""

    force: Measure
    moment: Measure


class ReactionSteps(NamedTuple):
    """A support's upward force. A wall has a `moment` step too, and gives the beam the couple `clockwise`."""

    place: Place
    force: Symbol
    moment: Symbol | None = None
    clockwise: Expr = S.Zero

    @property
    def actions(self) -> list[Action]:
        turns = [] if self.moment is None else [Turn(self.place, self.clockwise, is_reaction=True)]
        return [*turns, Force(self.place, -self.force, is_reaction=True)]


def load_actions(sheet: Sheet, layout: Layout, loads: Sequence[Load], force: Measure) -> list[Action]:
    """The loads as actions, with a step for the resultant of each distributed one."""
    actions: list[Action] = []
    for load in loads:
        if isinstance(load, PointLoad):
            actions.append(Force(layout.place(load.at), load.force))
        elif isinstance(load, Couple):
            actions.append(Turn(layout.place(load.at), load.moment))
        elif isinstance(load, DistributedLoad):
            ends = layout.place(load.start), layout.place(load.end)
            actions += _spreads(sheet, *ends, load.intensity, load.end_intensity)
        else:
            assert_never(load)
    spreads = [(index, action) for index, action in enumerate(actions) if isinstance(action, Spread)]
    for count, (index, spread) in enumerate(spreads, start=1):
        name = sheet.draft.unused("W" if len(spreads) == 1 else f"W_{count}")
        actions[index] = spread._replace(resultant=_resultant(sheet, name, spread, force))
    return actions


def span_reactions(sheet: Sheet, left: Place, right: Place, known: list[Action], force: Measure) -> list[ReactionSteps]:
    """The reactions at two simple supports, where all else on the beam is `known`."""
    span, load = right.at - left.at, total(map(downward, known))

    def by_moments(terms: Sequence[Expr], pivot: Place) -> Expr:
        return total(terms if pivot is left else [-term for term in terms]) / span

    def about(pivot: Place) -> list[Expr]:
        return [moment_about(action, pivot.at) for action in known]

    why = f"Moments about {left.letter} add up to zero, and the reaction there has no arm."
    far = sheet.step(sheet.draft.unused(f"R_{right.letter}"), by_moments(about(left), left), force, why)
    near = sheet.step(sheet.draft.unused(f"R_{left.letter}"), load - far, force, "The vertical forces add up to zero.")

    def write_ways() -> None:
        sheet.route(near, by_moments(about(right), right))
        sheet.route(far, load - near)
        sheet.mistake(mistakes.SWAPPED, {far: by_moments(about(right), right)})
        if load != 0:
            sheet.mistake(mistakes.SHARED_EQUALLY, {far: load / 2})
        if len(known) == 1 and isinstance(known[0], Turn):
            sheet.mistake(mistakes.SIGN_SLIP, {far: -by_moments(about(left), left)})
        for mistake, terms in _couples_with_arms(known, left, sheet.one(SPAN)):
            sheet.mistake(mistake, {far: by_moments(terms, left)})
        for mistake, terms in _spoiled_moments(known, left, [right.at, S.Zero]):
            sheet.mistake(mistake, {far: by_moments(terms, left)})
        for mistake, terms in _spoiled_moments(known, right, [S.Zero] if left.order else []):
            sheet.mistake(mistake, {far: load - by_moments(terms, right), near: by_moments(terms, right)})
        for index, action in enumerate(known if len(known) > 1 else ()):
            if not isinstance(action, Turn) and not action.is_reaction:  # left out of both equations
                terms = about(left)[:index] + about(left)[index + 1 :]
                changes = {far: by_moments(terms, left), near: load - downward(action) - far}
                sheet.mistake(mistakes.LOAD_LEFT_OUT, changes)

    sheet.draft.later(far, write_ways)
    return [ReactionSteps(place, _described(sheet, step, place)) for place, step in ((left, near), (right, far))]


def wall_reaction(sheet: Sheet, layout: Layout, wall: Place, known: list[Action], measures: Measures) -> ReactionSteps:
    """The force and the moment at a wall, where all else on the beam is `known`."""
    loads = list(map(downward, known))
    why = "The vertical forces add up to zero."
    force = sheet.step(sheet.draft.unused(f"R_{wall.letter}"), total(loads), measures.force, why)
    # At the left end a clockwise couple sags the beam, and at the right end it hogs it.
    sense = -1 if wall.order == layout.breaks[-1].order else 1

    def by_moments(terms: Sequence[Expr]) -> Expr:
        return total(-sense * term for term in terms)

    right = by_moments([moment_about(action, wall.at) for action in known])
    why = f"Moments about {wall.letter} add up to zero. A downward load hogs the beam there, so its term is negative."
    if any(isinstance(action, Turn) for action in known):
        why += f" So is that of {'a ' if sense > 0 else 'an anti'}clockwise couple."
    if layout.is_end(wall):
        moment = sheet.step(sheet.draft.unused(f"M_{wall.letter}"), right, measures.moment, why)
        sheet.draft.describe(
            moment, f"the bending moment at the wall {wall.letter}", SAGGING, bearings=wall_moment(at_left=sense > 0)
        )
    else:
        why = f"Moments about {wall.letter} add up to zero."
        moment = sheet.step(sheet.draft.unused(f"C_{wall.letter}"), right, measures.moment, why)
        sheet.draft.describe(
            moment, f"the couple from the wall {wall.letter}, clockwise positive", bearings=CLOCKWISE_COUPLE
        )

    def write_force_ways() -> None:
        for index, action in enumerate(known):
            if len([load for load in loads if load != 0]) > 1 and not action.is_reaction:
                sheet.mistake(mistakes.LOAD_LEFT_OUT, {force: total(loads) - loads[index]})

    def write_moment_ways() -> None:
        far_end = layout.breaks[0 if sense < 0 else -1].at
        sheet.route(moment, by_moments([moment_about(a, far_end) for a in (*known, Force(wall, -force))]))
        if sheet.draft.is_asked(moment) and layout.is_end(wall):
            sheet.mistake(mistakes.SIGN_CONVENTION, {moment: -right})
        for mistake, terms in _spoiled_moments(known, wall, [far_end]):
            sheet.mistake(mistake, {moment: by_moments(terms)})
        for mistake, terms in _couples_with_arms(known, wall, sheet.one(SPAN)):
            sheet.mistake(mistake, {moment: by_moments(terms)})
        if len(known) == 1 and isinstance(known[0], Force):
            sheet.mistake(mistakes.WRONG_ARM, {moment: right / 2})

    sheet.draft.later(force, write_force_ways)
    sheet.draft.later(moment, write_moment_ways)
    return ReactionSteps(wall, _described(sheet, force, wall), moment, sense * moment)


def _described(sheet: Sheet, force: Symbol, place: Place) -> Symbol:
    return sheet.draft.describe(force, f"the vertical reaction at {place.letter}", UPWARD, bearings=REACTION)


def _spreads(sheet: Sheet, start: Place, end: Place, first: Expr, last: Expr) -> list[Spread]:
    if first == last:
        return [Spread(start, end, first, "uniform", S.Zero)]
    rises = last != 0 and (first == 0 or sheet.compare(last, first) > 0)
    base, top = (first, last) if rises else (last, first)
    triangle = Spread(start, end, top - base, "rising" if rises else "falling", S.Zero)
    return [triangle] if base == 0 else [Spread(start, end, base, "uniform", S.Zero), triangle]


def _resultant(sheet: Sheet, name: str, load: Spread, force: Measure) -> Symbol:
    where = f"from {load.start.letter} to {load.end.letter}"
    if load.shape == "uniform":
        share, why = S.One, f"The uniform load {where} has a resultant at the middle of its length."
    else:
        deep = load.end if load.shape == "rising" else load.start
        share, why = S.Half, f"The triangle of load {where} has a resultant a third of the way from {deep.letter}."
    step = sheet.step(name, load.peak * load.length * share, force, why)

    def write_ways() -> None:
        sheet.mistake(mistakes.INTENSITY_AS_FORCE, {step: load.peak * sheet.one(SPAN)})
        sheet.mistake(mistakes.TRIANGLE_WITHOUT_HALF, {step: load.peak * load.length})

    sheet.draft.later(step, write_ways)
    return sheet.draft.describe(step, f"the resultant of the load {where}")


def _spoiled_moments(
    known: list[Action], pivot: Place, false_origins: list[Expr]
) -> Iterator[tuple[Mistake, list[Expr]]]:
    """The terms of a moment equation with one of them spoiled. An arm may be measured from a false origin."""
    terms = [moment_about(action, pivot.at) for action in known]
    several = sum(term != 0 for term in terms) > 1
    for index, action in enumerate(known):
        if action.is_reaction or terms[index] == 0:
            continue
        wrong = list(_misplaced(action, pivot))
        if several:
            wrong.append((mistakes.COUPLE_LEFT_OUT if isinstance(action, Turn) else mistakes.LOAD_LEFT_OUT, S.Zero))
            wrong.append((mistakes.SIGN_SLIP, -terms[index]))
        if several and not isinstance(action, Turn):
            wrong += [(mistakes.WRONG_ARM, term) for term in _from_origins(action, pivot, false_origins)]
        for mistake, term in wrong:
            yield mistake, [*terms[:index], term, *terms[index + 1 :]]


def _couples_with_arms(known: list[Action], pivot: Place, length: Expr) -> Iterator[tuple[Mistake, list[Expr]]]:
    """The terms of a moment equation with one couple multiplied by its distance, counted in `length`."""
    terms = [moment_about(action, pivot.at) for action in known]
    for index, action in enumerate(known):
        if isinstance(action, Turn) and not action.is_reaction and action.place.order != pivot.order:
            arm = (action.place.at - pivot.at) * (1 if action.place.order > pivot.order else -1)
            yield mistakes.COUPLE_WITH_ARM, [*terms[:index], terms[index] * arm / length, *terms[index + 1 :]]


def _misplaced(action: Action, pivot: Place) -> Iterator[tuple[Mistake, Expr]]:
    if not isinstance(action, Spread):
        return
    if action.shape != "uniform":
        third = Rational(1 if action.shape == "rising" else 2, 3)
        for mistake, share in ((mistakes.TRIANGLE_AT_MIDDLE, S.Half), (mistakes.TRIANGLE_WRONG_THIRD, third)):
            yield mistake, action.resultant * (action.along(share) - pivot.at)
    elif not action.start.order < pivot.order < action.end.order:
        far = action.end if pivot.order <= action.start.order else action.start
        yield mistakes.RESULTANT_AT_END, action.resultant * (far.at - pivot.at)


def _from_origins(action: Force | Spread, pivot: Place, origins: list[Expr]) -> Iterator[Expr]:
    """A force's moment with its arm measured from elsewhere. It still turns the way that it truly does."""
    at = action.place.at if isinstance(action, Force) else action.centroid
    first, last = (action.place, action.place) if isinstance(action, Force) else (action.start, action.end)
    if first.order < pivot.order < last.order:
        return
    sense = 1 if first.order >= pivot.order else -1
    for origin in origins:
        if origin not in (pivot.at, at):
            yield sense * downward(action) * Magnitude(at - origin)
