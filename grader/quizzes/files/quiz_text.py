"""Writes a quiz as a commented file that reads back as the same quiz."""

import json
import re
import secrets
from collections.abc import Iterator, Mapping
from datetime import datetime

from grader.quizzes.files.quiz_file import FORMAT
from grader.quizzes.quiz import Candidate, Question, Quiz
from grader.quizzes.schedule import Schedule, Window


def new_secret() -> str:
    return secrets.token_hex(16)


def quiz_text(quiz: Quiz) -> str:
    blocks = [_settings(quiz), _schedule(quiz.schedule)]
    blocks += [_question(quiz, question, explained=number == 0) for number, question in enumerate(quiz.questions)]
    for extension in quiz.schedule.extensions:
        lines = ("[[extensions]]", _line("student", extension.student), *_window(extension.window, quiz.schedule))
        blocks.append(iter(lines))
    return "\n\n".join("\n".join(block) for block in blocks) + "\n"


def _settings(quiz: Quiz) -> Iterator[str]:
    yield _line("format", FORMAT)
    if quiz.edition:
        yield _line("edition", quiz.edition, "how values are dealt: leave it once students have theirs")
    yield _line("title", quiz.title)
    if quiz.instructions:
        yield _line("instructions", quiz.instructions)
    yield "# The secret and a student's id fix that student's values. Keep this file from students."
    yield _line("secret", quiz.secret)
    yield ""
    yield _line("units", quiz.units, "si or us")
    yield _line("decimal_mark", "comma" if quiz.decimal_comma else "point", "point or comma")
    yield _line("tolerance", str(quiz.tolerance), "or like '3 figures', or '1% or 0.1 kN'")
    yield _line("feedback", quiz.feedback, "hints, marks or none")
    yield _line("carry_credit", quiz.carry_credit, "share of a part for following through an earlier slip")
    yield _line("mistake_credit", quiz.mistake_credit, "share of a part for a named mistake")
    yield _line("paper", quiz.paper, "A4 or Letter")


def _schedule(schedule: Schedule) -> Iterator[str]:
    yield _line("solutions", schedule.solutions, "never, after-close, when-finished or always")
    if schedule.time_zone:
        yield _line("time_zone", schedule.time_zone)
    yield from _window(schedule.window, schedule)
    if schedule.window == Window() and not schedule.time_zone:
        yield "# For a quiz that `grader serve` hosts:"
        yield '# time_zone = "America/Chicago"'
        yield '# opens = "2027-03-08 09:00"'
        yield '# closes = "2027-03-15 17:00"'
        yield "# attempts = 3"


def _window(window: Window, schedule: Schedule) -> Iterator[str]:
    for key, moment in (("opens", window.opens), ("closes", window.closes)):
        if moment:
            yield _line(key, _moment(moment, schedule.time_zone))
    if window.attempts:
        yield _line("attempts", window.attempts)


def _moment(moment: datetime, time_zone: str) -> str:
    is_plain = (
        str(moment.tzinfo) == time_zone and moment.utcoffset() == moment.replace(fold=1 - moment.fold).utcoffset()
    )
    precision = "auto" if moment.second or moment.microsecond else "minutes"
    return (moment.replace(tzinfo=None) if is_plain else moment).isoformat(" ", precision)


def _question(quiz: Quiz, question: Question, *, explained: bool) -> Iterator[str]:
    yield "[[questions]]"
    first, shared = question.pool[0], _choices(question.pool[0])
    if len(question.pool) == 1:
        yield _line("problem", first.name, 'or draw one for each student: pool = ["a", "b"]' if explained else "")
    elif all(_choices(candidate) == shared for candidate in question.pool):
        yield _line("pool", tuple(candidate.name for candidate in question.pool))
    else:
        shared = {}
        yield "pool = ["
        yield from (f"  {_value({'problem': each.name, **_choices(each)})}," for each in question.pool)
        yield "]"
    yield _line("points", question.points)
    if question.tolerance:
        yield _line("tolerance", str(question.tolerance))
    yield from (_line(key, value) for key, value in shared.items())
    if explained and len(question.pool) == 1 and not shared:
        yield from _examples(quiz, first)


def _examples(quiz: Quiz, candidate: Candidate) -> Iterator[str]:
    """The optional keys, commented out, with this problem's own names so that they work as they stand."""
    variant = quiz.variant(candidate, 0)
    parts = tuple(variant.parts)
    yield _line("# parts", parts[:2], "ask only these")
    yield _line("# weights", {parts[0]: 2}, "the other parts weigh 1")
    for name, value in list(variant.values.items())[:1]:
        yield _line("# values", {name: str(value)}, "the same for every student")


def _choices(candidate: Candidate) -> dict[str, object]:
    keys = {"parts": candidate.parts, "values": candidate.values, "weights": candidate.weights}
    return {key: value for key, value in keys.items() if value}


def _line(key: str, value: object, comment: str = "") -> str:
    line = f"{key} = {_value(value)}"
    return f"{line:<26}  # {comment}" if comment else line


def _value(value: object) -> str:
    if isinstance(value, str):
        # JSON's escapes are TOML's too, but it leaves DEL bare.
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, Mapping):
        pairs = (f"{k if re.fullmatch(r'[A-Za-z0-9_]+', k) else _value(k)} = {_value(v)}" for k, v in value.items())
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, tuple):
        return f"[{', '.join(map(_value, value))}]"
    return repr(value).removesuffix(".0")
