"""Solves a beam exactly, by Macaulay's method, in time that grows in step with its loads and supports.

EI v(x) is a sum of bracket terms c⟨x − a⟩ⁿ. The loads' terms alone give a curve that misses the supports. What
the reactions add to it is a cubic between each support and the next, so it is the cubic spline that brings the
curve back to them. That spline's slopes follow from one tridiagonal system, whether the beam is determinate or not.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import lcm
from typing import NamedTuple, assert_never

from grader.mechanics.beam import Beam, Couple, DistributedLoad, Load, Number, PointLoad
from grader.mechanics.beam_checks import checked
from grader.mechanics.exact import exact
from grader.mechanics.piecewise import Piecewise
from grader.mechanics.polynomial import Polynomial

_ZERO = Fraction(0)
# Each sloping load may bring a denominator of its own, so that a hundred or more make every number huge. Past
# this common denominator, their gradients are rounded instead, to about 60 figures.
_LARGEST_DENOMINATOR = 2**1024
_GRADIENT_BITS = 200


class Reaction(NamedTuple):
    """What a support does to the beam: a force, positive upward, and a wall's couple, positive clockwise.

    So the couple equals the bending moment at a wall on the left end, and is its opposite at a wall on the right.
    """

    at: Fraction
    force: Fraction
    moment: Fraction


@dataclass(frozen=True)
class Solution:
    """A solved beam. Sagging moment and upward deflection are positive; shear is the upward force left of a cut."""

    reactions: tuple[Reaction, ...]
    shear: Piecewise
    moment: Piecewise
    slope: Piecewise
    deflection: Piecewise

    @property
    def contraflexure(self) -> tuple[Number, ...]:
        """The places where sagging turns to hogging or back, at a couple's jump too."""
        return self.moment.crossings()


class _Bracket(NamedTuple):
    """A term of EI v that is zero left of `at`."""

    at: Fraction
    term: Polynomial


def solve(beam: Beam) -> Solution:
    """The reactions, in the order of the supports, and the four diagrams.

    A propped cantilever of length 8 under a uniform load of 1 has 3wL/8 at its prop and −wL²/8 at its wall:

    >>> from grader.mechanics.beam import DistributedLoad, Support
    >>> solution = solve(Beam(8, (Support("fixed", 0), Support("roller", 8)), (DistributedLoad(0, 8, 1, 1),)))
    >>> print(solution.reactions[1].force, solution.moment.right(0), *solution.contraflexure)
    3 -8 2
    """
    beam = checked(beam)
    walls = {exact(support.at): support.kind == "fixed" for support in beam.supports}
    brackets = list(_load_brackets(beam.loads))
    breaks = tuple(sorted({_ZERO, exact(beam.length), *walls, *(bracket.at for bracket in brackets)}, key=float))
    loaded = _running_sums(breaks, brackets)
    reactions, line = _reactions({at: walls[at] for at in sorted(walls)}, breaks, loaded)
    for at, force, couple in reactions.values():
        brackets += _brackets(at, {3: force / 6, 2: couple / 2})
    curve = _running_sums(breaks, [*brackets, *line])[:-1]
    slope = [piece.derivative() for piece in curve]
    moment = tuple(piece.derivative() for piece in slope)
    rigidity = exact(beam.rigidity)
    return Solution(
        reactions=tuple(reactions[at] for at in walls),
        shear=Piecewise(breaks, tuple(piece.derivative() for piece in moment), zero_outside=True),
        moment=Piecewise(breaks, moment, zero_outside=True),
        slope=Piecewise(breaks, tuple(piece.over(rigidity) for piece in slope)),
        deflection=Piecewise(breaks, tuple(piece.over(rigidity) for piece in curve)),
    )


def _brackets(at: Fraction, factors: dict[int, Fraction]) -> Iterator[_Bracket]:
    for degree, factor in factors.items():
        yield _Bracket(at, Polynomial.power(factor, at, degree if factor else 0))


