"""Six kinds of beam, loaded up or down and drawn either way round, and what can be said of each with no arithmetic."""

from sympy import Expr

from grader.authoring import (
    FORCE,
    INTENSITY,
    SPAN,
    Sheet,
    SketchedBeam,
    pin,
    point_load,
    problem,
    roller,
    uniform_load,
    wall,
)

# In twenty-fourths of the length: the supports, the point loads, and two sections well clear of any contraflexure.
BEAMS = {
    "1": ([(pin, 0), (roller, 24)], [8], (4, 16)),
    "2": ([(wall, 0)], [24], (6, 12)),
    "3": ([(pin, 0), (roller, 18)], [24], (6, 21)),
    "4": ([(wall, 0), (roller, 24)], [12], (2, 16)),
    "5": ([(wall, 0), (wall, 24)], [12], (2, 12)),
    "6": ([(pin, 0), (roller, 12), (roller, 24)], [6, 18], (4, 12)),
}


@problem("Reading a beam", topic="shear-and-moment", difficulty=1)
def beam_concepts(sheet: Sheet) -> None:
    supports, places, sections = BEAMS[sheet.pick("beam", *BEAMS)]
    section = sections[int(sheet.pick("section", "1", "2")) - 1]
    mirrored = sheet.pick("mirrored", "no", "yes") == "yes"
    uniform = sheet.pick("load", "point", "uniform") == "uniform"
    direction = sheet.pick("direction", "downward", "upward")
    L = sheet.letter("L", SPAN, like=6)
    size = sheet.letter("w", INTENSITY) if uniform else sheet.letter("P", FORCE)

    def at(share: int) -> Expr:
        return L * (24 - share if mirrored else share) / 24

    load = size if direction == "downward" else -size
    loads = [uniform_load(load, 0, L)] if uniform else [point_load(load, at(place)) for place in places]
    carried = "a uniform load {w} along its whole length" if uniform else "a force {P}"
    if len(loads) > 1:
        carried = "two equal forces {P}"
    sheet.state(
        f"The beam in the figure has the same section all along its length {{L}}. It carries {carried}, "
        f"acting {direction}, and each support can push or pull. Neglect its own weight. No arithmetic is needed."
    )
    beam = SketchedBeam(sheet, L, [support(at(place)) for support, place in supports], loads, section=at(section))

    beam.ask_kind()
    beam.ask_bending()
    beam.ask_assumption()
