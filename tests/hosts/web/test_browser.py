"""The student's and the instructor's whole paths in Chromium, with axe on every page that they pass."""

import csv
import re
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.hosts.web.courses import BEAM, RIGHT, SLIPPED, Hosted
from tests.quizzes.samples import DRAWN

WCAG = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], "resultTypes": ["violations"]}
PHONE, DESKTOP = {"width": 320, "height": 640}, {"width": 1200, "height": 800}
# Well above need: the machine may be busy.
expect.set_options(timeout=30_000)


@pytest.fixture
def open_page(browser, site):
    """Opens pages in browsers of their own. None may ask another host for anything, or break the content policy."""
    contexts, faults = [], []

    def open_page(path, viewport=DESKTOP, **options):
        contexts.append(browser.new_context(base_url=site.url, viewport=viewport, **options))
        page = contexts[-1].new_page()
        page.on("request", lambda request: request.url.startswith(site.url) or faults.append(request.url))
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
        page.goto(path)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


def check(page):
    """No fault of WCAG 2.1 AA, and no sideways scrolling on the narrowest phone."""
    page.wait_for_load_state()
    # The cards of a gallery are all made alike, and axe is slow.
    page.evaluate("document.querySelectorAll('.bg-card:nth-child(n + 3)').forEach(card => card.hidden = true)")
    found = Axe().run(page, options=WCAG).response
    assert found["passes"]
    assert [(each["id"], each["nodes"][0]["html"]) for each in found["violations"]] == [], page.url
    page.evaluate("document.querySelectorAll('.bg-card').forEach(card => card.hidden = false)")
    size = page.viewport_size
    page.set_viewport_size(PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], page.url
    page.set_viewport_size(size)


def box(page, part):
    return page.locator(f'[name="answer.{part}"]')


def press(page, name):
    page.get_by_role("button", name=name, exact=True).or_(page.get_by_role("link", name=name, exact=True)).click()
    page.wait_for_load_state()


def tab_to(page, target):
    target.wait_for()
    page.wait_for_load_state()
    for _ in range(30):
        page.keyboard.press("Tab")
        if target.evaluate("element => element === document.activeElement"):
            return
    pytest.fail(f"The keyboard does not reach {target}.")


def test_a_student_on_a_phone_by_keyboard_alone(host, open_page):
    quiz = host('attempts = 2\nsolutions = "when-finished"', BEAM + '[[questions]]\nproblem = "beam-concepts"')
    page = open_page(quiz.links()["s001"], PHONE)
    check(page)
    tab_to(page, page.get_by_role("link", name="Overhanging beam"))
    page.keyboard.press("Enter")
    expect(page.get_by_role("img", name=re.compile("A horizontal beam"))).to_be_visible()
    expect(page.locator(".bg-statement math").first).to_be_visible()

    tab_to(page, page.get_by_label("vertical reaction at A"))
    page.keyboard.type("9.7kn")
    expect(page.locator("#part-1-reading")).to_have_text("Read as 9.7 kN")
    page.keyboard.press("Enter")
    expect(box(page, "R_B")).to_be_focused()
    page.keyboard.type("4.3")
    expect(page.locator("#part-2-reading")).to_contain_text("Add a unit")
    page.reload()
    expect(box(page, "R_A")).to_have_value("9.7kn")
    expect(page.locator("#part-1-reading")).to_have_text("Read as 9.7 kN")

    tab_to(page, box(page, "M_A"))
    page.keyboard.type("2 kN-m\n")
    expect(page.locator("#result")).to_contain_text("It cost no attempt")
    expect(page.locator("#result")).to_be_focused()
    check(page)
    tab_to(page, box(page, "R_B"))
    page.keyboard.type("4.3 kN\n")
    expect(page.locator("#part-2-mark")).to_contain_text("Followed through")
    expect(box(page, "M_A")).to_have_accessible_description(re.compile("Not right.*sign convention"))
    expect(page.locator("#attempts")).to_contain_text("1 attempt left")
    expect(page.locator("#solution")).to_have_count(0)
    check(page)

    for part, text in RIGHT.items():
        tab_to(page, box(page, part))
        page.keyboard.type(text)
    expect(page.locator("#part-3-mark").get_by_text("Before this edit")).to_be_visible()
    page.keyboard.press("Enter")
    expect(page.locator("#solution .bg-result").filter(has_text="8.5")).to_be_visible()
    tab_to(page, page.locator("#history summary").last)
    page.keyboard.press("Enter")
    expect(page.locator("#history").get_by_text("9.7kn")).to_be_visible()
    check(page)
    assert quiz.grades()["s001"] == "6"

    press(page, "Next question")
    choice = box(page, "bending").first
    tab_to(page, choice)
    page.keyboard.press("Space")
    page.reload()
    expect(choice).to_be_checked()
    check(page)
    press(page, "Sign out")
    expect(page.get_by_role("heading")).to_have_text("Signed out")
    page.wait_for_load_state()
    assert page.evaluate("localStorage.length") == 0


