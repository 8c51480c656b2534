"""The kinds of quantity, by the names that a course gives them."""

from grader.answers.units.unit import (
    ANGLE,
    DIMENSIONLESS,
    FORCE,
    INTENSITY,
    LENGTH,
    MOMENT,
    STRESS,
    Dimension,
    Unit,
    compose,
)

# Each kind's name, and units to offer as examples of it.
KINDS: dict[Dimension, tuple[str, str]] = {
    DIMENSIONLESS: ("a pure number", ""),
    ANGLE: ("an angle", "deg or rad"),
    LENGTH: ("a length", "m, mm, ft or in"),
    FORCE: ("a force", "kN, N, kip or lb"),
    MOMENT: ("a moment", "kN·m, N·m, kip·ft or lb·in"),
    INTENSITY: ("a force per length", "kN/m or lb/ft"),
    STRESS: ("a stress", "MPa, psi or ksi"),
    Dimension(2): ("an area", "mm^2, m^2 or in^2"),
    Dimension(3): ("a length cubed", "mm^3, m^3 or in^3"),
    Dimension(4): ("a second moment of area", "mm^4, m^4 or in^4"),
    Dimension(-1): ("a curvature", "1/m or 1/in"),
    Dimension(-1, angle=1): ("an angle per length", "rad/m or deg/ft"),
    Dimension(3, 1, -2): ("a force times a length squared", "kN·m^2 or kip·in^2"),
    Dimension(4, 1, -2): ("a force times a length cubed", "kN·m^3 or kip·in^3"),
    Dimension(2, 1, -2, angle=-1): ("a torsional stiffness", "N·m/rad or lb·in/rad"),
    Dimension(-2, 1, -2): ("a weight per volume", "kN/m^3 or lb/ft^3"),
    Dimension(mass=1): ("a mass", "kg or slug"),
    Dimension(-1, 1): ("a mass per length", "kg/m or slug/ft"),
    Dimension(-3, 1): ("a density", "kg/m^3 or slug/ft^3"),
    Dimension(2, 1): ("a mass moment of inertia", "kg·m^2 or slug·ft^2"),
    Dimension(time=1): ("a time", "s, min or h"),
    Dimension(time=-1): ("a frequency", "Hz or 1/s"),
    Dimension(time=-1, angle=1): ("an angular speed", "rad/s or rpm"),
    Dimension(time=-2, angle=1): ("an angular acceleration", "rad/s^2"),
    Dimension(1, 0, -1): ("a speed", "m/s or ft/s"),
    Dimension(1, 0, -2): ("an acceleration", "m/s^2 or ft/s^2"),
    Dimension(1, 1, -1): ("a momentum", "kg·m/s or lb·s"),
    Dimension(2, 1, -3): ("a power", "W, kW or hp"),
    Dimension(3, 0, -1): ("a volume flow", "m^3/s or ft^3/s"),
    Dimension(0, 1, -1): ("a mass per time", "kg/s or lbm/s"),
    Dimension(-1, 1, -1): ("a viscosity", "Pa·s"),
    Dimension(2, 0, -2): ("an energy per mass", "kJ/kg or Btu/lbm"),
    Dimension(temperature=1): ("a temperature", "K, °C or °F"),
    Dimension(current=1): ("a current", "A"),
    Dimension(2, 1, -3, current=-1): ("a voltage", "V"),
}
_BY_UNIT = {"J": "an energy", "Wh": "an energy", "cal": "an energy", "Btu": "an energy", "bar": "a pressure"}


def base_units(dimension: Dimension) -> Unit:
    """The SI unit of a dimension, written with newtons where it holds a force."""
    forces = dimension.mass if dimension.time == -2 * dimension.mass else 0
    rest = dimension / FORCE**forces
    return compose((("N", forces), *zip(("m", "kg", "s", "K", "rad", "A", "mol"), rest, strict=True)))


def kind_of(unit: Unit) -> tuple[str, str]:
    """The kind's name and examples of its units. A joule is an energy, though it has the dimension of a moment."""
    name, examples = KINDS.get(unit.dimension, ("", unit.pretty))
    for ending, special in _BY_UNIT.items():
        if len(unit.factors) == 1 and unit.text.endswith(ending):
            return special, unit.pretty
    return name or f"a quantity in {unit.pretty}", examples


def kind_name(dimension: Dimension) -> str:
    """What a student calls a quantity of this dimension: "a force", "a moment"."""
    known = KINDS.get(dimension) or KINDS.get(dimension.without_angle)
    return known[0] if known else f"a quantity in {base_units(dimension).pretty}"
