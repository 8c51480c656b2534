"""Exporting on disk: from a quiz file, or the whole bank, to the one file that a system imports."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Literal, NamedTuple

from grader.errors import GraderError
from grader.hosts.lms.canvas import canvas_notes, canvas_zip
from grader.hosts.lms.markup import listed
from grader.hosts.lms.moodle import moodle_notes, moodle_xml
from grader.hosts.lms.pools import Pool, bank_quizzes, check_size, pool_of
from grader.quizzes.files.quiz_file import read_quiz
from grader.quizzes.output import write_file
from grader.quizzes.sheets.blank_sheets import label
from grader.quizzes.sheets.class_marks import Tracker

Host = Literal["Moodle", "Canvas"]

_SUFFIXES = {"Moodle": ".xml", "Canvas": ".zip"}
_IMPORTING = {
    "Moodle": "Import it in the question bank as Moodle XML, then add a random question from each category to a quiz.",
    "Canvas": "Import it under Settings, Import Course Content, as a QTI .zip file.",
}


class Exported(NamedTuple):
    lines: list[str]
    warnings: list[str]


def export_pools(
    host: Host, quiz_path: Path | None, out: Path, variants: int, track: Tracker = lambda items, doing: items
) -> Exported:
    """Write the file, whole or not at all. `out` may be a folder to write it in."""
    quizzes = [read_quiz(quiz_path)] if quiz_path else bank_quizzes()
    check_size(quizzes, variants)
    path = out / f"{quiz_path.stem if quiz_path else 'beam-grader'}{_SUFFIXES[host]}" if out.is_dir() else out
    if path.suffix.lower() != _SUFFIXES[host] and path.exists():
        raise GraderError(f"{path}: This would be overwritten. Name a file that ends in {_SUFFIXES[host]}.")
    questions = [(quiz, number) for quiz in quizzes for number in range(1, len(quiz.questions) + 1)]
    drawn = [pool_of(quiz, number, variants) for quiz, number in track(questions, "Drawing variants")]
    pools = [pool for pool in drawn if pool.variants]
    if not pools:
        raise GraderError(f"{quiz_path}: {host} can mark none of the parts that this quiz asks.")
    tracked = track(pools, "Writing")
    data = moodle_xml(tracked, is_bank=quiz_path is None) if host == "Moodle" else canvas_zip(tracked)
    write_file(path, data, inputs=[quiz_path] if quiz_path else [])
    notes = [*_notes(drawn, is_bank=quiz_path is None), *(moodle_notes if host == "Moodle" else canvas_notes)(pools)]
    count, noun = sum(len(pool.variants) for pool in pools), "question" if quiz_path else "problem"
    wrote = f"Wrote {path}, with {count:,} variant{'s' * (count > 1)} of {len(pools)} {noun}{'s' * (len(pools) > 1)}."
    return Exported([wrote, _IMPORTING[host], f"{host} cannot carry:", *(f"  {n}" for n in notes)], _warnings(pools))


def _notes(pools: Sequence[Pool], *, is_bank: bool) -> Iterator[str]:
    yield "Units: students enter a bare number in the unit shown."
    yield "Follow-through: a slip in one part also costs the parts that rest on it."
    formulas: list[str] = []
    left_out = [pool.question.title for pool in pools if not pool.variants]
    for pool in pools:
        for ready in pool.variants:
            kept = {field.prompt.name for field in ready.fields}
            for part in ready.dealt.variant.parts:
                name = ready.dealt.candidate.name if is_bank else label(pool.number, part)
                formulas += [name] if part in kept and ready.dealt.variant.parts[part].exported_as == "sample" else []
                left_out += [f"{part} of {name}" if is_bank else name] if part not in kept else []
    if formulas:
        yield f"Formulas: students enter a formula's value at one point, in {listed(formulas)}."
    if left_out:
        yield f"Drawings: left out are {listed(left_out)}."


def _warnings(pools: Sequence[Pool]) -> list[str]:
    found = Counter((p.number, text) for p in pools for ready in p.variants for text in ready.dealt.variant.warnings)
    return [f"Question {number}, in {n} variant{'s' * (n > 1)}: {text}" for (number, text), n in found.items()]
