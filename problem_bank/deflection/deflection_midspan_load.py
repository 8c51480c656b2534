"""A simple span with a load at midspan, by double integration: the textbook's formulas, and then their values."""

from grader.authoring import (
    FORCE,
    MODULUS,
    SECOND_MOMENT,
    SIZE,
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


@problem("Deflection under a load at midspan", topic="deflection", difficulty=1)
def deflection_midspan_load(sheet: Sheet) -> None:
    P = sheet.given("P", FORCE, si=between(10, 90, 2), us=between(3, 24, 0.5))
    L = sheet.given("L", SPAN, si=between(4, 9, 0.5), us=between(14, 30))
    E = sheet.given("E", MODULUS, si=(200, 205, 210), us=(29000, 30000))
    I = sheet.given("I", SECOND_MOMENT, si=between(20e6, 250e6, 5e6), us=between(50, 600, 10))

    sheet.state(
        "A steel beam rests on a pin at A and a roller at B, {L} apart, and carries {P} at its midpoint C. "
        "It has {E} and {I}. Neglect its own weight, and find its elastic curve by double integration."
    )
    beam = LoadedBeam(sheet, L, [pin(0), roller(L)], [point_load(P, at=L / 2)], E=E, I=I)

    sheet.ask(*beam.constants(), letters=[P, L, E, I])
    sheet.ask(beam.slope_at("A"))
    _, v_max = beam.greatest_deflection()
    sheet.ask(v_max, letters=[P, L, E, I])
    delta = sheet.step("delta", Magnitude(v_max), SIZE, "This is how far the beam sinks.")
    sheet.prefer(delta, "The beam should be as stiff as a floor beam.", at_least=L / 900, at_most=L / 240)
    sheet.ask(delta, prompt="the magnitude of that deflection", magnitude=True)
    sheet.ask(beam.span_ratio(delta))
    beam.deflected_shape()