def test_a_draft_is_not_shown_to_the_next_student(host, open_page):
    links = host().links()
    page = open_page(links["s001"])
    page.get_by_role("link", name="Overhanging beam").click()
    page.wait_for_load_state()
    box(page, "R_A").fill("8.5 kN")
    assert page.evaluate("localStorage.length") == 1
    page.goto(links["s002"])
    page.get_by_role("link", name="Overhanging beam").click()
    expect(box(page, "R_A")).to_have_value("")
    assert page.evaluate("localStorage.length") == 0


def test_a_quiz_works_without_scripts(host, open_page):
    page = open_page(host().links()["s001"], java_script_enabled=False)
    page.get_by_role("link", name="Overhanging beam").click()
    for part, text in RIGHT.items():
        box(page, part).fill(text)
    press(page, "Submit")
    expect(page.locator("#result")).to_contain_text("All right")


def opened(quiz, open_page, *arguments, **options):
    page = open_page(quiz.links()["s001"], *arguments, **options)
    page.get_by_role("link", name="Overhanging beam").click()
    page.wait_for_load_state()
    return page


def click_at(page, part, x, value):
    """On a pad's plot, where its own guide lines and ticks put the point."""
    plot = page.locator(f"[data-part={part}] .bg-pad-plot")
    plot.scroll_into_view_if_needed()
    guides = [each.bounding_box() for each in plot.locator(".bg-guide").all()]
    left, right = (each["x"] + each["width"] / 2 for each in (guides[0], guides[-1]))
    top, axis = (plot.locator(each).last.bounding_box() for each in (".bg-grid", ".bg-axis"))
    reach = float(plot.locator(".bg-tick").last.text_content())
    up = (axis["y"] - top["y"]) * value / reach
    page.mouse.click(left + (right - left) * x / 7.5, axis["y"] + axis["height"] / 2 - up)


def test_a_drawing_by_pointer_outlives_a_reload_and_is_marked_in_place(host, open_page):
    quiz = host("attempts = 2", DRAWN)
    page = opened(quiz, open_page)
    shear, moment = (page.locator(f"[data-part={kind}_diagram]") for kind in ("shear", "moment"))
    box(page, "R_A").fill("25 kN")
    page.keyboard.press("Enter")
    expect(shear.get_by_role("button", name=re.compile("^Point 1"))).to_be_focused()
    for x, value in [(0, -10), (2.5, -10), (2.5, 15)]:
        click_at(page, "shear_diagram", x, value)
    page.reload()
    expect(shear.get_by_label("V just right of point 2")).to_have_value("15")
    click_at(page, "shear_diagram", 7.5, -5)
    expect(box(page, "shear_diagram")).to_have_value("m, kN; 0: -10; level; 2.5: -10 | 15; straight; 7.5: -5")
    click_at(page, "moment_diagram", 2.5, -20)
    moment.get_by_label("M just left of point 2").fill("-25")
    press(page, "Submit")

    expect(shear.locator(".mark")).to_contain_text("Right.")
    expect(shear.locator(".drawn")).to_have_count(0)
    expect(moment.locator(".mark")).to_contain_text("(1) From x = 2.5 m to 7.5 m")
    expect(moment.locator(".drawn").get_by_text("1", exact=True)).to_be_visible()
    check(page)

    moment.get_by_label("Shape of stretch 2").select_option("bowl")
    press(page, "Submit")
    expect(page.locator("#attempts")).to_have_text("No attempts left.")
    expect(page.locator(".bg-pad")).to_have_count(0)
    expect(shear.locator(".drawn").get_by_text("15", exact=True)).to_be_visible()
    check(page)
    assert quiz.grades()["s001"] == "5"


def test_a_drawing_is_a_table_without_scripts(host, open_page):
    quiz = host("", DRAWN)
    page = opened(quiz, open_page, PHONE, java_script_enabled=False)
    cells = {"x.1": "0", "right.1": "-10", "x.2": "2.5", "left.2": "-10", "right.2": "15", "x.3": "7.5", "left.3": "-5"}
    for cell, text in cells.items():
        box(page, f"shear_diagram.{cell}").fill(text)
    box(page, "shear_diagram.shape.1").select_option("level")
    press(page, "Submit")
    expect(page.locator("#result")).to_contain_text("It cost no attempt")
    box(page, "shear_diagram.shape.2").select_option("straight")
    press(page, "Submit")
    expect(page.locator("[data-part=shear_diagram] .mark")).to_contain_text("Right.")
    assert quiz.grades()["s001"] == "2"


