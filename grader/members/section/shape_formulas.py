"""What students do with particular shapes: other right ways to a second moment, and the slips that each invites."""

from collections.abc import Iterator, Sequence

from sympy import Expr, Symbol, pi

from grader.answers.mistakes import Mistake
from grader.chain.formulas import total
from grader.chain.measures import SECOND_MOMENT
from grader.dealing.sheet import Sheet
from grader.mechanics.shapes import Circle, Polygon, Rectangle, Semicircle
from grader.members.section import mistakes
from grader.members.section.pieces import Axis, Piece, Wall, about_centroid, level_base, other

Slips = Iterator[tuple[Mistake, Expr]]


def shape_name(each: Piece) -> str:
    if each.wall:
        return "a thin tube" if isinstance(each.shape, Circle) else "a thin half tube"
    if isinstance(each.shape, Polygon) and len(each.shape.points) == 3:
        return "a triangle"
    return f"a {type(each.shape).__name__.lower()}"


def centroid_slips(each: Piece, axis: Axis, *, alone: bool) -> Slips:
    """Where a student may put a shape's own centroid. `alone` says that it is the whole section."""
    across = each.about(axis)
    if axis == "z" and isinstance(each.shape, Semicircle):
        yield mistakes.DIAMETER_FOR_RADIUS, 2 * across.centroid - across.low
        if alone:  # a solid half and a thin one stand side by side in the tables
            yield mistakes.OTHER_SHAPE, across.low + (4 * each.wall.radius / 3 if each.wall else 2 * across.depth) / pi
    elif axis == "z" and level_base(each.shape) is not None:
        yield mistakes.WRONG_THIRD, across.low + across.high - across.centroid


def write_own_slips(sheet: Sheet, owns: Sequence[Symbol], pieces: Sequence[Piece], axis: Axis) -> None:
    """Each slip in every part that it can touch, since one who makes it once makes it each time."""
    changes: dict[tuple[Mistake, int], dict[Symbol, Expr]] = {}
    # Among straight parts a round one's own second moment is too small for most slips in it to show.
    all_round = all(each.is_round for each in pieces)
    for own, each in zip(owns, pieces, strict=True):
        slips = list(_round_slips(each, axis, all_round=all_round) if each.is_round else _straight_slips(each, axis))
        for index, (mistake, formula) in enumerate(slips):
            way = sum(earlier == mistake for earlier, _ in slips[:index])
            changes.setdefault((mistake, way), {})[own] = formula
    for (mistake, _), wrong in changes.items():
        sheet.mistake(mistake, wrong)


def exact_own(each: Piece, wall: Wall, axis: Axis) -> Expr:
    """A thin wall's second moment, for one who takes the bore from the outside and neglects nothing."""
    radius, thickness = wall
    mean_square = (radius**2 + thickness**2 / 4) / 2
    if isinstance(each.shape, Semicircle) and axis == "z":
        return each.area * (mean_square - (2 * radius + thickness**2 / (6 * radius)) ** 2 / pi**2)
    return each.area * mean_square


def write_hollow_ways(sheet: Sheet, step: Symbol, owns: Sequence[Symbol], pieces: Sequence[Piece], axis: Axis) -> None:
    """The ways to the second moment of a box or a tube."""
    outside, hole = pieces[0], pieces[-1]
    centred = all(outside.about(each).centroid == hole.about(each).centroid for each in ("z", "y"))
    if not (len(pieces) == 2 and hole.shape.hole and centred and type(outside.shape) is type(hole.shape)):
        return
    depth, inner_depth = outside.about(axis).depth, hole.about(axis).depth
    width, inner_width = outside.about(other(axis)).depth, hole.about(other(axis)).depth
    flange, web = (depth - inner_depth) / 2, (width - inner_width) / 2
    sheet.mistake(mistakes.HOLE_IGNORED, {step: owns[0]})
    if flange.is_Symbol:
        grown = (width - web) / inner_width * ((depth - flange) / inner_depth) ** 3
        sheet.mistake(mistakes.ONE_WALL, {owns[1]: hole.about(axis).own * grown})
    if isinstance(outside.shape, Circle):
        sheet.draft.mistake(mistakes.DIFFERENCE_RAISED, {step: pi * (depth - inner_depth) ** 4 / 64})
    if not isinstance(outside.shape, Rectangle):
        return

    def walls(flange_width: Expr, web_depth: Expr) -> tuple[Expr, Expr]:
        """The four walls' own second moments, and the flanges' parallel-axis terms."""
        return flange_width * flange**3 / 6 + web * web_depth**3 / 6, flange_width * flange * (depth - flange) ** 2 / 2

    for own, moved in (walls(width, inner_depth), walls(inner_width, depth)):
        sheet.route(step, own + moved)
        sheet.mistake(mistakes.NO_PARALLEL_AXIS, {step: own})
    sheet.mistake(mistakes.OVERLAP, {step: total(walls(width, depth))})


def write_box_less_voids(
    sheet: Sheet, step: Symbol, pieces: Sequence[Piece], axis: Axis, edges: tuple[Expr, Expr]
) -> None:
    """The way to an I or a channel that takes the spaces between its flanges from the rectangle around it."""
    if any(each.shape.hole or not isinstance(each.shape, Rectangle) for each in pieces):
        return
    webs = [each for each in pieces if 2 * each.about(axis).centroid == total(edges)]
    tops = [each for each in pieces if each.about(axis).high == edges[1]]
    flanges = [each for each in tops if each not in webs]
    if not flanges:
        return
    width, thickness = (total(each.about(other(axis)).depth for each in some) for some in (tops, webs))
    depth = edges[1] - edges[0]
    box, voids = width * depth**3 / 12, (width - thickness) * (depth - 2 * flanges[0].about(axis).depth) ** 3 / 12
    if sheet.compare(box - voids, about_centroid(pieces, axis, axis)) != 0:
        return
    why = "The second moment of the rectangle around the section."
    whole = sheet.step(sheet.draft.unused(f"{step}_box"), box, SECOND_MOMENT, why)
    ways = [whole - voids]
    if len(webs) == 1 and webs[0].about(other(axis)).centroid == flanges[0].about(other(axis)).centroid:
        why = "The second moment of the space on one side of the web."
        ways.append(whole - 2 * sheet.step(sheet.draft.unused(f"{step}_void"), voids / 2, SECOND_MOMENT, why))

    def write() -> None:
        for way in ways:
            sheet.route(step, way, cancels=True)

    sheet.draft.later(step, write)


def _round_slips(each: Piece, axis: Axis, *, all_round: bool) -> Slips:
    own, factor = each.about(axis).own, 8 if each.wall else 16
    if isinstance(each.shape, Semicircle) and axis == "z":
        yield mistakes.EDGE_FORMULA, each.y.own
    if all_round:
        yield mistakes.DIAMETER_FOR_RADIUS, factor * own
        yield mistakes.DIAMETER_FOR_RADIUS, own / factor
        if isinstance(each.shape, Circle):
            yield mistakes.POLAR_FOR_BENDING, 2 * own
        else:
            yield mistakes.OTHER_SHAPE, 2 * each.y.own


def _straight_slips(each: Piece, axis: Axis) -> Slips:
    across = each.about(axis)
    yield mistakes.WRONG_SIDE_CUBED, across.own * each.about(other(axis)).depth ** 2 / across.depth**2
    if isinstance(each.shape, Rectangle):
        yield mistakes.EDGE_FORMULA, 4 * across.own
    elif axis == "z" and level_base(each.shape) is not None:
        yield mistakes.EDGE_FORMULA, 3 * across.own
