"""A tie or a strut: stress, strain and change of length."""

from grader.authoring import AREA, FORCE, MODULUS, SIZE, SPAN, Bar, Magnitude, Sheet, between, problem

# Each metal's moduli in SI and in US units, and the stress that it may safely work at.
METALS = {
    "steel": ((200, 205, 210), (29000, 30000), "220 MPa"),
    "aluminium": ((69, 70, 72), (10000, 10400, 10600), "130 MPa"),
    "brass": ((100, 105, 110), (14000, 15000, 16000), "130 MPa"),
}


@problem("Bar under axial force", topic="other-members", difficulty=1)
def axial_bar(sheet: Sheet) -> None:
    metal = sheet.pick("metal", *METALS)
    is_round = sheet.pick("section", "round", "area") == "round"
    pulled = sheet.pick("sense", "tension", "compression") == "tension"
    si, us, safe = METALS[metal]
    E = sheet.given("E", MODULUS, si=si, us=us)
    # A strut is short and stout, so that it does not buckle.
    if pulled:
        P = sheet.given("P", FORCE, si=between(10, 160, 5), us=between(3, 40))
        L = sheet.given("L", SPAN, si=between(1.2, 4, 0.1), us=between(4, 14, 0.5))
        diameters, areas = (
            (between(12, 40, 2), between(0.5, 1.5, 0.125)),
            (between(150, 1200, 50), between(0.3, 2, 0.1)),
        )
    else:
        P = sheet.given("P", FORCE, si=between(80, 600, 10), us=between(20, 140, 5))
        L = sheet.given("L", SPAN, si=between(0.3, 0.6, 0.05), us=between(1.25, 2, 0.25))
        diameters, areas = (between(60, 90, 5), between(2.5, 3.5, 0.25)), (between(3000, 6000, 200), between(5, 9, 0.5))

    force = P if pulled else -P
    if is_round:
        bar = Bar(sheet, L, force, E=E, diameter=sheet.given("d", SIZE, si=diameters[0], us=diameters[1]))
    else:
        bar = Bar(sheet, L, force, E=E, area=sheet.given("A", AREA, si=areas[0], us=areas[1]))
    sheet.state(
        f"A straight bar of {metal}, with {{E}}, is {{L}} long and has "
        + ("a round section of diameter {d}. " if is_round else "a section of area {A}. ")
        + f"One end is fixed, and a force {{P}} {'pulls' if pulled else 'pushes'} on the other, along its axis. "
        + ("It stays elastic." if pulled else "It stays elastic, and does not buckle.")
    )

    sheet.prefer(
        Magnitude(bar.stress()), "The stress should be one that the metal bears.", at_least="30 MPa", at_most=safe
    )
    sheet.ask(bar.stress(), bar.strain(), bar.stretch())
    bar.deflected_shape()
