"""What a submission costs, what counts, and what a student may see when."""

import json
import re
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from tests.hosts.web.courses import BEAM, RIGHT, SLIPPED, hours, quiz_text
from tests.quizzes.samples import DRAWN

# The reactions, which are neither given nor typed in any test that looks for them.
ANSWER = re.compile(r"(?<![\d.])[85]\.5\W{0,3}kN|Worked solution")


def test_marks_follow_through_and_the_named_mistake(host):
    quiz = host("attempts = 3")
    words = quiz.student().submit(SLIPPED).words
    assert "Attempt 1: 2 / out of 6" in words
    assert "Followed through. Right for your own RA" in words
    assert "sign convention" in words
    assert "2 attempts left" in words
    assert quiz.grades() == {"s001": "2", "s002": ""}


def test_unreadable_empty_and_repeated_answers_cost_nothing(host):
    student = host("attempts = 2").student()
    unreadable = student.submit(RIGHT | {"R_B": "5.5"})
    assert "Add a unit" in unreadable.words and "2 attempts left" in unreadable.words
    assert "Right." not in unreadable.words, "It would be a free way to try the other parts."
    assert "out of" not in student.get(student.home).words
    empty = student.submit({"R_A": " "})
    assert (empty.status, "2 attempts left" in empty.words) == (400, True)
    student.submit(SLIPPED)
    again = student.submit(SLIPPED | {"R_A": " 9.70kN"}).words
    assert "The same as attempt 1" in again and "1 attempt left" in again


def test_the_best_attempt_counts_and_the_limit_holds(host):
    quiz = host("attempts = 2")
    student = quiz.student()
    student.submit(RIGHT | {"M_A": "7 kN*m"})
    last = student.submit(SLIPPED)
    assert "Attempt 1 counts" in last.words and "No attempts left" in last.words and ">Submit<" not in last.text
    assert student.send_answers(SLIPPED).status == 303, "A second click is no fault."
    assert student.send_answers(RIGHT).status == 403
    assert quiz.grades()["s001"] == "4"
    assert "Past the limit" in quiz.get(quiz.file_of()).words


def test_with_no_marks_shown_the_last_attempt_counts_even_after_they_are_released(host):
    quiz = host('attempts = 3\nfeedback = "none"\nsolutions = "when-finished"')
    student = quiz.student()
    page = student.submit(RIGHT)
    assert "Attempt 1 is saved" in page.words and ">Submit<" in page.text
    assert not re.search(r"\bcorrect|Right\.|out of|Worked solution", page.text + student.get(student.home).text)
    student.submit(SLIPPED)
    assert quiz.grades()["s001"] == "2"
    student.submit(RIGHT)
    assert quiz.grades()["s001"] == "6", "Going back to an earlier answer is free."
    student.submit({"R_A": "1 kN"})
    student.submit(RIGHT)
    assert quiz.grades()["s001"] == "0", "With the solution in view, an earlier attempt cannot be picked."
    quiz.change(feedback="hints")
    assert quiz.grades()["s001"] == "0"
    assert "Not right" in student.page().words


def test_marks_only_names_no_mistake(host):
    words = host('feedback = "marks"').student().submit(SLIPPED).words
    assert "Not right" in words and "sign convention" not in words


@pytest.mark.parametrize(
    ("solutions", "seen"),
    [("never", []), ("after-close", ["closed"]), ("when-finished", ["spent", "closed"]), ("always", None)],
)
def test_no_answer_comes_early(host, solutions, seen):
    settings = f'attempts = 2\nsolutions = "{solutions}"'
    quiz = host(settings)
    student = quiz.student()
    pages = {"fresh": student.page(), "tried": student.submit(SLIPPED), "spent": student.submit({"R_A": "1 kN"})}
    quiz.rewrite(quiz_text(f"{settings}\ncloses = {hours(-1)}"))
    pages["closed"] = student.page()
    assert [name for name, page in pages.items() if ANSWER.search(page.words)] == (
        list(pages) if seen is None else seen
    )
    assert ("8.5" in pages["closed"].words) == (solutions != "never")
    assert not any("not for students" in page.text or "seed" in page.text for page in pages.values())


def test_the_preview_reads_and_does_not_mark(host):
    student = host("attempts = 1").student()
    student.page()
    path = f"{student.home}1/preview"
    read = student.post(path, {"answer.R_A": "8.5kn", "answer.R_B": "9kn", "answer.M_A": "2"}).json()
    assert read["answer.R_A"] == {"read_as": "8.5 kN", "error": ""}
    assert read["answer.R_B"] == {"read_as": "9 kN", "error": ""}
    assert "Add a unit" in read["answer.M_A"]["error"]
    assert "1 attempt left" in student.page().words


def test_nothing_is_shown_before_the_opening_in_the_quizs_zone(host):
    # Read as UTC, this time would be hours past.
    opens = datetime.now(ZoneInfo("Pacific/Honolulu")) + timedelta(hours=1)
    student = host(f'time_zone = "Pacific/Honolulu"\nopens = "{opens:%Y-%m-%d %H:%M}"\nsolutions = "always"').student()
    overview = student.get(student.home).words
    assert f"{opens:%H:%M} HST" in overview and "Overhanging" not in overview
    assert student.page().status == 403
    assert student.post(f"{student.home}1", {"answer.R_A": "8.5 kN"}).status == 403
    assert student.post(f"{student.home}1/preview", {}).status == 403


