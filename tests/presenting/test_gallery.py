import re
import sys

import grader
from grader.authoring import FORCE, Sheet, between
from grader.dealing.problem import Problem
from grader.hosts.cli.app import main
from grader.presenting.gallery import card, gallery, gallery_page
from grader.presenting.pages import environment
from grader.presenting.topics import by_topic
from grader.problem_files.bank import problem_ids
from grader.typesetting.rich_text import plain


def own(name, topic="", difficulty=2, title="Twice a force"):
    def write(sheet: Sheet):
        P = sheet.given("P", FORCE, si=between(2, 40), us=between(1, 12))
        sheet.state("Double <i>{P}</i>.")
        sheet.ask(sheet.step("F", 2 * P, FORCE, "Double it."), prompt="the doubled force")

    return Problem(name, write, title=title, topic=topic, difficulty=difficulty)


def run(monkeypatch, *arguments):
    monkeypatch.setattr(sys, "argv", ["grader", "gallery", *arguments])
    try:
        main()
    except SystemExit as stop:
        return stop.code
    return 0


def test_a_card_shows_the_figure_and_what_is_asked():
    shown = card(grader.problem("overhang"), "us")
    assert (shown.id, shown.title, shown.difficulty) == ("overhang", "Overhanging beam", "medium")
    assert [prompt.name for prompt in shown.prompts] == ["R_A", "R_B", "M_A", "x_max", "M_max", "x_contra"]
    (figure,) = shown.figures
    assert "a pin at A" in figure.alt and "kip" in figure.alt and "kip" in plain(shown.paragraphs[0])


def test_topics_follow_the_course_and_the_easiest_problem_comes_first():
    given = [own("a", "trusses"), own("b", "deflection", 3), own("c", "deflection", 1), own("d", "shear-and-moment")]
    ordered = [(topic, [each.id for each in found]) for topic, found in by_topic(given).items()]
    assert ordered == [("shear-and-moment", ["d"]), ("deflection", ["c", "b"]), ("trusses", ["a"])]


def test_an_authors_text_stays_text_and_a_problem_with_no_figure_shows_its_statement():
    page = gallery_page(gallery([own("a", "<u>", title="<script>x</script>")]))
    assert not re.search("<(script|u|i)>", page)
    assert "&lt;script&gt;" in page and '<details class="bg-statement" open>' in page


def test_a_host_can_add_to_each_card():
    template = '{% import "cards.html" as cards %}{% call(c) cards.gallery(topics) %}[try {{ c.id }}]{% endcall %}'
    page = environment().from_string(template).render(topics=gallery([own("a"), own("b")]))
    assert re.findall(r"\[try (\w)\]", page) == ["a", "b"] and "Other problems" in page


def test_the_command_writes_the_whole_bank_as_one_page_that_fits_a_phone(tmp_path, monkeypatch, browser):
    out = tmp_path / "new" / "bank.html"
    assert run(monkeypatch, "--out", str(out)) == 0
    page = browser.new_page(viewport={"width": 360, "height": 700})
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(out.as_uri())
    assert sorted(page.locator(".bg-card-tags code").all_inner_texts()) == sorted(problem_ids())
    assert page.locator(".bg-card:not(:has(svg))").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert requests == [out.as_uri()]
    page.close()


def test_unknown_units_write_nothing(tmp_path, monkeypatch, capsys):
    assert run(monkeypatch, "--out", str(tmp_path / "bank.html"), "--units", "cgs") == 2
    assert "'si' or 'us'" in capsys.readouterr().err and not list(tmp_path.iterdir())
