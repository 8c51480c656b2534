"""Marks the papers of students who were written from the question pages alone, and prints how they fared.

python -m tests.independent.measure [SEEDS]
"""

import json
import random
import runpy
import sys
from collections import Counter
from pathlib import Path

import grader
from grader.answers.units.quantity import Quantity
from tests.independent.pencil import Pencil

HERE = Path(__file__).parent
HABITS = ("3", "4", "2dp")
FIRST_SEED = 1000


def students():
    return {
        name: solve
        for file in sorted((HERE / "students").glob("*.py"))
        for name, solve in runpy.run_path(str(file))["STUDENTS"].items()
    }


def deal(name, seed):
    return grader.problem(name).generate(seed, "us" if seed % 2 else "si", edition=2)


def pencil(variant, habit, slip=None):
    return Pencil(variant.record()["values"], variant.units, habit, variant.seed, slip)


def paper(variant, solve, pencil):
    return {name: text for name, text in solve(pencil).items() if name in variant.parts}


def lost(variant, answers):
    """The verdicts on the answers that lose marks."""
    return [each for name, each in grader.grade(variant, answers).parts.items() if name in answers and each.score < 1]


def honest(variant, solve):
    for habit in HABITS:
        yield "honest papers that lose a part", bool(lost(variant, paper(variant, solve, pencil(variant, habit))))


def slips(variant, solve):
    """Each slip that spoils an answer, with the verdicts on the parts that it costs."""
    habit = HABITS[variant.seed % len(HABITS)]
    solve(first := pencil(variant, habit))
    for slip in first.offered:
        try:
            answers = paper(variant, solve, pencil(variant, habit, slip))
        except (ArithmeticError, ValueError):  # this slip leaves the student with no answer
            continue
        if verdicts := lost(variant, answers):
            yield slip, verdicts


def slipping(variant, solve):
    for slip, verdicts in slips(variant, solve):
        yield "papers with one slip that lose two parts or more", len(verdicts) > 1
        if not slip.startswith("arithmetic"):
            yield "slips with no name, arithmetic aside", verdicts[0].mistake in (None, "close")


def near_misses(variant, solve):
    """One answer of an honest paper is moved, and written to as many figures as the others."""
    chance = random.Random(variant.seed)
    for figures in (3, 4):
        answers = paper(variant, solve, pencil(variant, str(figures)))
        for name, right in variant.answers.items():
            for percent in (2, 3) if isinstance(right, Quantity) and right.number else ():
                typed = f"{right.number * (1 + chance.choice((1, -1)) * percent / 100):.{figures}g} {right.unit.text}"
                passes = grader.grade(variant, answers | {name: typed}).parts[name].score == 1
                yield f"answers {percent}% off, to {figures} figures, that pass", passes


def spellings():
    for line in (HERE / "spellings.jsonl").read_text("utf-8").splitlines():
        row = json.loads(line)
        variant = grader.problem(row["problem"]).generate(row["seed"], row["units"])
        yield row, grader.grade(variant, {row["part"]: row["typed"]}).parts[row["part"]].status


def spelling():
    for row, status in spellings():
        if row["right"]:
            yield "right spellings accepted", status == "correct"
            yield "right spellings marked wrong", status == "incorrect"
        else:
            yield "wrong spellings marked right", status == "correct"


def main(seeds="60"):
    found = list(spelling())
    for name, solve in students().items():
        for index in range(int(seeds)):
            variant = deal(name, FIRST_SEED + index)
            found += honest(variant, solve)
            if index < int(seeds) / 10:
                found += [*slipping(variant, solve), *near_misses(variant, solve)]
    counts = Counter(found)
    for check in dict.fromkeys(check for check, _ in found):
        some, total = counts[check, True], counts[check, True] + counts[check, False]
        print(f"{check}: {some:,} of {total:,} ({some / total:.2%})")


if __name__ == "__main__":
    main(*sys.argv[1:])
