"""Bending about both axes at once: the stress at each corner, and the neutral axis."""

import math
from dataclasses import replace
from functools import cached_property, cmp_to_key
from string import ascii_uppercase
from typing import TYPE_CHECKING

from sympy import Expr, Symbol, atan, cos, pi, sin, sqrt

from grader.chain.formulas import Governing, Magnitude, as_formula
from grader.chain.measures import ANGLE, SIZE
from grader.errors import GraderError
from grader.mechanics.shapes import Polygon
from grader.members.bearings import BENDING_MOMENT, INCLINATION, MOMENT_COMPONENT, NORMAL_STRESS
from grader.members.section import mistakes
from grader.members.section.bending import TENSION, Bending
from grader.members.section.drawing import SectionFigure
from grader.members.section.pieces import Axis, about_centroid
from grader.members.section.properties import FACES, PropertySteps

if TYPE_CHECKING:
    from grader.members.section.figures.scenes import Scene, SectionScene
    from grader.typesetting.labels import Labeller

Corner = tuple[Expr, Expr]

# With z to the right and y up, a right-handed x points away from the viewer. Hence the face that the vectors act on.
MOMENTS = (
    "$y$ is up and $z$ is to the right. Positive $M_z$ compresses the top, and positive $M_y$ stretches the right side."
    " The moment vectors act on the face that points away from you."
)


