"""The sheet that an author writes a problem on."""

from collections.abc import Mapping, Sequence
from typing import TypeAlias

from sympy import Expr, Float, Symbol

from grader.answers.mistakes import Mistake
from grader.answers.units.quantity import Quantity
from grader.chain.chain import Given, Guard, Pick, Refusal, Step
from grader.chain.formulas import Term, as_formula
from grader.chain.measures import NUMBER, Measure, System
from grader.chain.replay import Replay, sign
from grader.dealing.draft import Draft, Meaning
from grader.dealing.draws import author_quantity, constant_name
from grader.dealing.posed import Heading, PosedChain, Remark
from grader.errors import GraderError, did_you_mean
from grader.parts.bearings import Bearings
from grader.parts.choice import ChoicePart
from grader.typesetting.names import VALUE_MARK

Bound: TypeAlias = Term | str | None


class Sheet:
    """Collects a problem's given values, steps, parts and mistakes, in the order of its worked solution.

    A problem's function runs once for each layout, and what it writes is reused for every variant with that layout.
    So it sees symbols and never numbers, and it may branch only on `pick`, `compare`, `units` and `edition`.
    """

    def __init__(self, chain: PosedChain, replay: Replay, units: System, edition: int) -> None:
        self.units, self.edition = units, edition
        self.draft = Draft(chain, replay)
        self._chain = chain

    def given(self, name: str, measure: Measure, *, si: Sequence[float], us: Sequence[float]) -> Symbol:
        """A value that is drawn for each student from `si` or `us`, which are in the measure's units."""
        return self.draft.add_given(Given(name, measure.unit(self.units), si if self.units == "si" else us))

    def letter(self, name: str, measure: Measure, like: float = 1) -> Symbol:
        """A value that the student knows only by its letter. `like` is its size in the figure, in SI's unit."""
        shown_in = measure.unit(self.units)
        return self.draft.add_given(
            Given(name, shown_in, (like * measure.unit("si").size / shown_in.size,), letter=True)
        )

    def constant(self, value: str | Quantity) -> Symbol:
        """A fixed quantity such as "150 mm", which figures and formulas show as it is, with no name."""
        quantity = author_quantity(value) if isinstance(value, str) else value
        if (name := constant_name(quantity)) not in self._chain.givens:
            self.draft.add_given(Given(name, quantity.unit, (quantity.number,), constant=True))
        return Symbol(name)

    def derived(self, name: str, formula: Term, measure: Measure) -> Symbol:
        """A value that follows from other given values, and that the statement may show."""
        self._chain.derived.add(name)
        return self.step(name, formula, measure, "")

    def pick(self, name: str, *options: str) -> str:
        """One of several layouts, drawn for each student."""
        self.draft.check_new(name)
        taken = self.draft.replay.draw.option(name, options)
        self.draft.record(Pick(name, options, taken))
        return taken

    def compare(self, first: Term, second: Term = 0) -> int:
        """-1, 0 or 1 as `first` is less than, equal to or more than `second` in this variant; 2 if it has no value."""
        difference = self.draft.formula(as_formula(first) - as_formula(second))
        found = sign(difference.value(self.draft.replay.values))
        if difference.inputs:
            self.draft.record(Guard(difference, found))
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

        A value that is not `above` and `below` those bounds is impossible: nothing is carried from it unless a slip
        explains it.
        """
        low, high = (None if bound is None else self.draft.formula(bound) for bound in (above, below))
        return self.draft.add_step(
            Step(name, self.draft.formula(formula), measure.unit(self.units), why, within=(low, high))
        )

    def curve(self, name: str, formula: Term, measure: Measure, why: str, *, over: Sequence[Term] = ()) -> Symbol:
        """A step that is a formula in `X`. Later steps read it with `At`.

        To be asked it needs `over`: the ends of the stretches that it covers, from left to right.
        """
        self.draft.meanings[name] = Meaning(over=tuple(over))
        return self.draft.add_step(
            Step(name, self.draft.formula(formula, in_x=True), measure.unit(self.units), why, curve=True)
        )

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
        self.draft.route(step, formula, since=since, carries=carries, usual=usual, cancels=cancels)

    def mistake(self, mistake: Mistake, changes: Mapping[Symbol, Term], *, since: int = 1) -> None:
        """One way to make a mistake: what it puts in place of each step's formula.

        A mistake or a route that is added after students have had the problem takes `since=2` or more. It is then
        recognised, but edition 1 does not screen for it, so that no seed's variant changes.
        """
        self.draft.mistake(mistake, changes, since=since)

    def ask(self, *steps: Symbol, prompt: str = "", letters: Sequence[Symbol] = (), magnitude: bool = False) -> None:
        """Asks for steps. `prompt` names one in words; the steps of beams and sections have their own.

        A step is asked as a formula in `letters` if there are any, or in the problem's own if it rests on one. Else a
        curve is asked as a formula in x with numbers for coefficients, and any other step as a number with its unit.
        With `magnitude`, a number of either sign is right. Steps among `letters`, such as reactions, are names that the
        student may use as well. The reference answer does without them.
        """
        for step in steps:
            meaning = self.draft.meanings.get(self.draft.step(step).name, Meaning())
            words = prompt or meaning.words
            if not words:
                raise GraderError(f"Say what {step} is: sheet.ask({step}, prompt='the ...').")
            either_sign = magnitude or (meaning.is_size and not prompt)
            self._chain.ask(self.draft.part(self.draft.step(step), words, letters, magnitude=either_sign))
            for sentence in meaning.conventions:
                self.convention(sentence)
            if meaning.legend and meaning.legend not in self._chain.legends:
                self._chain.legends.append(meaning.legend)

    def ask_choice(self, name: str, prompt: str, options: Mapping[str, str], right: str | Term, why: str) -> Symbol:
        """Asks for one of `options`, which maps a short key to its text.

        `right` is a key, or a formula that counts the options from 1. A mistake gives such a number too.
        """
        if isinstance(right, str) and right not in options:
            raise GraderError(f"{name} has no option '{right}'.{did_you_mean(right, options)}")
        step = self.step(name, list(options).index(right) + 1 if isinstance(right, str) else right, NUMBER, why)
        self._chain.ask(
            ChoicePart(name, prompt, options=tuple(options.items()), bearings=Bearings(ruler=self.draft.ruler))
        )
        return step

    def state(self, paragraph: str) -> None:
        """Adds to the statement. `{P}` shows as P = 2 kN, `{=P}` as 2 kN, and `$w*L^2/8$` as maths."""
        for name in VALUE_MARK.findall(paragraph):
            if name not in self._chain.givens and name not in self._chain.derived:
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

    def _limit(self, value: Term, why: str, bounds: Mapping[str, Bound], *, hard: bool) -> None:
        for kind, bound in bounds.items():
            if kind not in ("above", "below", "at_least", "at_most"):
                raise GraderError(f"A limit is above, below, at_least or at_most, not '{kind}'.")
            if bound is not None:
                excess = as_formula(value) - as_formula(author_quantity(bound).si if isinstance(bound, str) else bound)
                margin = excess if kind in ("above", "at_least") else -excess
                self.draft.limit(margin, Refusal(why), strict=kind in ("above", "below"), hard=hard)
