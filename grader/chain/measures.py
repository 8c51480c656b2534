"""The units that each kind of quantity is shown in, in both systems."""

from typing import Literal, NamedTuple

from grader.answers.units.unit import Unit, unit

System = Literal["si", "us"]
SYSTEMS: tuple[System, ...] = ("si", "us")


class Measure(NamedTuple):
    """The unit that a quantity is shown and rounded in, in SI and in US customary problems."""

    si: str
    us: str

    def unit(self, system: System) -> Unit:
        return unit(self.si if system == "si" else self.us)

    def times(self, other: "Measure", power: int = 1) -> "Measure":
        """The measure of this quantity times a power of another: `FORCE.times(SPAN)` is `MOMENT`."""
        from grader.answers.units.unit import compose

        def product(system: System) -> str:
            raised = tuple((name, each * power) for name, each in other.unit(system).factors)
            return compose(self.unit(system).factors + raised).text

        return Measure(product("si"), product("us"))


NUMBER = Measure("", "")
ANGLE = Measure("deg", "deg")
SLOPE = Measure("rad", "rad")
SPAN = Measure("m", "ft")  # along a beam
SIZE = Measure("mm", "in")  # across a section, and deflections
AREA = Measure("mm^2", "in^2")
SECTION_MODULUS = Measure("mm^3", "in^3")
SECOND_MOMENT = Measure("mm^4", "in^4")
FORCE = Measure("kN", "kip")
INTENSITY = Measure("kN/m", "kip/ft")
MOMENT = Measure("kN*m", "kip*ft")
ENERGY = Measure("J", "in*lb")
STRESS = Measure("MPa", "ksi")
MODULUS = Measure("GPa", "ksi")
