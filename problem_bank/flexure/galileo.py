"""Galileo's cantilever, from the reactions at the wall to the stress that would break it."""

from grader.authoring import (
    FORCE,
    SIZE,
    SPAN,
    CrossSection,
    LoadedBeam,
    Measure,
    Rectangle,
    Sheet,
    between,
    point_load,
    problem,
    wall,
)


@problem("Galileo's cantilever", topic="flexure", difficulty=1)
def galileo(sheet: Sheet) -> None:
    P = sheet.given("P", FORCE, si=between(1.5, 15, 0.5), us=between(0.4, 3.5, 0.1))
    L = sheet.given("L", SPAN, si=between(1.5, 5, 0.1), us=between(5, 16, 0.5))
    b = sheet.given("b", SIZE, si=between(75, 250, 25), us=between(3, 10, 0.5))
    h = sheet.given("h", SIZE, si=between(150, 450, 25), us=between(6, 18))
    sheet.prefer(
        h,
        "A timber beam should be deeper than it is wide, but not so deep that it tips.",
        above=1.2 * b,
        at_most=3.5 * b,
    )
    sheet.prefer(L, "The beam should be slender.", at_least=8 * h, at_most=20 * h)

    sheet.state(
        "In 1638 Galileo asked how much a beam that juts from a wall can bear. "
        "This timber cantilever is built in at A and carries {P} at its tip B, {L} from the wall. "
        "Its section is a rectangle, {b} wide and {h} deep. Neglect its own weight."
    )
    beam = LoadedBeam(sheet, L, [wall(0)], [point_load(P, at=L)])
    section = CrossSection(sheet, [Rectangle(b, h)], stress=Measure("MPa", "psi"))

    R_A, M_A = beam.reactions()
    sheet.ask(R_A, M_A)
    sheet.ask(beam.shear(), beam.moment(), letters=[P, L])
    beam.diagrams()
    sigma_max = section.greatest_stress(M_A)
    sheet.prefer(sigma_max, "The stress should be one that timber bears.", at_least="3 MPa", at_most="18 MPa")
    sheet.ask(sigma_max, prompt="the greatest tensile stress")
    sheet.remark("The beam hogs, so this tension is in its top face, at the wall.")
    section.stress_diagram(M_A, "At the wall")
