import html
import re

import pytest

from grader.quizzes.results.feedback import feedback_page, page_name
from grader.quizzes.students import Student
from tests.quizzes.samples import DRAWN, TEE, asking, marked, quiz_of

SHEET = "student\tname\t1.y_bar\t1.I\ns001\t<b>A</b>\t<script>x</script>\t18281 mm^4\n"


def page(settings="", **options):
    quiz = quiz_of(TEE, settings)
    return feedback_page(quiz, marked(SHEET, quiz=quiz).students[0], **options)


def words(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup.partition("<body>")[2])).split())


@pytest.mark.parametrize(
    ("level", "shown"), [("hints", (True, True, True)), ("marks", (False, True, True)), ("none", (False, False, False))]
)
def test_the_feedback_level_decides_what_is_shown(level, shown):
    text = words(page(f'feedback = "{level}"\n'))
    assert ("parallel-axis" in text, "Not right" in text, "0 / 4" in text) == shown
    assert "18281 mm^4" in text and "Could not be read" in text


def test_answers_are_given_only_with_solutions():
    assert "55,610" not in page() and "55,610" in page(solutions=True)
    assert "28,17" in page('decimal_mark = "comma"\n', solutions=True)


def test_students_text_stays_text():
    assert not re.search("<script|<b>", page()) and "<script>x</script>" in words(page())


def test_every_id_has_a_page_of_its_own_in_the_folder():
    ids = ["s001", "../s001", "a/b", "a\\b", "a_b", "CON", ".x", "王", "李", "x" * 200, "x" * 199]
    names = [page_name(Student(each)) for each in ids]
    assert names[0] == "feedback/s001.html" and len(set(names)) == len(ids)
    assert all(re.fullmatch(r"feedback/\w[\w-]{0,99}\.html", name, re.ASCII) for name in names)


def page_of(questions, answers, settings="", **options):
    quiz = quiz_of(questions, settings)
    sheet = "\n".join("\t".join(row) for row in (["student", *answers], ["s001", *answers.values()]))
    return feedback_page(quiz, marked(sheet, quiz=quiz).students[0], **options)


STRAIGHT = {"1.moment_diagram": "0: 0; straight; 2.5: -25; straight; 7.5: 0"}


@pytest.mark.parametrize(("level", "is_noted"), [("hints", True), ("marks", False), ("none", False)])
def test_a_drawing_is_pictured_and_only_hints_mark_the_place(level, is_noted):
    markup = page_of(DRAWN, STRAIGHT, f'feedback = "{level}"\n')
    picture = re.search(r"<svg.*?</svg>", markup.partition("<kbd>")[2], re.DOTALL)[0]
    labels = re.findall(r">([^<>]+)</text>", picture)
    assert "−25" in labels and ("1" in labels) == is_noted
    assert ("(1) From x = 2.5 m to 7.5 m" in words(markup)) == is_noted
    assert ("Partly right" in words(markup)) == (level != "none")
    assert "3.125" not in words(markup)


def test_the_right_drawing_is_shown_as_a_diagram_and_not_as_its_text():
    text = words(page_of(DRAWN, STRAIGHT, solutions=True))
    assert "The answer: drawn in the solution below" in text and "3.125" in text and "arch, peak" not in text


def test_readings_and_notes_have_the_class_s_decimal_mark():
    text = words(page_of(DRAWN, {"1.R_A": "25,125 kn", **STRAIGHT}, 'decimal_mark = "comma"\n'))
    assert "read as 25,125 kN" in text and "From x = 2,5 m to 7,5 m" in text


def test_a_choice_is_given_in_its_words():
    text = words(page_of(asking("beam-concepts"), {"1.kind": "simple", "1.bending": "sagging"}))
    assert "simple read as simply supported" in text and "read as sagging" not in text


def test_wide_fractions_fit_a_phone(browser):
    tab = browser.new_page(viewport={"width": 320, "height": 640})
    tab.set_content(page_of(asking("segment-equations"), {"1.R_A": "P"}, solutions=True))
    assert tab.evaluate("document.documentElement.scrollWidth") <= 320
    tab.close()
