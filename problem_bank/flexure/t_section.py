"""A T-section in bending: its centroid, its second moment, and the unequal stresses in its two faces."""

from grader.authoring import MOMENT, SIZE, CrossSection, Magnitude, Rectangle, Sheet, between, either_sign, problem


@problem("Stresses in a T-section", topic="flexure", difficulty=2)
def t_section(sheet: Sheet) -> None:
    b_f = sheet.given("b_f", SIZE, si=between(80, 240, 10), us=between(3, 10, 0.5))
    t_f = sheet.given("t_f", SIZE, si=(10, 12, 15, 16, 18, 20, 24, 25, 30), us=(0.5, 0.625, 0.75, 1, 1.25, 1.5))
    t_w = sheet.given("t_w", SIZE, si=(8, 10, 12, 15, 16, 18, 20, 25), us=(0.375, 0.5, 0.625, 0.75, 1))
    h_w = sheet.given("h_w", SIZE, si=between(80, 220, 10), us=between(3, 9, 0.5))
    M = sheet.given("M", MOMENT, si=either_sign(between(2, 30)), us=either_sign(between(2, 24)))
    sheet.require(t_w, "The web must be no wider than the flange.", at_most=b_f)
    sheet.prefer(h_w, "The section should be about as deep as it is wide.", at_least=0.6 * b_f, at_most=1.7 * b_f)

    sheet.state(
        "A steel T-section has a flange {b_f} wide and {t_f} thick, on top of a web {t_w} thick and {h_w} high. "
        "It carries a bending moment {M} about its horizontal axis."
    )
    sheet.convention("A bending moment is positive where it sags the beam.")
    flange, web = Rectangle(b_f, t_f, bottom=h_w), Rectangle(t_w, h_w, left=(b_f - t_w) / 2)
    section = CrossSection(sheet, [flange, web], names=["the flange", "the web"])

    sheet.ask(section.centroid(), section.second_moment())
    top, bottom = section.stress(M, "top"), section.stress(M, "bottom")
    sheet.prefer(Magnitude(bottom), "The stress should be one that steel bears.", at_least="30 MPa", at_most="240 MPa")
    sheet.ask(top, bottom)
    section.stress_diagram(M)
