"""From a given M(x) back to the shear force and the load, and then on along the beam by jumps and areas."""

from grader.authoring import FORCE, INTENSITY, MOMENT, SPAN, Measure, Sheet, TracedCantilever, X, between, problem


@problem("Load, shear and moment", topic="shear-and-moment", difficulty=2)
def load_shear_moment(sheet: Sheet) -> None:
    sense = sheet.pick("sense", "clockwise", "anticlockwise")
    beyond = sheet.pick("beyond", "none", "uniform", "triangular")
    a = sheet.given("a", SPAN, si=between(1.5, 3, 0.5), us=between(5, 10))
    b = sheet.given("b", SPAN, si=between(1.2, 3, 0.2), us=between(4, 9))
    c_1 = sheet.given("c_1", FORCE, si=between(2, 12), us=between(0.5, 3, 0.5))
    c_2 = sheet.given("c_2", INTENSITY, si=between(1, 4, 0.5), us=between(0.1, 0.3, 0.05))
    c_3 = sheet.given("c_3", Measure("kN/m^2", "kip/ft^2"), si=between(0.2, 1, 0.1), us=between(0.005, 0.02, 0.005))
    P = sheet.given("P", FORCE, si=between(4, 20), us=between(1, 5, 0.5))
    M_0 = sheet.given("M_0", MOMENT, si=between(15, 75, 5), us=between(15, 70, 5))
    q = 0 if beyond == "none" else sheet.given("q", INTENSITY, si=between(6, 18), us=between(0.5, 1.5, 0.1))

    sheet.state(
        "A cantilever runs from its free end A, through C, to a wall at B. AC is {a} long and CB is {b}. "
        "The force at A and the load from A to C are not given, but the bending moment that they cause there is "
        "$M(x) = -c_1*x - c_2*x^2 - c_3*x^3$, where {c_1}, {c_2} and {c_3}."
    )
    load = {
        "none": "there is no load",
        "uniform": "there is a uniform load {q}",
        "triangular": "the load grows steadily from zero to {q}",
    }[beyond]
    sheet.state(f"A load {{P}} and a couple {{M_0}}, which turns {sense}, both act at C. From C to B {load}.")
    moment, clockwise = -c_1 * X - c_2 * X**2 - c_3 * X**3, M_0 if sense == "clockwise" else -M_0
    beam = TracedCantilever(sheet, [a, b], moment, P, clockwise, beyond=[q if beyond == "uniform" else 0, q])

    sheet.ask(*beam.slopes())
    sheet.ask(*beam.jumps())
    sheet.ask(beam.moment_change())
    beam.ask_shapes()
    beam.diagrams()
