"""Printing on disk: from a quiz file and a roster to a folder of papers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from grader.hosts.paper.contents import key_data, paper_data, quiz_data, solution_data
from grader.hosts.paper.pdf import typeset, unprintable
from grader.quizzes.files.quiz_file import read_quiz
from grader.quizzes.quiz import Quiz
from grader.quizzes.sheets.class_marks import Tracker
from grader.quizzes.sheets.handout import Handout, deal_class, write_handout
from grader.quizzes.sheets.roster import read_roster
from grader.quizzes.students import Student

PAPERS, KEY, SOLUTIONS = "papers.pdf", "key.pdf", "solutions.pdf"
# How many questions are set at once. Each batch carries its own fonts, and starts a new page of the key.
_QUESTIONS_AT_ONCE = {PAPERS: 100, KEY: 300, SOLUTIONS: 30}


@dataclass(frozen=True)
class Printed:
    papers: int
    documents: tuple[str, ...]
    warnings: tuple[str, ...]


def print_quiz(
    quiz_path: Path, roster: Path, out: Path, *, solutions: bool = False, track: Tracker = lambda items, doing: items
) -> Printed:
    """Write the papers, the key, the sheets and the record, all or none."""
    quiz, students = read_quiz(quiz_path), read_roster(roster)
    handout = deal_class(quiz, quiz_path, track(students, "Dealing"))
    documents = (PAPERS, KEY, SOLUTIONS) if solutions else (PAPERS, KEY)
    # Solutions from an earlier printing might be to other papers.
    warnings = write_handout(handout, out, _files(handout, documents, track), inputs=[roster], remove=[SOLUTIONS])
    return Printed(len(students), documents, (*handout.warnings, *warnings, *_font_warnings(quiz, students)))


def _files(handout: Handout, documents: Sequence[str], track: Tracker) -> Iterator[tuple[str, bytes]]:
    quiz = handout.quiz
    for name in documents:
        contents = {PAPERS: paper_data, KEY: key_data, SOLUTIONS: solution_data}[name]
        students = (contents(quiz, paper) for paper in track(handout.papers, f"Setting {name}"))
        at_once = max(1, _QUESTIONS_AT_ONCE[name] // len(quiz.questions))
        yield name, typeset(name.removesuffix(".pdf"), quiz_data(quiz), students, at_once)


def _font_warnings(quiz: Quiz, students: Sequence[Student]) -> list[str]:
    texts = {"the quiz's own text": quiz.title + quiz.instructions + "".join(quiz.files.values())}
    texts |= {f"the name of {student.id}": student.id + student.name for student in students}
    lacking = unprintable(texts.values())
    places = [place for place, text in texts.items() if not lacking.isdisjoint(text)]
    if not places:
        return []
    where = places[0] + (" and others" if len(places) > 1 else "")
    return [f"No font here has some letters in {where}, so they do not print. Install one, such as Noto Sans."]
