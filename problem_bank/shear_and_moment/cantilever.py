"""A cantilever with a partial uniform load: the wall's reactions, and one formula for M in Macaulay's brackets."""

from grader.authoring import FORCE, INTENSITY, SPAN, LoadedBeam, Sheet, between, point_load, problem, uniform_load, wall


@problem("Cantilever with a partial uniform load", topic="shear-and-moment", difficulty=2)
def cantilever(sheet: Sheet) -> None:
    L = sheet.given("L", SPAN, si=between(2.5, 6, 0.5), us=between(8, 20))
    a = sheet.given("a", SPAN, si=between(1, 4, 0.2), us=between(3, 14, 0.5))
    w = sheet.given("w", INTENSITY, si=between(2, 24), us=between(0.3, 2.5, 0.1))
    P = sheet.given("P", FORCE, si=between(2, 30), us=between(1, 10, 0.5))
    sheet.prefer(
        a, "The uniform load should cover from a third to three quarters of the beam.", at_least=L / 3, at_most=0.75 * L
    )

    sheet.state(
        "A cantilever of length {L} is built into a wall at A. "
        "It carries a uniform load {w} from the wall to C, where {a}, and a load {P} at its tip B."
    )
    beam = LoadedBeam(sheet, L, [wall(0)], [uniform_load(w, 0, a), point_load(P, at=L)], points={"C": a})

    sheet.ask(*beam.reactions(), beam.moment_at("C"), beam.moment())
    beam.diagrams()
