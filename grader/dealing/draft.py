"""A chain while it is being written. This is the interface of members, and no promise to authors."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from sympy import Expr, Symbol

from grader.answers.mistakes import Mistake
from grader.chain.chain import UNSCREENED, Event, Given, Limit, Refusal, Route, Slip, Step
from grader.chain.evaluation import Formula, compiled
from grader.chain.formulas import Term, X, as_formula
from grader.chain.replay import Replay
from grader.dealing.posed import Equation, FigureMaker, Picture, PosedChain
from grader.errors import GraderError, did_you_mean
from grader.parts.bearings import Bearings, Ruler
from grader.parts.formula import FormulaPart
from grader.parts.number import NumberPart
from grader.parts.part import Part

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*")


class Meaning(NamedTuple):
    """What it takes to ask for a step. A curve holds `over` some stretches."""

    words: str = ""
    conventions: tuple[str, ...] = ()
    legend: FigureMaker | None = None
    over: tuple[Term, ...] = ()
    is_axis: bool = False
    is_size: bool = False
    bearings: Bearings = Bearings()


class Draft:
    """`Sheet` is built on this. A member writes its steps on the sheet, and takes all else from `sheet.draft`."""

    def __init__(self, chain: PosedChain, replay: Replay) -> None:
        self.chain, self.replay = chain, replay
        self.meanings: dict[str, Meaning] = {}
        self.reserved: Collection[str] = ()  # an author's own names, which a member's steps give way to
        self.ruler: Ruler | None = None  # the places along the beam, once there is one

    def unused(self, name: str) -> str:
        """`name`, or a name like it where that is taken."""
        while self._is_written(name) or name in self.reserved:
            name += "a" if "_" in name else "_a"
        return name

    def describe(
        self,
        step: Symbol,
        words: str,
        *conventions: str,
        legend: FigureMaker | None = None,
        is_axis: bool = False,
        is_size: bool = False,
        bearings: Bearings | None = None,
    ) -> Symbol:
        """Says what a step is, and which sign conventions and `legend` the statement must show if it is asked.

        The angle of a line `is_axis`: it is the same after half a turn. A step that `is_size` takes either sign.
        `bearings` says what words beside an answer mean. Its ruler is the beam's, unless it has its own.
        """
        over = self.meanings.get(step.name, Meaning()).over
        self.meanings[step.name] = Meaning(
            words, conventions, legend, over, is_axis, is_size, self._ruled(bearings or Bearings())
        )
        return step

    def figure(self, make: FigureMaker) -> None:
        """A figure for the statement."""
        self.chain.figures.append(make)

    def picture(self, make: FigureMaker) -> None:
        """A figure for the worked solution."""
        self.chain.solution.append(Picture(make))

    def equation(self, serves: str, why: str, left: str, *right: Expr) -> None:
        """A line of working on the way to the step named `serves`: the maths `left` equals the sum of `right`."""
        self.chain.solution.append(Equation(serves, why, left, right))

    def later(self, step: Symbol, write: Callable[[], None]) -> None:
        """Puts off writing a step's routes and mistakes until they are wanted. `write` may add nothing else."""
        self.chain.ways.writers.append((step.name, write))

    def route(
        self,
        step: Symbol,
        formula: Term,
        *,
        since: int = UNSCREENED,
        carries: bool = True,
        usual: bool = True,
        cancels: bool = False,
        retired: bool = False,
    ) -> None:
        """As `Sheet.route`, but edition 1 does not screen for it, so adding one moves no seed.

        To withdraw a route of the first release, write it here with `since=1, retired=True`.
        """
        own = self.step(step)
        route = Route(self.formula(formula, in_x=own.curve), since, carries, usual, cancels, retired)
        if route.formula.expr != own.formula.expr:
            self.chain.ways.routes.setdefault(step.name, []).append(route)

    def mistake(
        self, mistake: Mistake, changes: Mapping[Symbol, Term], *, since: int = UNSCREENED, retired: bool = False
    ) -> None:
        """As `Sheet.mistake`, with `since` and `retired` as for `route`."""
        wrong = {step.name: self.formula(term, in_x=self.step(step).curve) for step, term in changes.items()}
        order = list(self.chain.steps)
        for name, formula in wrong.items():
            if late := set(formula.inputs) & set(order[order.index(name) :]):
                raise GraderError(f"The mistake {mistake.id} works {name} from {min(late)}, which is not found yet.")
        if any(formula.expr != self.chain.steps[name].formula.expr for name, formula in wrong.items()):
            self.chain.ways.slips.append(Slip(mistake, wrong, since, retired))

    def limit(self, margin: Term, refusal: Refusal, *, strict: bool, hard: bool) -> None:
        """Passes over the draws in which `margin` is negative, or zero if that is `strict`."""
        self.record(Limit(self.formula(margin), strict, hard, refusal))

    def offer(self, part: Part) -> Symbol:
        """Makes a step this kind of part if it is asked, whether by the problem or by a quiz."""
        self.chain.offered[part.name] = part
        return Symbol(part.name)

    def is_asked(self, step: Symbol) -> bool:
        return step.name in self.chain.parts

    def is_in_letters(self, term: Term) -> bool:
        """Whether a formula rests on a value that the student knows only by its letter."""
        return any(map(self._letters_for, self.formula(term).inputs))

    def precedes(self, first: Symbol, second: Symbol) -> bool:
        """Whether one step is written before another, so that a mistake in the second may use it."""
        order = list(self.chain.steps)
        return order.index(first.name) < order.index(second.name)

    def part(self, step: Step, words: str, letters: Sequence[Symbol], *, magnitude: bool) -> Part:
        """The kind of part that suits a step."""
        name, meaning = step.name, self.meanings.get(step.name, Meaning())
        results = tuple(each.name for each in letters if self._is_result_before(each, Symbol(name)))
        names = tuple(each.name for each in letters if each.name not in results) or self._letters_for(name)
        if name in self.chain.offered:
            if names:
                raise GraderError(f"{name} is drawn with numbers, and this beam has a load or a length in letters.")
            return replace(self.chain.offered[name], prompt=words)
        if step.curve and len(meaning.over) < 2:
            raise GraderError(f"Say where the curve {name} holds: sheet.curve(..., over=[0, L]).")
        if unknown := [each for each in names if each not in self.chain.givens]:
            raise GraderError(f"{name} can be asked only in given values and earlier steps, not in {unknown[0]}.")
        bearings = self._ruled(meaning.bearings)
        if step.curve or names:
            edges = tuple(map(self.formula, meaning.over))
            return FormulaPart(name, words, letters=names, edges=edges, results=results, bearings=bearings)
        return NumberPart(name, words, ignores_sign=magnitude, is_axis=meaning.is_axis, bearings=bearings)

    def add_given(self, given: Given) -> Symbol:
        self.check_new(given.name)
        if not given.options:
            raise GraderError(f"{given.name} has no values to be drawn from.")
        self.chain.givens[given.name] = given
        self.record(given)
        return Symbol(given.name)

    def add_step(self, step: Step) -> Symbol:
        self.check_new(step.name)
        self.chain.steps[step.name] = step
        self.chain.solution.append(step)
        self.record(step)
        return Symbol(step.name)

    def record(self, event: Event) -> None:
        assert not self.chain.complete, "Other threads are replaying this chain, so its script must not grow."
        self.chain.script.append(event)
        self.replay.play(event)

    def check_new(self, name: str) -> None:
        if not _NAME.fullmatch(name) or name == X.name:
            raise GraderError(f"'{name}' cannot be a name. Use letters, digits and single underscores, and not x.")
        if self._is_written(name):
            raise GraderError(f"The name {name} is used twice.")

    def step(self, symbol: Symbol) -> Step:
        name = getattr(symbol, "name", None)
        if name not in self.chain.steps:
            raise GraderError(f"{symbol} is not a step. Make it one with sheet.step first.")
        return self.chain.steps[name]

    def formula(self, term: Term, *, in_x: bool = False) -> Formula:
        formula = compiled(as_formula(term))
        for name in formula.inputs:
            if name not in self.replay.values:
                raise GraderError(f"{name} is used before it is given.{did_you_mean(name, self.replay.values)}")
        if not in_x and X in formula.expr.free_symbols:
            raise GraderError(f"{formula.expr} depends on x, so it belongs in a curve.")
        return formula

    def _ruled(self, bearings: Bearings) -> Bearings:
        return bearings._replace(ruler=bearings.ruler or self.ruler)

    def _is_written(self, name: str) -> bool:
        return name in self.replay.values or name in self.replay.layout

    def _letters_for(self, name: str) -> tuple[str, ...]:
        """All of the problem's letters if the step rests on any, since naming only those that it needs is a hint."""
        letters = tuple(each for each, given in self.chain.givens.items() if given.letter)
        rests_on = {name}
        for step in reversed(self.chain.steps.values()):
            if step.name in rests_on:
                rests_on.update(step.formula.inputs)
        return () if rests_on.isdisjoint(letters) else letters

    def _is_result_before(self, name: Symbol, later: Symbol) -> bool:
        return name.name in self.chain.steps and self.precedes(name, later) and not self.step(name).curve
