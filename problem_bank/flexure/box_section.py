"""A hollow rectangle in bending: the outside less the hole, and then the flexure formula."""

from grader.authoring import MOMENT, SIZE, CrossSection, Least, Rectangle, Sheet, between, problem


@problem("Stress in a box section", topic="flexure", difficulty=1)
def box_section(sheet: Sheet) -> None:
    b = sheet.given("b", SIZE, si=between(80, 300, 10), us=between(3, 12, 0.5))
    h = sheet.given("h", SIZE, si=between(100, 400, 10), us=between(4, 16, 0.5))
    t = sheet.given("t", SIZE, si=(6, 8, 10, 12, 15, 16, 20, 25), us=(0.25, 0.375, 0.5, 0.625, 0.75, 1))
    sheet.require(2 * t, "The walls must leave a hole.", below=Least(b, h))
    sheet.prefer(h, "The box should be from one to two times as deep as it is wide.", at_least=b, at_most=2 * b)
    sheet.prefer(t, "The walls should be neither thick nor slender.", at_least=h / 22, at_most=b / 7)
    M = sheet.given("M", MOMENT, si=between(10, 400, 5), us=between(5, 300, 5))

    sheet.state(
        "A steel box beam is {b} wide and {h} deep outside, and all four of its walls are {t} thick. "
        "It carries a sagging moment {M} about its horizontal axis."
    )
    outside, hole = Rectangle(b, h), Rectangle(b - 2 * t, h - 2 * t, left=t, bottom=t, hole=True)
    section = CrossSection(sheet, [outside, hole], names=["the outer rectangle", "the hole"])

    I, sigma_max = section.second_moment(), section.greatest_stress(M)
    sheet.prefer(sigma_max, "The stress should be one that steel bears.", at_least="40 MPa", at_most="220 MPa")
    sheet.ask(I, sigma_max)
    section.stress_diagram(M)
