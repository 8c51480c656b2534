"""Slope and deflection from the areas of the moment diagram: by the moment-area theorems, or on the conjugate beam.

The two do the same sums, and differ in what they call them. EI is constant, so both divide by it last.
"""

from functools import cached_property

from sympy import Expr, S, Symbol

from grader.chain.formulas import Written, total
from grader.chain.measures import SPAN
from grader.errors import GraderError
from grader.members.beam.actions import Force
from grader.members.beam.deflection import mistakes
from grader.members.beam.deflection.macaulay import Movement
from grader.members.beam.deflection.moment_areas import AreaPiece, MomentAreas
from grader.members.beam.deflection.rigidity import DIVIDE, MEASURE, Rigidity
from grader.members.beam.drawing import BeamFigure, SceneMaker
from grader.members.beam.layout import Place
from grader.members.beam.statics.cuts import Cuts
from grader.members.beam.statics.mistakes import SHARED_EQUALLY, SWAPPED
from grader.members.bearings import REACTION

CONJUGATE = "The conjugate beam is loaded upward where the real beam sags, and its reactions are positive upward."


def _area(pieces: list[AreaPiece]) -> Expr:
    return total(piece.area for piece in pieces)


def _moment(pieces: list[AreaPiece], x: Expr, sense: int) -> Expr:
    """The first moment about x of pieces that lie to its left (`sense` 1) or to its right (-1)."""
    return total(piece.area * (sense * (x - piece.centroid)) for piece in pieces)


