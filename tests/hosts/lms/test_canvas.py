"""`grader export canvas`, marked as Canvas would mark it."""

import re

import pytest

from tests.hosts.lms.importers import canvas_quizzes, exported, words
from tests.quizzes.samples import BEAM, TEE, asking


def quiz_of(questions, *options, **more):
    exported("canvas", questions, *options, **more)
    (quiz,) = canvas_quizzes()
    return quiz


def test_each_part_is_a_group_of_items_that_stand_alone():
    groups = quiz_of(f"{BEAM}weights = {{ M_A = 4 }}\n{TEE}").groups
    assert [group.points for group in groups] == [1, 1, 4, 2, 2]
    assert [group.items[0].ranges for group in groups[:3]] == [[(8.415, 8.585)], [(5.445, 5.555)], [(-2.02, -1.98)]]
    for group, unit in zip(groups[:3], ("kN", "kN", "kN·m"), strict=True):
        (item,) = group.items
        assert item.kind == "numerical_question" and "<img" in item.text
        assert "w=3 kN/m" in words(item.text) and words(item.text).endswith(f"in {unit}.")
    assert groups[4].items[0].accepts(55600) and not groups[4].items[0].accepts(18281)


def test_points_to_two_decimals_still_add_up():
    points = [group.points for group in quiz_of(asking("overhang"), "--variants", 1).groups]
    assert sorted(points) == [1.66, 1.66, 1.67, 1.67, 1.67, 1.67]


def test_a_large_answer_is_asked_in_a_power_of_ten():
    # Five times the sample's size, so 625 times its 55,614.6 mm^4.
    tee = re.sub(r"(\d+) mm", lambda size: f"{5 * int(size[1])} mm", TEE)
    (item,) = quiz_of(tee).groups[1].items
    assert "units of 10⁶ mm⁴" in words(item.text) and item.accepts(34.76) and not item.accepts(34.4)


def test_a_small_answer_outlives_the_fourth_decimal():
    for item in quiz_of(asking("deflection-midspan-load") + 'parts = ["theta_A"]\n', "--variants", 4).groups[0].items:
        ((low, high),) = item.ranges
        assert "units of 10⁻³ rad" in words(item.text) and low / high == pytest.approx(1.01 / 0.99, rel=1e-3)


def test_a_tight_tolerance_is_not_widened_by_the_fourth_decimal():
    (item,) = quiz_of(f'tolerance = "6 figures"\n{BEAM}').groups[0].items
    assert "10⁻³ kN" in words(item.text) and item.accepts(8500) and not item.accepts(8500.01)


def test_a_pool_of_unlike_problems_keeps_the_question_s_points():
    done = exported("canvas", '[[questions]]\npool = ["overhang", "t-section"]\npoints = 12\n', "--variants", 1)
    groups = canvas_quizzes()[0].groups
    assert [group.points for group in groups] == [3, 3, 3, 3] and "share the points equally" in done.stdout
    assert len({item.title for group in groups for item in group.items}) == 6 + 4


def test_settings():
    schedule = 'opens = "2027-03-08 09:00-06:00"\ncloses = "2027-03-15 17:00-05:00"\nattempts = 3\n'
    quiz = quiz_of(f'instructions = "a <script> & b"\nfeedback = "none"\n{schedule}{BEAM}')
    expected = {
        "title": "Quiz 1",
        "description": "<p>a &lt;script&gt; &amp; b</p>",
        "points_possible": "6",
        "allowed_attempts": "3",
        "hide_results": "always",
        "unlock_at": "2027-03-08T15:00:00Z",
        "lock_at": "2027-03-15T22:00:00Z",
        "show_correct_answers_at": "2027-03-15T22:00:00Z",
        "available": "false",
    }
    assert {key: quiz.settings.get(key) for key in expected} == expected


@pytest.mark.parametrize(("solutions", "is_shown"), [("never", False), ("after-close", False), ("always", True)])
def test_no_solution_shows_before_the_quiz_allows(solutions, is_shown):
    quiz = quiz_of(f'solutions = "{solutions}"\n{BEAM}')
    assert ("8.5 kN" in quiz.groups[0].items[0].feedback.get("general_fb", "")) == is_shown
    assert quiz.settings["show_correct_answers"] == str(is_shown).lower()


def test_two_quizzes_of_one_title_do_not_replace_each_other():
    assert quiz_of(BEAM).ident == quiz_of(BEAM).ident != quiz_of(TEE).ident
