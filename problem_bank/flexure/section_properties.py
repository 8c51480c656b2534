"""The standard shapes one at a time: centroid, second moment of area and section modulus."""

from grader.authoring import SIZE, Circle, CrossSection, Polygon, Rectangle, Semicircle, Sheet, between, problem


@problem("Properties of a standard section", topic="flexure", difficulty=1)
def section_properties(sheet: Sheet) -> None:
    shape = sheet.pick("shape", "rectangle", "triangle", "circle", "tube", "thin-tube", "semicircle", "half-tube")
    if shape in ("rectangle", "triangle"):
        section = straight_sided(sheet, shape)
    elif shape in ("circle", "semicircle"):
        section = solid_round(sheet, shape)
    else:
        section = tube(sheet) if shape == "tube" else thin_walled(sheet, shape)
    sheet.state("It bends about its horizontal axis.")
    sheet.ask(section.centroid(), section.second_moment(), section.modulus())


def straight_sided(sheet: Sheet, shape: str) -> CrossSection:
    b = sheet.given("b", SIZE, si=between(30, 250, 5), us=between(1, 10, 0.25))
    h = sheet.given("h", SIZE, si=between(40, 360, 5), us=between(1.5, 15, 0.25))
    sheet.prefer(h, "The section should be neither flat nor slender.", at_least=0.6 * b, at_most=3 * b)
    if shape == "rectangle":
        sheet.state("A beam's section is a rectangle, {b} wide and {h} deep.")
        return CrossSection(sheet, [Rectangle(b, h)])
    sheet.state("A beam's section is an isosceles triangle that stands on its base, {b} wide and {h} high.")
    return CrossSection(sheet, [Polygon(((0, 0), (b, 0), (b / 2, h)))])


def solid_round(sheet: Sheet, shape: str) -> CrossSection:
    whole = shape == "circle"
    if sheet.pick("size", "radius", "diameter") == "radius":
        D = 2 * sheet.given("R", SIZE, si=between(10, 150), us=between(0.5, 6, 0.05))
        size = "a radius {R}"
    else:
        D = sheet.given("D", SIZE, si=between(20, 300, 2), us=between(1, 12, 0.1))
        size = "a diameter {D}"
    sheet.state(f"A bar's section is a solid {shape} with {size}." + " Its flat side is at the bottom." * (not whole))
    return CrossSection(sheet, [Circle(D) if whole else Semicircle(D)])


def tube(sheet: Sheet) -> CrossSection:
    D = sheet.given("D", SIZE, si=between(40, 300, 5), us=between(1.5, 12, 0.25))
    t = sheet.given("t", SIZE, si=between(4, 40), us=between(0.2, 1.6, 0.05))
    sheet.require(t, "The wall must leave a bore.", below=D / 2)
    sheet.prefer(t, "The wall should be thick, but leave a clear bore.", at_least=D / 14, at_most=D / 4)
    sheet.state("A round tube has an outside diameter {D} and a wall {t} thick.")
    return CrossSection(sheet, [Circle(D), Circle(D - 2 * t, hole=True)], names=["the outer circle", "the bore"])


def thin_walled(sheet: Sheet, shape: str) -> CrossSection:
    R = sheet.given("R", SIZE, si=between(30, 250, 2), us=between(1.5, 10, 0.1))
    t = sheet.given("t", SIZE, si=between(1.5, 12, 0.5), us=between(0.06, 0.5, 0.02))
    sheet.require(t, "The wall must leave a bore.", below=2 * R)
    sheet.prefer(R, "The wall should be thin, but not so thin that it buckles.", at_least=15 * t, at_most=30 * t)
    whole = shape == "thin-tube"
    what = "a round tube" if whole else "the upper half of a round tube"
    sheet.state(f"A section is {what}, with a mean radius {{R}} and a wall {{t}} thick. Treat the wall as thin.")
    outline = Circle if whole else Semicircle
    return CrossSection(sheet, [outline(2 * R + t), outline(2 * R - t, hole=True)], thin_walled=True)
