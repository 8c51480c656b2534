"""A solved beam file as tables of text in the file's own units, for a terminal and a page alike."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from grader.answers.units.quantity import Quantity
from grader.answers.units.unit import Unit, unit
from grader.mechanics.beam import Beam, Number
from grader.mechanics.flexure import Flexure
from grader.mechanics.piecewise import Extreme, Piecewise
from grader.mechanics.section import Properties
from grader.mechanics.shapes import Point
from grader.mechanics.solve import Solution
from grader.presenting.solved import GreatestStresses, Solved, face_stresses
from grader.problem_files.beam_file import AppliedMoments
from grader.problem_files.file_units import FileUnits, product

FIGURES = 5
# Past this many stretches, nobody is checking equations by eye.
MAX_EQUATIONS = 12

TextRow = tuple[str, ...]


class Listing(NamedTuple):
    """A table. Its columns at the indexes in `numeric` are set to the right."""

    title: str
    headings: TextRow
    rows: list[TextRow]
    numeric: tuple[int, ...]
    note: str = ""


def shown(value: Number, in_unit: Unit, beside: Number = 0, figures: int = FIGURES) -> str:
    """An SI value in another unit. It is zero if it is only rounding beside a greater value of its kind."""
    number = 0.0 if abs(float(value)) <= 1e-11 * abs(float(beside)) else float(value) / in_unit.size
    return Quantity(number, in_unit).pretty(figures)


def letters(beam: Beam) -> dict[Number, str]:
    """A name for each support by its place: A, B, … Z, AA, from left to right."""
    places = sorted(support.at for support in beam.supports)
    return {at: ("" if i < 26 else chr(64 + i // 26)) + chr(65 + i % 26) for i, at in enumerate(places)}


def beam_tables(solved: Solved) -> Iterator[Listing]:
    if solved.solution and solved.file.beam:
        yield _reactions(solved.file.beam, solved.solution, solved.file.units)
        yield _along(solved, solved.solution)
        if solved.places:
            yield _points(solved, solved.solution)
        if len(solved.solution.moment.pieces) <= MAX_EQUATIONS:
            yield _equations(solved.solution, solved.file.units)


def section_tables(solved: Solved) -> Iterator[Listing]:
    units = solved.file.units
    if solved.section:
        yield _section(solved.section, units)
    if solved.stresses:
        yield _stresses(solved.stresses, solved.free_stresses, units)
    if solved.flexure and solved.file.bending:
        yield _bending(solved.flexure, solved.file.bending, units)


def _reactions(beam: Beam, solution: Solution, units: FileUnits) -> Listing:
    names = letters(beam)
    force, moment = (curve.greatest_magnitude().value for curve in (solution.shear, solution.moment))
    columns = 4 if any(support.kind == "fixed" for support in beam.supports) else 3
    rows = []
    for reaction, support in sorted(zip(solution.reactions, beam.supports, strict=True)):
        couple = shown(abs(reaction.moment), units.moment, moment) if support.kind == "fixed" else ""
        if couple and not couple.startswith("0 "):
            couple += " clockwise" if reaction.moment > 0 else " anticlockwise"
        name = f"{names[support.at]} ({support.kind})"
        rows.append(
            (name, shown(reaction.at, units.length), shown(reaction.force, units.force, force), couple)[:columns]
        )
    return Listing("Reactions", ("Support", "x", "Force", "Couple")[:columns], rows, (1, 2), "Upward is positive.")


def _curve_units(solved: Solved) -> tuple[str, Unit, Unit]:
    """What stands before "slope" and "deflection", and their units."""
    units = solved.file.units
    if solved.file.has_rigidity:
        return "", unit("rad"), units.deflection
    return "EI × ", product((units.force, 1), (units.length, 2)), product((units.force, 1), (units.length, 3))


def _along(solved: Solved, solution: Solution) -> Listing:
    units = solved.file.units
    times, slope_unit, deflection_unit = _curve_units(solved)

    def row(name: str, extreme: Extreme, in_unit: Unit, applies: bool = True) -> TextRow:
        return (name, shown(extreme.value, in_unit), shown(extreme.at, units.length)) if applies else (name, "none", "")

    def places(name: str, found: tuple[Number, ...]) -> TextRow:
        more = f" and {len(found) - 8} more" if len(found) > 8 else ""
        return (name, "" if found else "none", ", ".join(shown(x, units.length) for x in found[:8]) + more)

    sagging, hogging = solution.moment.maximum(), solution.moment.minimum()
    noise = 1e-11 * abs(float(solution.moment.greatest_magnitude().value))
    rows = [
        row("Greatest sagging moment", sagging, units.moment, float(sagging.value) > noise),
        row("Greatest hogging moment", hogging, units.moment, float(hogging.value) < -noise),
        row("Greatest shear", solution.shear.greatest_magnitude(), units.force),
        row(f"Greatest {times}slope", solution.slope.greatest_magnitude(), slope_unit),
        row(f"Greatest {times}deflection", solution.deflection.greatest_magnitude(), deflection_unit),
        places("Shear changes sign", solution.shear.crossings()),
        places("Contraflexure", solution.contraflexure),
    ]
    note = "Shear is the upward force left of a cut. Sagging and upward deflection are positive."
    if times:
        note += " For slope and deflection themselves, give E, and I or a section."
    return Listing("Along the beam", ("", "Value", "At x"), rows, (1,), note)


def _points(solved: Solved, solution: Solution) -> Listing:
    units, section = solved.file.units, solved.section
    times, slope_unit, deflection_unit = _curve_units(solved)
    curves = {
        "Shear": (solution.shear, units.force),
        "Moment": (solution.moment, units.moment),
        f"{times}slope" if times else "Slope": (solution.slope, slope_unit),
        f"{times}deflection" if times else "Deflection": (solution.deflection, deflection_unit),
    }
    heights = {name: curve.greatest_magnitude().value for name, (curve, _) in curves.items()}
    rows = []
    for x in solved.places:
        pairs = {
            name: [shown(side(x), in_unit, heights[name]) for side in (curve.left, curve.right)]
            for name, (curve, in_unit) in curves.items()
        }
        if section:
            left, right = (face_stresses(section, side(x)) for side in (solution.moment.left, solution.moment.right))
            for face, peak in face_stresses(section, heights["Moment"]).items():
                pairs[f"Stress at the {face}"] = [shown(side[face], units.stress, peak) for side in (left, right)]
        rows += [("" if i else shown(x, units.length), name, *pair) for i, (name, pair) in enumerate(pairs.items())]
    return Listing("At chosen places", ("x", "", "Just left", "Just right"), rows, (2, 3))


def _equations(solution: Solution, units: FileUnits) -> Listing:
    ends = [shown(x, units.length).rpartition(" ")[0] for x in solution.moment.breaks]
    shears, moments = _formulas(solution.shear, units.force, units), _formulas(solution.moment, units.moment, units)
    rows: list[TextRow] = [
        (f"{ends[i]} < x < {ends[i + 1]}", *pair) for i, pair in enumerate(zip(shears, moments, strict=True))
    ]
    headings = (f"x in {units.length.pretty}", f"V in {units.force.pretty}", f"M in {units.moment.pretty}")
    return Listing("Equations", headings, rows, (), "x runs from the left end of the beam.")


def _formulas(curve: Piecewise, in_unit: Unit, units: FileUnits) -> Iterator[str]:
    noise = 1e-11 * abs(float(curve.greatest_magnitude().value))
    for piece in curve.pieces:
        text = ""
        for power, coefficient in enumerate(piece.coefficients):
            if abs(coefficient) * curve.breaks[-1] ** power > noise:
                size = shown(abs(coefficient) * units.length.size**power / in_unit.size, unit(""))
                term = "" if power and size == "1" else f"{size} " if power and "×" in size else size
                text += f" {'−' if coefficient < 0 else '+'} {term}{('', 'x', 'x²', 'x³')[power]}"
        yield text[3:] if text.startswith(" +") else f"−{text[3:]}" if text else "0"


def _section(section: Properties, units: FileUnits) -> Listing:
    size, area, cubed, fourth = (product((units.size, power)) for power in (1, 2, 3, 4))
    box = section.extents
    across = max(box.right - box.left, box.top - box.bottom)
    product_of_area = shown(section.I_yz, fourth, section.I_max)
    rows: list[TextRow] = [
        ("Area", shown(section.area, area)),
        ("Centroid y", shown(section.centroid_y, size, across)),
        ("Centroid z", shown(section.centroid_z, size, across)),
        ("Centroid to top", shown(box.top - section.centroid_y, size)),
        ("Centroid to bottom", shown(section.centroid_y - box.bottom, size)),
        ("I_z (about the level axis)", shown(section.I_z, fourth)),
        ("I_y (about the upright axis)", shown(section.I_y, fourth)),
        ("I_yz", product_of_area),
    ]
    if not product_of_area.startswith("0 "):
        rows += [
            ("Principal I_max", shown(section.I_max, fourth)),
            ("Principal I_min", shown(section.I_min, fourth)),
            ("Axis of I_max, anticlockwise from z", shown(section.principal_angle, unit("deg"))),
        ]
    for face in ("top", "bottom", "left", "right"):
        rows.append((f"Section modulus, {face}", shown(getattr(section, f"S_{face}"), cubed)))
    return Listing("Section", ("", "Value"), rows, (1,), "y is up and z is to the right. I_yz = ∫yz dA.")


def _point(point: Point, units: FileUnits) -> str:
    return f"z = {shown(point[0], units.size, point[1])}, y = {shown(point[1], units.size, point[0])}"


def _stresses(held: GreatestStresses, free: GreatestStresses | None, units: FileUnits) -> Listing:
    cases = {", held sideways": held, ", free": free} if free else {"": held}
    rows: list[TextRow] = [
        (
            f"Greatest {sense}{case}",
            shown(peak.value, units.stress),
            shown(peak.at, units.length),
            peak.fibre if isinstance(peak.fibre, str) else _point(peak.fibre, units),
        )
        for case, peaks in cases.items()
        for sense, peak in peaks._asdict().items()
    ]
    note = "Tension is positive."
    if free:
        note += " I_yz is not zero, so the beam also bends sideways unless held. Other results are for a held beam."
    return Listing("Bending stress in the beam", ("", "Stress", "At x", "Fibre"), rows, (1, 2), note)


def _bending(flexure: Flexure, bending: AppliedMoments, units: FileUnits) -> Listing:
    tension, compression = flexure.greatest_tension(), flexure.greatest_compression()
    axis = flexure.neutral_axis
    rows: list[TextRow] = [
        ("Greatest tension (P)", shown(tension.stress, units.stress), _point(tension.at, units)),
        ("Greatest compression (Q)", shown(compression.stress, units.stress), _point(compression.at, units)),
        *(
            (f"Stress at point {number}", shown(flexure.stress(at), units.stress, tension.stress), _point(at, units))
            for number, at in enumerate(bending.points, 1)
        ),
    ]
    if axis is not None:
        rows.append(("Neutral axis", shown(axis, unit("deg"), math.pi), "anticlockwise from z"))
    moments = f"M_z = {shown(bending.moment_z, units.moment)} and M_y = {shown(bending.moment_y, units.moment)}"
    note = "Tension is positive. Positive M_z is sagging, and positive M_y stretches the +z side."
    return Listing(f"Stress under {moments}", ("", "Value", "Where"), rows, (1,), note)
