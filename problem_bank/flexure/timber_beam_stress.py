"""A glued timber beam under a uniform load and an off-centre point load, from its reactions to its stresses."""

from grader.authoring import (
    FORCE,
    INTENSITY,
    SIZE,
    SPAN,
    CrossSection,
    LoadedBeam,
    Measure,
    Rectangle,
    Sheet,
    between,
    pin,
    point_load,
    problem,
    roller,
    uniform_load,
)


@problem("Stresses in a timber beam", topic="flexure", difficulty=2)
def timber_beam_stress(sheet: Sheet) -> None:
    L = sheet.given("L", SPAN, si=between(4, 9, 0.5), us=between(14, 30))
    a = sheet.given("a", SPAN, si=between(1, 3.6, 0.2), us=between(4, 12))
    sheet.prefer(a, "The point load should be well off centre, but clear of A.", at_least=L / 5, at_most=0.42 * L)
    sheet.require(a, "The point load must be on the span.", below=L)
    b = sheet.given("b", SIZE, si=between(130, 270, 10), us=(5.5, 6.75, 8.5, 8.75, 10.5, 10.75))
    h = sheet.given("h", SIZE, si=between(360, 810, 30), us=between(15, 33, 1.5))
    sheet.prefer(h, "A glued beam should be deep, but not so deep that it tips.", above=2 * b, at_most=4 * b)
    sheet.prefer(L, "The beam should be slender, but not floppy.", at_least=9 * h, at_most=18 * h)
    w = sheet.given("w", INTENSITY, si=between(4, 24), us=between(0.3, 1.8, 0.1))
    P = sheet.given("P", FORCE, si=between(20, 90, 2), us=between(5, 20, 0.5))
    sheet.prefer(P, "Both loads should matter.", at_least=w * L / 3, at_most=2 * w * L)

    sheet.state(
        "A glued timber beam spans {L} between a pin at A and a roller at B. "
        "It carries a uniform load {w}, its own weight included, and a load {P} at C, {a} from A. "
        "Its section is a rectangle, {b} wide and {h} deep."
    )
    beam = LoadedBeam(sheet, L, [pin(0), roller(L)], [uniform_load(w, 0, L), point_load(P, at=a)])
    section = CrossSection(sheet, [Rectangle(b, h)], stress=Measure("MPa", "psi"))

    R_A, _ = beam.reactions()
    M_max = beam.greatest_moment("sagging").moment
    beam.diagrams()
    sheet.ask(R_A, M_max, section.modulus())
    top, bottom = (section.stress(M_max, face, where=", where the moment is greatest") for face in ("top", "bottom"))
    sheet.prefer(bottom, "The stress should be one that timber bears.", at_least="5 MPa", at_most="17 MPa")
    sheet.ask(top, bottom)
    section.stress_diagram(M_max, "Under the greatest moment")
