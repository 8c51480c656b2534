"""A propped cantilever: one reaction too many for statics, and the condition of compatibility that finds it."""

from grader.authoring import (
    FORCE,
    INTENSITY,
    SPAN,
    LoadedBeam,
    Sheet,
    between,
    point_load,
    problem,
    roller,
    uniform_load,
    wall,
)


@problem("Propped cantilever", topic="deflection", difficulty=3)
def propped_cantilever(sheet: Sheet) -> None:
    load = sheet.pick("load", "uniform", "point", "both")
    L = sheet.given("L", SPAN, si=between(3, 10, 0.2 if load == "uniform" else 0.5), us=between(10, 32))
    spreads, forces, words = [], [], []
    if load != "point":
        w = sheet.given("w", INTENSITY, si=between(3, 36), us=between(0.3, 3, 0.05 if load == "uniform" else 0.1))
        spreads.append(uniform_load(w, 0, L))
        words.append("a uniform load {w} along its whole length")
    if load != "uniform":
        P = sheet.given("P", FORCE, si=between(10, 90, 2), us=between(3, 24))
        a = sheet.given("a", SPAN, si=between(1, 7, 0.5), us=between(3, 22))
        sheet.require(a, "The load must lie between the supports.", below=L)
        sheet.prefer(a, "The load should stand clear of the supports.", at_least=0.3 * L, at_most=0.7 * L)
        forces.append(point_load(P, at=a))
        words.append("a load {P} at C, where {a}")
    if load == "both":
        sheet.prefer(P, "Both loads should matter.", at_least=w * L / 4, at_most=2 * w * L)

    sheet.state(
        "A beam of length {L} is built in at A and propped by a roller at B, level with A. "
        f"It carries {', and '.join(words)}. Its rigidity $EI$ is the same all along. "
        "Take the reaction at B as the redundant, and use compatibility."
    )
    beam = LoadedBeam(sheet, L, [wall(0), roller(L)], [*spreads, *forces])

    R_A, M_A, R_B = beam.reactions()
    sheet.ask(R_B, R_A, M_A)
    beam.diagrams()
    beam.deflected_shape()
