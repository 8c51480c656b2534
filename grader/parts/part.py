"""The kinds of answer that a problem can ask for. Each part is the step of the same name."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Literal, NamedTuple

from grader.chain.evaluation import Formula

if TYPE_CHECKING:
    from grader.members.beam.figures.scenes import BeamScene
    from grader.typesetting.labels import Labeller

DIAGRAMS = ("shear_diagram", "moment_diagram")


class NumberPart(NamedTuple):
    """A number with its unit. Where only its `magnitude` is asked for, either sign is right.

    The angle of a line `is_axis`: it is the same after half a turn.
    """

    name: str
    prompt: str
    magnitude: bool = False
    is_axis: bool = False


class FormulaPart(NamedTuple):
    """A formula in `letters`, or with numbers for coefficients where there are none.

    A formula in x has `edges`: the ends of the stretches that it covers, in order. `results` are earlier steps, such
    as reactions, whose names may stand in it for their right values.
    """

    name: str
    prompt: str
    letters: tuple[str, ...]
    edges: tuple[Formula, ...]
    results: tuple[str, ...] = ()


class ChoicePart(NamedTuple):
    """One of a few options, each a short key and its text. The step's value counts them from 1."""

    name: str
    prompt: str
    options: tuple[tuple[str, str], ...]


class DrawingPart(NamedTuple):
    """A beam's shear or moment diagram, drawn under the `beam`. `pair` names the steps of the two, shear first.

    `ordinates` gives the other steps that are values or stretches of the same diagram, each with its first and last x.
    """

    name: str
    prompt: str
    kind: Literal["shear", "moment"]
    edges: tuple[Formula, ...]
    pair: tuple[str, str]
    beam: "Callable[[Labeller], BeamScene]"
    ordinates: Callable[[], Iterable[tuple[str, Formula, Formula]]]


Part = NumberPart | FormulaPart | ChoicePart | DrawingPart
