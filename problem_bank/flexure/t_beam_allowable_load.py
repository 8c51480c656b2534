"""The uniform load that brings a T-beam's web to its allowable tension, and the stress in its flange then."""

from grader.authoring import (
    INTENSITY,
    SIZE,
    SPAN,
    STRESS,
    CrossSection,
    LoadedBeam,
    Rectangle,
    Sheet,
    between,
    pin,
    problem,
    roller,
    uniform_load,
)


@problem("Allowable load on a T-beam", topic="flexure", difficulty=3)
def t_beam_allowable_load(sheet: Sheet) -> None:
    b_f = sheet.given("b_f", SIZE, si=between(80, 240, 10), us=between(3, 10, 0.5))
    t_f = sheet.given("t_f", SIZE, si=(10, 12, 15, 16, 18, 20, 24, 25), us=(0.5, 0.625, 0.75, 1, 1.25))
    t_w = sheet.given("t_w", SIZE, si=(8, 10, 12, 15, 16, 18, 20), us=(0.375, 0.5, 0.625, 0.75, 1))
    h_w = sheet.given("h_w", SIZE, si=between(80, 220, 10), us=between(3, 9, 0.5))
    L = sheet.given("L", SPAN, si=between(1.5, 5, 0.25), us=between(5, 16, 0.5))
    sheet.require(t_w, "The web must be no wider than the flange.", at_most=b_f)
    sheet.prefer(h_w, "The section should be about as deep as it is wide.", at_least=0.6 * b_f, at_most=1.7 * b_f)
    sheet.prefer(b_f, "The flange should be too stocky to buckle.", at_most=16 * t_f)
    sheet.prefer(L, "The beam should be slender, but not floppy.", at_least=12 * h_w, at_most=28 * h_w)
    sigma_allow = sheet.given("sigma_allow", STRESS, si=between(90, 180, 5), us=between(14, 26))
    w = sheet.letter("w", INTENSITY)

    sheet.state(
        "A simply supported steel beam spans {L} and carries a uniform load {w}, its own weight included. "
        "Its T-section has a flange {b_f} wide and {t_f} thick, on top of a web {t_w} thick and {h_w} high. "
        "The tensile stress must not exceed {sigma_allow}."
    )
    beam = LoadedBeam(sheet, L, [pin(0), roller(L)], [uniform_load(w, 0, L)])
    flange, web = Rectangle(b_f, t_f, bottom=h_w), Rectangle(t_w, h_w, left=(b_f - t_w) / 2)
    section = CrossSection(sheet, [flange, web], names=["the flange", "the web"], datum="top")

    sheet.ask(section.centroid(), section.second_moment())
    sheet.heading("Allowable moment")
    sheet.remark("The beam sags, so its greatest tension is at the bottom of the web.")
    M_allow = section.allowable_moment(sigma_allow, face="bottom")
    sheet.ask(M_allow, beam.allowable(w, M_allow))
    sheet.ask(section.stress(M_allow, "top", where=" of the flange, at midspan, under that load"))
    section.stress_diagram(M_allow, "At midspan")