class UnsymmetricBending:
    """A section under `moment_z` and `moment_y`. `inclined` is the moment and the angle that they were resolved from.

    The corners that a stretched string would touch are lettered clockwise, from the left end of the top.
    """

    def __init__(
        self, bending: Bending, moment_z: Expr, moment_y: Expr, inclined: tuple[Expr, Expr] | None = None
    ) -> None:
        self.moment_z, self.moment_y = moment_z, moment_y
        self._bending, self._properties, self._sheet = bending, bending.properties, bending.sheet
        self._inclined = inclined
        self._corners = dict(zip(ascii_uppercase, _outer_corners(bending.properties), strict=False))
        self._stresses: dict[str, Symbol] = {}
        self._sheet.convention(MOMENTS)

    def stress_at(self, corner: str) -> Symbol:
        """`sigma_A` at the corner A, and so on."""
        if corner not in self._corners:
            raise GraderError(f"The section's corners are {', '.join(self._corners)}. There is no '{corner}'.")
        if corner not in self._stresses:
            (per_y, per_z), (z, y) = self._slopes, self._corners[corner]
            up, right = self._from_centroid(y, "z"), self._from_centroid(z, "y")
            why = f"At {corner}, put in its coordinates from the centroid."
            name, measure = self._sheet.draft.unused(f"sigma_{corner}"), self._bending.stress_measure
            step = self._sheet.step(name, per_y * up + per_z * right, measure, why)
            direct = self._slope_formulas[0] * up + self._slope_formulas[1] * right
            self._sheet.draft.later(step, lambda: self._sheet.route(step, direct))
            self._stresses[corner] = self._sheet.draft.describe(
                step, f"the bending stress at {corner}", TENSION, bearings=NORMAL_STRESS
            )
        return self._stresses[corner]

    def greatest_stress(self, *, name: str = "sigma_max") -> Symbol:
        """The stress of greatest magnitude, with its sign."""
        sheet, stresses = self._sheet, [self.stress_at(corner) for corner in self._corners]
        formula = Governing(*(term for each in stresses for term in (Magnitude(each), each)))
        why = "The stress is linear in $y$ and $z$, so it peaks at an outer corner. Take the greatest in magnitude."
        step = sheet.step(sheet.draft.unused(name), formula, self._bending.stress_measure, why)
        return sheet.draft.describe(
            step, "the bending stress of greatest magnitude, with its sign", TENSION, bearings=NORMAL_STRESS
        )

    def neutral_axis(self, *, name: str = "beta") -> Symbol:
        """Its angle, anticlockwise from the z axis. The worked solution gains a figure of it."""
        sheet, (per_y, per_z) = self._sheet, self._slopes
        sheet.heading("Neutral axis")
        why = "The stress is zero along the line $k_y*y + k_z*z = 0$, which passes through the centroid."
        formula = atan(-per_z / per_y) if sheet.compare(per_y) else pi / 2
        step = sheet.step(sheet.draft.unused(name), formula, ANGLE, why)

        def write_ways() -> None:
            sheet.route(step, atan(-self._slope_formulas[1] / self._slope_formulas[0]))
            sheet.mistake(mistakes.AXIS_ALONG_MOMENT, {step: atan(self.moment_y / self.moment_z)})
            sheet.mistake(mistakes.ANGLE_FROM_Y, {step: atan(-per_y / per_z)})

        def scene(labeller: "Labeller") -> "Scene":
            from grader.members.section.pictures import centroid_scene

            angle, section = labeller.number(step), centroid_scene(self._properties.pieces, labeller)
            arcs = ((0.0, angle, labeller.label(step, ANGLE)._replace(value="")),)
            return replace(section, points=self._points(labeller), neutral_axis=angle, angles=arcs)

        sheet.draft.later(step, write_ways)
        sheet.draft.picture(SectionFigure(scene))
        words = "the neutral axis's angle, anticlockwise from the $z$ axis, between −90° and 90°"
        return sheet.draft.describe(step, words, is_axis=True, bearings=INCLINATION)

    def marked(self, scene: "SectionScene", labeller: "Labeller") -> "SectionScene":
        """The statement's figure with the corners' letters and the moments, each drawn the way that it acts."""
        vectors = [self._inclined] if self._inclined else [(self.moment_z, 0), (self.moment_y, pi / 2)]
        moments = tuple(
            (
                labeller.number(angle) + math.pi * (labeller.number(moment) < 0),
                labeller.label(moment, self._bending.moment_measure, magnitude=True),
            )
            for moment, angle in vectors
            if labeller.number(moment)
        )
        arcs = [(0.0, labeller.number(angle), labeller.label(angle, ANGLE)) for _, angle in vectors if self._inclined]
        return replace(scene, points=self._points(labeller), moments=moments, angles=tuple(arcs))

    def _points(self, labeller: "Labeller") -> tuple[tuple[tuple[float, float], str], ...]:
        return tuple(((labeller.number(z), labeller.number(y)), letter) for letter, (z, y) in self._corners.items())

    def _from_centroid(self, place: Expr, axis: Axis) -> Expr:
        properties = self._properties
        for edge, face, sign in zip(properties.edges(axis), FACES[axis], (-1, 1), strict=True):
            if place == edge:
                return sign * self._bending.distance_to(face)
        middle = properties.depth(axis) / 2 if properties.is_symmetric(axis) else properties.centroid(axis)
        return properties.sense(axis) * (properties.from_datum(place, axis) - middle)

    @cached_property
    def _second_moments(self) -> tuple[Expr, Expr, Expr]:
        properties = self._properties
        about_z, about_y = properties.second_moment("z", "I_z"), properties.second_moment("y")
        principal = self._sheet.compare(about_centroid(properties.pieces, "z", "y")) == 0
        return about_z, about_y, as_formula(0) if principal else properties.product()

    @cached_property
    def _slope_formulas(self) -> tuple[Expr, Expr]:
        return _slopes(self.moment_z, self.moment_y, *self._second_moments)

    @cached_property
    def _slopes(self) -> tuple[Symbol, Symbol]:
        """The steps for the rates at which the stress grows upward and to the right."""
        sheet, formulas, (about_z, about_y, product) = self._sheet, self._slope_formulas, self._second_moments
        sheet.heading("Bending stress")
        if product == 0:
            start = "The product of area is zero, so the stresses of the two moments simply add: "
            start += "$sigma = -M_z*y/I_z + M_y*z/I_y$. Write this as $sigma = k_y*y + k_z*z$."
        else:
            start = "Write $sigma = k_y*y + k_z*z$. The axes are not principal, so each moment enters both terms."
        measure = self._bending.stress_measure.times(SIZE, -1)
        steps = (
            sheet.step(
                sheet.draft.unused("k_y"), formulas[0], measure, f"{start} The stress grows upward at this rate."
            ),
            sheet.step(sheet.draft.unused("k_z"), formulas[1], measure, "It grows to the right at this rate."),
        )

        def write_slips() -> None:
            moment_z, moment_y = self.moment_z, self.moment_y
            for mistake, terms in (
                (mistakes.TERM_SIGN, (-moment_z, moment_y, about_z, about_y, product)),
                (mistakes.TERM_SIGN, (moment_z, -moment_y, about_z, about_y, product)),
                (mistakes.TENSION_FOR_COMPRESSION, (-moment_z, -moment_y, about_z, about_y, product)),
                (mistakes.ONE_MOMENT_ONLY, (moment_z, 0, about_z, about_y, product)),
                (mistakes.ONE_MOMENT_ONLY, (0, moment_y, about_z, about_y, product)),
                (mistakes.WRONG_AXIS, (moment_z, moment_y, about_y, about_z, product)),
                (mistakes.PRODUCT_LEFT_OUT, (moment_z, moment_y, about_z, about_y, 0)),
            ):
                sheet.mistake(mistake, dict(zip(steps, _slopes(*terms), strict=True)))

        sheet.draft.later(steps[0], write_slips)
        return steps


