"""Times two pieces of work side by side."""

import statistics
import time
from collections.abc import Callable
from typing import NamedTuple


class Row(NamedTuple):
    """One comparison, in seconds. It meets its goal where `ours / baseline` is at most `at_most`.

    It is printed in thousandths, which `unit` names: "MB" for a comparison in gigabytes.
    """

    what: str
    ours: float
    against: str
    baseline: float
    at_most: float
    unit: str = "ms"


def side_by_side(ours: Callable[[int], object], baseline: Callable[[int], object], rounds: int) -> tuple[float, float]:
    """The median seconds of each, called in turn with the round's number, after one round to warm up."""
    times: tuple[list[float], list[float]] = ([], [])
    for round_number in range(rounds + 1):
        for work, taken in zip((ours, baseline), times, strict=True):
            start = time.perf_counter()
            work(round_number)
            taken.append(time.perf_counter() - start)
    return statistics.median(times[0][1:]), statistics.median(times[1][1:])
