"""Shear force and bending moment: at a place, along a stretch, and along the whole beam."""

from sympy import Expr, Symbol, sstr

from grader.chain.formulas import Area, At, X, total
from grader.chain.measures import Measure
from grader.errors import GraderError
from grader.members.beam.actions import (
    Kind,
    Spread,
    Turn,
    acts_on,
    in_brackets,
    singularities,
)
from grader.members.beam.drawing import sign_key
from grader.members.beam.layout import Place, Stretch
from grader.members.beam.statics import mistakes
from grader.members.beam.statics.free_bodies import FreeBodies
from grader.members.bearings import BENDING_MOMENT, SHEAR_FORCE
from grader.members.conventions import FROM_LEFT, SAGGING

SHEAR = "Shear force is the sum of the upward forces left of a cut."

_HEADING = "Shear force and bending moment"
_LETTER = {"shear": "V", "moment": "M"}
_WORDS = {"shear": "the shear force", "moment": "the bending moment"}
# What a cut leaves of a triangle of load, by whether the free body holds its thin end.
_WEDGE = {
    ("shear", True): " The load on that part is a smaller triangle, whose height is in proportion to its length.",
    ("shear", False): " Take the load on that part as a rectangle of the full height, less a triangle.",
    ("moment", True): " The triangle of load acts a third of its length from the cut.",
    ("moment", False): " The rectangle of load acts half of its length from the cut, and the triangle a third.",
}


