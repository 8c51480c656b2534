"""A channel bent about both axes: the stress at each corner, and the slant of the neutral axis."""

from grader.authoring import (
    MOMENT,
    SIZE,
    CrossSection,
    Greatest,
    Magnitude,
    Rectangle,
    Sheet,
    between,
    either_sign,
    problem,
)


@problem("Channel bent about both axes", topic="flexure", difficulty=3)
def unsymmetric_channel(sheet: Sheet) -> None:
    h_w = sheet.given("h_w", SIZE, si=between(140, 320, 10), us=between(7, 14))
    t_w = sheet.given("t_w", SIZE, si=(10, 12, 16, 20), us=(0.5, 0.75, 1))
    b_f = sheet.given("b_f", SIZE, si=between(50, 130, 5), us=between(2.5, 6, 0.5))
    t_f = sheet.given("t_f", SIZE, si=(10, 12, 16, 20), us=(0.5, 0.75, 1))
    sheet.require(h_w, "The web must be higher than the two flanges are thick.", above=2 * t_f)
    sheet.prefer(b_f, "The flanges should be well short of the depth.", at_least=0.3 * h_w, at_most=0.55 * h_w)
    sheet.prefer(t_w, "The web should be stocky, but no thicker than a flange.", at_least=h_w / 22, at_most=t_f)
    M_z = sheet.given("M_z", MOMENT, si=either_sign(between(4, 40)), us=either_sign(between(6, 70, 2)))
    M_y = sheet.given("M_y", MOMENT, si=either_sign(between(1, 10, 0.5)), us=either_sign(between(2, 16)))

    sheet.state(
        "A steel channel has an upright web, {h_w} high and {t_w} thick. Its two flanges are {t_f} thick, "
        "and stand out {b_f} from the web. It carries the bending moments {M_z} and {M_y} together."
    )
    web = Rectangle(t_w, h_w)
    top, bottom = Rectangle(b_f, t_f, left=t_w, bottom=h_w - t_f), Rectangle(b_f, t_f, left=t_w)
    section = CrossSection(sheet, [web, top, bottom], names=["the web", "the top flange", "the bottom flange"])

    sheet.ask(section.centroid("y"), section.second_moment("z", name="I_z"), section.second_moment("y"))
    bending = section.bent_by(M_z, M_y)
    stresses = [bending.stress_at(corner) for corner in "ABCD"]
    worst = Greatest(*map(Magnitude, stresses))
    sheet.prefer(worst, "The stress should be one that steel bears.", at_least="30 MPa", at_most="240 MPa")
    beta = bending.neutral_axis()
    sheet.prefer(Magnitude(beta), "Both moments should matter.", at_least="15 deg", at_most="78 deg")
    sheet.ask(*stresses, beta)
