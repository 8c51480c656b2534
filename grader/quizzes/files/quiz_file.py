"""Reads a quiz file, and checks that each of its questions can be dealt."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from grader.answers.comparing.tolerance import Tolerance
from grader.chain.measures import SYSTEMS
from grader.dealing.editions import read_edition
from grader.dealing.problem import Problem
from grader.documents.document import Entry, Table, check_format, parse_document, read_document
from grader.errors import GraderError, did_you_mean
from grader.parts.rules import FEEDBACK_LEVELS
from grader.problem_files import bank
from grader.problem_files.other_banks import problem_from_text
from grader.quizzes.files.schedule_keys import SCHEDULE_KEYS, read_schedule
from grader.quizzes.quiz import DEFAULT_POINTS, PAPER_SIZES, Candidate, Question, Quiz

FORMAT = 1
MAX_QUESTIONS = 100
MAX_POOL = 100
MAX_POINTS = 10_000
MIN_SECRET = 8
# Enough seeds to meet every layout of a problem, and so every part that it can ask.
_LAYOUT_SEEDS = 60

_KEYS = (
    *("format", "edition", "title", "instructions", "secret", "units", "decimal_mark", "tolerance", "feedback"),
    *("carry_credit", "mistake_credit", "paper", *SCHEDULE_KEYS, "questions"),
)
_ALIASES = {"question": "questions", "extension": "extensions"}
_CANDIDATE_KEYS = ("problem", "parts", "values", "weights")

Finder = Callable[[str], Problem]


def read_quiz(path: str | PathLike[str]) -> Quiz:
    """The quiz in a file. The paths of its problem files start from its own folder."""
    return quiz_of(read_document(path), lambda name: find_problem(name, folder=Path(path).parent))


def parse_quiz(text: str, name: str = "quiz", files: Mapping[str, str] | None = None) -> Quiz:
    """The quiz in some text. Its problem files come from `files`, by name; the disk is never read."""
    return quiz_of(parse_document(text, name), lambda problem: find_problem(problem, files))


def find_problem(name: str, files: Mapping[str, str] | None = None, folder: Path | None = None) -> Problem:
    """A problem of the bank, of `files`, or of a file under `folder`. With no folder, no name reaches the disk."""
    ids = bank.problem_ids()
    if files and name in files:
        return problem_from_text(files[name], name)
    if _bank_id(name) in ids:
        return bank.problem(_bank_id(name))
    is_path = bool(re.search(r"[./\\]", name))
    if is_path and folder is not None:
        return bank.problem(folder.absolute() / name.replace("\\", "/"))
    mend = did_you_mean(name, [*ids, *(files or ())])
    if is_path:
        raise GraderError(f"The problem file {name!r} was not given with the quiz.{mend}")
    raise GraderError(f"There is no problem {name!r}.{mend or ' `grader list` names them all.'}")


def quiz_of(document: Entry, find: Finder) -> Quiz:
    check_format(document, FORMAT)
    if document.peek("supports", "loads", "ask", "section"):
        raise document.error("This is a beam or a problem, not a quiz. Make a quiz with: grader quiz new FILE PROBLEM")
    table = document.table(_KEYS, _ALIASES)
    settings: dict[str, Any] = {key: read(table[key]) for key, read in _SETTINGS.items() if key in table}
    settings["decimal_comma"] = settings.pop("decimal_mark", "point") == "comma"
    title = " ".join(table["title"].text(200).split())
    if not title:
        raise table["title"].error("Give the quiz a title.")
    secret, schedule = _secret(table), read_schedule(table)
    entries = table.items_of("questions", MAX_QUESTIONS)
    if not entries:
        raise table.error('There are no questions. Add [[questions]], and under it a line like problem = "overhang".')
    quiz = Quiz(title, secret, (), schedule=schedule, edition=read_edition(table), **settings)
    questions = tuple(_question(entry, find, quiz) for entry in entries)
    if not any(question.points for question in questions):
        raise table["questions"].error("The quiz is worth nothing. Give a question some points.")
    return replace(quiz, questions=questions)


def _secret(table: Table) -> str:
    mend = f"Give {MIN_SECRET} or more characters that students cannot guess; `grader quiz new` makes some."
    if "secret" not in table:
        raise table.error(f"The key 'secret' is missing. {mend}")
    secret = table["secret"].text(1000)
    if len(secret) < MIN_SECRET:
        raise table["secret"].error(f"This is too short. {mend}")
    return secret


def _tolerance(entry: Entry) -> Tolerance:
    text = entry.text(200)
    try:
        return Tolerance.read(text)
    except GraderError as error:
        raise entry.error(str(error)) from None


def _share(entry: Entry) -> float:
    """From 0 to 1, or a percentage."""
    if isinstance(entry.value, str) and entry.text().endswith("%"):
        return Entry(entry.text()[:-1], entry.source, entry.place).number(0, 100) / 100
    return entry.number(0, 1)


_SETTINGS: dict[str, Callable[[Entry], object]] = {
    "instructions": lambda entry: entry.text(5000),
    "units": lambda entry: entry.choice(SYSTEMS),
    "decimal_mark": lambda entry: entry.choice(("point", "comma"), {".": "point", ",": "comma"}),
    "tolerance": _tolerance,
    "feedback": lambda entry: entry.choice(FEEDBACK_LEVELS),
    "carry_credit": _share,
    "mistake_credit": _share,
    "paper": lambda entry: entry.choice(PAPER_SIZES),
}


def _question(entry: Entry, find: Finder, quiz: Quiz) -> Question:
    if isinstance(entry.value, str):
        return Question((_candidate({"problem": entry}, find, quiz),))
    table = entry.table((*_CANDIDATE_KEYS, "pool", "points", "tolerance"))
    if ("problem" in table) == ("pool" in table):
        raise entry.error('Give one problem, as problem = "overhang", or a pool, as pool = ["overhang", "cantilever"].')
    listed = table.get("pool") or table["problem"]
    members = listed.items(MAX_POOL) if "pool" in table or isinstance(listed.value, list) else [listed]
    if not members:
        raise listed.error("The pool is empty. Name at least one problem.")
    pool = tuple(_candidate({**table.entries, **_own_keys(member)}, find, quiz) for member in members)
    names = [candidate.name for candidate in pool]
    for place, member in enumerate(members):
        if names[place] in names[:place]:
            raise member.error(f"{names[place]} is in this pool twice. Keep one.")
    points = table["points"].number(0, MAX_POINTS) if "points" in table else DEFAULT_POINTS
    return Question(pool, points, _tolerance(table["tolerance"]) if "tolerance" in table else None)


def _own_keys(member: Entry) -> dict[str, Entry]:
    """A member of a pool is a name, or a table whose keys replace the question's."""
    if not isinstance(member.value, dict):
        return {"problem": member}
    table = member.table(_CANDIDATE_KEYS)
    return {**table.entries, "problem": table["problem"]}