class MomentArea:
    """Works outward from the first wall, where the tangent is level, or else from the first support."""

    _HEADING = "Slope and deflection"
    _REVERSED = mistakes.DOWNWARD_POSITIVE

    def __init__(self, cuts: Cuts, rigidity: Rigidity, areas: MomentAreas) -> None:
        self._cuts, self._sheet, self._layout = cuts, cuts.sheet, cuts.layout
        self._rigidity, self._areas = rigidity, areas
        self._first, self._last = rigidity.held[0], rigidity.held[-1]
        self._readers: dict[Symbol, Expr] = {}

    def value(self, kind: Movement, place: Place, name: str = "") -> Symbol:
        """The step for the slope or the deflection at a place."""
        sheet, rigidity, first = self._sheet, self._rigidity, self._first
        name = rigidity.name(kind, place, name)
        formula = self._formula(kind, place)
        sheet.heading(self._HEADING)
        if formula.is_Symbol or (-formula).is_Symbol:
            step = sheet.step(name, formula / rigidity.EI, MEASURE[kind], f"{self._why(kind, place)} {DIVIDE}")
            factor = 1 / rigidity.EI
            scaled = rigidity.tabled(rigidity.found(kind, place, step), kind, place, factor)
        else:
            scaled, factor = rigidity.step(kind, place, name, formula, self._why(kind, place)), S.One
            step = rigidity.divided(kind, place, name, scaled)
        pieces, tilt = self._areas.between(first, place), self._tilt

        def write_ways() -> None:
            swing = tilt * (place.at - first.at) if kind == "deflection" else tilt
            if tilt != 0 and place.order not in (first.order, self._last.order):
                sheet.mistake(mistakes.CURVATURE_LEFT_OUT, {scaled: swing * factor})
            if kind == "deflection" and pieces:
                self._write_routes(scaled, place, factor)
                sense = self._sense(place)
                sheet.mistake(
                    mistakes.ARM_FROM_WRONG_END, {scaled: (swing + _moment(pieces, first.at, -sense)) * factor}
                )
                self._write_own_slips(scaled, _moment(pieces, place.at, sense) * factor)

        sheet.draft.later(self._reads_areas(scaled, formula * factor), write_ways)
        return step

    def _sense(self, place: Place) -> int:
        return 1 if place.order > self._first.order else -1

    def _formula(self, kind: Movement, place: Place) -> Expr:
        tilt, pieces, sense = self._tilt, self._areas.between(self._first, place), self._sense(place)
        if kind == "slope":
            return tilt + sense * _area(pieces)
        return tilt * (place.at - self._first.at) + _moment(pieces, place.at, sense)

    def _as_written(self, pieces: list[AreaPiece], x: Expr, sense: int) -> Expr:
        """A first moment for a student who finds each arm from the figure, and writes down it and each product."""
        length, size = self._sheet.one(SPAN), self._sheet.one(self._rigidity.measure("deflection"))
        arms = [Written(sense * (x - self._areas.centroids[piece.centroid]), length) for piece in pieces]
        return total(Written(piece.area * arm, size) for piece, arm in zip(pieces, arms, strict=True))

    def _write_routes(self, step: Symbol, place: Place, factor: Expr) -> None:
        """The other ways to a deflection."""
        moment = self._as_written(self._areas.between(self._first, place), place.at, self._sense(place))
        self._sheet.route(step, (self._tilt * (place.at - self._first.at) + moment) * factor)

    def _reads_areas(self, step: Symbol, formula: Expr) -> Symbol:
        """Lets a step share in the slip that gives every slope and deflection the other sign."""

        def write_slip() -> None:
            turned = {area: -area for area in self._areas.formulas}
            # The areas are named, though unchanged, so that the parts which share one are charged for the slip once.
            changes = self._areas.formulas | {each: right.xreplace(turned) for each, right in self._readers.items()}
            self._sheet.mistake(self._REVERSED, changes)

        self._readers[step] = formula
        self._sheet.draft.later(step, write_slip)
        return step

    def _write_own_slips(self, step: Symbol, deviation: Expr) -> None:
        self._sheet.mistake(mistakes.DEVIATION_FOR_DEFLECTION, {step: deviation})

    def _why(self, kind: Movement, place: Place) -> str:
        here, first = place.letter or "that place", self._first.letter
        level = "The tangent at the wall is level. " if self._first == self._last else ""
        if place.order == self._first.order:
            return f"This is the {kind} at {first}."
        if kind == "slope":
            return f"{level}From left to right, $EItheta$ grows by the area of the diagram between {first} and {here}."
        return (
            f"{level}$EI$ times the height of {here} above the tangent at {first} is the moment about {here} of the "
            "area between them." + (" Add the rise of that tangent." if not level else "")
        )

    @cached_property
    def _tilt(self) -> Expr:
        """EI times the slope at the first support."""
        first, last = self._first, self._last
        if first == last:
            return S.Zero
        pieces, span = self._areas.between(first, last), last.at - first.at
        step = self._tilt_step(_moment(pieces, last.at, 1), span)
        under = [
            load.place
            for load in self._cuts.loads
            if isinstance(load, Force) and first.order < load.place.order < last.order
        ]
        to_loads = [self._areas.between(first, place) for place in under]

        def write_ways() -> None:
            self._sheet.route(step, -self._as_written(pieces, last.at, 1) / span)
            self._write_tilt_slips(step, -_moment(pieces, first.at, -1) / span, -_area(pieces) / 2)
            for each in to_loads:
                self._sheet.mistake(mistakes.LEVEL_UNDER_LOAD, {step: -_area(each)})

        self._sheet.draft.later(step, write_ways)
        return step

    def _tilt_step(self, moment: Expr, span: Expr) -> Symbol:
        sheet, first, last = self._sheet, self._first.letter, self._last.letter
        sheet.heading(f"The tangent at {first}")
        why = f"$EI$ times the height of {last} above the tangent at {first} is the moment of the area about {last}."
        deviation = sheet.step(
            sheet.draft.unused(f"EIt_{last}{first}"), moment, self._rigidity.measure("deflection"), why
        )
        self._reads_areas(deviation, moment)
        why = f"{last} has not moved, so the tangent gains the opposite of that height over the span."
        return sheet.step(
            sheet.draft.unused(f"EItheta_{first}"), -deviation / span, self._rigidity.measure("slope"), why
        )

    def _write_tilt_slips(self, step: Symbol, swapped: Expr, shared: Expr) -> None:
        self._sheet.mistake(mistakes.ARM_FROM_WRONG_END, {step: swapped})


