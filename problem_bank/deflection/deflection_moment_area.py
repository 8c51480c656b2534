"""A cantilever's tip, by the two moment-area theorems, under the loads whose diagram is one simple shape."""

from grader.authoring import (
    FORCE,
    INTENSITY,
    MODULUS,
    SECOND_MOMENT,
    SIZE,
    SPAN,
    LoadedBeam,
    Magnitude,
    Sheet,
    between,
    point_load,
    problem,
    uniform_load,
    wall,
)


@problem("Cantilever by moment-area", topic="deflection", difficulty=2)
def deflection_moment_area(sheet: Sheet) -> None:
    uniform = sheet.pick("load", "point", "uniform") == "uniform"
    to_tip = sheet.pick("reach", "tip", "short") == "tip"
    if uniform:
        size = sheet.given("w", INTENSITY, si=between(4, 30), us=between(0.3, 2.4, 0.1))
    else:
        size = sheet.given("P", FORCE, si=between(4, 40), us=between(1, 10, 0.5))
    L = sheet.given("L", SPAN, si=between(2, 4.5, 0.25), us=between(6, 15, 0.5))
    a = L if to_tip else sheet.given("a", SPAN, si=between(1, 3.5, 0.25), us=between(3, 12, 0.5))
    if not to_tip:
        sheet.require(a, "C must lie short of the tip.", below=L)
        sheet.prefer(a, "C should stand clear of both ends.", at_least=0.45 * L, at_most=0.8 * L)
    E = sheet.given("E", MODULUS, si=(200, 205, 210), us=(29000, 30000))
    I = sheet.given("I", SECOND_MOMENT, si=between(15e6, 160e6, 5e6), us=between(40, 400, 10))

    where = "its tip B" if to_tip else "C, where {a}, short of its tip B"
    sheet.state(
        "A steel cantilever of length {L} is built in at A, and carries "
        + (f"a uniform load {{w}} from the wall to {where}. " if uniform else f"a load {{P}} at {where}. ")
        + "It has {E} and {I}. Neglect its own weight, and use the moment-area theorems."
    )
    load = uniform_load(size, 0, a) if uniform else point_load(size, at=a)
    beam = LoadedBeam(sheet, L, [wall(0)], [load], points={"B": L}, E=E, I=I)

    letters = [size, L, *[a] * (not to_tip), E, I]
    ((area, centroid),) = beam.moment_areas()
    theta_B, v_B = beam.slope_at("B", by="moment-area"), beam.deflection_at("B", by="moment-area")
    sheet.ask(area, centroid, theta_B, v_B, letters=letters)
    delta = sheet.step("delta", Magnitude(v_B), SIZE, "This is how far the tip sinks.")
    sheet.prefer(delta, "The cantilever should be as stiff as a balcony's.", at_least=L / 700, at_most=L / 150)
    sheet.ask(delta, prompt="the magnitude of that deflection", magnitude=True)
    beam.deflected_shape()
