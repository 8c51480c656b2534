"""A chain with all that is said and shown of it: its statement, its parts and its worked solution."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from sympy import Expr

from grader.answers.units.unit import Unit
from grader.chain.chain import Chain, Step
from grader.parts.part import Part

if TYPE_CHECKING:
    from grader.typesetting.figures.figure import Figure
    from grader.typesetting.labels import Labeller

FigureMaker = Callable[["Labeller"], "Figure"]


class Heading(NamedTuple):
    text: str


class Remark(NamedTuple):
    text: str


class Equation(NamedTuple):
    """A line of working that is no step, as it still holds unknowns. It is shown if the step that it `serves` is."""

    serves: str
    why: str
    left: str
    right: tuple[Expr, ...]


class Picture(NamedTuple):
    make: FigureMaker


SolutionItem = Heading | Remark | Equation | Picture | Step


class PosedChain(Chain):
    """`offered` are parts that a quiz may ask for, though the problem does not. `legends` follow the figures."""

    def __init__(self, axis: Unit) -> None:
        super().__init__(axis)
        self.parts: dict[str, Part] = {}
        self.offered: dict[str, Part] = {}
        self.unordered: list[tuple[str, ...]] = []  # steps whose answers may be listed from either end
        self.statement: list[str] = []
        self.conventions: list[str] = []
        self.figures: list[FigureMaker] = []
        self.legends: list[FigureMaker] = []
        self.solution: list[SolutionItem] = []

    def ask(self, part: Part) -> None:
        self.parts[part.name] = part
        self.asked[part.name] = part.letters