def resolved(bending: Bending, moment: Expr, angle: Expr) -> tuple[Symbol, Symbol]:
    """The steps `M_z` and `M_y` of a moment whose vector is at an angle, anticlockwise from the z axis."""
    sheet = bending.sheet
    sheet.heading("Components of the moment")
    shares, steps = (cos(angle), sin(angle)), []
    for axis, share in zip("zy", shares, strict=True):
        why = "Resolve the moment's vector along the $z$ axis." if axis == "z" else "And along the $y$ axis."
        step = sheet.step(sheet.draft.unused(f"M_{axis}"), moment * share, bending.moment_measure, why)
        steps.append(
            sheet.draft.describe(
                step,
                f"the component of the moment about the ${axis}$ axis",
                bearings=BENDING_MOMENT if axis == "z" else MOMENT_COMPONENT,
            )
        )

    def write_ways() -> None:
        signs = [share / Magnitude(share) for share in shares]
        sheet.route(steps[1], signs[1] * sqrt(moment**2 - steps[0] ** 2), usual=False)
        in_radians = angle * 180 / pi
        for mistake, wrong in (
            (mistakes.SINE_FOR_COSINE, shares[::-1]),
            (mistakes.SINE_FOR_COSINE, [sign * Magnitude(s) for sign, s in zip(signs, shares[::-1], strict=True)]),
            (mistakes.IN_RADIANS, (cos(in_radians), sin(in_radians))),
        ):
            sheet.mistake(mistake, {step: moment * share for step, share in zip(steps, wrong, strict=True)})

    for step in steps:
        sheet.draft.later(step, write_ways)
    return steps[0], steps[1]


def _slopes(moment_z: Expr, moment_y: Expr, about_z: Expr, about_y: Expr, product: Expr) -> tuple[Expr, Expr]:
    if product == 0:
        return -moment_z / about_z, moment_y / about_y
    determinant = about_z * about_y - product**2
    per_y = (-moment_z * about_y - moment_y * product) / determinant
    return per_y, (moment_y * about_z + moment_z * product) / determinant


def _outer_corners(properties: PropertySteps) -> list[Corner]:
    """The convex hull of the solid shapes, clockwise from the left end of the top."""
    compare = properties.sheet.compare
    corners: list[Corner] = []
    for each in properties.pieces:
        if each.shape.hole:
            continue
        if each.is_round:
            raise GraderError("Bending about both axes needs an outline of straight sides, whose corners it letters.")
        if isinstance(each.shape, Polygon):
            corners += [(as_formula(z), as_formula(y)) for z, y in each.shape.points]
        else:
            corners += [(z, y) for z in each.y[:2] for y in each.z[:2]]

    def turns_clockwise(a: Corner, b: Corner, c: Corner) -> bool:
        return compare((b[0] - a[0]) * (c[1] - a[1]), (b[1] - a[1]) * (c[0] - a[0])) < 0

    def reading_order(a: Corner, b: Corner) -> int:
        return compare(b[1], a[1]) or compare(a[0], b[0])

    downward = sorted(dict.fromkeys(corners), key=cmp_to_key(reading_order))
    hull: list[Corner] = []
    for points in (downward, downward[::-1]):
        side: list[Corner] = []
        for point in points:
            while len(side) > 1 and not turns_clockwise(side[-2], side[-1], point):
                side.pop()
            side.append(point)
        hull += side[:-1]
    if len(hull) > len(ascii_uppercase):
        raise GraderError(f"Bending about both axes letters at most {len(ascii_uppercase)} corners, not {len(hull)}.")
    return hull
