"""A cantilever under a triangle of load, either way round: V is a parabola and M a cubic."""

from grader.authoring import SPAN, LoadedBeam, Measure, Sheet, between, problem, varying_load, wall


@problem("Cantilever with a triangular load", topic="shear-and-moment", difficulty=2)
def cantilever_triangular_load(sheet: Sheet) -> None:
    side = sheet.pick("wall", "left", "right")
    deep_end = sheet.pick("deep_end", "wall", "tip")
    L = sheet.given("L", SPAN, si=between(1.5, 4.8, 0.3), us=between(6, 15, 0.5))
    w_0 = sheet.given("w_0", Measure("N/m", "lb/ft"), si=between(300, 3000, 50), us=between(40, 360, 10))
    a = sheet.given("a", SPAN, si=between(0.5, 3.5, 0.1), us=between(2, 11, 0.5))
    sheet.prefer(a, "The section should be well clear of both ends.", at_least=0.3 * L, at_most=0.7 * L)

    ends = "at the wall to zero at the tip B" if deep_end == "wall" else "at the tip B to zero at the wall"
    sheet.state(
        f"A cantilever of length {{L}} is built into a wall at its {side} end, A. "
        f"The load on it falls in a straight line from {{w_0}} {ends}. "
        "The section C lies {a} from the left end."
    )
    deep_at_left = (side == "left") == (deep_end == "wall")
    load = varying_load(w_0, 0, 0, L) if deep_at_left else varying_load(0, w_0, 0, L)
    support = wall(0 if side == "left" else L)
    beam = LoadedBeam(sheet, L, [support], [load], points={"C": a}, force=Measure("N", "lb"))

    sheet.ask(*beam.reactions())
    sheet.ask(beam.shear(), beam.moment())
    sheet.ask(beam.shear_at("C"), beam.moment_at("C"))
    beam.diagrams()