class Cuts(FreeBodies):
    """Writes each value and each curve once, when it is first wanted."""

    def value(self, kind: Kind, place: Place, side: str = "", name: str = "", heading: str = _HEADING) -> Symbol:
        """The step for V or M at a place. Where it jumps there, `side` is "left" or "right"."""
        jumps = self.jumps(kind, place)
        if side not in ("left", "right", "") or (jumps and not side):
            raise GraderError(f"At {place.letter or place.at}, say which side {_WORDS[kind]} is on: left or right.")
        stretch = self.layout.beside(place, side if jumps else self._simpler_side(kind, place))
        if not name and (kind, place.at, stretch) in self._values:
            return self._values[kind, place.at, stretch]
        if not (name or place.letter):
            raise GraderError(f"Letter the point at x = {place.at}, or name {_WORDS[kind]} there.")
        name = self.sheet.draft.unused(name or f"{_LETTER[kind]}_{place.letter}" + (f"_{side}" if jumps else ""))
        where = f"just {side} of {place.letter}" if jumps else self._where(kind, place, stretch)
        step = self.at(kind, place.at, stretch, name, where, heading)
        if jumps:
            other = self.layout.beside(place, "left" if side == "right" else "right")

            def write_slip() -> None:
                if self.sheet.draft.is_asked(step):
                    self.sheet.mistake(mistakes.WRONG_SIDE_OF_JUMP, {step: self.formula(kind, other, place.at)})

            self.sheet.draft.later(step, write_slip)
        return step

    def at(self, kind: Kind, x: Expr, stretch: Stretch, name: str, where: str, heading: str = _HEADING) -> Symbol:
        """A new step for V or M at x, in a stretch or at one of its ends."""
        self.sheet.heading(heading)
        curve = self._curves.get((kind, stretch))
        if curve is not None and self.sheet.draft.is_asked(curve):
            formula, why = At(curve, x), f"Read {_WORDS[kind]} {where} from its formula."
        else:
            formula, why = self.formula(kind, stretch, x), self._why(kind, stretch, where)
        step = self.sheet.step(name, formula, self._measure(kind), why)
        self._values.setdefault((kind, x, stretch), step)
        self.sheet.draft.later(step, lambda: self._write_ways(step, kind, stretch, x))
        return self.describe(step, kind, where)

    def curve(self, kind: Kind, stretch: Stretch, name: str = "", heading: str = _HEADING) -> Symbol:
        """The step for V or M along one stretch."""
        if name or (kind, stretch) not in self._curves:
            whole = len(self.layout.stretches) == 1
            name = self.sheet.draft.unused(name or _LETTER[kind] + (f"_{stretch.name}" if not whole else ""))
            between = f"between {stretch.start.letter} and {stretch.end.letter}"
            self.sheet.heading(heading)
            why, over = self._why(kind, stretch, f"at $x$, {between},"), (stretch.start.at, stretch.end.at)
            step = self.sheet.curve(name, self.formula(kind, stretch, X), self._measure(kind), why, over=over)
            self.sheet.draft.later(step, lambda: self._write_ways(step, kind, stretch, X))
            self._curves[kind, stretch] = self.describe(step, kind, "at $x$" if whole else between, FROM_LEFT)
        return self._curves[kind, stretch]

    def whole_curve(self, kind: Kind, name: str = "") -> Symbol:
        """The step for V or M along the whole beam, in Macaulay's brackets where it has several stretches."""
        if len(self.layout.stretches) == 1:
            return self.curve(kind, self.layout.stretches[0], name)
        if name or (kind, None) not in self._curves:
            self.sheet.heading(_HEADING)
            terms = [term for action in self.actions for term in singularities(action)]
            why = (
                "Working from the left, each force or load adds a term. A bracket $<x - a>$ is zero until $x$ "
                "passes $a$, and a distributed load is cancelled where it ends by an equal and opposite one."
            )
            formula, over = in_brackets(terms, self.layout, -(kind == "shear")), [b.at for b in self.layout.breaks]
            step = self.sheet.curve(
                self.sheet.draft.unused(name or _LETTER[kind]), formula, self._measure(kind), why, over=over
            )
            self.sheet.draft.later(step, lambda: self._write_whole_ways(step, kind, formula))
            self._curves[kind, None] = self.describe(step, kind, "at $x$, as one formula for the whole beam", FROM_LEFT)
        return self._curves[kind, None]

    def describe(self, step: Symbol, kind: Kind, where: str, *conventions: str) -> Symbol:
        convention, bearings = (SHEAR, SHEAR_FORCE) if kind == "shear" else (SAGGING, BENDING_MOMENT)
        legend = sign_key if kind == "shear" else None
        return self.sheet.draft.describe(
            step, f"{_WORDS[kind]} {where}", *conventions, convention, legend=legend, bearings=bearings
        )

    def _where(self, kind: Kind, place: Place, stretch: Stretch) -> str:
        if place.letter:
            return f"at {place.letter}"
        supports = [reaction.place.at for reaction in self.reactions]
        if len(supports) == 2 and 2 * place.at == total(supports):
            return "at midspan"
        if kind == "shear" and not self.formula(kind, stretch, X).has(X):
            return f"between {stretch.start.letter} and {stretch.end.letter}"
        return f"${sstr(place.at, full_prec=False)}$ from the left end"

    def _measure(self, kind: Kind) -> Measure:
        return self.measures.force if kind == "shear" else self.measures.moment

    def _simpler_side(self, kind: Kind, place: Place) -> str:
        def count(side: str) -> tuple[bool, bool, int]:
            stretch = self.layout.beside(place, side)
            acting = [action for action in self.actions if acts_on(action, stretch, self.side(stretch))]
            return any(action.is_reaction for action in acting), self.asked_curve(kind, stretch) is None, len(acting)

        return min(("left", "right"), key=count)

    def _why(self, kind: Kind, stretch: Stretch, where: str) -> str:
        side = self.side(stretch)
        acting = [action for action in self.actions if acts_on(action, stretch, side)]
        if kind == "shear":
            why = f"Cut {where} and add up the forces to the {side}, {'up' if side == 'left' else 'down'}ward positive."
            why += " A couple adds nothing." if any(isinstance(a, Turn) and not a.is_reaction for a in acting) else ""
        else:
            why = f"Cut {where} and take moments about the cut for the part to its {side}. Upward forces sag the beam"
            turning = f", and so do {'' if side == 'left' else 'anti'}clockwise couples"
            why += turning * any(isinstance(action, Turn) for action in acting) + "."
        shapes = {action.shape for action in acting if isinstance(action, Spread) and action.covers(stretch)}
        for shape in sorted(shapes - {"uniform"}):
            why += _WEDGE[kind, (shape == "rising") == (side == "left")]
        return why

    def _write_ways(self, step: Symbol, kind: Kind, stretch: Stretch, x: Expr) -> None:
        from grader.members.beam.statics.cut_routes import from_other_answers
        from grader.members.beam.statics.cut_slips import curve_slips, cut_slips

        sheet = self.sheet
        # Out on an overhang, the long way round through the reactions is a check, and nobody's usual route.
        free = not any(action.is_reaction and acts_on(action, stretch, self.side(stretch)) for action in self.actions)
        usual = not free or len(self.reactions) == 1
        for side in ("left", "right"):
            sheet.route(step, self.formula(kind, stretch, x, side), usual=usual)
        for (of, along), curve in self._curves.items():
            if of == kind and curve != step and self._reads(kind, along, stretch, x):
                sheet.route(step, At(curve, x), usual=usual, cancels=not sheet.draft.is_asked(curve))
        start = self.known(kind, stretch.start, stretch)
        if kind == "moment" and start not in (None, step) and ("shear", stretch) in self._curves:
            sheet.route(step, start + Area(self._curves["shear", stretch], stretch.start.at, x))
        for formula in from_other_answers(self, kind, stretch, x):
            if not formula.has(step):
                sheet.route(step, formula, usual=False)
        slips = list(cut_slips(self, kind, stretch, x, asked=sheet.draft.is_asked(step)))
        if sheet.draft.is_asked(step):
            slips.append((mistakes.SIGN_CONVENTION, -self.formula(kind, stretch, x)))
            slips += curve_slips(self, kind, stretch) if x == X else []
            self._write_later_ways(step, kind, stretch, x)
        for mistake, formula in slips:
            sheet.mistake(mistake, {step: formula})

    def _write_later_ways(self, step: Symbol, kind: Kind, stretch: Stretch, x: Expr) -> None:
        from grader.members.beam.statics.cut_routes import by_trapezium
        from grader.members.beam.statics.cut_slips import later_slips

        if kind == "moment" and x != X:
            smooth_start = x == stretch.start.at and not self.jumps(kind, stretch.start)
            for formula in by_trapezium(
                self, self.layout.beside(stretch.start, "left") if smooth_start else stretch, x
            ):
                if not formula.has(step):
                    self.sheet.draft.route(step, formula, usual=False)
        for mistake, formula in later_slips(self, kind, stretch, x):
            self.sheet.draft.mistake(mistake, {step: formula})

    def _reads(self, kind: Kind, along: Stretch | None, stretch: Stretch, x: Expr) -> bool:
        """Whether a curve gives the value at x in a stretch."""
        if x == X:
            return False
        orders = {point.order for point in self.layout.points.values() if point.at == x}
        at_end = next((end for end in stretch if x in self.layout.spellings(end) or end.order in orders), None)
        if at_end is None or along == stretch:
            return along in (None, stretch)
        smooth = not self.jumps(kind, at_end)
        # A bracket is still shut at its own point, so the whole beam's formula gives the value just left of it.
        return (smooth or at_end == stretch.end) if along is None else smooth and at_end in along

    def _write_whole_ways(self, step: Symbol, kind: Kind, formula: Expr) -> None:
        from grader.members.beam.statics.cut_slips import bracket_slips

        slips = [*bracket_slips(self, kind)] + (
            [(mistakes.SIGN_CONVENTION, -formula)] if self.sheet.draft.is_asked(step) else []
        )
        for mistake, wrong in slips:
            self.sheet.mistake(mistake, {step: wrong})
