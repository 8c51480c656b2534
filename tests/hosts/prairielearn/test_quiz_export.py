"""A quiz file as an assessment."""

import pytest

from grader.errors import GraderError
from grader.hosts.prairielearn.exporting.course import export_course
from grader.quizzes.files.quiz_file import parse_quiz
from tests.hosts.prairielearn.courses import contents, info, question_ids

HEAD = 'title = "Quiz 3"\nsecret = "0123456789abcdef"\n'
BEAM = """
[[questions]]
problem = "overhang"
points = 6
tolerance = "5%"
parts = ["R_A", "R_B"]
weights = { R_A = 1.5 }
values = { P = "2 kN", a = "1 m", L = "4 m", w = "3 kN/m" }
"""
POOL = '[[questions]]\npool = ["cantilever", "overhang"]\n'
DATES = 'time_zone = "America/Chicago"\nopens = "2027-03-01 09:00"\ncloses = "2027-03-15 17:00"\n'


def exported(folder, settings="", questions=BEAM + POOL, head=HEAD):
    done = export_course(folder, parse_quiz(head + settings + questions), "quiz")
    return info(folder / done.assessment / "infoAssessment.json"), done.warnings


def test_a_quiz_is_asked_and_marked_as_its_file_says(course, server):
    assessment, _ = exported(course, 'feedback = "marks"\ncarry_credit = 0.5\ndecimal_mark = "comma"\n')
    first, pool = assessment["zones"][0]["questions"]
    assert (assessment["type"], assessment["title"], assessment["number"]) == ("Homework", "Quiz 3", "3")
    assert (first["autoPoints"], pool["autoPoints"], pool["numberChoose"]) == (6, 10, 1)
    assert len(set(question_ids(assessment))) == 3
    variant = server.deal(course, first["id"])
    assert variant.submit({"R_A": "8,8 kN"}).score == pytest.approx(0.6)
    slipped = variant.submit({"R_A": "10 kN", "R_B": "4 kN"})
    assert slipped.scores == {"R_A": 0, "R_B": 0.5}
    assert slipped.partial_scores["R_A"]["feedback"] == "That is not the answer."
    assert all(server.deal(course, each["id"]).test("correct").score == 1 for each in pool["alternatives"])


def test_the_secret_is_not_written_and_a_second_export_changes_nothing(tmp_path):
    exported(tmp_path, DATES)
    before = contents(tmp_path)
    exported(tmp_path, DATES)
    assert contents(tmp_path) == before
    assert not any(b"0123456789abcdef" in data for data in before.values())


def test_reordering_keeps_each_questions_folder(tmp_path):
    one, other = '[[questions]]\nproblem = "overhang"\n', '[[questions]]\nproblem = "cantilever"\n'
    first, _ = exported(tmp_path, questions=one + other)
    second, _ = exported(tmp_path, questions=other + one)
    assert question_ids(second) == question_ids(first)[::-1]
    assert second["uuid"] == first["uuid"]


def test_attempts_make_an_exam_and_dates_are_in_the_courses_zone(tmp_path):
    (tmp_path / "infoCourse.json").write_text('{"timezone": "Europe/London"}')
    export_course(tmp_path)
    assessment, _ = exported(tmp_path, DATES + "attempts = 3\n")
    assert assessment["type"] == "Exam"
    assert assessment["zones"][0]["questions"][0]["autoPoints"] == [6, 6, 6]
    # Chicago's clocks go forward on 14 March, and London's not until the 28th.
    dates = {"release": {"date": "2027-03-01T15:00:00"}, "due": {"date": "2027-03-15T22:00:00"}}
    assert assessment["accessControl"][0]["dateControl"] == dates


def test_dates_are_flagged_where_the_course_names_no_zone(tmp_path):
    export_course(tmp_path)
    _, warnings = exported(tmp_path, DATES)
    assert any("The dates are in America/Chicago" in warning for warning in warnings)


@pytest.mark.parametrize(
    ("solutions", "shown"), [("never", False), ("after-close", False), ("when-finished", True), ("always", True)]
)
def test_a_solution_is_never_shown_sooner_than_the_quiz_allows(tmp_path, solutions, shown):
    assessment, warnings = exported(tmp_path, f'solutions = "{solutions}"\n', POOL)
    for qid in question_ids(assessment):
        assert info(tmp_path / "questions" / qid / "info.json")["showCorrectAnswer"] is shown
    assert bool(warnings) == (solutions in ("after-close", "always"))


def test_no_feedback_keeps_marks_back_until_the_close(tmp_path):
    assessment, _ = exported(tmp_path, DATES + 'feedback = "none"\n')
    assert assessment["allowRealTimeGrading"] is False
    score = assessment["accessControl"][0]["afterComplete"]["score"]
    assert score == {"hidden": True, "visibleFromDate": "2027-03-15T17:00:01"}


def test_instructions_stay_text(tmp_path):
    assessment, _ = exported(tmp_path, 'instructions = "Pay $5 if a<b {{x}}"\n')
    assert assessment["text"] == '<p class="mathjax_ignore">Pay $5 if a&lt;b &#123;&#123;x}}</p>'


def test_unsound_pinned_values_are_reported(tmp_path):
    _, warnings = exported(tmp_path, questions=BEAM.replace('a = "1 m"', 'a = "3 m"'))
    assert "Question 1: The overhang should be less than half of the span." in warnings


def test_another_quiz_of_the_same_file_name_is_refused(tmp_path):
    exported(tmp_path, questions=BEAM)
    with pytest.raises(GraderError, match="This is another quiz, 'Quiz 3'"):
        exported(tmp_path, questions='[[questions]]\nproblem = "cantilever"\n', head=HEAD.replace("Quiz 3", "Resit"))
