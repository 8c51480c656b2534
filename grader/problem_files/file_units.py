"""The units in which to answer the author of a beam file: the file's own, and those that go with them."""

from collections.abc import Mapping
from dataclasses import dataclass

from grader.answers.units.unit import FORCE, Unit, compose, unit
from grader.members.file_keys import ValueKind

_US_LENGTHS = ("in", "ft", "yd", "mil")
_FORCE_WITHIN = {"plf": "lb", "pli": "lb", "klf": "kip"}


@dataclass(frozen=True)
class FileUnits:
    """`length` is along the beam, and `size` across the section."""

    length: Unit
    force: Unit
    intensity: Unit
    moment: Unit
    size: Unit
    deflection: Unit
    stress: Unit


def file_units(written: Mapping[ValueKind, Unit]) -> FileUnits:
    """From the first unit that a file writes for each kind of value."""
    length = written.get("length") or written.get("size") or unit("m")
    customary = length.text in _US_LENGTHS
    small = unit("in" if customary else "mm") if length.size > 0.02 else length
    force = written.get("force") or _force_within(written) or unit("kip" if customary else "kN")
    size = written.get("size") or small
    stress = "MPa" if size.text not in _US_LENGTHS else "ksi" if force.size >= 1000 else "psi"
    return FileUnits(
        length=length,
        force=force,
        intensity=written.get("intensity") or product((force, 1), (length, -1)),
        moment=written.get("moment") or product((force, 1), (length, 1)),
        size=size,
        deflection=small,
        stress=unit(stress),
    )


def product(*powers: tuple[Unit, int]) -> Unit:
    return compose(tuple((name, power * times) for each, times in powers for name, power in each.factors))


def _force_within(written: Mapping[ValueKind, Unit]) -> Unit | None:
    """The kN of kN/m or of kN*m."""
    compounds = filter(None, (written.get("intensity"), written.get("moment")))
    units = (unit(_FORCE_WITHIN.get(name, name)) for compound in compounds for name, _ in compound.factors)
    return next((each for each in units if each.dimension == FORCE), None)
