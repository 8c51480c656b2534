"""Each phase of each exported question as PrairieLearn runs it: in a fresh fork, with no bytecode for our source.

Times are of the processor. A row gives the problem whose median over the seeds is the longest.
"""

import multiprocessing
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from multiprocessing.pool import Pool
from pathlib import Path
from typing import Any

from bench.timing import Row

Data = dict[str, Any]

_SEEDS = (11, 222, 3333)
_GOALS = {"generate": 1, "parse": 1, "grade": 1, "render question": 2, "render submission": 2, "render answer": 2}


def run() -> Iterator[Row]:
    baseline, times = measure()
    for phase, at_most in _GOALS.items():
        medians = {name: statistics.median(each) for name, each in times[phase].items()}
        slowest = max(medians, key=medians.__getitem__)
        against = "Pint's default registry"
        yield Row(f"{phase}, median problem", statistics.median(medians.values()), against, baseline, at_most)
        yield Row(f"{phase}, slowest ({slowest})", medians[slowest], against, baseline, at_most)


def measure() -> tuple[float, dict[str, dict[str, list[float]]]]:
    """The registry's median seconds, and those of each phase of each problem."""
    # Each fork imports this module, so nothing of ours may be imported at its top.
    from grader.hosts.prairielearn.exporting.course import export_course
    from grader.problem_files.bank import problem_ids

    forks = multiprocessing.get_context("forkserver")
    forks.set_forkserver_preload(["sympy", "numpy", "pint", __name__])
    times: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    registries = []
    with tempfile.TemporaryDirectory() as folder, forks.Pool(1, maxtasksperchild=1) as pool:
        course = Path(folder, "course")
        export_course(course)
        for name in problem_ids():
            registries.append(pool.apply(_registry))
            for seed in _SEEDS:
                for phase, seconds in _phases(pool, course, name, seed):
                    times[phase][name].append(seconds)
    return statistics.median(registries), times


def _phases(pool: Pool, course: Path, name: str, seed: int) -> Iterator[tuple[str, float]]:
    """The submission has a slip that is carried through, which is the most work to mark."""
    from grader.marking.students import slipping_students, wrong_answer
    from grader.problem_files.bank import problem

    variant, question = problem(name).generate(seed, edition=2), course / "questions/beam-grader" / name
    paper = next(slipping_students(variant, figures=3), None)
    typed = paper.answers if paper else {part: wrong_answer(variant, part) for part in variant.parts}
    data: Data = {key: {} for key in ("params", "correct_answers", "format_errors", "partial_scores", "feedback")}
    data |= {"variant_seed": seed, "submitted_answers": typed, "raw_submitted_answers": typed, "editable": True}
    data["options"] = {"question_path": str(question), "server_files_course_path": str(course / "serverFilesCourse")}
    for step in _GOALS:
        phase, _, panel = step.partition(" ")
        file = question / "server.py" if phase == "generate" else course / "elements/beam-grader/beam-grader.py"
        seconds, data = pool.apply(_call, (file, phase, {**data, "panel": panel}))
        yield step, seconds


def _call(file: Path, phase: str, data: Data) -> tuple[float, Data]:
    assert "sympy" in sys.modules and "grader" not in sys.modules
    sys.dont_write_bytecode = True
    sys.path.insert(0, data["options"]["server_files_course_path"])

    def work() -> None:
        names: Data = {}
        exec(compile(file.read_text(encoding="utf-8"), file, "exec"), names)
        names[phase](*[b""] * (phase != "generate"), data)

    seconds = _timed(work)
    assert str(sys.modules["grader"].__file__).startswith(sys.path[0])
    return seconds, data


def _registry() -> float:
    import pint

    return _timed(pint.UnitRegistry)


def _timed(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start
