"""`grader quiz print`, by reading its PDFs back."""

import re
import unicodedata
from pathlib import Path

import pytest
from pypdf import PdfReader

from grader.hosts.paper import pdf, printing
from grader.problem_files import bank
from tests.commands import run
from tests.quizzes.samples import BEAM, DRAWN, HEAD, TEE, asking
from tests.quizzes.spreadsheets import rows_of

MARKUP = r'#read("/etc/hosts") $x^2$ *b* _i_ \ <a> @b `c` // ] "q"'


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def printed(questions=BEAM, roster="student\ns001\n", *options, head=HEAD):
    Path("quiz.toml").write_text(head + questions, "utf-8")
    Path("roster.csv").write_text(roster, "utf-8")
    return run("quiz", "print", "quiz.toml", "--roster", "roster.csv", "--out", "out", *options)


def squeezed(text):
    return re.sub(r"\s", "", unicodedata.normalize("NFKC", text)).replace("−", "-")


def pages(name):
    return [squeezed(page.extract_text()) for page in PdfReader(f"out/{name}.pdf").pages]


def test_the_paper_asks_the_key_answers_and_the_solution_explains():
    done = printed(BEAM + TEE, "student,name\ns001,Zoë Ş\n", "--solutions")
    assert done.status == 0
    beam, tee = pages("papers")
    for words in (
        "Quiz 1",
        "Zoë Ş · s001",
        "10 points",
        "P = 2 kN",
        "w = 3 kN/m",
        "1.R_A",
        "(2 points)",
        "Page 1 of 2",
    ):
        assert squeezed(words) in beam
    assert "s001" in tee and "2.y_bar" in tee
    (key,), solution = pages("key"), "".join(pages("solutions"))
    for answer in ("8.5kN", "5.5kN", "-2kN·m", "28.17mm", "55,610mm4"):
        assert answer in key and answer in solution and answer not in beam + tee
    assert "Theverticalforcesadduptozero" in solution
    assert rows_of(Path("out/answers.csv").read_bytes()) == [
        ["student", "1.R_A", "1.R_B", "1.M_A", "2.y_bar", "2.I"],
        ["s001", "", "", "", "", ""],
    ]


def test_a_drawing_has_empty_axes_on_the_paper_and_its_diagram_in_the_key():
    assert printed(DRAWN, "student\ns001\n", "--solutions").status == 0
    paper, key, solution = ("".join(pages(name)) for name in ("papers", "key", "solutions"))
    for words in ("1.shear_diagram", "ShearforceV(kN)", "1.moment_diagram", "BendingmomentM(kN·m)"):
        assert words in paper and words in key
    assert paper.count("Drawitontheseaxes") == 2
    for value in ("-10", "15", "-25", "3.125"):
        assert value in key and value in solution and value not in paper
    assert "straight;" not in paper + key + solution
    assert rows_of(Path("out/key.csv").read_bytes())[1][2:] == [
        "m, kN; 0: -10; level; 2.5: -10 | 15; straight; 7.5: -5",
        "m, kN*m; 0: 0; straight; 2.5: -25; arch, peak 3.125 at 6.25; 7.5: 0",
    ]


def test_figures_are_vectors():
    printed()
    data = Path("out/papers.pdf").read_bytes()
    assert not re.search(rb"/Subtype\s*/Image", data)
    assert pages("papers")[0].count("w=3kN/m") == 2  # in the statement, and as a label of the figure


@pytest.mark.parametrize(("questions", "each"), [(1, 2), (2, 2), (3, 4)])
def test_each_student_starts_a_sheet_whatever_the_batches(questions, each, monkeypatch):
    monkeypatch.setitem(printing._QUESTIONS_AT_ONCE, "papers.pdf", 2 * questions)
    ids = [f"s00{number}" for number in range(1, 6)]
    printed(asking(*["overhang"] * questions), "\n".join(["student", *ids]))
    found = [(*re.findall(r"s00\d", page)[:1], re.search(r"Page(\d)of(\d)", page).groups()) for page in pages("papers")]
    assert found == [(student, (str(page + 1), str(each))) for student in ids for page in range(each)]
    assert ("Morespaceforworking" in pages("papers")[each - 1]) == (questions != 2)
    reader = PdfReader("out/papers.pdf")
    marks = [(mark.title, reader.get_destination_page_number(mark)) for mark in reader.outline]
    assert marks == [(student, place * each) for place, student in enumerate(ids)]


