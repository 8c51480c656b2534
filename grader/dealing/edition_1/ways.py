"""The routes and the slips of a chain as edition 1 sees them: with those retired since, and without later ones."""

from collections.abc import Iterable
from functools import lru_cache

from grader.chain.chain import UNSCREENED, Chain, Route, Step, distinct_routes, distinct_slips
from grader.chain.traces import Trace, traced


class SealedWays:
    """`newest` is the greatest `since` that the problem's author has it screened for."""

    def __init__(self, chain: Chain, newest: int) -> None:
        self._chain, written = chain, chain.ways.written(chain.leading)
        self._slips = distinct_slips(slip for slip in written.slips if slip.since <= newest)
        self._routes = {}
        for name, step in chain.steps.items():
            others = distinct_routes(each for each in written.routes.get(name, ()) if each.since != UNSCREENED)
            screened = [each for each in others if each.since <= newest and each.usual]
            self._routes[name] = [Route(step.formula, 1), *screened]
        self._traces: dict[tuple[str, ...], tuple[Trace, ...]] = {}
        self._steps: dict[frozenset[str], list[Step]] = {}

    def routes(self, step: Step) -> list[Route]:
        """The step's own formula, and then its usual routes."""
        return self._routes[step.name]

    def traces(self, asked: tuple[str, ...]) -> tuple[Trace, ...]:
        if asked not in self._traces:
            self._traces[asked] = traced(self._chain, self._slips, asked)
        return self._traces[asked]

    def steps_to(self, names: Iterable[str]) -> list[Step]:
        """The steps, in order, that any route to these passes through."""
        key = frozenset(names)
        if key not in self._steps:
            found, fresh = set(key), list(key)
            while fresh:
                for route in self._routes.get(fresh.pop(), ()):
                    fresh += set(route.formula.inputs) - found
                    found.update(route.formula.inputs)
            self._steps[key] = [step for name, step in self._chain.steps.items() if name in found]
        return self._steps[key]


sealed_ways = lru_cache(maxsize=512)(SealedWays)
