"""A problem, and how a seed becomes one student's variant of it."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from sympy import Symbol

from grader.chain.chain import Chain
from grader.chain.measures import SPAN, SYSTEMS, System
from grader.chain.replay import Chains, RefusedError, Working
from grader.dealing.draws import Draw
from grader.dealing.sheet import Sheet
from grader.dealing.variant import RECORD_FORMAT, Variant
from grader.errors import GraderError, did_you_mean
from grader.parts.part import DIAGRAMS

# These bound the search, and the second also decides when another layout is drawn: changing it changes variants.
LAYOUT_TRIES = 20
VALUE_TRIES = 200


class NoVariantError(GraderError):
    """Every draw was refused, most often for the reason `why`."""

    def __init__(self, name: str, why: str = "", *, pinned: bool = False) -> None:
        unpinned = "the ranges leave no variant to deal, so widen them. The commonest reason:"
        super().__init__(f"{name}: {'no variant has these pinned values.' if pinned else unpinned} {why}")
        self.why = why


class Problem:
    """Given values and a chain of steps, which `write` puts on a sheet.

    `difficulty` runs from 1 to 3. Screening uses the mistakes and routes up to `edition`, so raising that changes
    which variant a seed gives. `source` is the text of a problem file.
    """

    def __init__(
        self,
        id: str,
        write: Callable[[Sheet], None],
        *,
        title: str,
        topic: str = "",
        difficulty: int = 2,
        edition: int = 1,
        source: str | None = None,
    ) -> None:
        self.source = source
        self._code: str | None = None  # the text of a Python file from outside the bank, for hosts that must copy it
        self.id, self.title, self.topic, self.difficulty, self.edition = id, title, topic, difficulty, edition
        self._key = id  # what its values are drawn from, with the seed
        self._write = write
        self._chains: dict[tuple[System, tuple[str, ...]], Chains] = {}

    def __repr__(self) -> str:
        return f"<Problem {self.id}>"

    def generate(
        self,
        seed: int = 0,
        units: str = "si",
        values: Mapping[str, object] | None = None,
        *,
        parts: Sequence[str] | None = None,
    ) -> Variant:
        """The variant that a seed gives. `values` pins given values or layouts, and `parts` asks for only some parts.

        Values for which rounding could cost marks, or a known mistake could earn them, are never drawn. Pinned values
        are kept whatever they are, and the variant's `warnings` say what is amiss with them.
        """
        if isinstance(seed, bool) or not hasattr(seed, "__index__"):
            raise GraderError(f"A seed is a whole number, not {seed!r}.")
        return self._chosen(int(seed), _system(units), dict(values or {}), parts)

    def _chosen(self, seed: int, system: System, pins: Mapping[str, object], parts: Sequence[str] | None) -> Variant:
        from grader.dealing.edition_1.screening import screen

        refusals: Counter[str] = Counter()
        best: Variant | None = None
        for variant in self._tries(seed, system, pins, parts, refusals):
            faults = variant.warnings or screen(variant)
            if not faults:
                return variant
            refusals[faults[0]] += 1
            if pins and (best is None or (best.warnings and not variant.warnings)):
                best = variant
            if best is not None and (refusals.total() >= VALUE_TRIES or variant.givens.keys() <= pins.keys()):
                break
        if best is not None:
            return best.warned(screen(best, thorough=True))
        raise NoVariantError(self.id, refusals.most_common(1)[0][0], pinned=bool(pins))

    def restore(self, record: Mapping[str, Any]) -> Variant:
        """The variant that `Variant.record` described, with the very same values, however the ranges have changed."""
        if not isinstance(record, Mapping) or not {"format", "seed", "units", "values", "parts"} <= record.keys():
            raise GraderError(f"{self.id}: this is not the record of a variant.")
        if record["format"] != RECORD_FORMAT:
            raise GraderError(f"{self.id}: the variant was stored in format {record['format']}. Upgrade beam-grader.")
        system, pins = _system(record["units"]), record["values"]
        try:
            chain, working = self._chains_for(system, record["parts"]).work(Draw("", pins), lenient=True)
        except RefusedError as refusal:
            raise GraderError(f"{self.id} has changed, and no longer takes the stored values. {refusal}") from None
        needed = {name for name, given in chain.givens.items() if given.is_stored} | working.layout.keys()
        if missing := sorted((needed - pins.keys()) | (set(record["parts"]) - chain.parts.keys())):
            raise GraderError(f"{self.id} has changed since this variant was stored: {missing[0]} does not match.")
        return Variant.of(self, record["seed"], system, chain, working, record["parts"])

    def _chains_for(self, system: System, parts: Sequence[str] | None) -> Chains:
        """A diagram that the solution shows may be named among the parts, though the problem does not ask for it."""
        drawn = tuple(name for name in DIAGRAMS if name in (parts or ()))
        if (system, drawn) not in self._chains:
            self._chains[system, drawn] = self._chains_in(system, drawn)
        return self._chains[system, drawn]

    def _chains_in(self, system: System, drawn: tuple[str, ...]) -> Chains:
        def write(chain: Chain, working: Working) -> None:
            self._write(sheet := Sheet(chain, working, system))
            sheet.ask(*(Symbol(name) for name in drawn if name in chain.offered and name not in chain.parts))
            if not chain.parts:
                raise GraderError(f"{self.id} asks for nothing. Ask for a step with sheet.ask.")

        return Chains(lambda: Chain(self.edition, SPAN.unit(system)), write)

    def _tries(
        self, seed: int, system: System, pins: Mapping[str, object], parts: Sequence[str] | None, refusals: Counter[str]
    ) -> Iterator[Variant]:
        """Each new draw that keeps to the problem's limits, in order. The others are counted in `refusals`."""
        seen = set()
        for layout_try in range(LAYOUT_TRIES):
            for value_try in range(layout_try * VALUE_TRIES, (layout_try + 1) * VALUE_TRIES):
                draw = Draw(f"{self._key}|{seed}|{system}", pins, layout_try, value_try)
                try:
                    chain, working = self._chains_for(system, parts).work(draw, lenient=bool(pins))
                except RefusedError as refusal:
                    refusals[str(refusal)] += 1
                    continue
                if stranger := _stranger(chain, working, pins, parts):
                    if not working.layout:
                        raise GraderError(f"{self.id}: {stranger}")
                    refusals[stranger] += VALUE_TRIES
                    break
                drawn = (*working.layout.values(), *(given.number for given in working.givens.values()))
                if drawn not in seen:
                    seen.add(drawn)
                    yield Variant.of(self, seed, system, chain, working, parts, tries=value_try + 1)


