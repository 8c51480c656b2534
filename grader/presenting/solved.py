"""All that can be said of a beam file, and the same as data in SI base units."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from grader.mechanics.beam import Number
from grader.mechanics.flexure import Fibre, Flexure, bend
from grader.mechanics.piecewise import Extreme
from grader.mechanics.section import Properties, properties
from grader.mechanics.shapes import Shape
from grader.mechanics.solve import Solution, solve
from grader.problem_files.beam_file import BeamFile

_SECTION_KEYS = (
    *("area", "centroid_y", "centroid_z", "I_z", "I_y", "I_yz", "I_max", "I_min", "principal_angle"),
    *("S_top", "S_bottom", "S_left", "S_right"),
)


class PeakStress(NamedTuple):
    """A stress, its place along the beam, and the face ("top" or "bottom") or point (z, y) that has it."""

    value: float
    at: Number
    fibre: str | tuple[Number, Number]


class GreatestStresses(NamedTuple):
    tension: PeakStress
    compression: PeakStress


@dataclass(frozen=True)
class Solved:
    """A part is None where the file has nothing for it.

    `stresses` are for a beam that bends only in its upright plane. With a product of inertia it does so only if
    it is held sideways, and `free_stresses` are for when it is not.
    """

    file: BeamFile
    places: tuple[float, ...]
    solution: Solution | None
    section: Properties | None
    stresses: GreatestStresses | None
    free_stresses: GreatestStresses | None
    flexure: Flexure | None


def solve_file(file: BeamFile, places: Sequence[float] = ()) -> Solved:
    """`places` are those along the beam at which values are wanted."""
    shapes = file.section.shapes if file.section else ()
    solution = solve(file.beam) if file.beam else None
    section = properties(shapes) if shapes else None
    stresses = free_stresses = None
    if solution and section:
        moments = (solution.moment.maximum(), solution.moment.minimum())
        stresses = _peaks(
            [
                PeakStress(stress, m.at, face)
                for m in moments
                for face, stress in face_stresses(section, m.value).items()
            ]
        )
        if abs(float(section.I_yz)) > 1e-6 * float(section.I_z * section.I_y) ** 0.5:
            free_stresses = _peaks([stress for moment in moments for stress in _free_stresses(shapes, moment)])
    flexure = bend(shapes, file.bending.moment_z, file.bending.moment_y) if file.bending else None
    return Solved(file, tuple(places), solution, section, stresses, free_stresses, flexure)


def face_stresses(section: Properties, moment: Number) -> dict[str, float]:
    return {"top": float(-moment / section.S_top), "bottom": float(moment / section.S_bottom)}


def _free_stresses(shapes: Sequence[Shape], moment: Extreme) -> list[PeakStress]:
    flexure = bend(shapes, moment.value)
    return [PeakStress(f.stress, moment.at, f.at) for f in (flexure.greatest_tension(), flexure.greatest_compression())]


def _peaks(stresses: Sequence[PeakStress]) -> GreatestStresses:
    along = sorted(stresses, key=lambda stress: stress.at)
    return GreatestStresses(max(along, key=lambda stress: stress.value), min(along, key=lambda stress: stress.value))


def as_data(solved: Solved) -> dict[str, Any]:
    """Dictionaries, lists and floats, ready for JSON."""
    data = _beam_data(solved, solved.solution) if solved.solution else {}
    if solved.section:
        data["section"] = {key: getattr(solved.section, key) for key in _SECTION_KEYS}
        data["section"]["extents"] = solved.section.extents._asdict()
    for suffix, peaks in (("", solved.stresses), ("_unrestrained", solved.free_stresses)):
        if peaks:
            data[f"max_tension{suffix}"] = peaks.tension._asdict()
            data[f"max_compression{suffix}"] = peaks.compression._asdict()
    if (flexure := solved.flexure) and solved.file.bending:
        data["bending"] = {
            "neutral_axis": flexure.neutral_axis,
            "max_tension": flexure.greatest_tension()._asdict(),
            "max_compression": flexure.greatest_compression()._asdict(),
            "points": [Fibre(at, float(flexure.stress(at)))._asdict() for at in solved.file.bending.points],
        }
    return {key: _in_floats(value) for key, value in data.items()}


def _beam_data(solved: Solved, solution: Solution) -> dict[str, Any]:
    assert solved.file.beam
    # Without EI the curves are those of EI = 1, and must not pass for the real ones.
    times = "" if solved.file.has_rigidity else "EI_"
    points = []
    for x in solved.places:
        moments = [solution.moment.left(x), solution.moment.right(x)]
        point: dict[str, Any] = {
            "at": x,
            "shear": [solution.shear.left(x), solution.shear.right(x)],
            "moment": moments,
            f"{times}slope": solution.slope(x),
            f"{times}deflection": solution.deflection(x),
        }
        if solved.section:
            left, right = (face_stresses(solved.section, moment) for moment in moments)
            point |= {f"stress_{face}": [left[face], right[face]] for face in left}
        points.append(point)
    return {
        "reactions": [
            reaction._asdict() if support.kind == "fixed" else {"at": reaction.at, "force": reaction.force}
            for reaction, support in zip(solution.reactions, solved.file.beam.supports, strict=True)
        ],
        "max_moment": solution.moment.maximum()._asdict(),
        "min_moment": solution.moment.minimum()._asdict(),
        "max_abs_shear": solution.shear.greatest_magnitude()._asdict(),
        f"max_abs_{times}slope": solution.slope.greatest_magnitude()._asdict(),
        f"max_abs_{times}deflection": solution.deflection.greatest_magnitude()._asdict(),
        "zero_shear": solution.shear.crossings(),
        "contraflexure": solution.contraflexure,
        "points": points,
    }


def _in_floats(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _in_floats(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_in_floats(item) for item in value]
    return value if value is None or isinstance(value, str) else float(value) + 0.0
