"""What an instructor sets for a question: in its server.py, or in an assessment's preferences."""

import math
import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from grader.answers.comparing.tolerance import Tolerance
from grader.errors import GraderError
from grader.parts.rules import Feedback, Rules, feedback_level

# A preference must have a default, and this one leaves the choice to server.py.
AS_WRITTEN = "as written"
PREFERENCES = ("units", "tolerance", "parts", "feedback")
_UNSET = (None, "", AS_WRITTEN)
MAX_WEIGHT = 10_000
_WEIGHT_STEPS = 1_000_000


class Settings(NamedTuple):
    """How one variant is marked. It is stored with the variant, so a later edit does not reach it."""

    tolerance: str
    feedback: Feedback
    weights: dict[str, int]
    decimal_comma: bool
    carry_credit: float
    mistake_credit: float | dict[str, float]

    @property
    def rules(self) -> Rules:
        return Rules(Tolerance.read(self.tolerance), self.decimal_comma, self.carry_credit, self.mistake_credit)


def read_settings(options: Mapping[str, Any], weights: dict[str, int]) -> Settings:
    if options["decimal_mark"] not in ("point", "comma"):
        raise GraderError(f"decimal_mark is 'point' or 'comma'; it is not {options['decimal_mark']!r}.")
    tolerance, comma = Tolerance.read(options["tolerance"]), options["decimal_mark"] == "comma"
    rules = Rules(tolerance, comma, options["carry_credit"], options["mistake_credit"])
    credit = rules.mistake_credit
    stored = {key: float(each) for key, each in credit.items()} if isinstance(credit, Mapping) else float(credit)
    level = feedback_level(options["feedback"])
    return Settings(str(tolerance), level, weights, comma, float(rules.carry_credit), stored)


def with_preferences(options: Mapping[str, Any], preferences: Mapping[str, Any]) -> dict[str, Any]:
    """An assessment has the last word. A preference cannot be a list, so parts may be "R_A, R_B"."""
    chosen = {**options, **{key: preferences[key] for key in PREFERENCES if preferences.get(key) not in _UNSET}}
    if isinstance(chosen["parts"], str):
        chosen["parts"] = re.findall(r"[^\s,;]+", chosen["parts"])
    return chosen


def whole_weights(weights: Mapping[str, object], parts: Iterable[str]) -> dict[str, int]:
    """Each part's weight as PrairieLearn takes it: a whole number, in the same proportion to the others."""
    steps = dict.fromkeys(parts, _WEIGHT_STEPS)
    for name, weight in weights.items():
        if isinstance(weight, bool) or not isinstance(weight, int | float) or not 0 <= weight <= MAX_WEIGHT:
            raise GraderError(f"The weight of {name} is a number from 0 to {MAX_WEIGHT:,}; it is not {weight!r}.")
        if name in steps:
            steps[name] = round(weight * _WEIGHT_STEPS)
    common = math.gcd(_WEIGHT_STEPS, *steps.values())
    return {name: each // common for name, each in steps.items()}
