"""The bar and the shaft, against the textbook's formulas worked by hand, and as students answer them."""

import pytest

import grader

STEEL = {"metal": "steel", "sense": "tension", "E": "200 GPa", "P": "50 kN", "L": "2 m"}
TIE = ("axial-bar", "si", STEEL | {"section": "area", "A": "500 mm^2"})
ROD = ("axial-bar", "si", STEEL | {"section": "round", "d": "20 mm"})
STRUT = (
    "axial-bar",
    "us",
    {"metal": "aluminium", "sense": "compression", "section": "area"}
    | {"E": "10000 ksi", "P": "60 kip", "L": "1.5 ft", "A": "6 in^2"},
)
SOLID = (
    "shaft-torsion",
    "si",
    {"metal": "steel", "section": "solid", "G": "80 GPa", "T": "2 kN*m", "L": "1.5 m", "d": "50 mm"},
)
TUBE = (
    "shaft-torsion",
    "us",
    {"metal": "steel", "section": "hollow"}
    | {"G": "11000 ksi", "T": "30 kip*in", "L": "5 ft", "d": "3 in", "d_i": "2 in"},
)


def marked(example, answers, **options):
    name, units, values = example
    verdicts = grader.grade(grader.problem(name).generate(0, units, values), answers, **options).parts
    return {part: verdicts[part] for part in answers}


@pytest.mark.parametrize(
    ("example", "answers"),
    [
        (TIE, {"sigma": "100 MPa", "epsilon": "0.0005", "delta": "1 mm"}),
        (TIE, {"sigma": "100 N/mm2", "epsilon": "500 microstrain", "delta": "0.001 m"}),
        (ROD, {"sigma": "159.155 MPa", "epsilon": "0.0795775 %", "delta": "1.59155 mm"}),
        (STRUT, {"sigma": "-10 ksi", "epsilon": "-0.001 in/in", "delta": "-0.018 in"}),
        (SOLID, {"J": "613592 mm^4", "tau_max": "81.487 MPa", "phi": "0.061115 rad", "k": "32.725 kN*m/rad"}),
        (SOLID, {"phi": "3.5017 deg", "k": "32725 N m"}),
        (
            TUBE,
            {
                "J": "6.3814 in^4",
                "tau_max": "7.0518 ksi",
                "tau_i": "4701.2 psi",
                "phi": "0.025643",
                "k": "1169.9 kip*in/rad",
            },
        ),
    ],
)
def test_textbook_answers(example, answers):
    assert [verdict.status for verdict in marked(example, answers, rtol=1e-4).values()] == ["correct"] * len(answers)


@pytest.mark.parametrize(
    ("example", "part", "answer", "mistake"),
    [
        (ROD, "sigma", "39.8 MPa", "diameter-for-radius"),
        (STRUT, "delta", "-0.0015 in", "feet-for-inches"),
        (TIE, "epsilon", "2000", "strain-upside-down"),
        (SOLID, "J", "306800 mm^4", "second-moment-for-polar"),
        (SOLID, "tau_max", "163 MPa", "diameter-for-radius"),
        (SOLID, "phi", "0.0611 deg", "degrees-for-radians"),
        (TUBE, "J", "0.0982 in^4", "difference-of-diameters-raised"),
        (TUBE, "J", "7.95 in^4", "bore-ignored"),
    ],
)
def test_the_mistake_is_named(example, part, answer, mistake):
    verdict = marked(example, {part: answer})[part]
    assert verdict.status == "incorrect"
    assert mistake in verdict.mistake.split("|")


@pytest.mark.parametrize(
    ("example", "answers"),
    [
        (ROD, {"sigma": "140 MPa", "epsilon": "0.0007", "delta": "1.4 mm"}),
        (SOLID, {"J": "500000 mm^4", "tau_max": "100 MPa", "phi": "0.075 rad", "k": "26.7 kN*m/rad"}),
    ],
)
def test_one_slip_costs_one_part(example, answers):
    found = [verdict.status for verdict in marked(example, answers).values()]
    assert found == ["incorrect"] + ["carried"] * (len(answers) - 1)


def test_a_bore_as_wide_as_the_shaft_is_refused():
    with pytest.raises(grader.GraderError, match="bore must be narrower"):
        grader.problem("shaft-torsion").generate(0, "us", TUBE[2] | {"d_i": "3 in"})
