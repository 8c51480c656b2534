import html
import re

import pytest

from grader.quizzes.feedback import feedback_page, page_name
from grader.quizzes.students import Student
from tests.quizzes.samples import TEE, marked, quiz_of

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
