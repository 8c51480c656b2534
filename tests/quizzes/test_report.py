import re

import pytest

from grader.presenting.pages import environment
from grader.quizzes.results.grades import grades_csv
from grader.quizzes.results.regrade import Move, parse_grades, scores_of, who_moved
from grader.quizzes.results.report import Scores, class_report, percent_text
from tests.quizzes.samples import BEAM, HEADINGS, RIGHT, TEE, marked, quiz_of, students

SHEET = """student,1.y_bar,1.I
s1,28.2 mm,55600 mm^4
s2,28.2 mm,18281 mm^4
<b>,28.2 mm,18300 mm^4
s4,28.2 mm,?!
s5,3 mm,
s6,,
"""


@pytest.fixture(scope="module")
def report():
    quiz = quiz_of(TEE)
    return class_report(quiz, marked(SHEET, students("s1", "s2", "<b>", "s4", "s5", "s6", "s7"), quiz=quiz).students)


def html(report):
    return str(environment().get_template("quiz/report.html").module.class_report(report))


def test_scores_count_only_those_who_answered(report):
    assert (report.students, report.unanswered, report.provisional) == (5, 2, 1)
    assert report.scores == Scores(50, 50, pytest.approx(1000**0.5), 0, 100, (1, 0, 0, 0, 0, 3, 0, 0, 0, 1))


def test_each_part_s_difficulty(report):
    centroid, second_moment = report.questions[0].parts
    assert (centroid.label, centroid.score, centroid.outcomes) == ("1.y_bar", 80, {"correct": 4, "incorrect": 1})
    assert (second_moment.score, second_moment.outcomes) == (20, {"correct": 1, "named": 2, "invalid": 1, "blank": 1})


def test_the_commonest_mistake_is_named(report):
    (mistake,) = report.mistakes
    assert re.match("40% .*parallel-axis", mistake.sentence)
    assert (mistake.students, mistake.parts) == (("s2", "<b>"), ("1.I",))


def test_the_charts_need_no_inline_style_or_script_and_ids_stay_text(report):
    page = html(report)
    assert page.count("<svg") > 3
    assert not re.search("style|<script|<b>| on[a-z]+=", page)
    assert "&lt;b&gt;" in page


def test_a_long_name_of_a_part_wraps_between_its_words(report):
    assert '<th scope="row">1.y_<wbr>bar</th>' in html(report)


def test_an_empty_class_has_a_report():
    assert "Nobody has answered" in html(class_report(quiz_of(), []))


@pytest.mark.parametrize(("percent", "text"), [(0, "0%"), (0.2, "<1%"), (40.5, "41%"), (99.8, ">99%"), (100, "100%")])
def test_none_and_all_are_said_only_when_exact(percent, text):
    assert percent_text(percent) == text


@pytest.mark.parametrize(("tallest", "ticks"), [(1, [0, 1]), (7, [0, 2, 4, 6, 8]), (410, [0, 200, 400, 600])])
def test_the_axis_has_round_numbers(tallest, ticks):
    assert list(Scores(0, 0, 0, 0, 0, (tallest,)).ticks) == ticks


def test_who_moves_when_the_tolerance_changes():
    sheet = f"{HEADINGS}007,8.8 kN,5.5 kN,\ns2,{RIGHT}\n"
    before = marked(sheet).students
    after = marked(sheet + f"s3,{RIGHT}", quiz=quiz_of(BEAM, 'tolerance = "5%"\n')).students
    moves = who_moved(scores_of(before), scores_of(after))
    assert moves[0] == Move("007", 2, 4, {"1.R_A": (0, 2)})
    assert [(move.student, move.before, move.after) for move in moves[1:]] == [("s3", None, 6)]
    saved_by_excel = grades_csv(quiz_of(), before).replace(b"007", b"7")
    assert who_moved(parse_grades(saved_by_excel, "grades.csv"), scores_of(after)) == moves


@pytest.mark.parametrize("comma", ["", 'decimal_mark = "comma"\n'])
def test_rounding_in_the_grades_file_moves_nobody(comma):
    quiz = quiz_of(BEAM.replace("points = 6", "points = 10"), comma)
    marks = marked(f"{HEADINGS}s1,8500 N,,\n", quiz=quiz).students
    assert who_moved(parse_grades(grades_csv(quiz, marks), "grades.csv"), scores_of(marks)) == []
