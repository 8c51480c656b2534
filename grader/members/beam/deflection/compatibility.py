"""The reactions of a statically indeterminate beam, by the force method.

Supports are taken away until statics can solve what is left. Each reaction that went is a redundant, and has the value
that brings the beam back to its support.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sympy import Expr, S, Symbol

from grader.answers.mistakes import Mistake
from grader.chain.formulas import total
from grader.chain.measures import NUMBER, SPAN, Measure
from grader.dealing.sheet import Sheet
from grader.members.beam.actions import Action, Force, Spread, Turn, downward, moment_about
from grader.members.beam.deflection import mistakes
from grader.members.beam.deflection.macaulay import TIMES, Movement, movement_of
from grader.members.beam.deflection.rigidity import LETTER
from grader.members.beam.layout import Layout, Place
from grader.members.beam.statics.mistakes import COUPLE_LEFT_OUT, LOAD_LEFT_OUT, SHARED_EQUALLY
from grader.members.beam.statics.reactions import UPWARD, Measures, ReactionSteps, span_reactions, wall_reaction
from grader.members.bearings import CLOCKWISE_COUPLE, DEFLECTION, REACTION, ROTATION, wall_moment
from grader.members.conventions import SAGGING


class _Redundant(NamedTuple):
    """A support's force, which stops a deflection, or a wall's moment, which stops a slope."""

    place: Place
    stops: Movement
    name: str
    unit: Action  # one of it


def compatible_reactions(
    sheet: Sheet,
    layout: Layout,
    supports: Sequence[Place],
    walls: Sequence[Place],
    loads: list[Action],
    units: Measures,
) -> list[ReactionSteps]:
    """The reaction at each of `supports`, from the left. Those in `walls` are built in."""
    held = [walls[0]] if walls else [supports[0], supports[-1]]
    released = [place for place in supports if place not in held]
    redundants = [each for place in released for each in _redundants(sheet, layout, place, place in walls)]
    method = _ForceMethod(sheet, layout, held, loads, units)
    steps = method.solved(redundants)
    found = []
    for place in released:
        force, *moment = ((steps[index], each.unit) for index, each in enumerate(redundants) if each.place == place)
        turn = [(step, step * unit.clockwise) for step, unit in moment if isinstance(unit, Turn)]
        found.append(ReactionSteps(place, force[0], *(turn[0] if turn else ())))
    known = loads + [action for reaction in found for action in reaction.actions]
    sheet.heading("The other reactions, by statics")
    rest = (
        [wall_reaction(sheet, layout, held[0], known, units)]
        if walls
        else span_reactions(sheet, held[0], held[1], known, units.force)
    )
    if len(redundants) == 1:
        sheet.draft.later(steps[0], lambda: method.write_shortcuts(found[0], rest))
    return sorted([*found, *rest], key=lambda reaction: reaction.place.order)


def _redundants(sheet: Sheet, layout: Layout, place: Place, is_wall: bool) -> Iterator[_Redundant]:
    yield _Redundant(
        place, "deflection", sheet.draft.unused(f"R_{place.letter}"), Force(place, -S.One, is_reaction=True)
    )
    if is_wall:
        # At the right end the step is the bending moment, which is the opposite of the wall's clockwise couple.
        letter, clockwise = ("M", -S.One) if layout.is_end(place) else ("C", S.One)
        yield _Redundant(place, "slope", sheet.draft.unused(f"{letter}_{place.letter}"), Turn(place, clockwise, True))


class _ForceMethod:
    """Works on the beam that is left, which is `held` by one wall or on two supports."""

    def __init__(self, sheet: Sheet, layout: Layout, held: list[Place], loads: list[Action], units: Measures) -> None:
        self._sheet, self._layout, self._held, self._units = sheet, layout, held, units
        # A table of deflections is written in intensities, so resultants are spelled out.
        self._loads = [_spelled_out(load) if isinstance(load, Spread) else load for load in loads]

    def solved(self, redundants: list[_Redundant]) -> list[Symbol]:
        sheet, held = self._sheet, self._held
        left = (
            f"a cantilever from {held[0].letter}"
            if len(held) == 1
            else f"a beam on {held[0].letter} and {held[1].letter}"
        )
        names = " and ".join(f"${each.name}$" for each in redundants)
        sheet.heading("Compatibility")
        sheet.remark(
            f"Statics alone cannot find so many reactions. Take {names} as redundant, which leaves {left}. "
            "The rigidity $EI$ is the same all along, so it cancels."
        )
        # Row i says that the i-th movement is zero: its last entry is from the loads, and the others are per redundant.
        gaps = [self._gap(each) for each in redundants]
        rows = [[*row, gap] for row, gap in zip(self._flexibilities(redundants), gaps, strict=True)]
        for each, (*row, gap) in zip(redundants, rows, strict=True):
            why = f"The support at {each.place.letter} allows no {each.stops}, so together these come to nothing."
            moved = total(f * Symbol(by.name) for f, by in zip(row, redundants, strict=True))
            sheet.draft.equation(each.name, why, "0", gap, moved)
        self._eliminate(rows, redundants)
        steps: dict[int, Symbol] = {}
        for index, each in reversed(list(enumerate(redundants))):
            others = total(rows[index][later] * step for later, step in steps.items())
            why = f"Solve the equation for the {each.stops} at {each.place.letter}."
            measure = self._units.force if each.stops == "deflection" else self._units.moment
            steps[index] = sheet.step(each.name, -(rows[index][-1] + others) / rows[index][index], measure, why)
            self._describe(steps[index], each)
        return [steps[index] for index in range(len(redundants))]

    def write_shortcuts(self, redundant: ReactionSteps, rest: list[ReactionSteps]) -> None:
        """The routes and slips of a beam with one redundant."""
        sheet, force, first = self._sheet, redundant.force, rest[0]
        load = total(map(downward, self._loads))
        sheet.route(force, load - total(reaction.force for reaction in rest))
        if first.moment is not None:
            turning = total(moment_about(action, first.place.at) for action in self._loads)
            arm = redundant.place.at - first.place.at
            sheet.route(force, (turning + first.clockwise) / arm)
            # A student who has just used the table goes on in intensities, with no resultant to round.
            sheet.route(first.moment, (force * arm - turning) * (first.clockwise / first.moment))
            sheet.mistake(mistakes.FIXITY_IGNORED, {force: turning / arm})
            if len(rest) == 1:
                sheet.draft.mistake(mistakes.SHARES_EXCHANGED, {force: load - sheet.draft.step(force).formula.expr})
        if load != 0:
            advice = "Statics alone cannot find these reactions. Make the deflection at the redundant support zero."
            sheet.mistake(SHARED_EQUALLY._replace(advice=advice), {force: load / (len(rest) + 1)})

    def _movement(self, action: Action, kind: Movement, place: Place) -> Expr:
        return movement_of(action, self._held, kind, place, self._layout)

    def _gap_measure(self, redundant: _Redundant) -> Measure:
        return self._units.moment.times(SPAN, TIMES[redundant.stops])

    def _flexibility_measure(self, at: _Redundant, by: _Redundant) -> Measure:
        return NUMBER.times(SPAN, TIMES[at.stops] + TIMES[by.stops] - 1)

    def _gap(self, redundant: _Redundant) -> Symbol:
        """EI times how far the loads alone move the beam off a support."""
        sheet, (place, kind, _, _) = self._sheet, redundant
        terms = [self._movement(load, kind, place) for load in self._loads]
        why = f"The standard cases give $EI$ times the {kind} at {place.letter} on that beam, under the loads alone."
        name = sheet.draft.unused(f"EI{LETTER[kind]}_{place.letter}0")
        step = sheet.step(name, total(terms), self._gap_measure(redundant), why)

        def write_slips() -> None:
            for load, term in zip(self._loads, terms, strict=True):
                for mistake, wrong in self._spoiled(load, term, kind, place) if term != 0 else ():
                    sheet.mistake(mistake, {step: total(terms) - term + wrong})

        sheet.draft.later(step, write_slips)
        return sheet.draft.describe(
            step,
            f"$EI$ times the {kind} at {place.letter} from the loads alone, with no support there",
            bearings=DEFLECTION if kind == "deflection" else ROTATION,
        )

    def _spoiled(self, load: Action, term: Expr, kind: Movement, place: Place) -> Iterator[tuple[Mistake, Expr]]:
        if len(self._loads) > 1:
            yield COUPLE_LEFT_OUT if isinstance(load, Turn) else LOAD_LEFT_OUT, S.Zero
        ends = sorted((self._held[0].order, place.order))
        if isinstance(load, Spread) and load.shape == "uniform":
            yield mistakes.TOTAL_FOR_INTENSITY, term * load.length / self._sheet.one(SPAN)
            if load.start.order <= place.order <= load.end.order:
                yield mistakes.POINT_LOAD_FORMULA, self._movement(Force(place, load.resultant), kind, place)
        elif isinstance(load, Force) and len(self._held) == 1 and ends[0] < load.place.order < ends[1]:
            yield mistakes.RELEASED_AT_LOAD, self._movement(load, kind, load.place)

    def _flexibilities(self, redundants: list[_Redundant]) -> list[list[Expr]]:
        """EI times each movement for one unit of each redundant. Maxwell's theorem gives half of them."""
        sheet = self._sheet
        rows: list[list[Expr]] = []
        for i, at in enumerate(redundants):
            rows.append([rows[j][i] * _sense(at) * _sense(by) for j, by in enumerate(redundants[:i])])
            for j, by in list(enumerate(redundants))[i:]:
                name = f"f_{at.place.letter * 2}" if len(redundants) == 1 else f"f_{i + 1}_{j + 1}"
                why = f"This is $EI$ times the {at.stops} at {at.place.letter} for each unit of ${by.name}$."
                formula = self._movement(by.unit, at.stops, at.place)
                rows[i].append(sheet.step(sheet.draft.unused(name), formula, self._flexibility_measure(at, by), why))
        return rows

    def _eliminate(self, rows: list[list[Expr]], redundants: list[_Redundant]) -> None:
        """Gauss's elimination, in place. A flexibility matrix needs no pivoting."""
        sheet = self._sheet
        for pivot, gone in enumerate(redundants):
            for i, at in list(enumerate(redundants))[pivot + 1 :]:
                measures = [*(self._flexibility_measure(at, by) for by in redundants), self._gap_measure(at)]
                why = f"Eliminate ${gone.name}$ from the equation for the {at.stops} at {at.place.letter}."
                for j in range(pivot + 1, len(measures)):
                    name = f"f_{i + 1}_{j + 1}" if j < len(redundants) else f"g_{i + 1}"
                    formula = rows[i][j] - rows[i][pivot] * rows[pivot][j] / rows[pivot][pivot]
                    rows[i][j] = sheet.step(sheet.draft.unused(name), formula, measures[j], why)

    def _describe(self, step: Symbol, redundant: _Redundant) -> None:
        letter = redundant.place.letter
        if redundant.stops == "deflection":
            self._sheet.draft.describe(step, f"the vertical reaction at {letter}", UPWARD, bearings=REACTION)
        elif self._layout.is_end(redundant.place):
            self._sheet.draft.describe(
                step,
                f"the bending moment at the wall {letter}",
                SAGGING,
                bearings=wall_moment(at_left=redundant.place.order == 0),
            )
        else:
            self._sheet.draft.describe(
                step, f"the couple from the wall {letter}, clockwise positive", bearings=CLOCKWISE_COUPLE
            )


def _sense(redundant: _Redundant) -> Expr:
    """1 if a positive redundant pushes the way that its movement is measured, and -1 if against it."""
    return -redundant.unit.clockwise if isinstance(redundant.unit, Turn) else S.One


def _spelled_out(load: Spread) -> Spread:
    return load._replace(resultant=load.peak * load.length / (1 if load.shape == "uniform" else 2))
