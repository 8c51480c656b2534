"""How far a rolled beam from the tables can span under a uniform load."""

from grader.authoring import (
    INTENSITY,
    SECOND_MOMENT,
    SIZE,
    SPAN,
    STRESS,
    CrossSection,
    LoadedBeam,
    Sheet,
    Tabulated,
    between,
    pin,
    problem,
    roller,
    uniform_load,
)

MILLIONS = [million * 1e6 for million in (*between(8, 49.8, 0.2), *between(50, 240))]


@problem("Longest span of a rolled beam", topic="flexure", difficulty=2)
def longest_span(sheet: Sheet) -> None:
    h = sheet.given("h", SIZE, si=between(150, 400, 10), us=between(6, 16))
    I = sheet.given(
        "I", SECOND_MOMENT, si=[round(I) for I in MILLIONS], us=(*between(20, 99.5, 0.5), *between(100, 600, 2))
    )
    sheet.prefer(
        I / h**3, "The second moment should suit a rolled beam this deep.", at_least="2.4 mm", at_most="4.4 mm"
    )
    w = sheet.given("w", INTENSITY, si=between(3, 40), us=between(0.2, 3, 0.1))
    sigma_allow = sheet.given("sigma_allow", STRESS, si=between(110, 180, 5), us=between(16, 26))
    L = sheet.letter("L", SPAN, like=6)

    sheet.state(
        "A rolled steel I-beam with equal flanges is {h} deep, and its second moment of area is {I}. "
        "It is to be simply supported over a span {L}, and to carry a uniform load {w}, its own weight included. "
        "The bending stress must not exceed {sigma_allow}."
    )
    beam = LoadedBeam(sheet, L, [pin(0), roller(L)], [uniform_load(w, 0, L)])
    section = CrossSection(sheet, Tabulated(depth=h, second_moment=I))

    M_allow = section.allowable_moment(sigma_allow)
    L_max = beam.allowable(L, M_allow, name="L_max")
    sheet.prefer(L_max, "The beam should be slender, but not floppy.", at_least=12 * h, at_most=38 * h)
    sheet.ask(M_allow, L_max)
    sheet.remark("This span is limited by strength alone. A real design would check the deflection too.")
