"""A loaded span whose overhang carries a force and a couple: M on each stretch, and both of its extremes."""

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


@problem("Overhang with an end couple", topic="shear-and-moment", difficulty=3)
def overhang_end_couple(sheet: Sheet) -> None:
    L = sheet.given("L", SPAN, si=between(5, 10, 0.5), us=between(16, 32))
    a = sheet.given("a", SPAN, si=between(1.5, 3.5, 0.5), us=between(5, 11))
    w = sheet.given("w", INTENSITY, si=between(12, 48, 2), us=between(1, 3.4, 0.1))
    P = sheet.given("P", FORCE, si=between(10, 40, 2), us=between(2, 10, 0.5))
    M_0 = sheet.given("M_0", MOMENT, si=between(30, 180, 10), us=between(20, 140, 5))
    sheet.prefer(a, "The overhang should be less than half of the span.", below=L / 2)
    sheet.prefer(P * a + M_0, "The span should sag over most of its length.", above=w * L**2 / 20, below=w * L**2 / 5)

    sheet.state(
        "A beam rests on a pin at A and a roller at B, {L} apart, and overhangs B by {a}. "
        "It carries a uniform load {w} from A to B, and both a load {P} and a clockwise couple {M_0} at its free end C."
    )
    loads = [uniform_load(w, 0, L), point_load(P, at=L + a), couple(M_0, at=L + a)]
    beam = LoadedBeam(sheet, L + a, [pin(0), roller(L)], loads)

    sheet.ask(*beam.reactions())
    sheet.ask(beam.moment("AB"), beam.moment("BC"))
    sheet.ask(*beam.greatest_moment("sagging"))
    sheet.ask(beam.greatest_moment("hogging").moment)
    beam.diagrams()
