"""A beam that overhangs both supports: it hogs over each and sags between, so M changes sign twice."""

from grader.authoring import (
    FORCE,
    INTENSITY,
    SPAN,
    LoadedBeam,
    Magnitude,
    Sheet,
    between,
    pin,
    point_load,
    problem,
    roller,
    uniform_load,
)


@problem("Beam with two overhangs", topic="shear-and-moment", difficulty=3)
def double_overhang(sheet: Sheet) -> None:
    a = sheet.given("a", SPAN, si=between(1.5, 3, 0.5), us=between(5, 10))
    L = sheet.given("L", SPAN, si=between(5, 8), us=between(16, 24, 2))
    b = sheet.given("b", SPAN, si=between(1.5, 3, 0.5), us=between(5, 10))
    c = sheet.given("c", SPAN, si=between(2, 5, 0.5), us=between(6, 15))
    w = sheet.given("w", INTENSITY, si=between(2.5, 10, 0.5), us=between(0.3, 1.1, 0.1))
    P = sheet.given("P", FORCE, si=between(8, 40), us=between(3, 13, 0.5))
    sheet.require(c, "The point load must lie between the supports.", below=L)
    for overhang in (a, b):
        sheet.prefer(overhang, "An overhang should be a quarter to a half of the span.", at_least=L / 4, at_most=L / 2)
    sheet.prefer(Magnitude(a - b), "The overhangs should differ.", above=0)
    sheet.prefer(c, "The point load should lie in the middle part of the span.", at_least=0.3 * L, at_most=0.7 * L)
    sheet.prefer(P, "The point load should be about as large as the span's own.", above=w * L / 3, below=1.5 * w * L)

    sheet.state(
        "A beam rests on a pin at A and a roller at B, {L} apart. It overhangs A by {a} and B by {b}. "
        "It carries a uniform load {w} over its whole length, from C to E, and a load {P} at D, {c} to the right of A."
    )
    length = a + L + b
    beam = LoadedBeam(sheet, length, [pin(a), roller(a + L)], [uniform_load(w, 0, length), point_load(P, at=a + c)])

    sheet.ask(*beam.reactions())
    sheet.ask(beam.greatest_moment("sagging").moment, beam.greatest_moment("hogging").moment)
    first, second = beam.contraflexure(2)
    for clearance in (first - a, a + L - second):
        sheet.prefer(clearance, "The points of contraflexure should be clear of the supports.", at_least=L / 16)
    sheet.ask(first, second)
    beam.diagrams()
