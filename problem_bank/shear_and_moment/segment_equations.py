"""A simple span in letters alone: the reactions, and then V and M on each of its three stretches."""

from grader.authoring import (
    FORCE,
    INTENSITY,
    SPAN,
    LoadedBeam,
    Sheet,
    pin,
    point_load,
    problem,
    roller,
    uniform_load,
)


@problem("Shear and moment equations, stretch by stretch", topic="shear-and-moment", difficulty=3)
def segment_equations(sheet: Sheet) -> None:
    covered = sheet.pick("uniform_load", "AC", "AD", "CB", "DB")
    w = sheet.letter("w", INTENSITY, like=4)
    P = sheet.letter("P", FORCE, like=14)
    a = sheet.letter("a", SPAN, like=1.8)
    b = sheet.letter("b", SPAN, like=4.1)
    L = sheet.letter("L", SPAN, like=6)

    places = {"A": 0, "C": a, "D": b, "B": L}
    start, end = covered[0], covered[1]
    loaded = "D" if "C" in covered else "C"
    sheet.state(
        "A beam spans {L} between a pin at A and a roller at B. The points C and D lie at {a} and {b} from A. "
        f"The beam carries a uniform load {{w}} from {start} to {end}, and a load {{P}} at {loaded}."
    )
    sheet.state("Find the reactions first. In the formulas after them you may write $R_A$ and $R_B$ for the reactions.")
    loads = [uniform_load(w, places[start], places[end]), point_load(P, at=places[loaded])]
    beam = LoadedBeam(sheet, L, [pin(0), roller(L)], loads, points={"C": a, "D": b})

    reactions = beam.reactions()
    sheet.ask(*reactions)
    for stretch in beam.stretches:
        sheet.ask(beam.shear(stretch), beam.moment(stretch), letters=reactions)
    sheet.remark("As a check, $dM/dx = V$ on each stretch, and $M$ is zero at both supports.")
    beam.diagrams()
    sheet.remark("These are drawn for loads of like size. With others, $V$ may pass through zero elsewhere.")
