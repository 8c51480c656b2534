"""A sample of the students who were written from the question pages alone. `measure.py` plays many more."""

from tests.independent import measure


def test_honest_papers_seldom_lose_a_part():
    solved = [(measure.deal(name, seed), solve) for name, solve in measure.students().items() for seed in (0, 1)]
    papers = [loses for each in solved for _, loses in measure.honest(*each)]
    assert len(papers) > 200
    assert sum(papers) <= 0.01 * len(papers)


def test_one_slip_seldom_costs_two_parts():
    papers = [
        each for name, solve in measure.students().items() for each in measure.slips(measure.deal(name, 0), solve)
    ]
    assert len(papers) > 200
    assert sum(len(lost) > 1 for _, lost in papers) <= 0.05 * len(papers)


def test_no_spelling_is_marked_against_its_meaning():
    marked = list(measure.spellings())
    assert [row for row, status in marked if status == ("incorrect" if row["right"] else "correct")] == []
    assert sum(status == "invalid" for _, status in marked) <= 0.05 * len(marked)
