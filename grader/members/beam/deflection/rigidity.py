"""A beam's flexural rigidity, which turns what every method finds, EIθ or EIv, into a slope or a deflection."""

from collections.abc import Iterator, Mapping
from functools import cached_property

from sympy import Expr, Rational, S, Symbol

from grader.answers.mistakes import Mistake
from grader.chain.formulas import Term, as_formula
from grader.chain.measures import SIZE, SLOPE, SPAN, Measure
from grader.chain.trials import working_sizes
from grader.errors import GraderError
from grader.members.beam.actions import Force, Spread
from grader.members.beam.deflection import mistakes
from grader.members.beam.deflection.macaulay import TIMES, Movement, movement_of
from grader.members.beam.layout import Place
from grader.members.beam.statics.cuts import Cuts
from grader.members.bearings import DEFLECTION, ROTATION

UPWARD = "Deflection $v$ is positive upward, and slope $theta = dv/dx$ is positive anticlockwise."
DIVIDE = "Divide by $EI$."

LETTER: dict[Movement, str] = {"slope": "theta", "deflection": "v"}
MEASURE: dict[Movement, Measure] = {"slope": SLOPE, "deflection": SIZE}


class Rigidity:
    """`held` is where the methods start from: the first wall, or else the first two supports."""

    def __init__(self, cuts: Cuts, E: Term | None, I: Term | None) -> None:
        self._cuts, self._sheet, self._factors = cuts, cuts.sheet, (E, I)
        walls = [reaction.place for reaction in cuts.reactions if reaction.moment is not None]
        self.held = walls[:1] or [reaction.place for reaction in cuts.reactions[:2]]
        self.deflections: list[tuple[Expr, Symbol]] = []  # each that has been found, with its place
        self.places: dict[Expr, Expr] = {}  # the formula of each step that is the x of a place
        # Steps that a slip names though it leaves them alone, so that parts which share one are charged for it once.
        self.shared: dict[Symbol, Expr] = {}
        self._tabled: list[tuple[Symbol, Movement, Place, Expr]] = []

    @cached_property
    def EI(self) -> Expr:
        E, I = self._factors
        if E is None or I is None:
            raise GraderError("A slope, a deflection or an energy needs the beam's E and I. Give it both.")
        product = as_formula(E) * as_formula(I)
        self._sheet.require(product, "A beam's E and I must be more than zero.", above=0)
        if product.is_Symbol or self._sheet.draft.is_in_letters(product):
            return product
        why = "The flexural rigidity is the same all along the beam."
        step = self._sheet.step(self._sheet.draft.unused("EI"), product, self.measure("slope"), why)
        return self._sheet.draft.describe(step, "the flexural rigidity")

    def measure(self, kind: Movement) -> Measure:
        """That of EI times a slope or a deflection."""
        return self._cuts.measures.moment.times(SPAN, TIMES[kind])

    def name(self, kind: Movement, place: Place, name: str) -> str:
        if not (name or place.letter):
            raise GraderError(f"Letter the point at x = {place.at}, or name the {kind} there.")
        return self._sheet.draft.unused(name or f"{LETTER[kind]}_{place.letter}")

    def step(self, kind: Movement, place: Place, name: str, formula: Expr, why: str) -> Symbol:
        """The step for EI times the slope or the deflection that will be called `name`."""
        sheet = self._sheet
        return self.tabled(sheet.step(sheet.draft.unused(f"EI{name}"), formula, self.measure(kind), why), kind, place)

    def tabled(self, step: Symbol, kind: Movement, place: Place, factor: Expr = S.One) -> Symbol:
        """Says that a step is `factor` times EIθ or EIv at a place, which a student may look up in a table."""

        def write_slips() -> None:
            slips: dict[Mistake, dict[Symbol, Expr]] = {}
            for each, its_kind, its_place, its_factor in self._tabled:
                for mistake, wrong in self._misread(its_kind, its_place):
                    slips.setdefault(mistake, {})[each] = wrong * its_factor
            for mistake, changes in slips.items():
                self._sheet.mistake(mistake, self.shared | changes)

        self._tabled.append((step, kind, place._replace(at=self.places.get(place.at, place.at)), factor))
        self._sheet.draft.later(step, write_slips)
        return step

    def divided(self, kind: Movement, place: Place, name: str, scaled: Expr) -> Symbol:
        """The step for a slope or a deflection, from EI times it."""
        step = self._sheet.step(name, scaled / self.EI, MEASURE[kind], DIVIDE)
        return self.found(kind, place, step)

    def found(self, kind: Movement, place: Place, step: Symbol) -> Symbol:
        self.misapplied(step, {mistakes.RIGIDITY_LEFT_OUT: 1, mistakes.RIGIDITY_TWICE: -1})
        if kind == "deflection":
            self.deflections.append((place.at, step))
        words, bearings = (
            f"the {kind} at {place.letter or 'that place'}",
            DEFLECTION if kind == "deflection" else ROTATION,
        )
        return self._sheet.draft.describe(step, words, UPWARD, bearings=bearings)

    def misapplied(self, step: Symbol, powers: Mapping[Mistake, int]) -> None:
        """Slips that leave a part in letters too large by a power of EI. In numbers, that would depend on the units."""
        draft = self._sheet.draft

        def write_slips() -> None:
            if draft.chain.asked.get(step.name) and None not in self._factors:
                EI = as_formula(self._factors[0]) * as_formula(self._factors[1])
                sizes = working_sizes(draft.chain, step.name, draft.chain.asked[step.name])
                EI = EI.xreplace({each: each / sizes.get(each.name, 1) for each in EI.free_symbols})
                for mistake, power in powers.items():
                    draft.mistake(mistake, {step: draft.step(step).formula.expr * EI**power})

        draft.later(step, write_slips)

    def _misread(self, kind: Movement, place: Place) -> Iterator[tuple[Mistake, Expr]]:
        """What a misread table of deflections gives, for a beam with one uniform load from end to end."""
        cuts, layout = self._cuts, self._cuts.layout
        load = cuts.loads[0] if len(cuts.loads) == 1 else None
        if not isinstance(load, Spread) or load.shape != "uniform" or len(cuts.reactions) > len(self.held):
            return
        if len(layout.breaks) > 2:
            return
        whole = load.peak * load.length
        right = movement_of(load._replace(resultant=whole), self.held, kind, place, layout)
        if right == 0:
            return
        yield mistakes.TOTAL_FOR_INTENSITY, right * load.length / self._sheet.one(SPAN)
        if len(self.held) == 1:
            tip = next(end for end in layout.breaks if end.order != self.held[0].order)
            yield mistakes.POINT_LOAD_FORMULA, movement_of(Force(tip, whole), self.held, kind, place, layout)
        elif layout.is_end(place) or (2 * place.at - load.length).is_zero:
            # WL²/16 for WL²/24 at the ends, and WL³/48 for 5WL³/384 at midspan.
            yield mistakes.POINT_LOAD_FORMULA, right * (Rational(3, 2) if kind == "slope" else Rational(8, 5))
