"""An overhanging beam: reactions, the hogging and the sagging peaks, and contraflexure."""

from grader.authoring import (
    FORCE,
    INTENSITY,
    SPAN,
    LoadedBeam,
    Sheet,
    between,
    pin,
    point_load,
    problem,
    roller,
    uniform_load,
)


@problem("Overhanging beam", topic="shear-and-moment", difficulty=2)
def overhang(sheet: Sheet) -> None:
    if sheet.edition == 1:
        P = sheet.given("P", FORCE, si=between(14, 36), us=between(1.1, 3.6, 0.05))
        a = sheet.given("a", SPAN, si=between(1.8, 3.8, 0.1), us=between(3.5, 9.5, 0.5))
        L = sheet.given("L", SPAN, si=between(8.6, 12, 0.2), us=between(15, 23))
        w = sheet.given("w", INTENSITY, si=between(6, 10), us=between(0.25, 0.6, 0.05))
        least, most = w * L**2 / 14, w * L**2 / 10
    else:
        P = sheet.given("P", FORCE, si=between(2, 40), us=between(1, 10, 0.5))
        a = sheet.given("a", SPAN, si=between(1, 3.6, 0.2), us=between(3, 10))
        L = sheet.given("L", SPAN, si=between(4, 12, 0.5), us=between(12, 32))
        w = sheet.given("w", INTENSITY, si=between(2, 16), us=between(0.2, 2, 0.1))
        least, most = w * L**2 / 26, w * L**2 / 7
    sheet.prefer(a, "The overhang should be less than half of the span.", below=L / 2)
    sheet.prefer(P * a, "The overhang should hog the beam clearly, but not much.", above=least, below=most)

    sheet.state(
        "A beam rests on a pin at A and a roller at B, {L} apart, and overhangs A by {a}. "
        "It carries a load {P} at its free end C and a uniform load {w} from A to B."
    )
    beam = LoadedBeam(sheet, a + L, [pin(a), roller(a + L)], [point_load(P, at=0), uniform_load(w, a, a + L)])

    sheet.ask(*beam.reactions(), beam.moment_at("A"))
    sheet.ask(*beam.greatest_moment("sagging"))
    sheet.ask(*beam.contraflexure(1))
    beam.diagrams()
