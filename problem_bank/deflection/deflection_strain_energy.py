"""The energy that bending stores, and the deflection of the one load whose work put it there."""

from grader.authoring import (
    FORCE,
    MODULUS,
    SECOND_MOMENT,
    SPAN,
    LoadedBeam,
    Sheet,
    between,
    pin,
    point_load,
    problem,
    roller,
    wall,
)


@problem("Deflection from strain energy", topic="deflection", difficulty=2)
def deflection_strain_energy(sheet: Sheet) -> None:
    supports = sheet.pick("supports", "span", "overhang", "cantilever")
    E = sheet.given("E", MODULUS, si=(200, 205, 210), us=(29000, 30000))
    I = sheet.given("I", SECOND_MOMENT, si=between(20e6, 200e6, 5e6), us=between(50, 500, 10))
    if supports == "cantilever":
        P = sheet.given("P", FORCE, si=between(4, 40), us=between(1, 10, 0.5))
        L = sheet.given("L", SPAN, si=between(2, 4.5, 0.25), us=between(6, 15, 0.5))
        words = "A steel cantilever of length {L} is built in at A, and carries {P} at its tip C."
        beam = LoadedBeam(sheet, L, [wall(0)], [point_load(P, at=L)], points={"C": L}, E=E, I=I)
    elif supports == "span":
        P = sheet.given("P", FORCE, si=between(12, 90, 2), us=between(3, 24))
        L = sheet.given("L", SPAN, si=between(4, 9, 0.5), us=between(12, 30))
        a = sheet.given("a", SPAN, si=between(1, 7, 0.5), us=between(3, 23))
        sheet.prefer(a, "The load should stand clear of the supports.", at_least=L / 4, at_most=0.75 * L)
        words = "A steel beam rests on a pin at A and a roller at B, {L} apart, and carries {P} at C, where {a}."
        beam = LoadedBeam(sheet, L, [pin(0), roller(L)], [point_load(P, at=a)], points={"C": a}, E=E, I=I)
    else:
        P = sheet.given("P", FORCE, si=between(6, 50, 2), us=between(2, 12, 0.5))
        L = sheet.given("L", SPAN, si=between(4, 8, 0.5), us=between(12, 26))
        a = sheet.given("a", SPAN, si=between(1, 2.5, 0.25), us=between(3, 8, 0.5))
        sheet.prefer(a, "The overhang should be less than half of the span.", below=L / 2)
        words = "A steel beam has a pin at A and a roller at B, {L} apart, and carries {P} at its tip C, {a} past B."
        beam = LoadedBeam(sheet, L + a, [pin(0), roller(L)], [point_load(P, at=L + a)], E=E, I=I)
    sheet.state(words + " It has {E} and {I}. Neglect its own weight and the energy of shear, and use work and energy.")

    sheet.ask(*beam.reactions(), beam.strain_energy())
    v_C = beam.deflection_at("C", by="strain-energy")
    sheet.prefer(-v_C, "The deflection should be small, and still worth finding.", at_least=L / 1000, at_most=L / 250)
    sheet.ask(v_C)
    beam.deflected_shape()
