"""A simple span with a load of each kind, whose greatest moment is not where the shear force is zero."""

from grader.authoring import (
    FORCE,
    INTENSITY,
    MOMENT,
    SPAN,
    LoadedBeam,
    Sheet,
    between,
    couple,
    pin,
    point_load,
    problem,
    roller,
    uniform_load,
)


@problem("Simple span with mixed loads", topic="shear-and-moment", difficulty=3)
def simple_mixed_loads(sheet: Sheet) -> None:
    L = sheet.given("L", SPAN, si=between(4, 7, 0.5), us=between(15, 22))
    a = sheet.given("a", SPAN, si=between(1.5, 2.75, 0.25), us=between(5, 9, 0.5))
    b = sheet.given("b", SPAN, si=between(2.25, 4, 0.25), us=between(8, 13))
    c = sheet.given("c", SPAN, si=between(3.25, 5.5, 0.25), us=between(11, 18))
    w = sheet.given("w", INTENSITY, si=between(14, 36, 2), us=between(1.2, 3, 0.1))
    M_0 = sheet.given("M_0", MOMENT, si=between(16, 60, 2), us=between(14, 50, 2))
    P = sheet.given("P", FORCE, si=between(6, 24), us=between(2, 7, 0.5))
    sheet.prefer(b, "The couple should be clear of the other loads.", at_least=a + L / 10, at_most=c - L / 8)
    sheet.prefer(c, "The point load should be clear of the support.", at_most=7 * L / 8)

    sheet.state(
        "A beam spans {L} between a pin at A and a roller at B. It carries a uniform load {w} from A to C, "
        "a clockwise couple {M_0} at D and a load {P} at E. Measured from A, C is at {a}, D at {b} and E at {c}."
    )
    loads = [uniform_load(w, 0, a), couple(M_0, at=b), point_load(P, at=c)]
    beam = LoadedBeam(sheet, L, [pin(0), roller(L)], loads, points={"C": a, "D": b, "E": c})

    R_A, R_B = beam.reactions()
    sheet.prefer(R_A, "The shear force should pass zero under the uniform load.", above=w * a / 3, below=0.9 * w * a)
    sheet.ask(R_A, R_B)
    x_0, M_peak = beam.zero_shear()
    sheet.ask(x_0, M_peak)
    x_max, M_max = beam.greatest_moment("sagging")
    sheet.prefer(M_max, "The couple should lift the moment well above its peak at zero shear.", above=1.1 * M_peak)
    sheet.prefer(beam.moment_at("D", "left"), "The beam should sag all along.", above=0)
    sheet.ask(M_max, x_max)
    beam.diagrams()
