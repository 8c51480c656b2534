"""The drawing pad in Chromium: by mouse, by touch, by keyboard, and with no script."""

from urllib.parse import parse_qsl

import pytest

import grader
from grader.parts.diagram.table import table_of
from grader.presenting.pages import TEMPLATES, environment

PAGE = """<!DOCTYPE html><html lang="en"><title>Pad</title><meta name="viewport" content="width=device-width">
<style>body { margin: 8px; font-family: sans-serif } {{ css | safe }}</style>
{% from "drawing.html" import pad %}
<form method="post">{{ pad(shown, "drawn", "pad") }}<button id="send">Send</button></form>
<script>{{ script | safe }}</script>"""


@pytest.fixture(scope="module")
def variant():
    """V is -20 to x = 2, then falls from 25 to -15 at x = 10. M is -40 at the pin, and peaks at 22.5 at x = 7."""
    values = {"P": "20 kN", "a": "2 m", "L": "8 m", "w": "5 kN/m"}
    return grader.problem("overhang").generate(values=values, parts=["shear_diagram", "moment_diagram"])


class Student:
    def __init__(self, context, variant, name, text="", **options):
        self.variant, self.name, self.page, self.errors = variant, name, context.new_page(), []
        css, script = ((TEMPLATES / f"static/drawing.{kind}").read_text("utf-8") for kind in ("css", "js"))
        html = (
            environment()
            .from_string(PAGE)
            .render(
                shown=variant.parts[name].editor(variant, text, **({"decimal_comma": False} | options)),
                css=css,
                script=script,
            )
        )
        self.page.on("pageerror", lambda error: self.errors.append(error))
        self.page.route("**/*", lambda route: route.fulfill(content_type="text/html; charset=utf-8", body=html))
        self.page.goto("http://127.0.0.1/")  # answered by the route above, so nothing listens there

    def at(self, x, value):
        """A place on the screen, found from the axes' own labels and the beam above them."""
        beam = self.page.locator(".bg-pad-beam svg").bounding_box()
        left, right = (
            beam["x"] + beam["width"] * float(end) for end in self.page.get_attribute("#pad", "data-ends").split()
        )
        top, axis = (self.page.locator(line).last.bounding_box() for line in (".bg-grid", ".bg-axis"))
        reach = float(self.page.locator(".bg-tick").last.text_content())
        zero = axis["y"] + axis["height"] / 2
        length = float(self.page.get_attribute("#pad", "data-stations").split()[-1])
        return left + (right - left) * x / length, zero + (top["y"] - axis["y"]) * value / reach

    def tap(self, x, value, off=(0, 0)):
        """By finger if there is a touch screen, and `off` by some pixels."""
        across, down = self.at(x, value)
        pointer = self.page.touchscreen.tap if self.page.evaluate("navigator.maxTouchPoints") else self.page.mouse.click
        pointer(across + off[0], down + off[1])

    def drag(self, handle, x, value):
        self.page.get_by_role("button", name=handle).hover()
        self.page.mouse.down()
        self.page.mouse.move(*self.at(x, value), steps=3)
        self.page.mouse.up()

    def press(self, *keys):
        for key in keys:
            (self.page.keyboard.type if key[-1].isdigit() else self.page.keyboard.press)(key)

    def tab_to(self, label):
        for _ in range(60):
            if self.page.evaluate("(document.activeElement.ariaLabel ?? document.activeElement.innerText)").startswith(
                label
            ):
                return
            self.press("Tab")
        pytest.fail(f"Tab never reaches {label}")

    def send(self):
        with self.page.expect_request(lambda request: request.method == "POST") as sent:
            self.page.click("#send")
        assert not self.errors
        return self.variant.parts[self.name].posted(self.variant, "drawn", dict(parse_qsl(sent.value.post_data, True)))

    def status(self, **options):
        return grader.grade(self.variant, {self.name: self.send()}, **options).parts[self.name].status


@pytest.fixture
def student(browser, variant):
    contexts = []

    def start(name, text="", *, decimal_comma=False, **options):
        contexts.append(browser.new_context(**{"viewport": {"width": 800, "height": 1200}} | options))
        return Student(contexts[-1], variant, name, text, decimal_comma=decimal_comma)

    yield start
    for context in contexts:
        context.close()


