"""A server's threads meet every cache while it is still empty, so each case needs a new process."""

import subprocess
import sys

import pytest

RACE = """
import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier
import grader
{ready}
sys.setswitchinterval(1e-6)
start = Barrier(6)
def run(index):
    start.wait()
    return work(index)
with ThreadPoolExecutor(6) as pool:
    together = list(pool.map(run, range(6)))
assert together == [work(index) for index in range(6)]
"""
UNITS = """
def work(index):
    typed = ["8.5 kN", "1.911 kip", "8500 N"][index % 3]
    assert grader.compare(typed, "8.5 kN").status == "correct"
"""
PAPERS = """
def work(index):
    from grader.presenting.variant_page import variant_page
    variant = grader.problem(["overhang", "deflection-macaulay"][index % 2]).generate(index)
    doubled = {name: f"2*({answer})" for name, answer in variant.answers.items()}
    return grader.grade(variant, doubled), variant_page(variant, solved=True), len(variant.chain.slips)
"""


@pytest.mark.parametrize("ready", [UNITS, PAPERS], ids=["units", "papers"])
def test_threads_in_a_new_process_get_what_one_thread_does(ready):
    run = subprocess.run([sys.executable, "-c", RACE.format(ready=ready)], capture_output=True, text=True, timeout=120)
    assert run.returncode == 0, run.stderr
