"""Marking and printing for a class, against SymPy's `Beam`; and how time and memory grow with the class.

Each is the command itself in a process of its own, from its start to its last file. Growth is measured from a tenth
of the class to the whole, or with BENCH_LARGE=1 from the whole to ten times it, which takes ten times as long.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from bench.timing import Row
from grader.answers.units.quantity import Quantity
from grader.chain.hashing import fraction, hashed
from grader.dealing.problem import Variant
from grader.documents.safe_csv import csv_bytes
from grader.marking.students import rounding_student, slipping_students
from grader.quizzes.files.quiz_file import read_quiz
from grader.quizzes.sheets.blank_sheets import NOT_ASKED, label, part_columns
from grader.quizzes.sheets.handout import deal_class, write_handout
from grader.quizzes.students import Student

PROBLEMS = ("galileo", "cantilever", "overhang", "t-section", "simple-point-loads")
_SOLVES = 20


def typed_answers(variant: Variant, student: str) -> dict[str, str]:
    """Half the answers are right to three figures, three in ten carry a known slip, and the rest have a stray fault."""
    answers, luck = rounding_student(variant, student), fraction(student, variant.problem.id)
    if 0.5 <= luck < 0.8 and (slips := list(slipping_students(variant, 3))):
        return answers | slips[int(len(slips) * fraction(student, variant.seed) ** 3)].answers
    if luck >= 0.8:
        name = list(variant.parts)[hashed(student, variant.seed) % len(variant.parts)]
        right = variant.answers[name]
        wrong = str(Quantity(right.number * 1.37, right.unit)) if isinstance(right, Quantity) else f"1.37*({right})"
        answers[name] = wrong if luck < 0.95 else "" if luck < 0.99 else "not sure"
    return answers


def students(size: int) -> list[Student]:
    return [Student(f"s{number:05}") for number in range(size)]


def write_quiz(folder: Path) -> Path:
    folder.mkdir(parents=True)
    questions = "".join(f'[[questions]]\nproblem = "{name}"\n' for name in PROBLEMS)
    path = folder / "quiz.toml"
    path.write_text(f'title = "Benchmark"\nsecret = "the benchmark"\n{questions}')
    return path


def write_class(folder: Path, size: int) -> None:
    """Leaves quiz.toml, its record and a filled sheet.csv in the folder."""
    path = write_quiz(folder)
    handout = deal_class(read_quiz(path), path, students(size))
    write_handout(handout, folder)
    columns = part_columns(handout.papers)
    rows = [["student", *(label(*column) for column in columns)]]
    for paper in handout.papers:
        typed = {each.number: typed_answers(each.variant, paper.student.id) for each in paper.questions}
        rows.append([paper.student.id, *(typed[number].get(part, NOT_ASKED) for number, part in columns)])
    (folder / "sheet.csv").write_bytes(csv_bytes(rows))


class Cost(NamedTuple):
    seconds: float
    gigabytes: float


def cost_of(folder: Path, *arguments: str) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, "-m", "grader", "quiz", *arguments], cwd=folder, stdout=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise RuntimeError(f"grader quiz {arguments[0]} failed.")
    return Cost(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e9)


def marking(folder: Path, size: int) -> Cost:
    # A child's peak memory starts from its parent's size, so the class is made in another process too.
    subprocess.run([sys.executable, "-m", "bench.bench_quizzes", str(folder), str(size)], check=True)
    cost = cost_of(folder, "grade", "quiz.toml", "sheet.csv", "--out", "marked")
    if len(list((folder / "marked" / "feedback").iterdir())) != size:
        raise RuntimeError(f"The class of {size} was not marked.")
    return cost


def printing(folder: Path, size: int) -> Cost:
    write_quiz(folder)
    (folder / "roster.csv").write_text("\n".join(["student", *(each.id for each in students(size))]))
    return cost_of(folder, "print", "quiz.toml", "--roster", "roster.csv", "--out", "papers")


def beam_solve() -> float:
    """The mean seconds of a solve, each with its own loads so that SymPy's cache does not answer for it."""
    from bench.sympy_beam import solve_overhang

    solve_overhang()
    start = time.perf_counter()
    for number in range(_SOLVES):
        solve_overhang(P=3 + number, w=4 + number)
    return (time.perf_counter() - start) / _SOLVES


def run() -> Iterator[Row]:
    solve = beam_solve()
    with tempfile.TemporaryDirectory() as scratch:
        for work, size, solves in ((marking, 1000, 100), (printing, 300, 300)):
            sizes = (size, 10 * size) if os.environ.get("BENCH_LARGE") else (size // 10, size)
            costs = {each: work(Path(scratch, f"{work.__name__}-{each}"), each) for each in sizes}
            names = {each: f"{work.__name__} {each:,} papers of {len(PROBLEMS)} problems" for each in sizes}
            small, large = sizes
            yield Row(names[size], costs[size].seconds, f"{solves} SymPy Beam solves", solves * solve, 1)
            yield Row(names[large], costs[large].seconds, f"{small:,} papers", costs[small].seconds, 12)
            yield Row(f"peak memory in {names[large]}", costs[large].gigabytes, "the limit", 1, 1, "MB")


if __name__ == "__main__":
    write_class(Path(sys.argv[1]), int(sys.argv[2]))
