"""A simple span with a load off centre, whose slopes and deflection are the statics of its conjugate beam."""

from grader.authoring import (
    FORCE,
    MODULUS,
    SECOND_MOMENT,
    SPAN,
    LoadedBeam,
    Magnitude,
    Sheet,
    between,
    pin,
    point_load,
    problem,
    roller,
)


@problem("The conjugate beam", topic="deflection", difficulty=3)
def deflection_conjugate_beam(sheet: Sheet) -> None:
    P = sheet.given("P", FORCE, si=between(12, 90, 2), us=between(3, 24))
    L = sheet.given("L", SPAN, si=between(4, 10, 0.5), us=between(12, 30))
    a = sheet.given("a", SPAN, si=between(1, 7.5, 0.5), us=between(3, 23))
    sheet.require(a, "The load must lie between the supports.", below=L)
    sheet.prefer(Magnitude(a - L / 2), "The load should be well off centre.", at_least=0.09 * L, at_most=0.31 * L)
    E = sheet.given("E", MODULUS, si=(200, 205, 210), us=(29000, 30000))
    I = sheet.given("I", SECOND_MOMENT, si=between(20e6, 250e6, 5e6), us=between(50, 600, 10))
    sheet.prefer(
        P * a**2 * (L - a) ** 2 / (3 * E * I * L),
        "The beam should be as stiff as a floor beam.",
        at_least=L / 1000,
        at_most=L / 260,
    )

    sheet.state(
        "A steel beam rests on a pin at A and a roller at B, {L} apart, and carries {P} at C, where {a}. "
        "It has {E} and {I}. Neglect its own weight, and use the conjugate beam."
    )
    beam = LoadedBeam(sheet, L, [pin(0), roller(L)], [point_load(P, at=a)], E=E, I=I)

    sheet.ask(beam.moment_at("C"), *beam.conjugate_reactions())
    sheet.ask(beam.slope_at("A", by="conjugate-beam"), beam.slope_at("B", by="conjugate-beam"))
    sheet.ask(beam.deflection_at("C", by="conjugate-beam"))
    beam.deflected_shape()
