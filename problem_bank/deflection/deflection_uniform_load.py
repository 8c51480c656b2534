"""A simple span with a uniform load, by double integration: where the 5/384 comes from."""

from grader.authoring import (
    INTENSITY,
    MODULUS,
    SECOND_MOMENT,
    SIZE,
    SPAN,
    LoadedBeam,
    Magnitude,
    Sheet,
    between,
    pin,
    problem,
    roller,
    uniform_load,
)


@problem("Deflection under a uniform load", topic="deflection", difficulty=1)
def deflection_uniform_load(sheet: Sheet) -> None:
    w = sheet.given("w", INTENSITY, si=between(4, 30), us=between(0.3, 2.4, 0.1))
    L = sheet.given("L", SPAN, si=between(4, 9, 0.5), us=between(14, 30))
    E = sheet.given("E", MODULUS, si=(200, 205, 210), us=(29000, 30000))
    I = sheet.given("I", SECOND_MOMENT, si=between(20e6, 300e6, 5e6), us=between(50, 750, 10))

    sheet.state(
        "A steel floor beam spans {L} from a pin at A to a roller at B. It carries {w}, its own weight included, "
        "along the whole span, and has {E} and {I}. Find its elastic curve by double integration."
    )
    beam = LoadedBeam(sheet, L, [pin(0), roller(L)], [uniform_load(w, 0, L)], E=E, I=I)

    sheet.ask(beam.moment(), *beam.constants(), letters=[w, L, E, I])
    sheet.ask(beam.slope_at("A"))
    _, v_max = beam.greatest_deflection()
    sheet.ask(v_max, letters=[w, L, E, I])
    delta = sheet.step("delta", Magnitude(v_max), SIZE, "This is how far the beam sinks.")
    sheet.prefer(delta, "The beam should be as stiff as a floor beam.", at_least=L / 900, at_most=L / 240)
    sheet.ask(delta, prompt="the magnitude of that deflection", magnitude=True)
    sheet.ask(beam.span_ratio(delta))
    beam.deflected_shape()
