"""Letters the places that a problem file asks about, so that a part has the same name in every variant."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from string import ascii_uppercase

from sympy import Expr, S

from grader.chain.formulas import Magnitude
from grader.mechanics.beam import Beam, PointLoad
from grader.problem_files.asks import Request
from grader.problem_files.conditions import Condition
from grader.problem_files.range_checks import Survey
from grader.problem_files.structure import MAX_POINTS, Spot, Structure


def lettered(
    structure: Structure, beam: Beam, requests: Sequence[Request], survey: Survey
) -> tuple[dict[str, Spot], list[Request]]:
    """The file's points with one more for each other place asked about, and the requests in terms of those."""
    points = dict(structure.points)
    unnamed = [each for each in beam.supports if not any(survey.always_equal(each.at, p.at) for p in points.values())]
    # The supports take the first letters.
    free = iter([letter for letter in ascii_uppercase if letter not in (*points, "I", "O")][len(unnamed) :])
    found = []
    for request in requests:
        at = request.at
        if isinstance(at, Expr):
            known = [*((letter, spot.at) for letter, spot in points.items()), *((each.at, each.at) for each in unnamed)]
            same = next((name for name, place in known if survey.always_equal(at, place)), None)
            if same is None:
                if len(points) == MAX_POINTS:
                    raise request.entry.error(f"A beam may have at most {MAX_POINTS} points of your own.")
                points[same := next(free)] = Spot(at, "point", request.entry)
            request = replace(request, at=same)
        found.append(request)
    return points, found


def kept_apart(structure: Structure, beam: Beam, points: Mapping[str, Spot], survey: Survey) -> Iterator[Condition]:
    """Places that meet by chance would change a part's name, or leave a load that bends nothing."""
    spots = list(structure.spots())
    forces = [load.at for load in beam.loads if isinstance(load, PointLoad)]
    others = [S.Zero, beam.length, *(spot.at for spot in (*spots, *points.values()))]
    supports = [support.at for support in beam.supports]
    rules = [(spot, others, f"The point {letter} should not fall on another.") for letter, spot in points.items()]
    for spot in spots:
        if spot.what == "load" and spot.at in forces:
            rules.append((spot, supports, "The load should not stand on a support."))
    for spot, places, why in rules:
        for place in dict.fromkeys(places):
            apart = survey.of(spot.at - place) != 0
            if apart.any() and not apart.all():
                yield Condition(Magnitude(spot.at - place), True, f"{spot.entry.place}: {why}", spot.entry, hard=False)
