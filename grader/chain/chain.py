"""A worked problem as data: given values, a chain of named steps, their other routes and the known slips."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from threading import Lock
from typing import NamedTuple

from grader.answers.mistakes import Mistake
from grader.answers.units.unit import Unit
from grader.chain.evaluation import Curve, Formula, Value, Values

# The `since` of a route or a mistake that a member gains after the first release: edition 1 never screens for it.
UNSCREENED = 1000


class Given(NamedTuple):
    """A value drawn from `options`. A `letter` is never shown: its value only sets the figure's proportions.

    A `constant` is the other way about: it shows as its value, and never by its name.
    """

    name: str
    unit: Unit
    options: Sequence[float]
    letter: bool = False
    constant: bool = False

    @property
    def is_stored(self) -> bool:
        """Whether it is one of a variant's `values`, which can be pinned."""
        return not (self.letter or self.constant)


class Pick(NamedTuple):
    """A choice of layout, and the option that this chain was written for."""

    name: str
    options: tuple[str, ...]
    taken: str


class Guard(NamedTuple):
    """A formula whose sign shaped this chain. Values that give it another sign need another chain."""

    formula: Formula
    taken: int


class Refusal(NamedTuple):
    """Why a draw is passed over.

    `error` is what to tell the author if every draw is, where that differs. `missing` names a part that has no value.
    """

    why: str
    error: str = ""
    missing: str = ""


class Limit(NamedTuple):
    """A formula that must be positive, or at least zero where it is not `strict`.

    A `hard` limit is one that the problem makes no sense without. Pinned values may pass the others, with a warning.
    """

    formula: Formula
    strict: bool
    hard: bool
    refusal: Refusal


class Step(NamedTuple):
    """A named formula of the given values and of earlier steps. A `curve` is a function of x.

    `within` holds the open bounds, either of which may be None, outside which a value of it is impossible.
    """

    name: str
    formula: Formula
    unit: Unit
    why: str
    curve: bool = False
    within: tuple[Formula | None, Formula | None] = (None, None)

    def worked(self, formula: Formula, values: Values) -> Value:
        """This step's value by one of its routes, or by a mistake."""
        return Curve(formula, values) if self.curve else formula.value(values)


class Route(NamedTuple):
    """Another right way to a step. It may start from later steps, as one reaction follows from the other.

    Along a route that does not `carry`, rounding is allowed for, but a wrong answer earns nothing. One that is not
    `usual` is followed only from the student's own answers. On one that `cancels`, no variant could keep rounding
    within the tolerance: marking retraces the rounding, and screening keeps mistakes clear of where it can lead.
    """

    formula: Formula
    since: int
    carries: bool = True
    usual: bool = True
    cancels: bool = False
    retired: bool = False


Changes = Mapping[str, Formula] | None  # the formulas that a slip puts in place of steps, if there is one


class Slip(NamedTuple):
    """One way to make a mistake: the steps that it replaces."""

    mistake: Mistake
    changes: Mapping[str, Formula]
    since: int
    retired: bool = False


Event = Given | Pick | Guard | Limit | Step


class Ways:
    """The other routes to a chain's steps, and the slips on the way, as they were written.

    Most of a chain's formulas are these, and showing a problem needs none of them. So each of `writers` runs only
    when they are first wanted, and only if its step leads to a part.

    A route or a slip that is `retired` was found to be wrong. Edition 1 still screens for it, and nothing else uses it.
    """

    def __init__(self) -> None:
        self.routes: dict[str, list[Route]] = {}
        self.slips: list[Slip] = []
        self.writers: list[tuple[str, Callable[[], None]]] = []
        self._lock = Lock()

    def written(self, leading: frozenset[str]) -> "Ways":
        with self._lock:
            while self.writers:
                name, write = self.writers[0]
                if name in leading:
                    write()
                del self.writers[0]  # only now, so that one which fails does so again for the next caller
        return self


def distinct_routes(routes: Iterable[Route]) -> list[Route]:
    found: dict[object, Route] = {}
    for route in routes:
        found.setdefault(route.formula.expr, route)
    return list(found.values())


def distinct_slips(slips: Iterable[Slip]) -> tuple[Slip, ...]:
    found: dict[object, Slip] = {}
    for slip in slips:
        changes = frozenset((name, formula.expr) for name, formula in slip.changes.items())
        found.setdefault((slip.mistake, changes, slip.since), slip)
    return tuple(found.values())


