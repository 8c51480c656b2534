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
    P = sheet.given("P", FORCE, si=between(2, 40), us=between(1, 12, 0.5))
    a = sheet.given("a", SPAN, si=between(0.8, 2.5, 0.1), us=between(3, 9, 0.5))
    L = sheet.given("L", SPAN, si=between(3.5, 9, 0.5), us=between(12, 30))
    w = sheet.given("w", INTENSITY, si=between(2, 20), us=between(0.3, 2, 0.1))
    sheet.prefer(a, "The overhang should be less than half of the span.", below=L / 2)
    sheet.prefer(P * a, "The span should sag over most of its length.", above=w * L**2 / 25, below=w * L**2 / 4)

    sheet.state(
        "A beam rests on a pin at A and a roller at B, {L} apart, and overhangs A by {a}. "
        "It carries a load {P} at its free end C and a uniform load {w} from A to B."
    )
    beam = LoadedBeam(sheet, a + L, [pin(a), roller(a + L)], [point_load(P, at=0), uniform_load(w, a, a + L)])

    sheet.ask(*beam.reactions(), beam.moment_at("A"))
    sheet.ask(*beam.greatest_moment("sagging"))
    sheet.ask(*beam.contraflexure(1))
    beam.diagrams()
