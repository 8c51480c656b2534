import re

from bench.web_client import Client
from grader.problem_files import bank
from tests.hosts.web.courses import hours, quiz_text

VARIANT = "/practice/galileo/si/1"


def test_the_whole_bank_is_offered_and_every_problem_opens(site):
    visitor = Client(site.port)
    assert sorted(re.findall(r'href="/practice/([\w-]+)"', visitor.get("/").text)) == sorted(bank.problem_ids())
    for name in bank.problem_ids():
        page = visitor.get(f"/practice/{name}")
        assert page.status == 200 and 'name="answer.' in page.text, name
        assert "Worked solution" not in page.text and " style=" not in page.text, name


def test_marks_earlier_attempts_and_the_solution_on_request(site):
    visitor = Client(site.port)
    load = re.search(r"P=([\d.]+) kN", visitor.get(VARIANT).words)[1]
    first = visitor.post(VARIANT, {"answer.R_A": f"{load} kN", "answer.M": "P*x"})
    assert "Attempt 1: 1 / out of 5" in first.words and "Worked solution" not in first.words
    answers = {"answer.R_A": f"{load} kN", "answer.M": "Px - PL"}
    second = visitor.post(VARIANT, {"earlier": first.field("earlier"), **answers})
    assert "Attempt 2: 2 / out of 5" in second.words and "Attempt 1" in second.words
    solved = visitor.post(VARIANT, {"earlier": second.field("earlier"), "solution": "1", **answers})
    assert "Worked solution" in solved.words and "Attempt 2: 2" in solved.words
    elsewhere = visitor.post("/practice/galileo/si/2", {"earlier": second.field("earlier"), **answers})
    assert "Attempt 1:" in elsewhere.words


def test_new_variants_differ_and_an_address_keeps_its_own(site):
    visitor = Client(site.port)
    paths = {visitor.send("GET", "/practice/overhang?units=us").location for _ in range(4)}
    stated = {path: re.search("A beam rests.*?from A to B", visitor.get(path).words)[0] for path in paths}
    assert len(set(stated.values())) > 1
    assert all("kip" in words and words in visitor.get(path).words for path, words in stated.items())


def test_a_quizs_problems_are_withheld_until_it_has_closed_for_everybody(site, host):
    visitor, pool = Client(site.port), '[[questions]]\npool = ["overhang", "galileo"]'
    visitor.get(VARIANT)

    def statuses():
        replies = [visitor.get(VARIANT), visitor.get("/practice/overhang"), visitor.post(f"{VARIANT}/preview", {})]
        replies += [visitor.post(VARIANT, {"solution": "1"}), visitor.post(VARIANT, {"answer.V": "P"})]
        return {reply.status for reply in replies}

    quiz = host(f"opens = {hours(1)}", pool)
    assert statuses() == {200}
    quiz.rewrite(quiz_text("", pool))
    assert statuses() == {403}
    assert 'href="/practice/galileo"' not in visitor.get("/").text
    assert [visitor.get(f"/practice/{name}/si/1").status for name in ("Galileo", "cantilever")] == [404, 200]
    quiz.rewrite(quiz_text(f"closes = {hours(-1)}", pool))
    assert statuses() == {200}
    quiz.act("s002", "extend", closes=hours(1)[1:17])
    assert statuses() == {403}
