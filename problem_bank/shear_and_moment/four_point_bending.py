"""The four-point bending test, either way up: its middle stretch carries a bending moment and no shear force."""

from grader.authoring import (
    FORCE,
    SIZE,
    SPAN,
    CrossSection,
    LoadedBeam,
    Measure,
    Mistake,
    Rectangle,
    Sheet,
    between,
    pin,
    point_load,
    problem,
    roller,
)

SHEAR_OVERLOOKED = Mistake(
    "pure-bending-with-shear",
    "counted a stretch that carries shear force as being in pure bending",
    "Draw the shear diagram first. In pure bending V is zero and M is constant.",
)


@problem("Four-point bending", topic="shear-and-moment", difficulty=2)
def four_point_bending(sheet: Sheet) -> None:
    inside = sheet.pick("loads", "inside", "outside") == "inside"
    P = sheet.given("P", FORCE, si=between(2, 20, 0.5), us=between(0.5, 5, 0.1))
    L = sheet.given("L", SPAN, si=between(2.4, 5.4, 0.2), us=between(8, 18))
    a = sheet.given("a", SPAN, si=between(0.6, 1.8, 0.1), us=between(2, 6, 0.5))
    b = sheet.given("b", SIZE, si=between(75, 150, 25), us=between(3, 6, 0.5))
    h = sheet.given("h", SIZE, si=between(150, 300, 25), us=between(6, 12))
    sheet.require(a, "The distance a must be less than half of the length.", below=L / 2)
    sheet.prefer(a, "The three stretches should be of like length.", at_least=L / 5, at_most=0.4 * L)
    sheet.prefer(h, "The beam should be deeper than it is wide, but not so deep that it tips.", above=b, at_most=3 * b)
    sheet.prefer(L, "The beam should be slender.", at_least=12 * h)

    ends, within = (0, L), (a, L - a)
    supports, loads = (ends, within) if inside else (within, ends)
    placed = (
        "It rests on supports at its ends, A and B, and carries two equal loads {P} at C and D, each {a} from an end."
        if inside
        else "It rests on supports at A and B, each {a} from an end, and carries two equal loads {P} at its ends."
    )
    sheet.state(
        f"A timber beam of length {{L}} is tested in bending. {placed} "
        "Its section is a rectangle, {b} wide and {h} deep. Neglect its own weight."
    )
    beam = LoadedBeam(sheet, L, [pin(supports[0]), roller(supports[1])], [point_load(P, at=x) for x in loads])
    section = CrossSection(sheet, [Rectangle(b, h)], stress=Measure("MPa", "psi"))

    R_A, _ = beam.reactions()
    sheet.ask(R_A)
    beam.shear_at(L / 2, name="V_mid")
    middle = beam.stretches[1]
    options = {name: f"from {name[0]} to {name[1]}" for name in beam.stretches} | {"all": "the whole beam"}
    why = "Pure bending is bending with no shear force. Here {V_mid}, so $M$ is the same all along this stretch."
    stretch = sheet.ask_choice("stretch", "Which length of the beam is in pure bending?", options, middle, why)
    for option in (1, 3, 4):
        sheet.mistake(SHEAR_OVERLOOKED, {stretch: option})
    M = beam.moment_at(L / 2, name="M")
    sheet.ask(M, prompt="the bending moment where the beam is in pure bending")
    sheet.remark(f"The forces to the left make a couple, so $M = {'' if inside else '-'}P*a$ all along the stretch.")
    sigma_max = section.greatest_stress(M)
    sheet.prefer(sigma_max, "The stress should be one that timber bears.", at_least="4 MPa", at_most="24 MPa")
    sheet.ask(sigma_max, prompt="the greatest tensile stress in the beam")
    section.stress_diagram(M, "In pure bending")
    beam.diagrams()
