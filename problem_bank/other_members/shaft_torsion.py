"""A solid or hollow shaft in torsion: J, shear stress, twist and stiffness."""

from grader.authoring import MODULUS, SIZE, SPAN, Measure, Shaft, Sheet, between, problem

TORQUE = Measure("kN*m", "kip*in")
# Each metal's shear moduli in SI and in US units, and the shear stress that it may safely work at.
METALS = {"steel": ((75, 77, 80), (11000, 11200, 11500), "110 MPa"), "aluminium": ((26, 27), (3800, 3900), "65 MPa")}


@problem("Shaft in torsion", topic="other-members", difficulty=2)
def shaft_torsion(sheet: Sheet) -> None:
    metal = sheet.pick("metal", *METALS)
    hollow = sheet.pick("section", "solid", "hollow") == "hollow"
    si, us, safe = METALS[metal]
    G = sheet.given("G", MODULUS, si=si, us=us)
    T = sheet.given("T", TORQUE, si=between(0.4, 9, 0.2), us=between(4, 90, 2))
    L = sheet.given("L", SPAN, si=between(0.6, 3, 0.1), us=between(2, 10, 0.5))
    d = sheet.given("d", SIZE, si=between(40, 100, 5), us=between(1.5, 4, 0.25))

    if hollow:
        d_i = sheet.given("d_i", SIZE, si=between(20, 80, 5), us=between(0.75, 3.25, 0.25))
        shaft = Shaft(sheet, L, T, G=G, diameter=d, bore=d_i)
        sheet.prefer(d_i, "The bore should matter, and leave a stout wall.", at_least=0.5 * d, at_most=0.8 * d)
        sheet.state(
            f"A hollow shaft of {metal}, with {{G}}, has an outer diameter {{d}} and an inner diameter {{d_i}}."
        )
    else:
        shaft = Shaft(sheet, L, T, G=G, diameter=d)
        sheet.state(f"A solid shaft of {metal}, with {{G}}, has a diameter {{d}}.")
    sheet.state("It is {L} long and fixed at one end, and a torque {T} twists the other. It stays elastic.")

    sheet.ask(shaft.polar_moment())
    tau_max = shaft.greatest_stress()
    sheet.prefer(tau_max, "The stress should be one that the metal bears.", at_least="20 MPa", at_most=safe)
    sheet.ask(tau_max, magnitude=True)
    if hollow:
        sheet.ask(shaft.stress_at(d_i / 2, name="tau_i"), prompt="the shear stress at the bore", magnitude=True)
    sheet.ask(shaft.twist(), magnitude=True)
    sheet.ask(shaft.stiffness())
    shaft.deflected_shape()
