"""Makes a beam's numbers exact, and refuses a beam that cannot stand."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import pairwise

from grader.mechanics.beam import Beam, Load, Number, Support
from grader.mechanics.exact import SAME_PLACE, exact
from grader.mechanics.faults import DescriptionError


def checked(beam: Beam) -> Beam:
    """The same beam in Fractions, with places that differ only by rounding made one."""
    length, rigidity = exact(beam.length), exact(beam.rigidity)
    if length <= 0:
        raise DescriptionError("The length of a beam must be greater than zero.", "length")
    if rigidity <= 0:
        raise DescriptionError("The flexural rigidity EI must be greater than zero.")
    place = _merged_places(beam, length)
    supports = tuple(Support(support.kind, place(support.at)) for support in beam.supports)
    loads = tuple(_exact_load(load, place, index) for index, load in enumerate(beam.loads))
    _check_supports(supports)
    return Beam(length, supports, loads, rigidity)


def _places(beam: Beam) -> Iterator[tuple[Number, str, int, str]]:
    for index, support in enumerate(beam.supports):
        yield support.at, "supports", index, "at"
    for index, load in enumerate(beam.loads):
        for field, place in load.places.items():
            yield place, "loads", index, field


def _merged_places(beam: Beam, length: Fraction) -> Callable[[Number], Fraction]:
    span = float(length)
    slack = SAME_PLACE * span
    given: dict[float, Number] = {}
    for place, group, index, field in _places(beam):
        if not -slack <= float(place) <= span + slack:
            side = "before its left end" if place < 0 else "past its right end"
            raise DescriptionError(f"{group[:-1].title()} {index + 1} is off the beam, {side}.", group, index, field)
        given.setdefault(float(place), place)
    merged = {}
    last, last_exact = 0.0, Fraction(0)
    for rough in sorted(given):
        if rough >= span - slack:
            last_exact = length
        elif rough > last + slack:
            last, last_exact = rough, exact(given[rough])
        merged[rough] = last_exact
    return lambda place: merged[float(place)]


def _exact_load(load: Load, place: Callable[[Number], Fraction], index: int) -> Load:
    numbers = {field: place(value) if field in load.places else exact(value) for field, value in vars(load).items()}
    made = type(load)(**numbers)
    if any(start >= end for start, end in pairwise(made.places.values())):
        raise DescriptionError(f"Load {index + 1} must end to the right of where it starts.", "loads", index)
    return made


def _check_supports(supports: tuple[Support, ...]) -> None:
    mend = "It needs a fixed support, or supports at two different places."
    if not supports:
        raise DescriptionError(f"The beam is unstable: it has no supports. {mend}", "supports")
    if len({support.at for support in supports}) == 1 and all(support.kind != "fixed" for support in supports):
        raise DescriptionError(f"The beam is unstable: it can turn about its {supports[0].kind}. {mend}", "supports")
    first_at: dict[Number, int] = {}
    for index, support in enumerate(supports):
        first = first_at.setdefault(support.at, index)
        if first != index:
            raise DescriptionError(
                f"Supports {first + 1} and {index + 1} are at the same place, so their shares of the load "
                "cannot be found. Move or remove one.",
                "supports",
                index,
            )