def problem(
    title: str, *, topic: str, difficulty: int = 2, edition: int = 1
) -> Callable[[Callable[[Sheet], None]], Problem]:
    """Makes a problem of a function that writes on a sheet. The function's name, with hyphens, is the problem's id."""

    def made(write: Callable[[Sheet], None]) -> Problem:
        named = write.__name__.replace("_", "-")
        return Problem(named, write, title=title, topic=topic, difficulty=difficulty, edition=edition)

    return made


def _system(units: object) -> System:
    system = str(units).strip().lower()
    if system not in SYSTEMS:
        raise GraderError(f"Units are 'si' or 'us', not '{units}'.")
    return system


def _stranger(chain: Chain, working: Working, pins: Mapping[str, object], parts: Sequence[str] | None) -> str:
    """What is wrong, if a pin or a part is named that this layout does not have."""
    if parts is not None and (isinstance(parts, str) or not parts):
        raise GraderError(f"The parts to ask are a list of one or more of {', '.join(chain.parts)}.")
    givens = [name for name, given in chain.givens.items() if given.is_stored] + list(working.layout)
    for kind, named, known in (("given value", pins, givens), ("part", parts or (), list(chain.parts))):
        for name in named:
            if name not in known:
                mend = did_you_mean(str(name), known) or f" There {'are ' + ', '.join(known) if known else 'is none'}."
                return f"There is no {kind} '{name}'.{mend}"
    return ""
