"""`verify` must find the faults that it is there to find."""

from grader.authoring import FORCE, MOMENT, SPAN, Mistake, between, problem
from grader.marking.verify import verify

HALVED = Mistake("halved", "took half of the arm", "Take all of it.")


def lever(write_more=lambda sheet, P, L, M: None, measure=MOMENT):
    @problem("A lever", topic="test")
    def lever(sheet):
        P = sheet.given("P", FORCE, si=between(2, 40), us=between(1, 9))
        L = sheet.given("L", SPAN, si=between(1, 5, 0.1), us=between(3, 15))
        M = sheet.step("M", P * L, measure, "Force times arm.")
        sheet.mistake(HALVED, {M: P * L / 2})
        write_more(sheet, P, L, M)
        sheet.ask(M, prompt="the moment")

    return lever


def test_a_sound_problem_has_no_fault():
    tally = verify(lever(), range(10), "si")
    assert (tally.faults, tally.of("named"), tally.of("rounding")) == ([], (10, 10), (40, 40))


def test_units_that_disagree_are_a_fault():
    assert "M" in verify(lever(measure=FORCE), range(2), "si").faults[0]


def test_a_mistake_that_is_marked_right_is_a_fault():
    def slight(sheet, P, L, M):
        sheet.mistake(Mistake("slight", "slipped a little", "Do not."), {M: 1.004 * P * L}, since=2)

    assert "slight" in verify(lever(slight), range(2), "si").faults[0]


def test_ranges_that_leave_nothing_are_a_fault():
    def impossible(sheet, P, L, M):
        sheet.require(L, "The lever must be long.", above="1 km")

    assert "The lever must be long." in verify(lever(impossible), range(2), "si").faults[0]