class ConjugateBeam(MomentArea):
    """Its shear force is EI times the real beam's slope, and its bending moment EI times the deflection."""

    _REVERSED = mistakes.CONJUGATE_LOAD_REVERSED

    def __init__(self, cuts: Cuts, rigidity: Rigidity, areas: MomentAreas, picture: SceneMaker) -> None:
        super().__init__(cuts, rigidity, areas)
        self._walls = {reaction.place.order for reaction in cuts.reactions if reaction.moment is not None}
        if self._walls - {cuts.layout.breaks[0].order, cuts.layout.breaks[-1].order}:
            raise GraderError("A conjugate beam needs each wall at an end. Use double integration or moment-area.")
        self._reactions: dict[int, Symbol] = {}
        areas.whole()
        self._sheet.heading("The conjugate beam")
        self._sheet.remark(
            "Load a second beam with the $M/EI$ diagram, and hold it so that its shear force is the real beam's "
            "slope and its bending moment the deflection. Each force on it is written here times $EI$."
        )
        self._sheet.draft.picture(BeamFigure(picture))

    def reactions(self) -> list[Symbol]:
        """EI times the upward force at each of its ends, but for a wall of the real beam, which leaves it free."""
        ends = self._layout.breaks[0], self._layout.breaks[-1]
        return [self._reaction(end) for end in ends if end.order not in self._walls]

    def _reaction(self, end: Place) -> Symbol:
        sheet, first, shear = self._sheet, self._first, self._formula("slope", end)
        if end.order in self._reactions:
            return self._reactions[end.order]
        sheet.heading("The conjugate beam")
        why = f"The vertical forces on the conjugate beam between {first.letter} and {end.letter} add up to zero."
        step = self._described(
            sheet.step(
                sheet.draft.unused(f"Q_{end.letter}"), -self._sense(end) * shear, self._rigidity.measure("slope"), why
            ),
            end,
        )
        pieces, tilt = self._areas.between(first, end), self._tilt
        self._reads_areas(step, -self._sense(end) * shear)

        def write_routes() -> None:
            if end.order == self._last.order:
                sheet.route(step, -_moment(pieces, first.at, -1) / (end.at - first.at))
                sheet.route(step, -self._as_written(pieces, first.at, -1) / (end.at - first.at))
                sheet.route(tilt, -step - _area(pieces))

        sheet.draft.later(step, write_routes)
        return step

    def _write_routes(self, step: Symbol, place: Place, factor: Expr) -> None:
        super()._write_routes(step, place, factor)
        last = self._last
        # The free body to the right, where the cut is at a break and so has its pieces already.
        if last.order in self._reactions and self._first.order < place.order < last.order and place.order % 2 == 0:
            moment = self._as_written(self._areas.between(place, last), place.at, -1)
            self._sheet.route(step, (self._reactions[last.order] * (last.at - place.at) + moment) * factor)

    def _described(self, step: Symbol, end: Place) -> Symbol:
        self._reactions[end.order] = step
        return self._sheet.draft.describe(
            step, f"$EI$ times the conjugate beam's reaction at {end.letter}", CONJUGATE, bearings=REACTION
        )

    def _formula(self, kind: Movement, place: Place) -> Expr:
        if kind == "slope" and place.order and place.order in self._reactions:
            return -self._reactions[place.order]
        return super()._formula(kind, place)

    def _why(self, kind: Movement, place: Place) -> str:
        here = place.letter or "that place"
        if kind == "deflection":
            return f"The deflection is the conjugate beam's bending moment. Cut it at {here}, and take moments there."
        ends = {
            0: ", which is the reaction there",
            self._layout.breaks[-1].order: ", which is minus the reaction there",
        }
        return f"The slope is the conjugate beam's shear force at {here}{ends.get(place.order, '')}."

    def _tilt_step(self, moment: Expr, span: Expr) -> Symbol:
        sheet, first = self._sheet, self._first
        sheet.heading("The conjugate beam")
        why = f"Each area is an upward force at its centroid, and their moments about {self._last.letter} balance "
        why += f"that of the {'shear force in the hinge' if first.order else 'reaction'} at {first.letter}."
        step = sheet.step(sheet.draft.unused(f"Q_{first.letter}"), -moment / span, self._rigidity.measure("slope"), why)
        self._reads_areas(step, -moment / span)
        return step if first.order else self._described(step, first)

    def _write_tilt_slips(self, step: Symbol, swapped: Expr, shared: Expr) -> None:
        self._sheet.mistake(SWAPPED, {step: swapped})
        self._sheet.mistake(SHARED_EQUALLY, {step: shared})

    def _write_own_slips(self, step: Symbol, deviation: Expr) -> None:
        """There is no tangent to measure from."""
