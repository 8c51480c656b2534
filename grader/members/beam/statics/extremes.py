"""Where a beam's bending moment peaks, and how great it is there."""

import math
from functools import cached_property
from typing import Literal, NamedTuple

from sympy import Expr, Symbol

from grader.answers.mistakes import Mistake
from grader.chain.formulas import Governing, Greatest, Least, Magnitude, Root, X, total
from grader.chain.measures import SPAN
from grader.chain.replay import NO_VALUE
from grader.members.beam.actions import Force, Spread, Turn
from grader.members.beam.layout import Place, Stretch
from grader.members.beam.statics import mistakes
from grader.members.beam.statics.cut_routes import from_other_answers, vertex
from grader.members.beam.statics.cuts import Cuts
from grader.members.bearings import BENDING_MOMENT, PLACE, SHEAR_FORCE
from grader.members.conventions import FROM_LEFT, SAGGING

_GREATEST, _ZERO_SHEAR = "Greatest moment", "Zero shear"

Sense = Literal["sagging", "hogging", "either"]


class ExtremeSteps(NamedTuple):
    """The steps for the place of a beam's greatest moment and for its value, with its sign."""

    place: Symbol
    moment: Symbol


class _Peak(NamedTuple):
    """Where M might be greatest: at one end of a stretch, or with no `place`, at zero shear within it."""

    stretch: Stretch
    place: Place | None
    x: Expr
    moment: Expr
    sign: int


