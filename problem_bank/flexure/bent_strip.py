"""A strip bent to a circular arc: from curvature to strain, stress and moment."""

from grader.authoring import MODULUS, SIZE, CrossSection, Measure, Rectangle, Sheet, between, problem


@problem("Strip bent to an arc", topic="flexure", difficulty=1)
def bent_strip(sheet: Sheet) -> None:
    b = sheet.given("b", SIZE, si=between(20, 120, 5), us=between(0.75, 5, 0.25))
    t = sheet.given("t", SIZE, si=(2, 2.5, 3, 4, 5, 6, 8, 10), us=(0.08, 0.1, 0.125, 0.15, 0.2, 0.25, 0.3, 0.375))
    sheet.prefer(b, "The strip should be flat.", at_least=5 * t, at_most=20 * t)
    R = sheet.given("R", Measure("m", "in"), si=between(0.6, 6, 0.1), us=between(24, 240, 4))
    E = sheet.given("E", MODULUS, si=(190, 200, 205, 210), us=(28_000, 29_000, 30_000))
    sheet.prefer(E * t / (2 * R), "The steel should stay elastic.", at_least="80 MPa", at_most="450 MPa")

    sheet.state(
        "A straight strip of spring steel, {b} wide and {t} thick, has a Young's modulus {E}. "
        "Couples at its ends bend it the easy way, until its middle surface is a circular arc of radius {R}. "
        "It stays elastic. The figures show its cross-section, and the bent strip from the side."
    )
    section = CrossSection(sheet, [Rectangle(b, t)], moment=Measure("N*m", "lb*in"))

    sheet.ask(*section.bent_to(R, E), magnitude=True)
    sheet.remark("The outer face of the arc is in tension, and the inner face is in as much compression.")
