"""A simple span under a uniform load: where wL²/8 comes from, first in letters and then in numbers."""

from grader.authoring import INTENSITY, MOMENT, SPAN, LoadedBeam, Sheet, between, pin, problem, roller, uniform_load


@problem("Simple span with a uniform load", topic="shear-and-moment", difficulty=1)
def simple_uniform_load(sheet: Sheet) -> None:
    w = sheet.given("w", INTENSITY, si=between(2, 45, 0.5), us=between(0.2, 4, 0.05))
    L = sheet.given("L", SPAN, si=between(2.4, 12, 0.1), us=between(8, 36, 0.5))

    sheet.state(
        "A floor beam spans {L} between a pin at A and a roller at B. "
        "It carries a uniform load {w}, which includes its own weight, over the whole span."
    )
    beam = LoadedBeam(sheet, L, [pin(0), roller(L)], [uniform_load(w, 0, L)])

    R_A, _ = beam.reactions()
    sheet.ask(R_A, letters=[w, L])
    sheet.remark("Each support takes half of the load, as symmetry demands.")
    sheet.ask(beam.shear(), beam.moment(), letters=[w, L])
    formula = beam.greatest_moment("sagging").moment
    sheet.ask(formula, letters=[w, L], prompt="the greatest bending moment, in letters")
    value = sheet.step("M_value", formula, MOMENT, "That is the greatest moment in this beam.")
    sheet.ask(value, prompt="the greatest bending moment, as a number")
    beam.diagrams()
