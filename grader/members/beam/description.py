"""Supports and loads as an author writes them: the mechanics' own descriptions, with formulas for numbers."""

from grader.chain.formulas import Term, as_formula
from grader.mechanics.beam import Couple, DistributedLoad, Load, PointLoad, Support


def pin(at: Term) -> Support:
    return Support("pin", as_formula(at))


def roller(at: Term) -> Support:
    return Support("roller", as_formula(at))


def wall(at: Term) -> Support:
    return Support("fixed", as_formula(at))


def point_load(force: Term, at: Term) -> Load:
    """A force, positive downward."""
    return PointLoad(as_formula(at), as_formula(force))


def couple(moment: Term, at: Term) -> Load:
    """A couple, positive clockwise."""
    return Couple(as_formula(at), as_formula(moment))


def uniform_load(intensity: Term, start: Term, end: Term) -> Load:
    """A load per length, positive downward."""
    return varying_load(intensity, intensity, start, end)


def varying_load(intensity: Term, end_intensity: Term, start: Term, end: Term) -> Load:
    """A load per length that varies in a straight line from `start` to `end`, positive downward."""
    return DistributedLoad(*map(as_formula, (start, end, intensity, end_intensity)))