class Extremes:
    def __init__(self, cuts: Cuts) -> None:
        self._cuts, self._sheet, self._layout = cuts, cuts.sheet, cuts.layout
        self._zeros: dict[tuple[Stretch, int], Symbol] = {}
        self._inner: dict[Symbol, Symbol] = {}

    def greatest(self, sense: Sense, name: str, place_name: str) -> ExtremeSteps:
        sheet = self._sheet
        signs = {"sagging": (1,), "hogging": (-1,), "either": (1, -1)}[sense]
        peaks = [peak for sign in signs for peak in self._peaks(sign)]
        name, place_name = sheet.draft.unused(name), sheet.draft.unused(place_name)
        words = "the bending moment of greatest magnitude" if sense == "either" else f"the greatest {sense} moment"
        if not peaks:
            place, moment = self._missing(name, place_name)
        elif len(peaks) == 1 and peaks[0].place is None:
            place = self._zero(peaks[0].stretch, peaks[0].sign, place_name)
            moment = self._at_zero(peaks[0].stretch, place, name)
        else:
            place, moment = self._among(peaks, name, place_name, words)
        if peaks and sense != "hogging":
            self._write_shortcuts(place, moment)
        sheet.draft.describe(place, f"the place of {words}", FROM_LEFT, bearings=PLACE)
        return ExtremeSteps(
            place,
            sheet.draft.describe(
                moment, words + (", with its sign" if sense != "sagging" else ""), SAGGING, bearings=BENDING_MOMENT
            ),
        )

    def at_zero_shear(self, name: str, place_name: str) -> ExtremeSteps:
        """The first place where V passes smoothly through zero, and the moment there."""
        sheet = self._sheet
        for stretch in self._layout.stretches:
            for sign in (1, -1):
                if self._zero_formula(stretch, sign) is not None:
                    place = self._zero(stretch, sign, sheet.draft.unused(place_name), _ZERO_SHEAR)
                    return ExtremeSteps(place, self._at_zero(stretch, place, sheet.draft.unused(name), _ZERO_SHEAR))
        place, moment = self._missing(sheet.draft.unused(name), sheet.draft.unused(place_name))
        sheet.draft.describe(place, "the place where the shear force is zero", bearings=PLACE)
        return ExtremeSteps(place, self._cuts.describe(moment, "moment", "where the shear force is zero"))

    def greatest_shear(self, name: str) -> Symbol:
        """The greatest magnitude of V."""
        values = [self._cuts.value("shear", place, side) for place, side in self._shear_peaks()]
        why = "The shear force is greatest beside a support or a load"
        if turns := [(each, x) for each in self._layout.stretches if (x := self._load_reverses(each)) is not None]:
            why += ", or where the load changes direction"
        for stretch, x in turns:
            values.append(
                self._cuts.at("shear", x, stretch, self._sheet.draft.unused("V_peak"), "where the load is zero")
            )
        sizes = [Magnitude(value) for value in dict.fromkeys(values)]
        formula = Greatest(*sizes) if len(sizes) > 1 else total(sizes)
        step = self._sheet.step(self._sheet.draft.unused(name), formula, self._cuts.measures.force, why + ".")
        return self._sheet.draft.describe(
            step, "the greatest magnitude of the shear force", is_size=True, bearings=SHEAR_FORCE
        )

    def zero_in(self, stretch: Stretch) -> Symbol | None:
        """The step for the place of zero shear in a stretch, if there is one already."""
        return self._zeros.get((stretch, 1)) or self._zeros.get((stretch, -1))

    def moment_at_zero(self, place: Symbol) -> Symbol | None:
        """The step for the moment at a place of zero shear, if there is one already."""
        return self._inner.get(place)

    def _missing(self, name: str, place_name: str) -> tuple[Symbol, Symbol]:
        """Steps with no value, which are then not asked."""
        place = self._sheet.step(place_name, math.nan, SPAN, "")
        return place, self._sheet.step(name, math.nan, self._cuts.measures.moment, "")

    def _shear_peaks(self) -> list[tuple[Place, str]]:
        found = []
        for stretch in self._layout.stretches:
            ends = [(stretch.start, "right"), (stretch.end, "left")][: 2 if self._spreads(stretch) else 1]
            found += [end for end in ends if self._sheet.compare(self._cuts.formula("shear", stretch, end[0].at))]
        return found

    def _load_reverses(self, stretch: Stretch) -> Expr | None:
        """Where the load's intensity passes through zero within a stretch, if it does."""
        if all(load.shape == "uniform" for load in self._spreads(stretch)):
            return None
        slope = self._cuts.formula("shear", stretch, X).diff(X)
        first, last = (slope.xreplace({X: place.at}) for place in stretch)
        if self._sheet.compare(first * last) >= 0:
            return None
        return stretch.start.at + (stretch.end.at - stretch.start.at) * first / (first - last)

    def _spreads(self, stretch: Stretch) -> list[Spread]:
        return [load for load in self._cuts.loads if isinstance(load, Spread) and load.covers(stretch)]

    def _zero_formula(self, stretch: Stretch, sign: int) -> Expr | None:
        """Where V falls (`sign` 1) or rises through zero within a stretch, if it does."""
        spreads, start, end = self._spreads(stretch), stretch.start.at, stretch.end.at
        if any(load.shape != "uniform" for load in spreads):
            root = Root(self._cuts.curve("shear", stretch), start, end, -sign)
            return None if self._sheet.compare(root) == NO_VALUE else root
        if not spreads or self._sheet.compare(first := self._cuts.formula("shear", stretch, start)) != sign:
            return None
        crosses = self._sheet.compare(self._cuts.formula("shear", stretch, end)) == -sign
        return start + first / total(load.peak for load in spreads) if crosses else None

    def _peaks(self, sign: int) -> list[_Peak]:
        """The places where M has this sign and may be greatest: where V passes zero, at couples and at walls."""
        found: list[tuple[Stretch, Place | None, Expr]] = []
        for stretch in self._layout.stretches:
            if (x := self._zero_formula(stretch, sign)) is not None:
                found.append((stretch, None, x))
            for place in stretch:
                if self._may_peak(stretch, place):
                    found.append((stretch, place, place.at))
        peaks = [_Peak(s, place, x, self._cuts.formula("moment", s, x), sign) for s, place, x in found]
        return [peak for peak in peaks if peak.moment != 0 and self._sheet.compare(peak.moment) == sign]

    def _may_peak(self, stretch: Stretch, place: Place) -> bool:
        here = [a for a in self._cuts.actions if not isinstance(a, Spread) and a.place.order == place.order]
        if any(isinstance(action, Turn) for action in here):
            return True
        if place == stretch.start or self._layout.is_end(place):
            return False
        return bool(here) or self._sheet.compare(self._cuts.formula("shear", stretch, place.at)) == 0

    def _zero(self, stretch: Stretch, sign: int, name: str, heading: str = _GREATEST) -> Symbol:
        sheet, spreads = self._sheet, self._spreads(stretch)
        start, end = stretch.start, stretch.end
        formula = self._zero_formula(stretch, sign)
        why = f"The bending moment peaks where the shear force is zero, between {start.letter} and {end.letter}."
        if not isinstance(formula, Root):
            first = self._cuts.formula("shear", stretch, start.at)
            if not first.is_Symbol or self._cuts.known("shear", start, stretch) is not None:
                first = self._cuts.value("shear", start, "right", heading=heading)
            formula = start.at + first / total(load.peak for load in spreads)
            why += f" From {start.letter}, the shear force changes at the rate of the load's intensity."
        sheet.heading(heading)
        step = sheet.step(name, formula, SPAN, why, above=start.at, below=end.at)

        def write_ways() -> None:
            if not isinstance(formula, Root):
                last = self._cuts.formula("shear", stretch, end.at, "right")
                sheet.route(step, end.at + last / total(load.peak for load in spreads))
            for curve in self._cuts.curves_along("shear", stretch):
                sheet.route(step, Root(curve, start.at, end.at, -sign))
            if (moment := self._cuts.asked_curve("moment", stretch)) is not None and not isinstance(formula, Root):
                sheet.draft.route(step, vertex(moment, stretch), usual=False)
            if start.order:
                sheet.mistake(mistakes.X_FROM_SUPPORT, {step: formula - start.at})
            if sheet.draft.is_asked(step):
                sheet.draft.mistake(mistakes.X_FROM_RIGHT, {step: self._layout.length - formula})

        sheet.draft.later(step, write_ways)
        self._zeros[stretch, sign] = step
        return sheet.draft.describe(step, "the place where the shear force is zero", FROM_LEFT, bearings=PLACE)

    def _at_zero(self, stretch: Stretch, x: Symbol, name: str, heading: str = _GREATEST) -> Symbol:
        cuts, spreads = self._cuts, self._spreads(stretch)
        uniform = all(load.shape == "uniform" for load in spreads)
        cuts.curve("moment", stretch)  # many students write M(x) first, and read the peak from it
        step = cuts.at("moment", x, stretch, name, "at the place of zero shear", heading)

        def write_areas() -> None:
            # The triangle under the shear diagram, from either end of the stretch.
            intensity = total(load.peak for load in spreads)
            for place in stretch if uniform else ():
                shear, moment = (cuts.known(kind, place, stretch) for kind in ("shear", "moment"))
                side: Literal["left", "right"] = "left" if place == stretch.start else "right"
                shear = cuts.formula("shear", stretch, place.at, side) if shear is None else shear
                moment = cuts.formula("moment", stretch, place.at, side) if moment is None else moment
                self._sheet.route(step, moment + shear * (x - place.at) / 2)
                self._sheet.route(step, moment + shear**2 / (2 * intensity))
                if place == stretch.start:
                    area = cuts.formula("shear", stretch, place.at, side) * (x - place.at) / 2
                    self._sheet.draft.mistake(mistakes.STARTING_MOMENT_LEFT_OUT, {step: area})

        self._sheet.draft.later(step, write_areas)
        self._inner[x] = step
        return step

    def _among(self, peaks: list[_Peak], name: str, place_name: str, words: str) -> tuple[Symbol, Symbol]:
        """The steps that compare several peaks."""
        sheet = self._sheet
        places, moments = zip(*map(self._steps_for, peaks), strict=True)
        best, tied = 0, False
        for index in range(1, len(peaks)):
            found = sheet.compare(peaks[index].sign * moments[index], peaks[best].sign * moments[best])
            best, tied = (index, False) if found > 0 else (best, tied or (found == 0 and places[index] != places[best]))
        rivals = [moment for moment, peak in zip(moments, peaks, strict=True) if peak.sign == peaks[best].sign]
        # On the way up to a peak a force is no rival to it: were it one, it would hide each slip that lowers the peak.
        true = [m for m, peak in zip(moments, peaks, strict=True) if m in rivals and not self._is_on_the_way(peak)]
        formula, of_all = (_utmost(each, peaks[best].sign) for each in (true or rivals, rivals))
        sheet.heading(_GREATEST)
        why = "The moment can peak only at zero shear, or at a force, a couple or a wall."
        at = peaks[best].place
        if len(true) == 1 and at and not self._layout.is_end(at) and not self._cuts.jumps("moment", at):
            why = f"The {'sagging' if peaks[best].sign > 0 else 'hogging'} moment peaks at {at.letter}, "
            why += "where the shear force passes through zero."
        if true and (passed := [f"{{{moment}}}" for moment in rivals if moment not in true]):
            why += f" It is smaller elsewhere: {' and '.join(passed)}."
        if len(rivals) < len(peaks):
            others = ", ".join(f"{{{moment}}}" for moment in moments if moment not in rivals)
            why += f" The {'hogging' if peaks[best].sign > 0 else 'sagging'} moment is smaller: {others}."
        moment = sheet.step(name, formula, self._cuts.measures.moment, why)
        # Two places with the same moment leave no one place to ask for.
        place = sheet.step(place_name, math.nan if tied else places[best], SPAN, f"This is the place of {words}.")

        def write_slips() -> None:
            sheet.route(moment, of_all)
            # After a slip another peak may be the student's greatest, and then its place is their answer.
            rivalry = [(-Magnitude(moment - size), at) for size, at in zip(moments, places, strict=True)]
            if len(peaks) > 1 and not tied:
                sheet.route(place, Governing(*(each for pair in rivalry for each in pair)), usual=False)
            for index, other in enumerate(moments):
                if index != best:
                    sheet.mistake(_misjudged(peaks[index], peaks[best]), {moment: other, place: places[index]})
            if sheet.draft.is_asked(place) and not tied:
                sheet.draft.mistake(mistakes.X_FROM_RIGHT, {place: self._layout.length - places[best]})
            if sheet.draft.is_asked(moment) and peaks[best].sign < 0:
                sheet.mistake(mistakes.SIGN_CONVENTION, {moment: -formula})

        for step in (moment, place):
            sheet.draft.later(step, write_slips)
        lesser = [
            peak for peak, size in zip(peaks, moments, strict=True) if true and size in rivals and size not in true
        ]
        sheet.draft.later(moment, lambda: self._write_overtaking(lesser, ExtremeSteps(place, moment)))
        return place, moment

    def _write_overtaking(self, lesser: list[_Peak], greatest: ExtremeSteps) -> None:
        """After a slip, a peak that is truly on the way may be the student's greatest, by any route to it."""
        cuts, draft = self._cuts, self._sheet.draft
        true_place, true_moment = (draft.step(step).formula.expr for step in greatest)
        for peak in lesser:
            from_right = cuts.formula("moment", peak.stretch, peak.x, "right")
            for way in (from_right, *from_other_answers(cuts, "moment", peak.stretch, peak.x)):
                draft.route(greatest.moment, _utmost([way, true_moment], peak.sign), usual=False)
                gaps = (-Magnitude(greatest.moment - each) for each in (way, true_moment))
                draft.route(greatest.place, Governing(next(gaps), peak.x, next(gaps), true_place), usual=False)

    def _is_on_the_way(self, peak: _Peak) -> bool:
        """Whether M grows away from a place: inward from an end, or past a force across which V keeps its sign."""
        if peak.place is not None and self._layout.is_end(peak.place):
            inward = -1 if peak.place.order else 1
            return inward * self._sheet.compare(self._cuts.formula("shear", peak.stretch, peak.x)) == peak.sign
        if peak.place is None or self._cuts.jumps("moment", peak.place):
            return False
        sides = (self._layout.beside(peak.place, side) for side in ("left", "right"))
        left, right = (self._sheet.compare(self._cuts.formula("shear", side, peak.x)) for side in sides)
        return left * right > 0

    def _steps_for(self, peak: _Peak) -> tuple[Expr, Symbol]:
        if peak.place is not None:
            side = "right" if peak.place == peak.stretch.start else "left"
            return peak.x, self._cuts.value("moment", peak.place, side, heading=_GREATEST)
        key = peak.stretch, peak.sign
        x = self._zeros.get(key) or self._zero(*key, self._sheet.draft.unused("x_0"))
        return x, self._inner.get(x) or self._at_zero(peak.stretch, x, self._sheet.draft.unused("M_peak"))

    @cached_property
    def _midspan(self) -> Place | None:
        places = [reaction.place for reaction in self._cuts.reactions]
        return self._layout.place((places[0].at + places[1].at) / 2) if len(places) == 2 else None

    def _write_shortcuts(self, place: Symbol, moment: Symbol) -> None:
        """The slips of treating a span as one that is loaded symmetrically."""
        sheet, cuts, middle = self._sheet, self._cuts, self._midspan
        if middle is None:
            return
        first, last = (reaction.place for reaction in cuts.reactions)

        def write() -> None:
            there = cuts.formula("moment", self._layout.beside(middle, "left"), middle.at)
            sheet.mistake(mistakes.MIDSPAN, {place: middle.at, moment: there})
            for load in cuts.loads:
                spans = isinstance(load, Spread) and load.start.order <= first.order and load.end.order >= last.order
                if isinstance(load, Spread) and spans and load.shape == "uniform":
                    sheet.mistake(mistakes.SIMPLE_SPAN_FORMULA, {moment: load.peak * (last.at - first.at) ** 2 / 8})
                elif isinstance(load, Force) and len(cuts.loads) == 1:
                    sheet.mistake(mistakes.SIMPLE_SPAN_FORMULA, {moment: load.downward * (last.at - first.at) / 4})

        for step in (place, moment):
            sheet.draft.later(step, write)


def _utmost(moments: list[Symbol], sign: int) -> Expr:
    return moments[0] if len(moments) == 1 else (Greatest if sign > 0 else Least)(*moments)


def _misjudged(taken: _Peak, greatest: _Peak) -> Mistake:
    if taken.place is None and greatest.place is not None:
        return mistakes.ZERO_SHEAR_ONLY
    return mistakes.WRONG_SIDE_OF_JUMP if taken.place and taken.place == greatest.place else mistakes.WRONG_PEAK
