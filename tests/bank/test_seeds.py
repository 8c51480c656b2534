"""A seed gives the same variant in every release. seeds.txt may gain lines, and none of its lines may change.

`python -m tests.bank.test_seeds` prints the lines for problems that have none yet.
"""

import hashlib
import json
from pathlib import Path

import pytest

import grader
from grader.problem_files.bank import problem_ids

LINES = Path(__file__).with_name("seeds.txt").read_text("utf-8").splitlines()
FROZEN = {tuple(line.split()[:2]): line for line in LINES if line}
CASES = [(name, units) for name in problem_ids() for units in ("si", "us")]
SEEDS = (*range(12), 2**32 - 1)


def line_for(name, units):
    """A digest of several seeds' values and parts, and then the first seed's values for people to read."""
    records = [grader.problem(name).generate(seed, units).record() for seed in SEEDS]
    digest = hashlib.sha256(json.dumps(records, sort_keys=True).encode()).hexdigest()[:16]
    return f"{name} {units} {digest} " + ", ".join(f"{key} = {value}" for key, value in records[0]["values"].items())


@pytest.mark.parametrize(("name", "units"), CASES)
def test_seeds_give_the_variants_that_they_always_have(name, units):
    assert line_for(name, units) == FROZEN[name, units]


if __name__ == "__main__":
    print("\n".join(line_for(*case) for case in CASES if case not in FROZEN))