SHEAR = [(0, -20), (2, -20), (2, 25), (10, -15)]
SHEAR_TEXT = "m, kN; 0: -20; level; 2: -20 | 25; straight; 10: -15"
PHONE = {"viewport": {"width": 360, "height": 900}, "has_touch": True, "is_mobile": True}
on_each_screen = pytest.mark.parametrize("screen", [{}, PHONE], ids=["mouse", "touch"])


@on_each_screen
def test_as_on_paper_up_from_zero_and_closing_to_zero(student, screen):
    s001 = student("shear_diagram", **screen)
    for point in [(0, 0), *SHEAR, (10, 0)]:
        s001.tap(*point)
    s001.press("0")
    s001.tap(0, 0)
    assert s001.send() == SHEAR_TEXT


@on_each_screen
def test_shaky_clicks_are_marked_as_rough_until_their_values_are_typed(student, screen):
    s001 = student("shear_diagram", **screen)
    assert s001.page.get_by_text("Then type its exact value").is_visible()
    for (x, value), off in zip(SHEAR, [(4, 3), (-8, -2), (8, 4), (-5, -3)], strict=True):
        s001.tap(x, value, off)
        assert s001.page.locator(".bg-due").count() == (x != 2 or value != -20)  # a level stretch copies its value
        s001.press(str(value))
    assert s001.page.locator(".bg-rough").count() == 0
    assert s001.send() == SHEAR_TEXT


def test_a_tap_on_a_diamond_places_a_point_at_a_guide_line_and_never_bends(student):
    s001 = student("shear_diagram", "0: 10; level; 4: 10; level; 10: 10", **PHONE)
    s001.tap(7, 10)
    assert s001.page.locator(".bg-pad-chosen select").is_visible()
    s001.tap(2, 10)
    assert s001.send() == "m, kN; 0: 10; level; 2: 10; level; 4: 10; level; 10: 10"


def test_a_small_jump_away_from_the_guide_lines(student):
    s001 = student("shear_diagram", **PHONE)
    s001.tap(6, 20)
    s001.press("20")
    s001.tap(6, 19, off=(7, 0))
    s001.press("19")
    assert s001.send() == "m, kN; 0: 0; straight; 6: 20 | 19; straight; 10: 0"


def test_the_axis_zooms_and_grows_to_hold_a_typed_value(student):
    s001 = student("moment_diagram")
    top = s001.page.locator(".bg-tick").last
    s001.page.get_by_text("Zoom in").click()
    assert top.text_content() == "50"
    s001.tap(2, -40)
    s001.press("-400")
    assert top.text_content() == "500"


def test_by_dragging_and_then_typing_the_exact_peak(student):
    s001 = student("moment_diagram")
    s001.page.mouse.click(*s001.at(4, 60))
    s001.drag("Point 2:", 2.1, -40)
    s001.drag("Stretch 2–3", 7, 24)
    assert s001.page.get_by_label("Shape of stretch 2").input_value() == "arch"
    s001.page.get_by_label("Peak of stretch 2", exact=True).fill("22.5")
    assert s001.status() == "correct"


def test_by_touch_on_a_phone(student):
    s001 = student("shear_diagram", **PHONE)
    for point in SHEAR[:-1]:
        s001.page.touchscreen.tap(*s001.at(*point))
    touch = s001.page.context.new_cdp_session(s001.page)
    for kind, value in (("touchStart", 0), ("touchMove", -8), ("touchMove", -15)):
        x, y = s001.at(10, value)
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert s001.page.evaluate("document.documentElement.scrollWidth") <= 360
    assert s001.send() == SHEAR_TEXT


def test_by_keyboard_alone(student):
    s001 = student("moment_diagram")
    s001.tab_to("Add a break point")
    s001.press("Enter", "Tab", "-39")
    s001.tab_to("Point 2")
    s001.press("ArrowDown")
    assert s001.page.get_by_role("status").text_content() == "Point 2: M = -40 kN·m at x = 2 m"
    s001.press("Tab", "Enter")
    s001.tab_to("Peak of stretch 2")
    s001.press("22.5", "Tab", "7", "Enter")
    assert s001.send() == "m, kN*m; 0: 0; straight; 2: -40; arch, peak 22.5 at 7; 10: 0"


