"""A triangular bar that both sags and hogs, so that its greatest tension and compression lie at different places."""

from grader.authoring import (
    SIZE,
    SPAN,
    CrossSection,
    Greatest,
    LoadedBeam,
    Measure,
    Polygon,
    Sheet,
    between,
    pin,
    problem,
    roller,
    uniform_load,
)


@problem("Overhanging bar of triangular section", topic="flexure", difficulty=3)
def triangular_section_overhang(sheet: Sheet) -> None:
    apex = sheet.pick("apex", "down", "up")
    L = sheet.given("L", SPAN, si=between(1.6, 4, 0.2), us=between(5, 13, 0.5))
    a = sheet.given("a", SPAN, si=between(0.6, 2, 0.1), us=between(2, 6.5, 0.5))
    sheet.prefer(a, "The sagging and hogging peaks should be of like size.", at_least=0.37 * L, at_most=L / 2)
    sheet.require(a, "The overhang must be shorter than the span, or the beam would tip.", below=L)
    b = sheet.given("b", SIZE, si=between(40, 100, 5), us=between(1.5, 4, 0.25))
    h = sheet.given("h", SIZE, si=between(60, 150, 15), us=between(2.25, 6, 0.75))
    sheet.prefer(h, "The bar should be from one to two times as deep as it is wide.", above=b, at_most=2 * b)
    w = sheet.given("w", Measure("kN/m", "lb/ft"), si=between(1, 10, 0.2), us=between(60, 700, 10))

    sheet.state(
        "A steel bar rests on a pin at its left end A and on a roller at B, {L} from A, and overhangs B by {a}. "
        "It carries a uniform load {w}, its own weight included, over its whole length."
    )
    sheet.state(f"Its section is an isosceles triangle, {{b}} wide and {{h}} deep, whose apex points {apex}.")
    beam = LoadedBeam(sheet, L + a, [pin(0), roller(L)], [uniform_load(w, 0, L + a)], force=Measure("kN", "lb"))
    corners = ((0, h), (b / 2, 0), (b, h)) if apex == "down" else ((0, 0), (b, 0), (b / 2, h))
    section = CrossSection(sheet, [Polygon(corners)], stress=Measure("MPa", "psi"))

    R_A, _ = beam.reactions()
    sagging, hogging = beam.greatest_moment("sagging"), beam.greatest_moment("hogging")
    sheet.ask(R_A, sagging.moment, hogging.moment)
    beam.diagrams()
    sheet.ask(section.centroid(), section.second_moment())
    sigma_t, x_t, sigma_c, x_c = section.peak_stresses(sagging, hogging)
    worst = Greatest(sigma_t, -sigma_c)
    sheet.prefer(worst, "The stress should be one that steel bears.", at_least="40 MPa", at_most="220 MPa")
    sheet.ask(sigma_t, x_t)
    sheet.ask(sigma_c, prompt="the greatest compressive stress in the beam, with or without its sign", magnitude=True)
    sheet.ask(x_c)
    section.stress_diagram(sagging.moment, "Under the greatest sagging moment")
    section.stress_diagram(hogging.moment, "Over the support B")