def test_practice(open_page):
    page = open_page("/")
    check(page)
    press(page, "Practise Galileo's cantilever")
    box(page, "M").fill("Px - PL")
    press(page, "Submit")
    expect(page.locator("[data-part=M] .mark")).to_contain_text("Right")
    page.reload()
    expect(box(page, "M")).to_have_value("Px - PL")
    press(page, "Show the solution")
    expect(page.locator("#solution")).to_be_in_viewport()
    check(page)
    before = page.url
    press(page, "New variant")
    expect(box(page, "M")).to_have_value("")
    assert not before.startswith(page.url)


def test_a_solution_with_wide_fractions_fits_a_phone(open_page):
    page = open_page("/practice/t-section", PHONE)
    press(page, "Show the solution")
    expect(page.locator("#solution")).to_be_visible()
    check(page)


def test_an_instructor_from_the_gallery_to_the_grades(site, instructor, open_page, tmp_path):
    page = open_page("/instructor", timezone_id="Europe/Berlin")
    check(page)
    page.get_by_label("Password").fill(site.password)
    press(page, "Sign in")

    press(page, "Your problems")
    page.get_by_label("Name").fill("vessel")
    page.get_by_label("Problem file").fill(
        (Path(__file__).parents[3] / "examples/pressure_vessel.toml").read_text("utf-8")
    )
    press(page, "Preview")
    expect(page.locator("#preview")).to_contain_text("Worked solution")
    check(page)

    press(page, "Quizzes")
    press(page, "New quiz")
    page.get_by_label("Title").fill("Week 3")
    page.get_by_label("Put in the quiz: Overhanging beam", exact=True).check()
    expect(page.get_by_text("1 chosen")).to_be_visible()
    check(page)
    press(page, "Make the quiz")

    expect(page.get_by_label("Time zone")).to_have_value("Europe/Berlin")
    quiz = Hosted(instructor, page.url.removeprefix(site.url).removesuffix("settings"))
    page.get_by_label("Closes").fill("2099-01-15T17:00")
    page.get_by_label("Attempts at each question").fill("3")
    press(page, "Save")
    expect(page.get_by_role("status")).to_have_text("Saved.")
    page.get_by_text("Edit as a quiz file").click()
    text = page.get_by_label("The file")
    text.fill(text.input_value().partition("\n[[questions]]")[0] + BEAM)
    check(page)
    press(page, "Save the file")
    expect(page.get_by_label("points for question 1")).to_have_value("6")

    press(page, "Roster")
    (tmp_path / "roster.csv").write_text("student\ns001\ns002\n")
    page.get_by_label("Roster file").set_input_files(tmp_path / "roster.csv")
    press(page, "Add students")
    with page.expect_download() as download:
        press(page, "Download the links")
    assert rows(download)[0]["link"] == site.url + quiz.links()["s001"]
    check(page)

    press(page, "Gradebook")
    expect(page.get_by_text("Open until Thu 15 Jan 2099, 17:00 CET")).to_be_visible()
    quiz.student().submit(SLIPPED)
    expect(page.get_by_role("row", name="s001")).to_contain_text("33%")  # with no reload
    check(page)

    press(page, "s001")
    expect(page.get_by_text("9.7 kN")).to_be_visible()
    page.get_by_label("Mark", exact=True).select_option("1.M_A")
    page.get_by_label("Points").fill("1.5")
    page.get_by_label("Reason").fill("Stated the other convention.")
    press(page, "Override")
    expect(page.locator(".total")).to_contain_text("3.5")
    page.get_by_text("Answers and worked solution").click()
    check(page)

    press(page, "Report")
    expect(page.get_by_text("100% used the opposite sign convention")).to_be_visible()
    check(page)

    press(page, "Settings")
    page.get_by_label("Credit for following through").fill("50%")
    press(page, "Save")
    expect(page.get_by_role("row", name="s001").get_by_role("cell")).to_have_text(["3.5", "2.5", "−1", "1.R_B"])
    check(page)
    press(page, "Save and regrade")
    expect(page.get_by_role("status")).to_contain_text("1 grade moved")

    press(page, "Export")
    with page.expect_download() as download:
        press(page, "Download grades.csv")
    assert [row["points"] for row in rows(download)] == ["2.5", ""]
    (tmp_path / "moodle.csv").write_text("First name,Last name,ID number,Week 3 (Real)\nA,B,s001,-\n")
    page.get_by_label("Gradebook file").set_input_files(tmp_path / "moodle.csv")
    press(page, "Fill it in")
    with page.expect_download() as download:
        press(page, "Download gradebook.csv")
    assert rows(download)[0]["Week 3 (Real)"] == "2.5"
    check(page)

    press(page, "Quizzes")
    expect(page.get_by_text("1 of 2 students answered")).to_be_visible()
    check(page)
    page.goto(f"{quiz.path}settings")
    page.get_by_text("Delete the quiz").click()
    page.get_by_label("to confirm").fill("Week 3")
    press(page, "Delete")
    expect(page.get_by_role("status")).to_have_text("Week 3 is deleted.")
    press(page, "Sign out")
    expect(page.get_by_label("Password")).to_be_visible()


def rows(download):
    return list(csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines()))