class Chain:
    """One layout of a problem, in symbols. It is written once and then worked with many sets of values.

    `script` holds, in order, all that decided its shape, so that replaying it tells whether it fits other values.
    `axis` is the unit of x. `asked` holds each step that is a part, with the letters that it is asked in.
    """

    def __init__(self, axis: Unit) -> None:
        self.axis = axis
        self.complete = False
        self.script: list[Event] = []
        self.givens: dict[str, Given] = {}
        self.steps: dict[str, Step] = {}
        self.derived: set[str] = set()  # steps that the statement may show
        self.asked: dict[str, tuple[str, ...]] = {}
        self.ways = Ways()
        self._affected: dict[frozenset[str], tuple[Step, ...]] = {}
        self._ways_to: dict[frozenset[str], tuple[Step, ...]] = {}
        self._working_orders: dict[tuple[str, frozenset[str]], tuple[Step, ...]] = {}

    def unit_of(self, name: str) -> Unit:
        return self.steps[name].unit if name in self.steps else self.givens[name].unit

    @cached_property
    def ancestors(self) -> dict[str, frozenset[str]]:
        """For each step, itself and all the steps and given values that its main route rests on."""
        found = {name: frozenset([name]) for name in self.givens}
        for name, step in self.steps.items():
            found[name] = frozenset([name]).union(*(found[each] for each in step.formula.inputs))
        return found

    @cached_property
    def leading(self) -> frozenset[str]:
        """The names that some part rests on."""
        return frozenset[str]().union(*(self.ancestors[name] for name in self.asked))

    @cached_property
    def routes(self) -> Mapping[str, Sequence[Route]]:
        written = self.ways.written(self.leading).routes
        return {name: distinct_routes(each for each in routes if not each.retired) for name, routes in written.items()}

    @cached_property
    def slips(self) -> Sequence[Slip]:
        return distinct_slips(slip for slip in self.ways.written(self.leading).slips if not slip.retired)

    def ways_to(self, names: Iterable[str]) -> tuple[Step, ...]:
        """The steps, in order, that any route to these passes through."""
        key = frozenset(names)
        if key not in self._ways_to:
            found, fresh = set(key), list(key)
            while fresh:
                if step := self.steps.get(fresh.pop()):
                    for formula in (step.formula, *(route.formula for route in self.routes.get(step.name, ()))):
                        fresh += [name for name in formula.inputs if name not in found]
                        found.update(formula.inputs)
            self._ways_to[key] = tuple(step for name, step in self.steps.items() if name in found)
        return self._ways_to[key]

    def working_order(self, name: str, known: frozenset[str] = frozenset()) -> tuple[Step, ...]:
        """The steps of `ways_to` that can be worked before this one, short of those `known`, and then itself.

        A step that only another route needs may stand late in the solution, and is moved ahead of the one it serves.
        """
        if (name, known) not in self._working_orders:
            ordered: dict[str, Step] = {}

            def reach(step: Step, waiting: frozenset[str]) -> None:
                waiting |= {step.name}
                for formula in (step.formula, *(route.formula for route in self.routes.get(step.name, ()))):
                    for each in formula.inputs:
                        is_new = each in self.steps and each not in ordered and each not in known
                        if is_new and waiting.isdisjoint(self.ancestors[each]):
                            reach(self.steps[each], waiting)
                ordered[step.name] = step

            reach(self.steps[name], frozenset())
            self._working_orders[name, known] = tuple(ordered.values())
        return self._working_orders[name, known]

    def affected(self, changed: Iterable[str]) -> tuple[Step, ...]:
        """The steps, in order, whose values move when these do."""
        key = frozenset(changed)
        if key not in self._affected:
            self._affected[key] = tuple(s for name, s in self.steps.items() if not key.isdisjoint(self.ancestors[name]))
        return self._affected[key]

    def with_slip(self, values: Values, slip: Slip) -> Values:
        return self.rework(values, slip.changes, {}, self.affected(slip.changes))

    def with_values(self, values: Values, held: Values) -> Values:
        """The chain worked again with other values for some givens or steps."""
        return self.rework(values, {}, held, self.affected(held))

    def rework(self, values: Values, changes: Mapping[str, Formula], held: Values, steps: Iterable[Step]) -> Values:
        """The values once `steps` are worked again, with some formulas changed and some values held."""
        reworked = values | held
        for step in steps:
            if step.name not in held:
                reworked[step.name] = step.worked(changes.get(step.name, step.formula), reworked)
        return reworked