def _candidate(keys: Mapping[str, Entry], find: Finder, quiz: Quiz) -> Candidate:
    name = keys["problem"].text(500)
    parts = tuple(dict.fromkeys(item.text(100) for item in keys["parts"].items(200))) if "parts" in keys else None
    values = {key: each.text(200) for key, each in keys["values"].named().items()} if "values" in keys else {}
    weighted = keys["weights"].named() if "weights" in keys else {}
    weights = {key: each.number(0, MAX_POINTS) for key, each in weighted.items()}
    # The keys are tried one more at a time, so that the error names the one at fault.
    at_fault = keys["problem"]
    try:
        problem = find(name)
        if parts is not None:
            at_fault = keys["parts"]
            quiz.variant(Candidate(name, problem, parts), 0)
        at_fault = keys["values"] if values else at_fault
        candidate = Candidate(name, problem, parts, values, weights)
        asked = set(quiz.variant(candidate, 0).parts)
    except GraderError as error:
        raise at_fault.error(str(error)) from None
    if not any(weights.get(part, 1) for part in asked):
        raise keys.get("weights", at_fault).error("No part of this question can earn points.")
    for seed in range(1, _LAYOUT_SEEDS):
        if weights.keys() <= asked:
            break
        asked |= quiz.variant(candidate, seed).parts.keys()
    for part in sorted(weights.keys() - asked):
        mend = did_you_mean(part, asked) or f" It asks {', '.join(sorted(asked))}."
        raise weighted[part].error(f"{name} does not ask this part.{mend}")
    is_of_bank = _bank_id(name) == problem.id and not problem.source
    return replace(candidate, name=problem.id) if is_of_bank else candidate


def _bank_id(name: str) -> str:
    return re.sub(r"[_\s]+", "-", name.lower())
