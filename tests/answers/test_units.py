import pint
import pytest

from grader.answers.reading.quantities import read_quantity, read_value
from grader.answers.units.definitions import DEFINITIONS
from grader.answers.units.kinds import KINDS, kind_name
from grader.answers.units.unit import DIMENSIONLESS, FORCE, LENGTH, MOMENT, unit
from grader.errors import GraderError

# Where Pint's own registry has another name for one of our units.
IN_PINT = {
    "lb": "lbf", "lbm": "lb", "in": "inch", "mil": "thou", "h": "hour", "rev": "turn", "tf": "metric_ton_force",
    "plf": "lbf/ft", "pli": "lbf/inch", "klf": "kip/ft", "psf": "lbf/ft**2", "ksf": "kip/ft**2", "pcf": "lbf/ft**3",
    "Msi": "Mpsi", "gpm": "gal/min", "cfm": "ft**3/min", "degC": "delta_degC", "degF": "delta_degF", "Btu": "Btu_it",
    "%": "percent", "strain": "m/m", "millistrain": "mm/m", "microstrain": "um/m",
}  # fmt: skip


@pytest.fixture(scope="module")
def registry():
    return pint.UnitRegistry()


@pytest.mark.parametrize("symbol", DEFINITIONS)
def test_each_unit_agrees_with_pints_own_definitions(registry, symbol):
    theirs, ours = registry.Quantity(1.0, IN_PINT.get(symbol, symbol)).to_base_units(), unit(symbol)

    assert ours.size == pytest.approx(theirs.magnitude, rel=1e-9, abs=0)
    powers = ours.dimension.without_angle._asdict().items()
    assert {f"[{name}]".replace("amount", "substance"): p for name, p in powers if p} == dict(theirs.dimensionality)


@pytest.mark.parametrize("symbol", DEFINITIONS)
def test_each_unit_reads_back_from_its_text_and_as_printed(symbol):
    its_unit = unit(symbol)

    for text in (its_unit.text, its_unit.pretty):
        assert read_value(f"2.5 {text}").si == pytest.approx(2.5 * its_unit.size, abs=0)


@pytest.mark.parametrize(
    ("text", "plain", "pretty"),
    [
        ("kN*m", "kN*m", "kN·m"),
        ("mm**4", "mm^4", "mm⁴"),
        ("kip / ft", "kip/ft", "kip/ft"),
        ("m*m", "m^2", "m²"),
        ("1/m", "1/m", "m⁻¹"),
        ("W/m/K", "W/(m*K)", "W/(m·K)"),
        ("deg", "deg", "°"),
        ("", "", ""),
    ],
)
def test_how_units_are_written(text, plain, pretty):
    assert (unit(text).text, unit(text).pretty) == (plain, pretty)


@pytest.mark.parametrize("text", ["furlong", "kN*", "m^", "m^x", "m N", "kN//m", "m^9*m^9", "2*m"])
def test_a_bad_unit_is_refused(text):
    with pytest.raises(GraderError):
        unit(text)


def test_dimensions_multiply_and_keep_angles_apart():
    angle = unit("deg").dimension

    assert FORCE * LENGTH == MOMENT == unit("lb*ft").dimension
    assert unit("in^4").dimension == (MOMENT / FORCE) ** 4
    assert angle != DIMENSIONLESS
    assert angle.matches(DIMENSIONLESS)
    assert not angle.matches(LENGTH)


def test_kinds_are_named():
    names = [kind_name(unit(text).dimension) for text in ("kip", "N*mm", "ksi", "rpm", "N/m^5")]

    assert names == ["a force", "a moment", "a stress", "an angular speed", "a quantity in N/m⁵"]


@pytest.mark.parametrize(("dimension", "kind"), KINDS.items())
def test_the_units_offered_to_students_are_of_their_kind(dimension, kind):
    for example in kind[1].replace(" or ", ", ").split(", "):
        assert read_quantity(f"3 {example}").quantity.unit.dimension == dimension
