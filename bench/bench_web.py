"""A class of 500 submits to a real server on loopback, beside a view that does nothing but insert one row."""

import re
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from bench.timing import Row
from bench.web_client import Client, Reply, Server, enrol
from grader.marking.students import reference_student, rounding_student, slipping_students
from grader.quizzes.dealing import deal
from grader.quizzes.files.quiz_file import parse_quiz
from grader.quizzes.students import Student

STUDENTS = 500
SECONDS = 10
AT_ONCE = 50
QUIZ = """
title = "Benchmark"
secret = "the same papers in every run"
attempts = 3
questions = ["overhang", "t-section", "cantilever", "galileo", "overhang"]
"""


class Sitter(NamedTuple):
    client: Client
    home: str
    forms: list[dict[str, str]]


class Load(NamedTuple):
    seconds: float
    waits: list[float]

    def __str__(self) -> str:
        p95 = statistics.quantiles(self.waits, n=20)[-1]
        return f"{len(self.waits) / self.seconds:.0f} a second, 95th percentile {p95 * 1e3:.0f} ms, no error"


def run() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        (quiz := Path(folder, "quiz.toml")).write_text(QUIZ)
        with Server(Path(folder, "data"), quiz, module="bench.web_bare") as server:
            links = enrol(server.instructor(), server.quizzes[0], [f"s{n:03}" for n in range(STUDENTS)])
            sitters = [_sit(server, place, student, link) for place, (student, link) in enumerate(links.items())]
            # Every answer is a student's first to its question, so each is marked, and each costs an attempt.
            paced = _load(lambda n: _read_marks(sitters[n], 5), STUDENTS, 0.9 * SECONDS / STUDENTS)
            rounds = [_round(sitters, number) for number in (1, 2, 3, 4)]
    ours, bare = (
        Load(sum(e.seconds for e in side), [w for e in side for w in e.waits]) for side in zip(*rounds, strict=True)
    )
    what = f"{STUDENTS} students submit in turn and each load their marks ({paced})"
    yield Row(what, paced.seconds, "the time allowed", SECONDS, 1)
    what = f"{STUDENTS} submissions, {AT_ONCE} at once ({ours})"
    yield Row(what, ours.seconds / len(rounds), f"bare inserts ({bare})", bare.seconds / len(rounds), 3)


def _sit(server: Server, place: int, student: str, link: str) -> Sitter:
    """Opens each question. A third are exact, a third round each step, and a third slip and carry it through."""
    client = Client(server.port)
    home, forms = client.send("GET", link).location, []
    for dealt in deal(_QUIZ, Student(student)).questions:
        if place % 3 == 2:
            slips = list(islice(slipping_students(dealt.variant), 4))
            answers = slips[place % len(slips)].answers
        else:
            answers = rounding_student(dealt.variant, place) if place % 3 else reference_student(dealt.variant)
        stamp = client.get(f"{home}{dealt.number}").field("stamp")
        forms.append({"stamp": stamp} | {f"answer.{part}": text for part, text in answers.items()})
    return Sitter(client, home, forms)


def _round(sitters: Sequence[Sitter], number: int) -> tuple[Load, Load]:
    def bare(place: int) -> None:
        _expect(sitters[place].client.post(f"/quiz/bare/{place + 1}", sitters[place].forms[number - 1]), 303)

    return _load(lambda place: _submit(sitters[place], number), AT_ONCE), _load(bare, AT_ONCE)


def _submit(sitter: Sitter, number: int) -> Reply:
    return _expect(sitter.client.post(f"{sitter.home}{number}", sitter.forms[number - 1]), 303)


def _read_marks(sitter: Sitter, number: int) -> None:
    page = _expect(sitter.client.follow(_submit(sitter, number)), 200)
    if not re.search("Attempt 1: ", page.text):
        raise RuntimeError("A submission was not marked.")


def _load(request: Callable[[int], object], at_once: int, gap: float = 0.0) -> Load:
    """A request for each student, `gap` seconds apart. With a gap, a wait counts from when the request was due."""
    start = time.perf_counter()

    def timed(place: int) -> float:
        due = start + place * gap if gap else time.perf_counter()
        time.sleep(max(due - time.perf_counter(), 0))
        request(place)
        return time.perf_counter() - due

    with ThreadPoolExecutor(at_once) as pool:
        waits = list(pool.map(timed, range(STUDENTS)))
    return Load(time.perf_counter() - start, waits)


def _expect(reply: Reply, status: int) -> Reply:
    if reply.status != status:
        raise RuntimeError(f"The server answered {reply.status}: {reply.words[:200]}")
    return reply


_QUIZ = parse_quiz(QUIZ)