def test_without_the_script_the_table_is_sent(student):
    s001 = student("shear_diagram", java_script_enabled=False)
    cells = {"x.1": "0", "right.1": "-20", "x.2": "2", "left.2": "-20", "right.2": "25", "x.3": "10", "left.3": "-15"}
    for cell, text in cells.items():
        s001.page.fill(f"[name='drawn.{cell}']", text)
    s001.page.select_option("[name='drawn.shape.1']", "level")
    s001.page.select_option("[name='drawn.shape.2']", "straight")
    assert s001.status() == "correct"


@pytest.mark.parametrize("script", [True, False])
def test_an_untouched_pad_is_blank_and_a_stored_drawing_comes_back(student, variant, script):
    assert student("moment_diagram", java_script_enabled=script).send() == ""
    stored = variant.answers["moment_diagram"]
    assert student("moment_diagram", stored, java_script_enabled=script).send() == stored


def test_undo_remove_and_clear(student, variant):
    stored = variant.answers["shear_diagram"]
    s001 = student("shear_diagram", stored)
    s001.page.get_by_label("Remove point 2").click()
    assert s001.page.input_value(".bg-pad-text") == "m, kN; 0: -20; straight; 10: -15"
    s001.page.get_by_text("Clear", exact=True).click()
    assert s001.page.input_value(".bg-pad-text") == ""
    for _ in range(2):
        s001.page.get_by_text("Undo", exact=True).click()
    assert s001.send() == stored


def test_a_point_typed_past_its_neighbour_moves_to_its_place(student):
    s001 = student("shear_diagram", "0: 1; straight; 2: 2; straight; 4: 3; straight; 10: 4")
    s001.page.get_by_label("x of point 2").fill("6")
    s001.press("Tab")
    assert s001.send() == "m, kN; 0: 1; straight; 4: 3; straight; 6: 2; straight; 10: 4"


def test_what_is_no_number_is_kept_as_text(student):
    s001 = student("shear_diagram", '0: <img src=x onerror="boom()">; straight; 10: 4')
    assert s001.page.locator("#pad img").count() == 0
    assert s001.page.get_by_label("V just right of point 1").get_attribute("aria-invalid") == "true"
    assert s001.status() == "invalid"


def test_with_decimal_commas(student):
    s001 = student("moment_diagram", "0: 0; straight; 2: -40; arch, peak 22,500 at 7; 10: 0", decimal_comma=True)
    assert s001.page.locator(".bg-tick").last.text_content() == "100"
    assert s001.status(decimal_comma=True) == "correct"


def test_the_pad_tells_nothing_of_where_the_loads_stand():
    values = {"level": "easy", "order": "from-left", "supports": "left-wall", "P": "10 kN", "Q": "25 kN"}
    variants = [
        grader.problem("draw-diagrams").generate(values=values | {"a": f"{a} m", "b": "2 m", "c": f"{4 - a} m"})
        for a in (1, 2, 3)
    ]
    pads = [each.parts["moment_diagram"].editor(each, "", decimal_comma=False) for each in variants]
    assert len({each.answers["moment_diagram"] for each in variants}) == 3
    assert len({(each.settings["reach"], *each.rows) for each in pads}) == 1


@pytest.mark.parametrize("problem", ["draw-diagrams", "cantilever", "double-overhang", "overhang-end-couple"])
def test_the_empty_axes_hold_the_right_diagram(problem):
    for seed in range(5):
        variant = grader.problem(problem).generate(seed, parts=["shear_diagram", "moment_diagram"], edition=2)
        for name, key in variant.answers.items():
            values = [abs(float(cell or 0)) for row in table_of(key).rows for cell in (row.left, row.right, row.peak)]
            assert max(values) < float(variant.parts[name].editor(variant, "", decimal_comma=False).settings["reach"])
