"""The generate and prepare phases: a variant is drawn, and stored with how it is to be marked."""

import os
from collections.abc import Callable, Mapping, Sequence

from grader.dealing.problem import Variant
from grader.errors import GraderError, did_you_mean
from grader.hosts.prairielearn.settings import read_settings, whole_weights, with_preferences
from grader.hosts.prairielearn.stored import KEY, Data, StoredVariant, entry, find_problem, store

# Enough seeds to meet every layout of a problem, and so every part that it can ask.
_LAYOUT_SEEDS = 60


def deal(
    data: Data,
    problem: str,
    *,
    units: str = "si",
    tolerance: str = "1%",
    parts: Sequence[str] | None = None,
    weights: Mapping[str, float] | None = None,
    values: Mapping[str, object] | None = None,
    feedback: str = "hints",
    decimal_mark: str = "point",
    carry_credit: float = 1.0,
    mistake_credit: float | Mapping[str, float] = 0.0,
    edition: int | None = None,
) -> None:
    """Deal this student's variant of a problem, for the `<beam-grader>` element to show and mark.

    `problem` is an id, or the path of a problem file from the question's folder or from serverFilesCourse. The other
    settings mean what they do in a quiz file.
    """
    if not isinstance(data, dict) or "variant_seed" not in data or not isinstance(problem, str | os.PathLike):
        raise GraderError('Give the data and then a problem, as in beam_grader.deal(data, "overhang").')
    if KEY in data["params"]:
        raise GraderError("A question holds one problem, and one has been dealt. Make a question for each.")
    for key, table, example in (("weights", weights, '{"R_A": 2}'), ("values", values, '{"P": "2 kN"}')):
        if not isinstance(table, Mapping | None):
            raise GraderError(f"{key} is a dictionary, such as {example}; it is not {table!r}.")
    written: Data = {"units": units, "tolerance": tolerance, "parts": parts, "feedback": feedback}
    written |= {"decimal_mark": decimal_mark, "carry_credit": carry_credit, "mistake_credit": mistake_credit}
    options, name = with_preferences(written, data.get("preferences") or {}), os.fspath(problem)
    found = find_problem(data, name)
    variant = found.generate(data["variant_seed"], options["units"], values, parts=options["parts"], edition=edition)
    _check_weighted(
        variant, weights or {}, lambda seed: found.generate(seed, options["units"], values, edition=edition)
    )
    store(data, name, StoredVariant(variant, read_settings(options, _weights(variant, weights or {}))))
    data["correct_answers"].update({part: str(answer) for part, answer in variant.answers.items()})


def prepare(data: Data) -> None:
    for name in entry(data)["variant"]["parts"]:
        if name in data["answers_names"]:
            raise GraderError(
                f"Two inputs are named '{name}'. Use <beam-grader> once, and give other inputs other names."
            )
        data["answers_names"][name] = True


def _weights(variant: Variant, weights: Mapping[str, float]) -> dict[str, int]:
    whole = whole_weights(weights, variant.parts)
    if any(whole.values()):
        return whole
    if not variant.layout:
        raise GraderError(f"{variant.problem.id}: at least one part that is asked must weigh more than zero.")
    # The parts that count are in other layouts, which is no fault of this student's.
    return dict.fromkeys(whole, 1)


def _check_weighted(variant: Variant, weights: Mapping[str, float], generate: Callable[[int], Variant]) -> None:
    """A misspelt name must not leave its part at the usual weight unnoticed."""
    known = set(variant.chain.parts)
    for seed in range(_LAYOUT_SEEDS):
        if weights.keys() <= known:
            return
        known |= generate(seed).parts.keys()
    for name in sorted(map(str, weights.keys() - known)):
        mend = did_you_mean(name, known) or f" Its parts are {', '.join(sorted(known))}."
        raise GraderError(f"{variant.problem.id} has no part '{name}' to weigh.{mend}")
