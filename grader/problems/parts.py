"""The kinds of answer that a problem can ask for. Each part is the step of the same name."""

from typing import NamedTuple

from grader.problems.evaluation import Formula


class NumberPart(NamedTuple):
    """A number with its unit. Where only its `magnitude` is asked for, either sign is right."""

    name: str
    prompt: str
    magnitude: bool = False


class FormulaPart(NamedTuple):
    """A formula in `letters`, or with numbers for coefficients where there are none.

    A formula in x has `edges`: the ends of the stretches that it covers, in order.
    """

    name: str
    prompt: str
    letters: tuple[str, ...]
    edges: tuple[Formula, ...]


class ChoicePart(NamedTuple):
    """One of a few options, each a short key and its text. The step's value counts them from 1."""

    name: str
    prompt: str
    options: tuple[tuple[str, str], ...]


Part = NumberPart | FormulaPart | ChoicePart
