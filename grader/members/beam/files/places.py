"""The places on a problem file's beam: each must lie on it, and have the same letter in every variant."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from string import ascii_uppercase

import numpy as np
from sympy import Expr, S

from grader.chain.formulas import Magnitude
from grader.dealing.ranges import Condition, RangeSample
from grader.mechanics.beam import Beam, PointLoad
from grader.members.beam.files.structure import MAX_POINTS, Station, Structure
from grader.members.in_files import Request


def lettered(
    structure: Structure, beam: Beam, requests: Sequence[Request], sample: RangeSample
) -> tuple[dict[str, Station], list[Request]]:
    """The file's points with one more for each other place asked about, and the requests in terms of those."""
    points = dict(structure.points)
    unnamed = [each for each in beam.supports if not any(sample.always_equal(each.at, p.at) for p in points.values())]
    # The supports take the first letters.
    free = iter([letter for letter in ascii_uppercase if letter not in (*points, "I", "O")][len(unnamed) :])
    found = []
    for request in requests:
        at = request.at
        if isinstance(at, Expr):
            known = [
                *((letter, station.at) for letter, station in points.items()),
                *((each.at, each.at) for each in unnamed),
            ]
            same = next((name for name, place in known if sample.always_equal(at, place)), None)
            if same is None:
                if len(points) == MAX_POINTS:
                    raise request.entry.error(f"A beam may have at most {MAX_POINTS} points of your own.")
                points[same := next(free)] = Station(at, "point", request.entry)
            request = replace(request, at=same)
        found.append(request)
    return points, found


def kept_apart(
    structure: Structure, beam: Beam, points: Mapping[str, Station], sample: RangeSample
) -> Iterator[Condition]:
    """Places that meet by chance would change a part's name, or leave a load that bends nothing."""
    stations = list(structure.stations())
    forces = [load.at for load in beam.loads if isinstance(load, PointLoad)]
    others = [S.Zero, beam.length, *(station.at for station in (*stations, *points.values()))]
    supports = [support.at for support in beam.supports]
    rules = [(station, others, f"The point {letter} should not fall on another.") for letter, station in points.items()]
    for station in stations:
        if station.what == "load" and station.at in forces:
            rules.append((station, supports, "The load should not stand on a support."))
    for station, places, why in rules:
        for place in dict.fromkeys(places):
            apart = sample.of(station.at - place) != 0
            if apart.any() and not apart.all():
                yield Condition(Magnitude(station.at - place), why, station.entry, hard=False)


def check_on_beam(sample: RangeSample, length: Expr, length_text: str, stations: Sequence[tuple[Station, str]]) -> None:
    """Refuses ranges that put anything off the beam, even in one draw: most often that is a slip in a range."""
    for station, text in stations:
        for margin, side, rule in ((station.at, "left", ">= 0"), (length - station.at, "right", f"<= {length_text}")):
            found = sample.of(margin)
            if not (off := ~(found >= 0)).any():
                continue
            example = sample.example(int(np.argmin(np.nan_to_num(found, nan=-math.inf))), station.at, length)
            mend = f"Move it, or change the ranges, so that {text} {rule}."
            mend = mend if off.all() else f'Narrow the ranges, or add "{text} {rule}" to require.'
            message = f"{example}the {station.what} at {text} is off the beam, past its {side} end. {mend}"
            raise station.entry.error(message[0].upper() + message[1:])
