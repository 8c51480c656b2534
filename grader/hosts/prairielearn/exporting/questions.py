"""A question for each problem of the bank, and for each that a quiz may deal."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from grader.chain.measures import SYSTEMS
from grader.dealing.editions import NEWEST
from grader.dealing.problem import Problem
from grader.hosts.prairielearn.exporting.items import QUESTION, Item, short_name
from grader.hosts.prairielearn.exporting.runtime import ELEMENT, foreign_imports
from grader.hosts.prairielearn.settings import AS_WRITTEN
from grader.parts.rules import FEEDBACK_LEVELS
from grader.problem_files import bank
from grader.quizzes.quiz import Candidate, Question, Quiz

TAG = "beam-grader"
_OWN_TOPIC = "Other problems"

# What an assessment may change without a copy of the question.
_PREFERENCES = {
    "units": {"type": "string", "default": AS_WRITTEN, "enum": [AS_WRITTEN, *SYSTEMS]},
    "tolerance": {"type": "string", "default": AS_WRITTEN},
    "parts": {"type": "string", "default": AS_WRITTEN},
    "feedback": {"type": "string", "default": AS_WRITTEN, "enum": [AS_WRITTEN, *FEEDBACK_LEVELS]},
}


def bank_question(problem: Problem) -> Item:
    settings = {"edition": NEWEST, "units": "si", "tolerance": "1%", "feedback": "hints"}
    return _question(f"questions/beam-grader/{short_name(problem.id)}", problem, settings, {})


def quiz_questions(quiz: Quiz, name: str) -> list[list[Item]]:
    """Each question's pool. Folders are named by problem, so that reordering a quiz keeps students' work."""
    uses: Counter[str] = Counter()
    pools: list[list[Item]] = []
    for question in quiz.questions:
        pools.append([])
        for candidate in question.pool:
            folder = short_name(candidate.problem.id)
            uses[folder] += 1
            # No short name holds a full stop, so a repeat is never taken for another problem.
            repeat = f".{uses[folder]}" if uses[folder] > 1 else ""
            home = f"questions/beam-grader-quizzes/{name}/{folder}{repeat}"
            pools[-1].append(_quiz_question(home, quiz, question, candidate))
    return pools


def pinned_warnings(quiz: Quiz) -> Iterator[str]:
    """What is amiss with pinned values. In PrairieLearn there would be nobody to tell."""
    for number, question in enumerate(quiz.questions, 1):
        for each in question.pool:
            if each.values:
                variant = quiz.variant(each, 0)
                yield from (f"Question {number}: {warning}" for warning in variant.warnings)


def import_warnings(questions: Iterable[Item], course: Path) -> Iterator[str]:
    """A problem's Python file is copied alone, without whatever it imports."""
    for question in questions:
        for name, text in question.others.items():
            for module in foreign_imports(text, course) if name.startswith("problem/") and name.endswith(".py") else ():
                yield (
                    f"{question.home}/{name} imports {module}, which was not exported. "
                    "Unless PrairieLearn has it, put it in serverFilesCourse and import it by its full name."
                )


def shows_solutions(quiz: Quiz) -> bool:
    """PrairieLearn can show a solution once a question is finished, but cannot hold it back until a date."""
    return quiz.schedule.solutions in ("when-finished", "always")


def topic_of(problem: Problem) -> str:
    topic = problem.topic.replace("_", " ").replace("-", " ")
    return topic[:1].upper() + topic[1:] or _OWN_TOPIC


def _quiz_question(home: str, quiz: Quiz, question: Question, candidate: Candidate) -> Item:
    settings: dict[str, object] = {
        "units": quiz.units,
        "tolerance": str(question.tolerance or quiz.tolerance),
        "feedback": quiz.feedback,
    }
    unusual: dict[str, tuple[object, object]] = {
        "edition": (quiz.edition, None),
        "parts": (list(candidate.parts or ()), []),
        "values": (dict(candidate.values), {}),
        "weights": (dict(candidate.weights), {}),
        "decimal_mark": ("comma" if quiz.decimal_comma else "point", "point"),
        "carry_credit": (quiz.carry_credit, 1),
        "mistake_credit": (quiz.mistake_credit, 0),
    }
    settings |= {key: value for key, (value, usual) in unusual.items() if value != usual}
    info = {"singleVariant": True, "showCorrectAnswer": shows_solutions(quiz)}
    return _question(home, candidate.problem, settings, info)


def _question(home: str, problem: Problem, settings: Mapping[str, object], info: Mapping[str, object]) -> Item:
    name, files = problem.id, {}
    if own := bank.own_file(problem):
        # The question's own info.json and server.py lie beside it, so a problem file goes in a folder.
        name = f"problem/{short_name(problem.id)}{own[0]}"
        files[name] = own[1]
    arguments = ["data", _literal(name), *(f"{key}={_literal(value)}" for key, value in settings.items())]
    call = f"    beam_grader.deal({', '.join(arguments)})"
    if len(call) > 100:
        call = "\n".join(("    beam_grader.deal(", *(f"        {each}," for each in arguments), "    )"))
    described = {"type": "v3", "title": problem.title, "topic": topic_of(problem), "tags": [TAG]}
    others = {
        "server.py": f"import beam_grader\n\n\ndef generate(data):\n{call}\n",
        "question.html": f"<{ELEMENT}></{ELEMENT}>\n",
        **files,
    }
    return Item(QUESTION, home, {**described, **info, "preferences": _PREFERENCES}, others)


def _literal(value: object) -> str:
    """JSON's text, numbers, lists and tables are Python's too."""
    return json.dumps(value, ensure_ascii=False)
