"""The units in which a problem file's results are shown: the file's own, and those that go with them."""

from collections.abc import Collection, Iterable, Mapping

from sympy import Expr

from grader.answers.reading.quantities import read_value
from grader.answers.units.kinds import base_units
from grader.answers.units.unit import FORCE, INTENSITY, LENGTH, MOMENT, STRESS, Dimension, Unit, unit
from grader.chain.formulas import names_in
from grader.chain.measures import SPAN, Measure, System
from grader.documents.document import Entry
from grader.errors import GraderError
from grader.problem_files.file_units import product

_POUNDS = frozenset(("lb", "lbf", "plf", "pli", "psi", "psf", "pcf"))
_CUSTOMARY = _POUNDS | {"in", "ft", "yd", "mi", "mil", "kip", "klf", "ksi", "ksf", "Msi", "slug", "lbm", "hp", "Btu"}


def read_unit(entry: Entry) -> Unit:
    """A unit alone, in any spelling that a student could use. "" is a pure number."""
    text = entry.text(60)
    try:
        return unit(text)
    except GraderError as error:
        try:
            quantity = read_value(f"1 {text}")
        except GraderError:
            raise entry.error(str(error)) from None
        if quantity.number != 1:
            raise entry.error(str(error)) from None
        return quantity.unit


def system_of(units: Iterable[Unit]) -> System:
    """Whichever system most of these units belong to."""
    votes = [not _CUSTOMARY.isdisjoint(dict(each.factors)) for each in units if any(each.dimension[:2])]
    return "us" if 2 * sum(votes) > len(votes) else "si"


class ShownUnits:
    """Chooses units to go with those that a file has `written` for its names, for each system that it is dealt in."""

    def __init__(self, written: Mapping[System, Mapping[str, Unit]]) -> None:
        self._written = written

    def measure(self, dimension: Dimension | None, formula: Expr) -> Measure:
        """For a step or a derived value whose unit the file leaves open."""
        names = names_in(formula)
        return self.of({system: self._unit(system, dimension or Dimension(), names) for system in self._written})

    def counterpart(self, written: Unit) -> Unit:
        """The unit in US variants of a step that has one unit written for it."""
        converts = len(self._written) > 1 and any(written.dimension[:2])
        return self._unit("us", written.dimension) if converts else written

    @property
    def force(self) -> Measure:
        return self.of({system: self._force(system) for system in self._written})

    @property
    def stress(self) -> Measure:
        return self.of({system: self._stress(system) for system in self._written})

    @staticmethod
    def of(units: Mapping[System, Unit]) -> Measure:
        first = next(iter(units.values()))
        return Measure(units.get("si", first).text, units.get("us", first).text)

    def _force(self, system: System) -> Unit:
        """The first force that is written, alone or as part of a load or a moment."""
        for dimension in (FORCE, INTENSITY, MOMENT):
            for each in self._written[system].values():
                for name, _ in each.factors if each.dimension == dimension else ():
                    if name in _POUNDS or unit(name).dimension == FORCE:
                        # N/mm is kN/m, so it says nothing of the size of the forces.
                        return unit("lb" if name in ("plf", "pli") else "kN" if each.text == "N/mm" else name)
        return unit("kN" if system == "si" else "kip")

    def _stress(self, system: System) -> Unit:
        return unit("MPa" if system == "si" else "psi" if self._force(system).text in _POUNDS else "ksi")

    def _unit(self, system: System, dimension: Dimension, names: Collection[str] = ()) -> Unit:
        """That of one of `names`, or else of any value, that is of the same kind; or else the usual one."""
        written = sorted(self._written[system].items(), key=lambda item: item[0] not in names)
        if dimension == STRESS:
            return self._stress(system)
        if not any(dimension):
            return unit("")
        if same := next((each for _, each in written if each.dimension == dimension), None):
            return same
        forces, lengths = dimension.mass, dimension.length - dimension.mass
        if dimension != FORCE**forces * LENGTH**lengths or forces % 1 or lengths % 1:
            return base_units(dimension)
        length = SPAN.unit(system) if forces else unit("mm" if system == "si" else "in")
        return product((self._force(system), int(forces)), (length, int(lengths)))
