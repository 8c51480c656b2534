"""Draws given values from a hash, so that a seed gives the same variant on every machine and in every release.

Nothing here may change what it returns: students' stored seeds depend on it.
"""

from collections.abc import Mapping, Sequence

from grader.answers.units.kinds import kind_name
from grader.answers.units.quantity import Quantity
from grader.answers.units.unit import Unit, unit
from grader.chain.hashing import hashed
from grader.errors import GraderError, did_you_mean

MAX_OPTIONS = 100_000


def between(first: float, last: float, step: float = 1) -> tuple[float, ...]:
    """The values from `first` to `last`, both included, `step` apart."""
    if not (step > 0 and last >= first):
        raise GraderError(f"A range from {first:g} to {last:g} in steps of {step:g} holds no value.")
    if (last - first) / step >= MAX_OPTIONS:
        raise GraderError(f"A range may hold at most {MAX_OPTIONS:,} values. Take a larger step than {step:g}.")
    return tuple(float(f"{first + step * i:.12g}") for i in range(int((last - first) / step + 1e-9) + 1))


def either_sign(values: Sequence[float]) -> tuple[float, ...]:
    """These values and their negatives."""
    return (*values, *(-value for value in values))


def constant_name(quantity: Quantity) -> str:
    """A name for a quantity that has none, the same in whatever unit it is written."""
    return f"const_{hashed(f'{quantity.si:.11e}', *map(float, quantity.unit.dimension)):x}"


def exact_text(quantity: Quantity) -> str:
    """A quantity as it is stored, with all of its figures."""
    return f"{quantity.number!r} {quantity.unit.text}".rstrip()


def author_quantity(text: str, expected: Unit | None = None) -> Quantity:
    """Reads "2 kN". Only other spellings load the parser, which is too slow to compile when nothing needs it."""
    number, _, name = text.partition(" ")
    try:
        quantity = Quantity(float(number), unit(name))
    except ValueError:
        pass
    else:
        if abs(quantity.si) < 1e30 and (expected is None or quantity.unit.dimension == expected.dimension):
            return quantity
    from grader.answers.reading.quantities import read_value

    return read_value(text, expected)


class Draw:
    """One try at a variant: each name's value, pinned or drawn.

    Layouts are drawn by `layout_try`, which moves on only after many tries at values, so that layouts whose values
    are often screened out are dealt as often as the others.
    """

    def __init__(self, key: str, pins: Mapping[str, object], layout_try: int = 0, value_try: int = 0) -> None:
        self._key, self._pins, self._layout_try, self._value_try = key, pins, layout_try, value_try

    def quantity(self, name: str, shown_in: Unit, options: Sequence[float]) -> Quantity:
        if name in self._pins:
            return _pinned(name, self._pins[name], shown_in, options)
        number = options[hashed(self._key, name, self._value_try) % len(options)]
        return Quantity(float(number), shown_in)

    def option(self, name: str, options: Sequence[str]) -> str:
        if name not in self._pins:
            return options[hashed(self._key, name, self._layout_try) % len(options)]
        pinned = str(self._pins[name]).strip()
        found = next((option for option in options if option.casefold() == pinned.casefold()), None)
        if found is None:
            raise GraderError(f"{name} is one of {', '.join(options)}, not '{pinned}'.{did_you_mean(pinned, options)}")
        return found


def _pinned(name: str, pin: object, shown_in: Unit, options: Sequence[float]) -> Quantity:
    example = Quantity(options[0], shown_in)
    try:
        quantity = pin if isinstance(pin, Quantity) else author_quantity(str(pin).strip(), shown_in)
    except GraderError as error:
        raise GraderError(f"{name}: {error} Write it like '{example}'.") from None
    dimension = shown_in.dimension
    if not quantity.unit.dimension.matches(dimension):
        kinds = kind_name(dimension), kind_name(quantity.unit.dimension)
        raise GraderError(f"{name} is {kinds[0]}, such as '{example}', but '{pin}' is {kinds[1]}.")
    # A load may be pinned to nothing or turned round, but a size or a material's property may not.
    is_load = dimension.mass == 1 and dimension.length >= 0
    if quantity.number <= 0 and not is_load and not dimension.angle and min(options) > 0:
        raise GraderError(f"{name} must be more than zero, such as '{example}', but it is '{pin}'.")
    return quantity
