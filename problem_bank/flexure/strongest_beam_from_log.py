"""The rectangle within a circle that has the greatest section modulus."""

from sympy import sqrt

from grader.authoring import SIZE, Circle, CrossSection, Measure, Mistake, Rectangle, Sheet, between, problem

SQUARE = Mistake(
    "greatest-area-for-strength",
    "took the square, which has the greatest area",
    "Strength goes with the section modulus, in which depth counts for more than width.",
)
STIFFEST = Mistake(
    "stiffest-for-strongest",
    "made the second moment greatest",
    "That gives the stiffest beam. The strongest has the greatest section modulus.",
)
ON_ITS_SIDE = Mistake("width-depth-swapped", "swapped the width and the depth", "It is the depth that is squared.")
RADIUS = Mistake("diameter-for-radius", "mixed up the diameter and the radius", "The diagonal is a whole diameter.")


@problem("Strongest beam from a log", topic="flexure", difficulty=3)
def strongest_beam_from_log(sheet: Sheet) -> None:
    D = sheet.given("D", SIZE, si=between(150, 750, 5), us=between(6, 30, 0.25))
    sigma_allow = sheet.given("sigma_allow", Measure("MPa", "psi"), si=between(6, 16, 0.2), us=between(700, 2200, 25))

    sheet.state(
        "A beam of rectangular section, $b$ wide and $d$ deep, is to be sawn from a round log of diameter {D}. "
        "The figure shows one possible cut. Choose the cut that can carry the greatest moment about its horizontal "
        "axis, where the allowable bending stress is {sigma_allow}."
    )
    sheet.heading("The best cut")
    sheet.remark(
        "The strongest beam has the greatest section modulus, $S = b*d^2/6$. Its corners lie on the circle, so "
        "$d^2 = D^2 - b^2$ and $S = (D^2*b - b^3)/6$. This is zero at $b = 0$ and at $b = D$, and peaks between them."
    )
    b = sheet.step("b", D / sqrt(3), SIZE, "At the peak its slope, $(D^2 - 3*b^2)/6$, is zero.", above=0, below=D)
    d = sheet.step("d", sqrt(D**2 - b**2), SIZE, "The diagonal is a diameter.", above=0, below=D)
    sheet.route(d, sqrt(2) * b)
    for mistake, width in ((SQUARE, D / sqrt(2)), (STIFFEST, D / 2), (ON_ITS_SIDE, D * sqrt(6) / 3)):
        sheet.mistake(mistake, {b: width})
    sheet.mistake(RADIUS, {b: D / sqrt(12), d: sqrt(2) * b})
    sheet.ask(b, prompt="the width of the strongest beam")
    sheet.ask(d, prompt="the depth of the strongest beam")

    beam = Rectangle(b, d, left=-b / 2, bottom=-d / 2)
    section = CrossSection(sheet, [beam], outlines=[Circle(D)], sketch={b: 0.66 * D, d: sqrt(1 - 0.66**2) * D})
    sheet.ask(section.modulus(), prompt="the section modulus of the strongest beam")
    sheet.ask(
        section.allowable_moment(sigma_allow), prompt="the moment that the strongest beam can carry", magnitude=True
    )