def test_the_values_on_each_paper_are_those_that_the_key_answers():
    printed(asking("overhang"), "student\ns001\ns002\ns003\n")
    headings, *rows = rows_of(Path("out/key.csv").read_bytes())
    papers = pages("papers")[::2]
    for paper, row in zip(papers, rows, strict=True):
        P, a, L, w = (float(re.search(rf"{name}=([\d.]+)", paper)[1]) for name in "PaLw")
        assert row[0] in paper
        assert float(row[headings.index("1.R_B")].split()[0]) == pytest.approx(w * L / 2 - P * a / L, rel=1e-5)
    assert len({tuple(row[1:]) for row in rows}) == 3


@pytest.mark.parametrize(("paper", "size"), [("A4", (595, 842)), ("Letter", (612, 792))])
def test_paper_sizes(paper, size):
    printed(f'paper = "{paper}"\n{BEAM}')
    for name in ("papers", "key"):
        assert {tuple(map(round, page.mediabox[2:])) for page in PdfReader(f"out/{name}.pdf").pages} == {size}


def test_users_text_stays_text():
    head = f"title = '{MARKUP}'\ninstructions = 'Note {MARKUP}'\nsecret = '0123456789abcdef'\n"
    assert printed(BEAM, f"student\tname\ns001\tName {MARKUP}\n", "--solutions", head=head).status == 0
    assert squeezed(f"Note {MARKUP}") in pages("papers")[0]
    for name in ("papers", "key", "solutions"):
        assert squeezed(f"Name {MARKUP}") in pages(name)[0]


def test_a_decimal_comma_is_printed():
    printed('decimal_mark = "comma"\n' + BEAM.replace('"1 m"', '"1.5 m"') + TEE)
    beam = pages("papers")[0]
    assert beam.count("a=1,5m") == 2 and "1.5m" not in beam and "1.R_A" in beam
    assert "28,17mm" in pages("key")[0] and "55610mm" in pages("key")[0]


@pytest.mark.parametrize(("tolerance", "figures"), [("1%", 3), ("0.1%", 4), ("5 figures", 5), ("0.1 kN", 3)])
def test_the_paper_asks_for_enough_figures(tolerance, figures):
    printed(f'tolerance = "{tolerance}"\n{BEAM}')
    assert f"to{figures}significant" in pages("papers")[0]


def test_letters_that_no_font_has_are_told(monkeypatch):
    shipped = pdf.typst.Fonts(include_system_fonts=False)
    monkeypatch.setattr(pdf, "_fonts", lambda: shipped)
    done = printed(BEAM, "student,name\ns001,Ж Ω ễ\ns002,王\n")
    assert done.status == 0 and "in the name of s002, so they do not print" in done.stderr


def test_solutions_to_earlier_papers_do_not_linger():
    printed(BEAM, "student\ns001\n", "--solutions")
    printed(TEE)
    assert sorted(path.name for path in Path("out").iterdir()) == [
        *("answers.csv", "dealt.json", "key.csv", "key.pdf", "papers.pdf")
    ]


def test_a_failure_in_typesetting_leaves_nothing(monkeypatch):
    monkeypatch.setattr(printing, "key_data", lambda quiz, paper: {})
    done = printed()
    assert done.status == 2 and done.stderr.startswith("key.pdf cannot be typeset")
    assert sorted(path.name for path in Path().iterdir()) == ["quiz.toml", "roster.csv"]


def test_every_problem_prints_and_its_key_earns_full_marks():
    ids = bank.problem_ids()
    assert printed(asking(*ids), "student\ns001\n", "--solutions").status == 0
    paper = "".join(pages("papers"))
    headings = rows_of(Path("out/key.csv").read_bytes())[0]
    assert [label for label in headings[1:] if label not in paper] == []
    assert len(PdfReader("out/solutions.pdf").pages) > len(ids)
    assert run("quiz", "grade", "quiz.toml", "out/key.csv", "--out", "marked").status == 0
    assert rows_of(Path("marked/grades.csv").read_bytes())[1][:3] == ["s001", str(10 * len(ids)), "100"]