def test_a_late_answer_is_kept_but_counts_only_after_an_extension(host):
    quiz = host(f'closes = {hours(-1)}\nattempts = 1\nsolutions = "never"')
    first, second = quiz.student("s001"), quiz.student("s002")
    late = first.send_answers(RIGHT)
    assert (late.status, "Too late" in late.words, "Right." in late.words) == (403, True, False)
    assert quiz.grades()["s001"] == "" and "late" in quiz.get().words
    quiz.act("s001", "extend", closes=hours(1)[1:17], attempts="2")
    assert "1 attempt left" in first.submit(SLIPPED).words
    assert "All right" in first.submit(RIGHT).words
    assert second.send_answers(RIGHT).status == 403
    assert quiz.grades() == {"s001": "6", "s002": ""}
    quiz.act("s001", "extend")
    assert "closed" in first.page().words


def test_one_who_only_sent_unreadable_text_is_listed_for_review(host):
    quiz = host()
    quiz.student().submit(RIGHT | {"M_A": "-2"})
    row = quiz.get("grades.csv").rows()[0]
    assert (row["points"], row["1.M_A"]) == ("4", "review") and "to review" in quiz.get().words
    quiz.act("s001", "override", part="1.M_A", points="50%", reason="No unit.")
    assert quiz.grades()["s001"] == "5" and "to review" not in quiz.get().words


def test_students_have_their_own_values_and_the_instructor_sees_the_same(host):
    quiz = host(questions='questions = ["overhang"]')
    stated = {}
    for name in ("s001", "s002"):
        stated[name] = re.search("A beam rests.*?from A to B", quiz.get(quiz.file_of(name)).words)[0]
        assert stated[name] in quiz.student(name).page().words
    assert stated["s001"] != stated["s002"]


def test_a_page_with_old_values_is_never_marked_against_new_ones(host):
    quiz = host("attempts = 1")
    student = quiz.student()
    student.send_answers({})
    quiz.rewrite(quiz_text("attempts = 1", BEAM.replace("2 kN", "4 kN")))
    stale = student.send_answers(RIGHT)
    assert (stale.status, "1 attempt left" in stale.words, "P=4 kN" in stale.words) == (409, True, True)


STRAIGHT = {"moment_diagram": "0: 0; straight; 2.5: -25; straight; 7.5: 0"}


@pytest.mark.parametrize(("level", "pictures"), [("hints", 1), ("marks", 0), ("none", 0)])
def test_a_drawing_is_repeated_under_its_pad_only_to_point_at_faults(host, level, pictures):
    page = host(f'feedback = "{level}"', DRAWN).student().submit(STRAIGHT)
    assert page.text.count('class="drawn"') == page.text.count("M&#39;s slope is V") // 2 == pictures


def test_an_override_names_a_part_that_has_no_symbol(host):
    quiz = host("", DRAWN)
    student = quiz.student()
    student.submit(STRAIGHT)
    quiz.act("s001", "override", part="1.moment_diagram", points="2", reason="Seen on paper.")
    assert "for “The bending moment diagram”: Seen on paper." in student.page().text


def test_every_number_shown_has_the_class_s_decimal_mark(host):
    quiz = host('decimal_mark = "comma"\nsolutions = "always"', DRAWN.replace("points = 6", "points = 10"))
    student = quiz.student()
    page = student.submit({"R_A": "25,125 kN", "moment_diagram": STRAIGHT["moment_diagram"].replace(".", ",")})
    for words in ("Read as 25,125 kN", "From x = 2,5 m to 7,5 m", "3,125", "3,33", "such as 12,3"):
        assert words in page.words
    for shown in (page, student.get(student.home)):
        assert re.findall(r"\d\.\d+", shown.words) == []
    assert "3.125" not in quiz.get(quiz.file_of()).words
    previewed = student.post(
        f"{student.home}1/preview", {"answer.R_A": "1,125 kN", "answer.shear_diagram": "0: 1; level; 2: 1"}
    )
    readings = json.loads(previewed.text)
    assert readings["answer.R_A"]["read_as"] == "1,125 kN" and "x = 7,5 m" in readings["answer.shear_diagram"]["error"]


def test_choices_and_a_decimal_comma(host):
    quiz = host('decimal_mark = "comma"', BEAM + '[[questions]]\nproblem = "beam-concepts"\nparts = ["bending"]')
    student = quiz.student()
    assert "such as 12,3 kN" in student.page().words
    assert "All right" in student.submit({part: text.replace(".", ",") for part, text in RIGHT.items()}).words
    marks = [student.submit({"bending": key}, 2) for key in ("sagging", "hogging")]
    assert sorted("All right" in page.words for page in marks) == [False, True]
    assert 'value="hogging" checked' in marks[1].text
