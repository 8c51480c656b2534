"""A simple span with two point loads: the shear force steps down at each, and the moment peaks under one of them."""

from grader.authoring import FORCE, SPAN, LoadedBeam, Sheet, between, pin, point_load, problem, roller


@problem("Simple span with point loads", topic="shear-and-moment", difficulty=1)
def simple_point_loads(sheet: Sheet) -> None:
    L = sheet.given("L", SPAN, si=between(4, 10, 0.5), us=between(12, 32))
    P_1 = sheet.given("P_1", FORCE, si=between(4, 40), us=between(1, 12, 0.5))
    a = sheet.given("a", SPAN, si=between(1, 4, 0.5), us=between(3, 13))
    P_2 = sheet.given("P_2", FORCE, si=between(4, 40), us=between(1, 12, 0.5))
    b = sheet.given("b", SPAN, si=between(2.5, 8.5, 0.5), us=between(7, 27))
    sheet.prefer(a, "The first load should be clear of the support.", at_least=L / 7)

    loads, words = [point_load(P_1, at=a)], "a load {P_1} at C, {a} from A"
    if sheet.compare(P_2):  # pinned to zero, it leaves a span with one load
        sheet.require(b, "The second load must lie to the right of the first.", above=a)
        sheet.prefer(b, "The second load should be clear of the first and of B.", at_least=a + L / 5, at_most=6 * L / 7)
        sheet.prefer(P_2, "The loads should be of like size.", at_least=P_1 / 4, at_most=4 * P_1)
        loads.append(point_load(P_2, at=b))
        words += ", and a load {P_2} at D, {b} from A"
    sheet.state(f"A beam spans {{L}} between a pin at A and a roller at B. It carries {words}.")
    beam = LoadedBeam(sheet, L, [pin(0), roller(L)], loads, points={"C": a})

    sheet.ask(*beam.reactions())
    sheet.ask(beam.shear_at("C", "left"), beam.shear_at("C", "right"))
    sheet.ask(beam.greatest_moment("sagging").moment)
    beam.diagrams()
