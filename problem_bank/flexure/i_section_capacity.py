"""The moment that an I-section can carry about its strong axis, and about its weak one."""

from grader.authoring import SIZE, STRESS, CrossSection, Rectangle, Sheet, between, problem


@problem("Capacity of an I-section about each axis", topic="flexure", difficulty=2)
def i_section_capacity(sheet: Sheet) -> None:
    b_f = sheet.given("b_f", SIZE, si=between(100, 300, 10), us=between(4, 12, 0.5))
    t_f = sheet.given("t_f", SIZE, si=(8, 10, 12, 15, 16, 18, 20, 25), us=(0.25, 0.375, 0.5, 0.625, 0.75, 1))
    t_w = sheet.given("t_w", SIZE, si=(6, 8, 10, 12, 15, 16, 20), us=(0.25, 0.375, 0.5, 0.625, 0.75))
    h_w = sheet.given("h_w", SIZE, si=between(120, 400, 10), us=between(5, 16, 0.5))
    sheet.require(t_w, "The web must be narrower than the flanges.", below=b_f)
    sheet.prefer(h_w, "The section should be deeper than it is wide, but not slender.", at_least=b_f, at_most=2.2 * b_f)
    sheet.prefer(t_w, "The web should be no thicker than a flange, nor under half.", at_least=t_f / 2, at_most=t_f)
    sheet.prefer(t_f, "The flanges should be neither thick nor slender.", at_least=h_w / 24, at_most=b_f / 7)
    sigma_allow = sheet.given("sigma_allow", STRESS, si=between(120, 230, 5), us=between(18, 33))

    sheet.state(
        "A steel I-section is welded from two flanges, each {b_f} wide and {t_f} thick, "
        "and a web between them, {t_w} thick and {h_w} high. The allowable bending stress is {sigma_allow}."
    )
    sheet.state("It is bent about one axis at a time: first the horizontal $z$ axis, and then the vertical $y$ axis.")
    top, bottom = Rectangle(b_f, t_f, bottom=t_f + h_w), Rectangle(b_f, t_f)
    web = Rectangle(t_w, h_w, left=(b_f - t_w) / 2, bottom=t_f)
    section = CrossSection(sheet, [top, web, bottom], names=["the top flange", "the web", "the bottom flange"])

    sheet.ask(section.second_moment("z", name="I_z"), section.second_moment("y"))
    sheet.ask(section.allowable_moment(sigma_allow, "z", name="M_z"), magnitude=True)
    sheet.ask(section.allowable_moment(sigma_allow, "y", name="M_y"), magnitude=True)
    sheet.remark("The section is far stronger about $z$, because the flanges then lie far from the neutral axis.")
