"""The sheet that an author writes a problem on."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from sympy import Expr, Float, Symbol

from grader.answers.mistakes import Mistake
from grader.answers.units.quantity import Quantity
from grader.chain.chain import (
    Chain,
    Equation,
    Event,
    Given,
    Guard,
    Heading,
    Limit,
    Pick,
    Picture,
    Remark,
    Route,
    SceneMaker,
    Slip,
    Step,
)
from grader.chain.evaluation import Formula, compiled
from grader.chain.formulas import Term, X, as_formula
from grader.chain.measures import NUMBER, Measure, System
from grader.chain.replay import Working, sign
from grader.dealing.draws import author_quantity, constant_name
from grader.errors import GraderError, did_you_mean
from grader.parts.part import ChoicePart, DrawingPart, FormulaPart, NumberPart, Part
from grader.typesetting.names import VALUE_MARK

Bound: TypeAlias = Term | str | None

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*")


class Meaning(NamedTuple):
    """What it takes to ask for a step."""

    words: str
    conventions: tuple[str, ...] = ()
    sign_key: bool = False
    over: tuple[Term, ...] = ()
    is_axis: bool = False
    is_size: bool = False


class Sheet:
    """Collects a problem's given values, steps, parts and mistakes, in the order of its worked solution.

    A problem's function runs once for each layout, and what it writes is reused for every variant with that layout.
    So it sees symbols and never numbers, and it may branch only on `pick`, `compare` and `units`.
    """

    def __init__(self, chain: Chain, working: Working, units: System) -> None:
        self._chain = chain
        self._working = working
        self.units = units
        self._meanings: dict[str, Meaning] = {}
        self._derived: set[str] = set()

    def given(self, name: str, measure: Measure, *, si: Sequence[float], us: Sequence[float]) -> Symbol:
        """A value that is drawn for each student from `si` or `us`, which are in the measure's units."""
        return self._add_given(Given(name, measure.unit(self.units), si if self.units == "si" else us))

    def letter(self, name: str, measure: Measure, like: float = 1) -> Symbol:
        """A value that the student knows only by its letter. `like` is its size in the figure, in SI's unit."""
        shown_in = measure.unit(self.units)
        return self._add_given(Given(name, shown_in, (like * measure.unit("si").size / shown_in.size,), letter=True))

    def constant(self, value: str | Quantity) -> Symbol:
        """A fixed quantity such as "150 mm", which figures and formulas show as it is, with no name."""
        quantity = author_quantity(value) if isinstance(value, str) else value
        if (name := constant_name(quantity)) not in self._chain.givens:
            self._add_given(Given(name, quantity.unit, (quantity.number,), constant=True))
        return Symbol(name)

    def derived(self, name: str, formula: Term, measure: Measure) -> Symbol:
        """A value that follows from other given values, and that the statement may show."""
        self._derived.add(name)
        return self.step(name, formula, measure, "")

    def pick(self, name: str, *options: str) -> str:
        """One of several layouts, drawn for each student."""
        self._check_new(name)
        taken = self._working.draw.option(name, options)
        self._record(Pick(name, options, taken))
        return taken

    def compare(self, first: Term, second: Term = 0) -> int:
        """-1, 0 or 1 as `first` is less than, equal to or more than `second` in this variant; 2 if it has no value."""
        difference = self._formula(as_formula(first) - as_formula(second))
        found = sign(difference.value(self._working.values))
        if difference.inputs:
            self._record(Guard(difference, found))
        return found

    def require(self, value: Term, why: str, **bounds: Bound) -> None:
        """A limit that the problem makes no sense without. `why` is a whole sentence that states it.

        The bounds are `above`, `below`, `at_least` and `at_most`: formulas, or text such as "250 MPa".
        """
        self._limit(value, why, bounds, hard=True)

    def prefer(self, value: Term, why: str, **bounds: Bound) -> None:
        """Like `require`, but for sensible physics or a clear figure: pinned values may pass it, with a warning."""
        self._limit(value, why, bounds, hard=False)

    def one(self, measure: Measure) -> Expr:
        """One of the measure's unit, for mistakes that drop a factor and so depend on the units worked in."""
        return Float(measure.unit(self.units).size)

    def step(
        self,
        name: str,
        formula: Term,
        measure: Measure,
        why: str,
        *,
        above: Term | None = None,
        below: Term | None = None,
    ) -> Symbol:
        """A step of the solution, with a sentence that says why.

        A value that is not `above` and `below` those bounds is impossible, so no later answer is carried from it.
        """
        low, high = (None if bound is None else self._formula(bound) for bound in (above, below))
        return self._add_step(Step(name, self._formula(formula), measure.unit(self.units), why, within=(low, high)))

    def curve(self, name: str, formula: Term, measure: Measure, why: str, *, over: Sequence[Term] = ()) -> Symbol:
        """A step that is a formula in `X`. Later steps read it with `At`.

        To be asked it needs `over`: the ends of the stretches that it covers, from left to right.
        """
        self._meanings[name] = Meaning("", over=tuple(over))
        return self._add_step(Step(name, self._formula(formula, in_x=True), measure.unit(self.units), why, curve=True))

    def route(
        self,
        step: Symbol,
        formula: Term,
        *,
        since: int = 1,
        carries: bool = True,
        usual: bool = True,
        cancels: bool = False,
    ) -> None:
        """Another right way to a step, which a student may round along and, if it `carries`, carry a slip along.

        A way that is not `usual` is followed only from the student's own answers. Say that it `cancels` where it takes
        a small difference of large numbers, so that rounding along it is accepted even outside the tolerance.
        """
        route = Route(self._formula(formula, in_x=self._step(step).curve), since, carries, usual, cancels)
        routes = self._chain.ways.routes.setdefault(step.name, [])
        if route.formula.expr not in [self._step(step).formula.expr, *(each.formula.expr for each in routes)]:
            routes.append(route)

    def mistake(self, mistake: Mistake, changes: Mapping[Symbol, Term], *, since: int = 1) -> None:
        """One way to make a mistake: what it puts in place of each step's formula.

        A mistake or a route that is added after students have had the problem takes `since=2` or more. It is then
        recognised but not screened for, so that no seed's variant changes.
        """
        wrong = {step.name: self._formula(term, in_x=self._step(step).curve) for step, term in changes.items()}
        order = list(self._chain.steps)
        for name, formula in wrong.items():
            if late := set(formula.inputs) & set(order[order.index(name) :]):
                raise GraderError(f"The mistake {mistake.id} works {name} from {min(late)}, which is not found yet.")
        slip = Slip(mistake, wrong, since)
        differs = any(formula.expr != self._chain.steps[name].formula.expr for name, formula in wrong.items())
        if differs and slip not in self._chain.ways.slips:
            self._chain.ways.slips.append(slip)

    def ask(self, *steps: Symbol, prompt: str = "", letters: Sequence[Symbol] = (), magnitude: bool = False) -> None:
        """Asks for steps. `prompt` names one in words; the steps of beams and sections have their own.

        A step is asked as a formula in `letters` if there are any, or in the problem's own if it rests on one. Else a
        curve is asked as a formula in x with numbers for coefficients, and any other step as a number with its unit.
        With `magnitude`, a number of either sign is right. Steps among `letters`, such as reactions, are names that the
        student may use as well. The reference answer does without them.
        """
        for step in steps:
            meaning = self._meanings.get(self._step(step).name, Meaning(""))
            words = prompt or meaning.words
            if not words:
                raise GraderError(f"Say what {step} is: sheet.ask({step}, prompt='the ...').")
            self._chain.parts[step.name] = self._part(
                self._step(step), words, letters, magnitude or (meaning.is_size and not prompt)
            )
            for sentence in meaning.conventions:
                self.convention(sentence)
            self._chain.sign_key |= meaning.sign_key

    def ask_choice(self, name: str, prompt: str, options: Mapping[str, str], right: str | Term, why: str) -> Symbol:
        """Asks for one of `options`, which maps a short key to its text.

        `right` is a key, or a formula that counts the options from 1. A mistake gives such a number too.
        """
        if isinstance(right, str) and right not in options:
            raise GraderError(f"{name} has no option '{right}'.{did_you_mean(right, options)}")
        step = self.step(name, list(options).index(right) + 1 if isinstance(right, str) else right, NUMBER, why)
        self._chain.parts[name] = ChoicePart(name, prompt, tuple(options.items()))
        return step

    def state(self, paragraph: str) -> None:
        """Adds to the statement. `{P}` shows as P = 2 kN, `{=P}` as 2 kN, and `$w*L^2/8$` as maths."""
        for name in VALUE_MARK.findall(paragraph):
            if name not in self._chain.givens and name not in self._derived:
                mend = did_you_mean(name, self._chain.givens)
                raise GraderError(f"A statement can show only given values, and {name} is not one.{mend}")
        self._chain.statement.append(paragraph)

    def convention(self, sentence: str) -> None:
        """A sign convention that the statement must show."""
        if sentence not in self._chain.conventions:
            self._chain.conventions.append(sentence)

    def heading(self, text: str) -> None:
        """Starts a stage of the worked solution, unless it is the stage already under way."""
        headings = [item for item in self._chain.solution if isinstance(item, Heading)]
        if not headings or headings[-1].text != text:
            self._chain.solution.append(Heading(text))

    def remark(self, paragraph: str) -> None:
        """Adds to the worked solution. `{M_max}` shows a step's value."""
        self._chain.solution.append(Remark(paragraph))

    # From here down to `_unused` is for the beams, sections and members of this package, and is no promise to authors.

    def _figure(self, make: SceneMaker) -> None:
        """A figure for the statement."""
        self._chain.figures.append(Picture(make))

    def _picture(self, make: SceneMaker) -> None:
        """A figure for the worked solution."""
        self._chain.solution.append(Picture(make))

    def _describe(self, step: Symbol, words: str, *conventions: str, **flags: bool) -> Symbol:
        """Says what a step is, and which sign conventions the statement must show if it is asked."""
        over = self._meanings.get(step.name, Meaning("")).over
        self._meanings[step.name] = Meaning(words, conventions, over=over, **flags)
        return step

    def _later(self, step: Symbol, write: Callable[[], None]) -> None:
        """Puts off writing a step's routes and mistakes until they are wanted. `write` may add nothing else."""
        self._chain.ways.writers.append((step.name, write))

    def _equation(self, serves: str, why: str, left: str, *right: Expr) -> None:
        """A line of working on the way to the step named `serves`: the maths `left` equals the sum of `right`."""
        self._chain.solution.append(Equation(serves, why, left, right))

    def _is_in_letters(self, term: Term) -> bool:
        """Whether a formula rests on a value that the student knows only by its letter."""
        return any(map(self._letters_for, self._formula(term).inputs))

    def _precedes(self, first: Symbol, second: Symbol) -> bool:
        """Whether one step is written before another, so that a mistake in the second may use it."""
        order = list(self._chain.steps)
        return order.index(first.name) < order.index(second.name)

    def _offer(self, part: DrawingPart) -> Symbol:
        """Makes a step one that is drawn if it is asked, whether by the problem or by a quiz."""
        self._chain.offered[part.name] = part
        return Symbol(part.name)

    def _is_asked(self, step: Symbol) -> bool:
        return step.name in self._chain.parts

    def _unused(self, name: str) -> str:
        """`name`, or a name like it where that is taken."""
        while name in self._working.values or name in self._working.layout:
            name += "a" if "_" in name else "_a"
        return name

    def _part(self, step: Step, words: str, letters: Sequence[Symbol], magnitude: bool) -> Part:
        name, meaning = step.name, self._meanings.get(step.name, Meaning(""))
        over = meaning.over
        results = tuple(each.name for each in letters if self._is_result_before(each.name, name))
        names = tuple(each.name for each in letters if each.name not in results) or self._letters_for(name)
        if name in self._chain.offered:
            if names:
                raise GraderError(f"{name} is drawn with numbers, and this beam has a load or a length in letters.")
            return self._chain.offered[name]._replace(prompt=words)
        if step.curve and len(over) < 2:
            raise GraderError(f"Say where the curve {name} holds: sheet.curve(..., over=[0, L]).")
        if strangers := [each for each in names if each not in self._chain.givens]:
            raise GraderError(f"{name} can be asked only in given values and earlier steps, not in {strangers[0]}.")
        if step.curve or names:
            return FormulaPart(name, words, names, tuple(map(self._formula, over)), results)
        return NumberPart(name, words, magnitude, meaning.is_axis)

    def _letters_for(self, name: str) -> tuple[str, ...]:
        """All of the problem's letters if the step rests on any, since naming only those that it needs is a hint."""
        letters = tuple(each for each, given in self._chain.givens.items() if given.letter)
        rests_on = {name}
        for step in reversed(self._chain.steps.values()):
            if step.name in rests_on:
                rests_on.update(step.formula.inputs)
        return () if rests_on.isdisjoint(letters) else letters

    def _is_result_before(self, name: str, later: str) -> bool:
        order = list(self._chain.steps)
        return name in order[: order.index(later)] and not self._chain.steps[name].curve

    def _check_new(self, name: str) -> None:
        if not _NAME.fullmatch(name) or name == X.name:
            raise GraderError(f"'{name}' cannot be a name. Use letters, digits and single underscores, and not x.")
        if self._unused(name) != name:
            raise GraderError(f"The name {name} is used twice.")

    def _record(self, event: Event) -> None:
        self._chain.script.append(event)
        self._working.play(event)

    def _add_given(self, given: Given) -> Symbol:
        self._check_new(given.name)
        if not given.options:
            raise GraderError(f"{given.name} has no values to be drawn from.")
        self._chain.givens[given.name] = given
        self._record(given)
        return Symbol(given.name)

    def _add_step(self, step: Step) -> Symbol:
        self._check_new(step.name)
        self._chain.steps[step.name] = step
        self._chain.solution.append(step)
        self._record(step)
        return Symbol(step.name)

    def _step(self, symbol: Symbol) -> Step:
        name = getattr(symbol, "name", None)
        if name not in self._chain.steps:
            raise GraderError(f"{symbol} is not a step. Make it one with sheet.step first.")
        return self._chain.steps[name]

    def _formula(self, term: Term, *, in_x: bool = False) -> Formula:
        formula = compiled(as_formula(term))
        for name in formula.inputs:
            if name not in self._working.values:
                raise GraderError(f"{name} is used before it is given.{did_you_mean(name, self._working.values)}")
        if not in_x and X in formula.expr.free_symbols:
            raise GraderError(f"{formula.expr} depends on x, so it belongs in a curve.")
        return formula

    def _limit(self, value: Term, why: str, bounds: Mapping[str, Bound], *, hard: bool) -> None:
        for kind, bound in bounds.items():
            if kind not in ("above", "below", "at_least", "at_most"):
                raise GraderError(f"A limit is above, below, at_least or at_most, not '{kind}'.")
            if bound is not None:
                margin = as_formula(value) - as_formula(author_quantity(bound).si if isinstance(bound, str) else bound)
                upward = kind in ("above", "at_least")
                self._record(Limit(self._formula(margin if upward else -margin), kind in ("above", "below"), hard, why))
