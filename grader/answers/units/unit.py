"""Dimensions and units. Pint does the arithmetic, on names from our own table and never on anyone's text."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from threading import Lock
from typing import Any, NamedTuple

from grader.answers.characters import SUPERSCRIPTS
from grader.answers.units.definitions import DEFINITIONS, PRINTED
from grader.errors import GraderError, did_you_mean

Factors = tuple[tuple[str, float], ...]
MAX_POWER = 12
# Without this, two threads could each make a registry, and a unit be defined in the one that is thrown away.
_PINT = Lock()


class Dimension(NamedTuple):
    """The powers of the base quantities. An angle is kept apart from a pure number; `matches` overlooks it."""

    length: float = 0
    mass: float = 0
    time: float = 0
    temperature: float = 0
    angle: float = 0
    current: float = 0
    amount: float = 0

    def __mul__(self, other: "Dimension") -> "Dimension":  # type: ignore[override]
        return Dimension(*(round(a + b, 9) for a, b in zip(self, other, strict=True)))

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return Dimension(*(round(a - b, 9) for a, b in zip(self, other, strict=True)))

    def __pow__(self, power: float) -> "Dimension":
        return Dimension(*(round(a * float(power), 9) for a in self))

    @property
    def without_angle(self) -> "Dimension":
        """This dimension with the radian counted as a pure number."""
        return self._replace(angle=0) if self.angle else self

    def matches(self, other: "Dimension") -> bool:
        """Whether the two are the same once the radian is counted as a pure number."""
        return self == other or self.without_angle == other.without_angle


DIMENSIONLESS = Dimension()
ANGLE = Dimension(angle=1)
LENGTH = Dimension(length=1)
FORCE = Dimension(1, 1, -2)
MOMENT = Dimension(2, 1, -2)
INTENSITY = Dimension(0, 1, -2)
STRESS = Dimension(-1, 1, -2)


class Unit(NamedTuple):
    """A product of powers of named units. `size` is one of it in SI base units."""

    size: float
    dimension: Dimension
    text: str
    factors: Factors

    @property
    def pretty(self) -> str:
        """As a textbook prints it: kN·m, mm⁴, °."""
        return _written(((PRINTED.get(name, name), power) for name, power in self.factors), pretty=True)

    def __str__(self) -> str:
        return self.text


NO_UNIT = Unit(1.0, DIMENSIONLESS, "", ())


@lru_cache(maxsize=1024)
def unit(text: str) -> Unit:
    """The unit that an author writes as "kN*m", "kip/ft", "W/(m*K)", "1/m", or "" for a pure number."""
    factors = exact_factors(text)
    if factors is None:
        unknown = [name for name in re.findall(r"[^\W\d]+", text.replace(" ", "")) if name not in DEFINITIONS]
        advice = did_you_mean(unknown[0], DEFINITIONS) if unknown else ""
        raise GraderError(f"'{text}' is not a unit. Write one like kN*m, mm^4 or W/(m*K).{advice}")
    return compose(factors)


def exact_factors(text: str) -> Factors | None:
    """The factors of a unit that is written in our own symbols with *, / and ^. None for any other spelling."""
    above, slash, below = text.replace(" ", "").replace("**", "^").partition("/")
    if not slash and above in ("", "1"):
        return ()
    pieces = [] if above == "1" else [(piece, 1) for piece in above.split("*")]
    for divisor in below.split("/") if slash else ():
        if divisor.startswith("(") and divisor.endswith(")"):
            pieces += [(piece, -1) for piece in divisor[1:-1].split("*")]
        else:
            pieces.append((divisor, -1))
    factors = []
    for piece, side in pieces:
        name, caret, power = piece.partition("^")
        spaced = name not in text  # "m N" is not a millinewton
        if name not in DEFINITIONS or spaced or (caret and not re.fullmatch(r"-?\d(\.\d+)?", power)):
            return None
        factors.append((name, side * float(power or 1)))
    return tuple(factors)


@lru_cache(maxsize=4096)
def compose(factors: Factors) -> Unit:
    """The product of powers of units in our table. A name that comes twice is gathered, as in m*m."""
    powers: dict[str, float] = {}
    for name, power in factors:
        powers[name] = round(powers.get(name, 0) + power, 9)
    gathered = tuple((name, power) for name, power in powers.items() if power)
    if not gathered:
        return NO_UNIT
    if any(abs(power) > MAX_POWER for _, power in gathered):
        raise GraderError(f"A unit's power may be at most {MAX_POWER}.")
    from pint.util import UnitsContainer

    with _PINT:
        size, base = _registry().get_root_units(UnitsContainer({_defined(name): power for name, power in gathered}))
        dimension = Dimension(**{name.strip("[]"): power for name, power in base.dimensionality.items()})
    return Unit(float(f"{size:.15g}"), dimension, _written(gathered, pretty=False), gathered)


@cache
def _registry() -> Any:
    from pint import UnitRegistry

    return UnitRegistry(None)


@cache
def _defined(symbol: str) -> str:
    """Pint's name for one of our units, defined on first use: Pint takes 10 ms to parse even a small file."""
    from pint.facets.plain import ScaleConverter, UnitDefinition
    from pint.util import UnitsContainer

    size, made_of = DEFINITIONS[symbol]
    parts = (part.partition("^") for part in made_of.split())
    reference = {name if name[0] == "[" else _defined(name): int(power or 1) for name, _, power in parts}
    # The underscore keeps Pint from taking "ms" for the plural of "m".
    name = "percent_" if symbol == "%" else f"{symbol}_"
    if not reference:
        reference = {"[]": 1} if symbol == "strain" else {_defined("strain"): 1}
    _registry().define(UnitDefinition(name, None, (), ScaleConverter(size), UnitsContainer(reference)))
    return name


def _written(factors: Iterable[tuple[str, float]], *, pretty: bool) -> str:
    above: list[str] = []
    below: list[str] = []
    for name, power in factors:
        digits = f"{abs(power):g}"
        raised = digits.translate(SUPERSCRIPTS) if pretty and digits.isdigit() else f"^{digits}"
        (above if power > 0 else below).append(name if digits == "1" else name + raised)
    times = "·" if pretty else "*"
    if not below:
        return times.join(above)
    if pretty and not above and len(below) == 1 and below[0].isalpha():
        return f"{below[0]}⁻¹"
    return f"{times.join(above) or 1}/{below[0] if len(below) == 1 else f'({times.join(below)})'}"


def is_of_kind(given: Unit, expected: Unit) -> bool:
    """Whether `given` measures what `expected` does. A radian may be left out, or left in as a factor."""
    if given.dimension == expected.dimension:
        return True
    angles = given.dimension.angle, expected.dimension.angle
    return given.dimension.matches(expected.dimension) and (not angles[0] or angles == (1, 0))
