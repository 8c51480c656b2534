"""A seed gives the same variant in every release. variants.jsonl may gain lines, and none of its lines may change.

Each line has a problem, the arguments of `generate`, and a digest of the records of each run of `run` seeds. Lines
with no `edition` are from commit 7ec9817. CI checks every run, and `make test` the first.

`python -m tests.released.test_variants` reads lines that have a count of `runs`, and prints them with their digests.
"""

import hashlib
import json
import os
import sys
from pathlib import Path

import pytest

import grader

HERE = Path(__file__).parent
CASES = [json.loads(line) for line in (HERE / "variants.jsonl").read_text("utf-8").splitlines()]


def record(problem, seed, arguments):
    try:
        return problem.generate(seed, **arguments).record()
    except grader.GraderError:
        return "refused"


def digests(case, runs):
    problem = grader.problem(HERE / case["problem"] if "/" in case["problem"] else case["problem"])
    found = []
    for run in range(runs):
        # Half are small seeds, as people type them, and half are as large as those that quizzes make.
        numbers = range(run * case["run"], (run + 1) * case["run"])
        seeds = [number // 2 if number % 2 else number * 0x9E3779B1 % 2**32 + 2**20 for number in numbers]
        records = [record(problem, seed, case["arguments"]) for seed in seeds]
        found.append(hashlib.sha256(json.dumps(records, sort_keys=True).encode()).hexdigest()[:10])
    return found


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['problem']} {json.dumps(case['arguments'])}")
def test_seeds_give_the_variants_that_they_always_have(case):
    frozen = case["digests"].split()[: None if os.environ.get("CI") else 1]
    assert digests(case, len(frozen)) == frozen


if __name__ == "__main__":
    for line in sys.stdin:
        wanted = json.loads(line)
        found = digests(wanted, wanted.pop("runs"))
        print(json.dumps(wanted | {"digests": " ".join(found)}), flush=True)
