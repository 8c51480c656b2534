"""A T-section under an inclined moment: resolve it, and find the greatest stress and the neutral axis."""

from grader.authoring import (
    ANGLE,
    SIZE,
    CrossSection,
    Magnitude,
    Measure,
    Rectangle,
    Sheet,
    between,
    either_sign,
    problem,
)

ANGLES = either_sign((25, 30, 35, 40, 50, 55, 60, 65, 115, 120, 125, 130, 140, 145, 150, 155))


@problem("T-section under an inclined moment", topic="flexure", difficulty=3)
def unsymmetric_tee(sheet: Sheet) -> None:
    b_f = sheet.given("b_f", SIZE, si=between(120, 300, 10), us=between(5, 12, 0.5))
    t_f = sheet.given("t_f", SIZE, si=between(20, 50, 5), us=between(1, 2, 0.25))
    t_w = sheet.given("t_w", SIZE, si=between(20, 50, 5), us=between(1, 2, 0.25))
    h_w = sheet.given("h_w", SIZE, si=between(100, 260, 10), us=between(4, 10, 0.5))
    sheet.require(t_w, "The web must be narrower than the flange.", below=b_f)
    sheet.prefer(h_w, "The section should be about as deep as it is wide.", at_least=0.6 * b_f, at_most=1.3 * b_f)
    sheet.prefer(t_w, "The web should be about as thick as the flange.", at_least=0.6 * t_f, at_most=1.3 * t_f)
    M = sheet.given("M", Measure("kN*m", "kip*in"), si=between(4, 50), us=between(40, 450, 10))
    theta = sheet.given("theta", ANGLE, si=ANGLES, us=ANGLES)

    sheet.state(
        "A steel T-section has a flange {b_f} wide and {t_f} thick, on top of a web {t_w} thick and {h_w} high. "
        "It carries a bending moment {M}, whose vector lies at {theta} to the $z$ axis, anticlockwise positive."
    )
    flange, web = Rectangle(b_f, t_f, bottom=h_w), Rectangle(t_w, h_w, left=(b_f - t_w) / 2)
    names, moment = ["the flange", "the web"], Measure("kN*m", "kip*in")
    section = CrossSection(sheet, [flange, web], names=names, datum="top", moment=moment)

    bending = section.bent_at_angle(M, theta)
    sheet.ask(bending.moment_z, bending.moment_y)
    sheet.ask(section.centroid(), section.second_moment("z", name="I_z"), section.second_moment("y"))
    sigma_max = bending.greatest_stress()
    sheet.prefer(
        Magnitude(sigma_max), "The stress should be one that steel bears.", at_least="20 MPa", at_most="220 MPa"
    )
    sheet.ask(bending.stress_at("E"), sigma_max, bending.neutral_axis())
