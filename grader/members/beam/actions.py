"""The forces and couples on a beam, and the term that each puts into V and into M."""

from math import factorial
from typing import Literal, NamedTuple

from sympy import Expr, Rational, S

from grader.chain.formulas import Bracket, X, total
from grader.members.beam.layout import Layout, Place, Stretch

Kind = Literal["shear", "moment"]
Side = Literal["left", "right"]


class Force(NamedTuple):
    place: Place
    downward: Expr
    is_reaction: bool = False


class Turn(NamedTuple):
    """A couple."""

    place: Place
    clockwise: Expr
    is_reaction: bool = False


class Spread(NamedTuple):
    """A uniform load, or a triangle that is `rising` or `falling` from left to right. A trapezoid is one of each."""

    start: Place
    end: Place
    peak: Expr
    shape: Literal["uniform", "rising", "falling"]
    resultant: Expr
    is_reaction: bool = False

    def along(self, share: Expr) -> Expr:
        return self.start.at + share * self.length

    @property
    def length(self) -> Expr:
        return self.end.at - self.start.at

    @property
    def centroid(self) -> Expr:
        return self.along(Rational({"falling": 2, "uniform": 3, "rising": 4}[self.shape], 6))

    def covers(self, stretch: Stretch) -> bool:
        return self.start.order < stretch.order < self.end.order


Action = Force | Turn | Spread


class Singularity(NamedTuple):
    """A term of M: `size` ⟨x − a⟩ⁿ / n!, where n is `power`."""

    size: Expr
    place: Place
    power: int


def downward(action: Action) -> Expr:
    return S.Zero if isinstance(action, Turn) else action.downward if isinstance(action, Force) else action.resultant


def moment_about(action: Action, pivot: Expr) -> Expr:
    """Clockwise positive."""
    if isinstance(action, Turn):
        return action.clockwise
    return downward(action) * ((action.place.at if isinstance(action, Force) else action.centroid) - pivot)


def acts_on(action: Action, stretch: Stretch, side: Side) -> bool:
    """Whether any of an action lies to this side of a cut in the stretch."""
    first, last = (action.start, action.end) if isinstance(action, Spread) else (action.place, action.place)
    return first.order < stretch.order if side == "left" else last.order > stretch.order


def whole_term(action: Action, kind: Kind, side: Side, x: Expr) -> Expr:
    """What an action puts into V or M at x when all of it lies on the free body to that side."""
    sense = 1 if side == "left" else -1
    if isinstance(action, Turn):
        return S.Zero if kind == "shear" else sense * action.clockwise
    if kind == "shear":
        return -sense * downward(action)
    at = action.place.at if isinstance(action, Force) else action.centroid
    return -downward(action) * (sense * (x - at))


def cut_term(load: Spread, kind: Kind, side: Side, x: Expr) -> Expr:
    """What a distributed load puts into V or M when the cut at x passes through it."""
    reach = x - load.start.at if side == "left" else load.end.at - x
    power = 1 if kind == "shear" else 2
    sense = 1 if kind == "shear" and side == "right" else -1
    block = sense * load.peak * reach**power / factorial(power)
    if load.shape == "uniform":
        return block
    wedge = sense * load.peak * reach ** (power + 1) / (factorial(power + 1) * load.length)
    return wedge if (load.shape == "rising") == (side == "left") else block - wedge


def free_body(actions: list[Action], kind: Kind, stretch: Stretch, side: Side, x: Expr) -> list[tuple[Action, Expr]]:
    """Each action on the free body to one side of a cut at x, with its term."""
    return [
        (action, cut_term(action, kind, side, x))
        if isinstance(action, Spread) and action.covers(stretch)
        else (action, whole_term(action, kind, side, x))
        for action in actions
        if acts_on(action, stretch, side)
    ]


def singularities(action: Action) -> list[Singularity]:
    """An action's terms in Macaulay's form of M. A distributed load's last terms cancel it past its end."""
    if isinstance(action, Force):
        return [Singularity(-action.downward, action.place, 1)]
    if isinstance(action, Turn):
        return [Singularity(action.clockwise, action.place, 0)]
    opening, closing = Singularity(-action.peak, action.start, 2), Singularity(action.peak, action.end, 2)
    if action.shape == "uniform":
        return [opening, closing]
    rate = action.peak / action.length * (1 if action.shape == "rising" else -1)
    ramp = [Singularity(-rate, action.start, 3), Singularity(rate, action.end, 3)]
    return [*ramp, closing] if action.shape == "rising" else [opening, *ramp]


def in_brackets(terms: list[Singularity], layout: Layout, integrated: int = 0, *, switched: bool = True) -> Expr:
    """The terms of M, integrated so many times (-1 gives V). Unless `switched`, the brackets are ordinary ones."""

    def written(term: Singularity) -> Expr:
        power, reach = term.power + integrated, X - term.place.at
        if power < 0 or term.place.order == layout.breaks[-1].order:
            return S.Zero
        return term.size * (Bracket(reach, power) if term.place.order and switched else reach**power) / factorial(power)

    return total(map(written, terms))
