"""A simple span with one couple, which makes the bending moment jump and leaves the shear force alone."""

from grader.authoring import MOMENT, SPAN, LoadedBeam, Sheet, between, couple, pin, problem, roller


@problem("Simple span with a couple", topic="shear-and-moment", difficulty=1)
def simple_couple(sheet: Sheet) -> None:
    sense = sheet.pick("sense", "clockwise", "anticlockwise")
    L = sheet.given("L", SPAN, si=between(3, 10, 0.5), us=between(10, 30))
    M_0 = sheet.given("M_0", MOMENT, si=between(6, 90, 2), us=between(5, 70))
    a = sheet.given("a", SPAN, si=between(1, 8, 0.5), us=between(3, 24))
    sheet.prefer(a, "The couple should be clear of the supports.", at_least=L / 5, at_most=4 * L / 5)

    sheet.state(
        "A beam spans {L} between a pin at A and a roller at B, either of which can push or pull. "
        f"Its only load is a couple {{M_0}}, which acts {sense} at C, {{a}} from A."
    )
    load = couple(M_0 if sense == "clockwise" else -M_0, at=a)
    beam = LoadedBeam(sheet, L, [pin(0), roller(L)], [load], points={"C": a})

    sheet.ask(*beam.reactions())
    sheet.remark("The reactions are equal and opposite: only a couple can balance a couple.")
    sheet.ask(beam.shear_at((a + L) / 2, name="V_CB"), prompt="the shear force between C and B")
    sheet.ask(beam.moment_at("C", "left"), beam.moment_at("C", "right"))
    sheet.remark(
        f"From left to right the {sense} couple makes $M$ jump {'up' if sense == 'clockwise' else 'down'} by $M_0$. "
        "It has no net force, so $V$ is the same all along the beam."
    )
    beam.diagrams()
