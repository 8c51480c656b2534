"""Slope and deflection by Macaulay's double integration, with its two constants found from the supports."""

from collections.abc import Callable
from functools import cached_property

from sympy import Add, Expr, S, Symbol

from grader.chain.formulas import At, Integrated, Written, X, total
from grader.chain.measures import SPAN, Measure
from grader.members.beam.actions import Spread
from grader.members.beam.deflection.macaulay import TIMES, Movement, Terms
from grader.members.beam.deflection.rigidity import LETTER, MEASURE, UPWARD, Rigidity
from grader.members.beam.layout import Place, Stretch
from grader.members.beam.statics.cuts import Cuts
from grader.members.bearings import DEFLECTION, ROTATION
from grader.members.conventions import FROM_LEFT

HEADING = "Slope and deflection"


class ElasticCurve:
    """Writes the constants at once, and each curve and value when it is first wanted.

    `readers` holds each step that is worked from the terms of M, with its formula for any terms, so that one slip in
    them can spoil all of those steps together.
    """

    def __init__(self, cuts: Cuts, rigidity: Rigidity) -> None:
        self.cuts, self.rigidity, self._sheet, self._layout = cuts, rigidity, cuts.sheet, cuts.layout
        self.terms = Terms.of(cuts.actions)
        self._rounded = self.terms._replace(units=(cuts.sheet.one(cuts.measures.moment), cuts.sheet.one(SPAN)))
        self.readers: dict[Symbol, Callable[[Terms], Expr]] = {}
        self.curves: dict[Symbol, Movement] = {}
        self._scaled: dict[tuple[Movement, Stretch | None], Symbol] = {}
        self._whole: dict[Movement, Symbol] = {}
        self._values: dict[tuple[Movement, Expr], Symbol] = {}
        self._slips_written = False
        names = self._sheet.draft.unused("C_1"), self._sheet.draft.unused("C_2")
        self.C_1, self.C_2 = map(Symbol, names)
        self._write_integration()
        self._write_constants()

    def formula(self, kind: Movement, place: Place, terms: Terms | None = None) -> Expr:
        """EIθ or EIv at a place, as a formula that is no step."""
        return (terms or self.terms).at(place, TIMES[kind], self._layout) + self._constants(kind, place.at)

    def value(self, kind: Movement, place: Place, name: str = "") -> Symbol:
        """The step for the slope or the deflection at a place."""
        if not name and (kind, place.at) in self._values:
            return self._values[kind, place.at]
        sheet, rigidity = self._sheet, self.rigidity
        name = rigidity.name(kind, place, name)
        where = f"at {place.letter}" if place.letter else "there"
        if kind == "slope" and not place.order:
            sheet.heading(HEADING)
            scaled = self.C_1
            step = sheet.step(name, scaled / rigidity.EI, MEASURE[kind], "At $x = 0$ only the constant is left.")
            rigidity.found(kind, place, step)
        else:
            curve = self.scaled(kind)
            why = f"Put in the value of $x$ {where}."
            why += " A bracket with a negative inside is zero." if place.order < self._layout.breaks[-2].order else ""
            sheet.heading(HEADING)
            scaled = rigidity.step(kind, place, name, At(curve, place.at), why)
            step = rigidity.divided(kind, place, name, scaled)

        def write_routes() -> None:
            if kind in self._whole:
                sheet.route(step, At(self._whole[kind], place.at))
            if scaled != self.C_1:
                sheet.route(scaled, self.formula(kind, place, self._rounded))
                for terms in (self.terms, self._rounded):
                    sheet.route(step, self._written(kind, self.formula(kind, place, terms)) / rigidity.EI)
            if scaled == self.C_1 and sheet.draft.is_asked(step):
                sheet.route(self.C_1, step * rigidity.EI)

        sheet.draft.later(step, write_routes)
        self._values.setdefault((kind, place.at), step)
        return step

    def scaled(self, kind: Movement, stretch: Stretch | None = None) -> Symbol:
        """The curve EIθ or EIv: for the whole beam, or along one stretch and so without brackets."""
        stretch = stretch if len(self._layout.stretches) > 1 else None
        if (kind, stretch) not in self._scaled:
            name, why = f"EI{LETTER[kind]}", f"Put the constants into the equation for the {kind}."
            if stretch:
                name += f"_{stretch.name}"
                why = f"Between {stretch.start.letter} and {stretch.end.letter}, keep only the brackets that are open."
            self._sheet.heading(HEADING)
            self._scaled[kind, stretch] = self._curve(kind, stretch, name, self.rigidity.measure(kind), why, S.One)
        return self._scaled[kind, stretch]

    def whole(self, kind: Movement, name: str = "") -> Symbol:
        """The curve θ or v for the whole beam."""
        if name or kind not in self._whole:
            self._sheet.heading(HEADING)
            why = f"Put the constants into the equation for the {kind}, and divide by $EI$."
            step = self._curve(kind, None, name or LETTER[kind], MEASURE[kind], why, self.rigidity.EI)
            words = f"the {kind} at $x$" + (
                ", as one formula for the whole beam" if len(self._layout.stretches) > 1 else ""
            )
            self._whole[kind] = self._sheet.draft.describe(
                step, words, FROM_LEFT, UPWARD, bearings=DEFLECTION if kind == "deflection" else ROTATION
            )
        return self._whole[kind]

    @cached_property
    def asked_moment(self) -> Symbol | None:
        """The formula for M along the whole beam, if the student is asked for it."""
        shared = set.intersection(*(set(self.cuts.curves_along("moment", each)) for each in self._layout.stretches))
        return next((curve for curve in sorted(shared, key=str) if self._sheet.draft.is_asked(curve)), None)

    def _constants(self, kind: Movement, x: Expr) -> Expr:
        return self.C_1 if kind == "slope" else self.C_1 * x + self.C_2

    def _curve(
        self, kind: Movement, stretch: Stretch | None, name: str, measure: Measure, why: str, divisor: Expr
    ) -> Symbol:
        sheet, edges = self._sheet, [place.at for place in stretch or self._layout.breaks]

        def formula(terms: Terms) -> Expr:
            if stretch:
                return self.formula(kind, Place(X, stretch.order), terms) / divisor
            return (terms.along(TIMES[kind], self._layout) + self._constants(kind, X)) / divisor

        step = sheet.curve(sheet.draft.unused(name), formula(self.terms), measure, why, over=edges)
        self.curves[step] = kind

        def write_routes() -> None:
            if (integral := self._own_integral(kind, X)) is not None:
                sheet.route(step, (integral + self._constants(kind, X)) / divisor, usual=False)
            slope = self._whole.get("slope")
            if slope is not None and slope != step and sheet.draft.is_asked(slope):
                EI, breaks = self.rigidity.EI, [place.at for place in self._layout.breaks]
                scaled = EI * At(slope, X) if kind == "slope" else EI * Integrated(slope, 1, X, *breaks) + self.C_2
                sheet.route(step, scaled / divisor, usual=False)

        sheet.draft.later(step, write_routes)
        return self._reads_terms(step, formula)

    def _own_integral(self, kind: Movement, x: Expr) -> Expr | None:
        """The integral of whatever formula for M the student gave, by which a slip in that is carried."""
        if self.asked_moment is None:
            return None
        return Integrated(self.asked_moment, TIMES[kind], x, *(place.at for place in self._layout.breaks))

    def _reads_terms(self, step: Symbol, formula: Callable[[Terms], Expr]) -> Symbol:
        self.readers[step] = formula
        self._sheet.draft.later(step, self._write_slips)
        return step

    def _write_slips(self) -> None:
        from grader.members.beam.deflection.integration_slips import Integration, write_slips

        if not self._slips_written:
            self._slips_written = True
            written = self.terms, self.readers, self.curves, self.C_1, self.C_2, self.asked_moment
            write_slips(Integration(self.cuts, self.rigidity.held, *written))

    def _write_integration(self) -> None:
        sheet, layout, constant = self._sheet, self._layout, self.C_1.name
        brackets = len(layout.stretches) > 1
        why = "For small slopes, $EI$ times the curvature is the bending moment, here taken from the left."
        why += " A bracket $<x - a>$ is zero until $x$ passes $a$." if brackets else ""
        sheet.heading("Double integration")
        sheet.draft.equation(constant, why, "EI*d^2v/dx^2", self.terms.along(0, layout))
        why = "Integrate once for the slope" + (", each bracket as a whole" if brackets else "") + "."
        sheet.draft.equation(constant, why, "EItheta", self.terms.along(1, layout), self.C_1)
        why = "Integrate again for the deflection."
        sheet.draft.equation(constant, why, "EIv", self.terms.along(2, layout), self.C_1 * X, self.C_2)

    def _write_constants(self) -> None:
        sheet, held = self._sheet, self.rigidity.held
        first, last = held[0], held[-1]
        sheet.heading("Constants of integration")
        start = self._sum("deflection", first)
        if len(held) == 1:
            tilt = -self._sum("slope", first)
            why = f"The wall holds the beam level, so $theta = 0$ at {first.letter}."
        else:
            tilt = -(self._sum("deflection", last) - start) / (last.at - first.at)
            why = f"The deflection is zero at both supports. Take the equation at {first.letter} from that at "
            why += f"{last.letter}, which leaves one constant."
        sheet.step(self.C_1.name, tilt, self.rigidity.measure("slope"), why)
        sheet.draft.later(self.C_1, self._write_constant_routes)
        self.rigidity.tabled(self.C_1, "slope", self._layout.breaks[0])
        why = f"The deflection is zero at {first.letter}" + (
            ", where $x = 0$ and no other term is left" if not first.order else ""
        )
        sheet.step(self.C_2.name, -start - self.C_1 * first.at, self.rigidity.measure("deflection"), f"{why}.")
        sheet.draft.describe(
            self.C_1,
            "the first constant of integration, which is $EItheta$ at $x = 0$",
            FROM_LEFT,
            UPWARD,
            bearings=ROTATION,
        )
        sheet.draft.describe(
            self.C_2,
            "the second constant of integration, which is $EIv$ at $x = 0$",
            FROM_LEFT,
            UPWARD,
            bearings=DEFLECTION,
        )

    def _write_constant_routes(self) -> None:
        """For students who write down each term at the supports, and never their sums."""
        sheet, first, last = self._sheet, self.rigidity.held[0], self.rigidity.held[-1]
        for terms in (self.terms, self._rounded):
            start, end = (self._written("deflection", terms.at(place, 2, self._layout)) for place in (first, last))
            if first != last:
                sheet.route(self.C_1, (start - end) / (last.at - first.at))
            sheet.route(self.C_2, -start - self.C_1 * first.at)
        is_even = all(isinstance(load, Spread) and load.shape == "uniform" for load in self.cuts.loads)
        if is_even and first != last and len(self.cuts.reactions) == len(self._layout.breaks) == 2:
            turned = self._own_integral("slope", last.at / 2)  # by symmetry, such a span is level at its middle
            if turned is not None:
                sheet.draft.route(self.C_1, -turned, usual=False)

    def _written(self, kind: Movement, formula: Expr) -> Expr:
        """A sum for EIθ or EIv with each of its terms written down."""
        size = self._sheet.one(self.rigidity.measure(kind))
        return total(Written(term, size) for term in Add.make_args(formula) if term != 0)

    def _sum(self, kind: Movement, place: Place) -> Expr:
        """A step for the terms of EIθ or EIv at a support, without the constants; zero where there are none."""

        def formula(terms: Terms) -> Expr:
            return terms.at(place, TIMES[kind], self._layout)

        if formula(self.terms) == 0:
            return S.Zero
        sheet = self._sheet
        name = sheet.draft.unused(f"{'T' if kind == 'slope' else 'S'}_{place.letter}")
        why = f"Add up the terms of $EI{LETTER[kind]}$ at {place.letter}, all but the constants."
        step = sheet.step(name, formula(self.terms), self.rigidity.measure(kind), why)
        self.rigidity.shared[step] = formula(self.terms)

        def write_routes() -> None:
            sheet.route(step, formula(self._rounded))
            if (integral := self._own_integral(kind, place.at)) is not None:
                sheet.route(step, integral, usual=False)

        sheet.draft.later(step, write_routes)
        return self._reads_terms(step, formula)
