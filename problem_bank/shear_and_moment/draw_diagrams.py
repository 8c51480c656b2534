"""Draw both diagrams of a beam whose supports and loads vary. Pin `level` to give a class one difficulty."""

from itertools import accumulate

from grader.authoring import (
    FORCE,
    INTENSITY,
    MOMENT,
    SPAN,
    LoadedBeam,
    Magnitude,
    Sheet,
    between,
    couple,
    either_sign,
    pin,
    point_load,
    problem,
    roller,
    uniform_load,
    varying_load,
    wall,
)

# The beam has four stations, or five at the hard level. These are the ones that are supported.
SUPPORTS = {
    "simple": (0, -1),
    "left-wall": (0,),
    "right-wall": (-1,),
    "left-overhang": (1, -1),
    "right-overhang": (0, -2),
}


@problem("Draw the shear and moment diagrams", topic="shear-and-moment", difficulty=2)
def draw_diagrams(sheet: Sheet) -> None:
    level = sheet.pick("level", "easy", "medium", "hard")
    names = "abcd" if level == "hard" else "abc"
    x = [0, *accumulate(sheet.given(name, SPAN, si=between(1, 3, 0.5), us=between(3, 9)) for name in names)]
    arrangements = SUPPORTS | ({"two-overhangs": (1, -2)} if level == "hard" else {})
    held = [x[station] for station in arrangements[sheet.pick("supports", *arrangements)]]
    supports = [wall(held[0])] if len(held) == 1 else [pin(held[0]), roller(held[1])]

    # Free ends take the first loads, so that no part of the beam is idle.
    tips = [at for at in (x[0], x[-1]) if at not in held]
    inner = [at for at in x[1:-1] if at not in held]
    free = tips + (inner if sheet.pick("order", "from-left", "from-right") == "from-left" else inner[::-1])
    forces = [point_load(sheet.given("P", FORCE, si=between(4, 40, 2), us=between(2, 16)), at=free[0])]
    spreads, couples, loaded = [], [], []
    if level == "easy":
        forces += [point_load(sheet.given("Q", FORCE, si=between(5, 45, 5), us=between(2, 16)), at=free[1])]
    else:
        w = sheet.given("w", INTENSITY, si=between(3, 18), us=between(0.6, 3, 0.2))
        first, last = sheet.pick("loaded", "0-1", "0-2", "1-2", "1-3", "2-3", f"0-{len(names)}").split("-")
        start, end = loaded = [x[int(first)], x[int(last)]]
        shape = sheet.pick("load", "uniform", "rising", "falling") if level == "hard" else "uniform"
        ends = {"rising": (0, w), "falling": (w, 0)}
        spreads += [uniform_load(w, start, end) if shape == "uniform" else varying_load(*ends[shape], start, end)]
    if level == "hard":
        M_0 = sheet.given("M_0", MOMENT, si=either_sign(between(10, 60, 5)), us=either_sign(between(10, 80, 5)))
        couples += [couple(M_0, at=free[1])]

    sheet.state("The beam in the figure is in equilibrium under the loads shown. Neglect its own weight.")
    # A station that nothing acts at is lettered all the same, so that the figure gives every length.
    idle = [at for at in x[1:-1] if at not in (*held, *loaded, *free[: 1 if level == "medium" else 2])]
    points = dict(zip("ABCDE"[len(x) - len(idle) :], idle, strict=False))
    beam = LoadedBeam(sheet, x[-1], supports, [*forces, *spreads, *couples], points=points)
    reactions = beam.reactions()
    for reaction in reactions if len(held) == 2 else ():
        sheet.prefer(Magnitude(reaction), "Each reaction should be large enough to see.", at_least="3 kN")
    sheet.ask(*reactions, *beam.diagrams())
