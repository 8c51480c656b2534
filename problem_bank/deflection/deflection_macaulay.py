"""Macaulay's method, on a beam with a partial uniform load and a couple. An overhang gives both constants work."""

from grader.authoring import (
    INTENSITY,
    MODULUS,
    MOMENT,
    SECOND_MOMENT,
    SPAN,
    LoadedBeam,
    Magnitude,
    Sheet,
    between,
    couple,
    pin,
    problem,
    roller,
    uniform_load,
)


@problem("Macaulay's method", topic="deflection", difficulty=3)
def deflection_macaulay(sheet: Sheet) -> None:
    overhangs = sheet.pick("supports", "span", "overhang") == "overhang"
    clockwise = sheet.pick("sense", "clockwise", "anticlockwise") == "clockwise"
    L = sheet.given("L", SPAN, si=between(7.5, 10, 0.5), us=between(22, 30))
    a = sheet.given("a", SPAN, si=between(1.5 if overhangs else 1, 2, 0.5), us=between(3, 7))
    b = sheet.given("b", SPAN, si=between(3.5, 5, 0.5), us=between(10, 16))
    c = sheet.given("c", SPAN, si=between(5.5, 8, 0.5), us=between(18, 25))
    for first, second in ((a, b), (b, c), (c, L)):
        sheet.require(second, "The lengths a, b, c and L must each be more than the last.", above=first)
        sheet.prefer(second, "The points should stand clear of each other.", at_least=first + L / 8)
    w = sheet.given("w", INTENSITY, si=between(12, 36, 2), us=between(1, 3, 0.2))
    M_0 = sheet.given("M_0", MOMENT, si=between(10, 60, 5), us=between(10, 50, 5))
    E = sheet.given("E", MODULUS, si=(200, 205, 210), us=(29000, 30000))
    I = sheet.given("I", SECOND_MOMENT, si=between(60e6, 240e6, 10e6), us=between(160, 600, 20))

    moment, turning = (M_0, "a clockwise couple {M_0}") if clockwise else (-M_0, "an anticlockwise couple {M_0}")
    if overhangs:
        sheet.state(
            "A steel beam of length {L} rests on a pin at A, {a} from its free end C, and on a roller at its other "
            f"end B. It carries {turning} at C, and a uniform load {{w}} from D, where {{b}}, to F, where {{c}}."
        )
        spread, turn = uniform_load(w, b, c), couple(moment, at=0)
    else:
        sheet.state(
            "A steel beam of length {L} rests on a pin at A and a roller at B. It carries a uniform load {w} from C, "
            f"where {{a}}, to D, where {{b}}, and {turning} at F, where {{c}}."
        )
        spread, turn = uniform_load(w, a, b), couple(moment, at=c)
    sheet.state("It has {E} and {I}. Neglect its own weight, and use Macaulay's method.")
    beam = LoadedBeam(sheet, L, [pin(a if overhangs else 0), roller(L)], [spread, turn], points={"F": c}, E=E, I=I)

    load = w * (c - b if overhangs else b - a)
    sheet.prefer(M_0, "The couple should matter, and the load more.", at_least=load * L / 50, at_most=load * L / 9)
    R_A, R_B = beam.reactions()
    for reaction in (R_A, R_B):
        sheet.prefer(reaction, "The beam should press on both of its supports.", above=0)
    sheet.ask(R_A, R_B, beam.moment(), *beam.constants())
    theta_A, v_D = beam.slope_at("A"), beam.deflection_at("D")
    sheet.prefer(Magnitude(v_D), "The beam should be as stiff as a floor beam.", at_least=L / 1500, at_most=L / 240)
    sheet.ask(theta_A, v_D)
    beam.deflected_shape()