def _load_brackets(loads: Sequence[Load]) -> Iterator[_Bracket]:
    common = 1
    for load in loads:
        match load:
            case PointLoad(at, force):
                yield from _brackets(exact(at), {3: exact(force) / -6})
            case Couple(at, moment):
                yield from _brackets(exact(at), {2: exact(moment) / 2})
            case DistributedLoad():
                start, end, first, last = map(exact, (load.start, load.end, load.intensity, load.end_intensity))
                gradient = (last - first) / (end - start)
                if common <= _LARGEST_DENOMINATOR:
                    common = lcm(common, gradient.denominator)
                elif gradient:
                    grain = 2 ** (_GRADIENT_BITS + (gradient.denominator // abs(gradient.numerator)).bit_length())
                    gradient = Fraction(gradient.numerator * grain // gradient.denominator, grain)
                    last = first + gradient * (end - start)
                yield from _brackets(start, {4: first / -24, 5: gradient / -120})
                yield from _brackets(end, {4: last / 24, 5: gradient / 120})
            case _:
                assert_never(load)


def _running_sums(breaks: Sequence[Fraction], brackets: Sequence[_Bracket]) -> list[Polynomial]:
    """The sum of the terms that have begun, just right of each break."""
    denominator = lcm(*{bracket.term.denominator for bracket in brackets})
    beginning: dict[tuple[int, int], list[Polynomial]] = {at.as_integer_ratio(): [] for at in breaks}
    for at, term in brackets:
        beginning[at.as_integer_ratio()].append(term)
    total, sums = [0] * 6, []
    for terms in beginning.values():
        for term in terms:
            scale = denominator // term.denominator
            for power, numerator in enumerate(term.numerators):
                total[power] += numerator * scale
        sums.append(Polynomial(tuple(total), denominator))
    return sums


def _reactions(
    walls: dict[Fraction, bool], breaks: Sequence[Fraction], loaded: Sequence[Polynomial]
) -> tuple[dict[Fraction, Reaction], list[_Bracket]]:
    """Each support's reaction, and the line C₁x + C₂. `walls` tells, from left to right, which supports are fixed."""
    places = list(walls)
    curves = [loaded[bisect_left(breaks, at)] for at in places]
    heights = [-curve.exactly_at(at) for at, curve in zip(places, curves, strict=True)]
    held = [-curve.derivative().exactly_at(at) if walls[at] else None for at, curve in zip(places, curves, strict=True)]
    # Past the right end, the reactions' shear and moment cancel the loads'.
    beyond = loaded[-1].derivative().derivative()
    last_moment, last_shear = -beyond.exactly_at(places[-1]), -beyond.derivative().exactly_at(_ZERO)

    spans = [end - start for start, end in pairwise(places)]
    chords = [(end - start) / span for (start, end), span in zip(pairwise(heights), spans, strict=True)]
    slopes = _spline_slopes(spans, chords, held, last_moment)

    reactions = {}
    shear_before = moment_before = _ZERO
    for at, span, chord, (near, far) in zip(places, spans, chords, pairwise(slopes), strict=False):
        moment, shear = (6 * chord - 4 * near - 2 * far) / span, 6 * (near + far - 2 * chord) / span**2
        reactions[at] = Reaction(at, shear - shear_before, moment - moment_before)
        shear_before, moment_before = shear, moment + shear * span
    reactions[places[-1]] = Reaction(places[-1], last_shear - shear_before, last_moment - moment_before)
    return reactions, list(_brackets(_ZERO, {1: slopes[0], 0: heights[0] - slopes[0] * places[0]}))


def _spline_slopes(
    spans: Sequence[Fraction], chords: Sequence[Fraction], held: Sequence[Fraction | None], last_moment: Fraction
) -> list[Fraction]:
    """The slope at each support: given at a wall, and elsewhere such that the moment is the same on both sides."""
    # After elimination from the left, each slope is a constant less a share of the next slope.
    eliminated: list[tuple[Fraction, Fraction]] = []
    for index, slope in enumerate(held):
        if slope is not None:
            eliminated.append((slope, _ZERO))
            continue
        stiffness, next_stiffness, unbalanced = _ZERO, _ZERO, last_moment
        if index < len(spans):
            next_stiffness = 2 / spans[index]
            stiffness, unbalanced = 2 * next_stiffness, 3 * next_stiffness * chords[index]
        if index:
            constant, share = eliminated[-1]
            stiffness += (4 - 2 * share) / spans[index - 1]
            unbalanced += (6 * chords[index - 1] - 2 * constant) / spans[index - 1]
        eliminated.append((unbalanced / stiffness, next_stiffness / stiffness))
    slopes = [_ZERO]
    for constant, share in reversed(eliminated):
        slopes.append(constant - share * slopes[-1])
    return slopes[:0:-1]
