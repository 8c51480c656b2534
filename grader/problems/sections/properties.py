"""A section's area, centroid and second moments, part by part."""

from collections.abc import Callable, Sequence
from functools import cached_property

from sympy import Expr, Symbol

from grader.mechanics.shapes import Circle, Semicircle, Shape
from grader.problems.formulas import Magnitude, total
from grader.problems.measures import AREA, SECOND_MOMENT, SIZE, Measure
from grader.problems.mistakes import Mistake
from grader.problems.sections import mistakes
from grader.problems.sections.pieces import Axis, Piece, extreme, other, overlapping, own_slips, piece
from grader.problems.sheet import Sheet

FACES = {"z": ("bottom", "top"), "y": ("left", "right")}
_DIRECTIONS = {"z": "horizontal", "y": "vertical"}


class Properties:
    """Writes each property of a section once, when it is first wanted."""

    def __init__(self, sheet: Sheet, shapes: Sequence[Shape], names: Sequence[str]) -> None:
        self.sheet = sheet
        self.pieces = [piece(sheet, shape) for shape in shapes]
        self._names = list(names) or [f"{'hole' if s.hole else 'part'} {i}" for i, s in enumerate(shapes, start=1)]
        self._steps: dict[tuple[object, ...], Symbol] = {}
        self._edges: dict[Axis, tuple[Expr, Expr]] = {}

    def edges(self, axis: Axis) -> tuple[Expr, Expr]:
        """Where the section's two faces lie, across an axis."""
        if axis not in self._edges:
            solids = [each.about(axis) for each in self.pieces if not each.shape.hole]
            low = extreme(self.sheet, [solid.low for solid in solids], -1)
            self._edges[axis] = low, extreme(self.sheet, [solid.high for solid in solids], 1)
        return self._edges[axis]

    def depth(self, axis: Axis) -> Expr:
        low, high = self.edges(axis)
        return high - low

    def is_symmetric(self, axis: Axis) -> bool:
        """Whether the centroid lies midway between the faces."""
        first_moment = self._signed([each.area * each.about(axis).centroid for each in self.pieces])
        area = self._signed([each.area for each in self.pieces])
        return self.sheet.compare(2 * first_moment, total(self.edges(axis)) * area) == 0

    def area(self) -> Symbol:
        if ("area",) not in self._steps:
            areas = [self._piece_area(index) for index in range(len(self.pieces))]
            step = areas[0]
            if len(areas) > 1:
                why = "Add up the parts" + ", less the holes" * self._has_holes + "."
                step = self._step(("area",), "A", self._signed(areas), AREA, why, above=0)
                self._mistake_later(step, mistakes.HOLE_ADDED, lambda: total(areas))
            self._steps["area",] = self.sheet.describe(step, "the area of the section")
        return self._steps["area",]

    def centroid(self, axis: Axis, name: str = "") -> Symbol:
        """The centroid's distance from the bottom, or from the left."""
        key, sheet = ("centroid", axis), self.sheet
        if key in self._steps:
            return self._steps[key]
        sheet.heading("Centroid")
        depth, face, indices = self.depth(axis), FACES[axis][0], range(len(self.pieces))
        symmetric, places = self.is_symmetric(axis), []
        if symmetric:
            formula, why = depth / 2, "By symmetry, the centroid is midway between the faces."
        elif len(self.pieces) == 1:
            formula, why = self._offset(self.pieces[0], axis), f"The shape's centroid, measured from the {face}."
        else:
            area, places = self.area(), [self._piece_centroid(index, axis) for index in indices]
            formula = self._signed([self._piece_area(index) * places[index] for index in indices]) / area
            why = "The centroid is the mean of the parts' centroids, each weighted by its area."
        step = self._step(key, name or f"{other(axis)}_bar", formula, SIZE, why, above=0, below=depth)

        def write_slips() -> None:
            sheet.mistake(mistakes.MID_DEPTH, {step: depth / 2})
            sheet.mistake(mistakes.OTHER_FACE, {step: depth - formula})
            if places:
                sheet.mistake(mistakes.UNWEIGHTED, {step: total(places) / len(places)})
            if places and self._has_holes:
                areas = [self._piece_area(index) for index in indices]
                added = total(a * place for a, place in zip(areas, places, strict=True)) / total(areas)
                sheet.mistake(mistakes.HOLE_ADDED, {step: added})

        if not symmetric:
            sheet.later(step, write_slips)
        return sheet.describe(step, f"the distance of the centroid from the {face}")

    def second_moment(self, axis: Axis, name: str = "") -> Symbol:
        """The second moment of area about an axis through the centroid."""
        key, sheet = ("second moment", axis), self.sheet
        if key in self._steps:
            return self._steps[key]
        name = name or ("I" if axis == "z" else "I_y")
        words = f"the second moment of area about the {_DIRECTIONS[axis]} axis through the centroid"
        if len(self.pieces) == 1:
            sheet.heading("Second moment of area")
            why = "The shape's second moment about its centroid."
            step = self._step(key, name, self.pieces[0].about(axis).own, SECOND_MOMENT, why, above=0)
            sheet.later(step, lambda: self._write_own_slips([step], axis))
        else:
            step = self._built_up(axis, name)
        return sheet.describe(step, words)

    def product(self, name: str = "") -> Symbol:
        """The product of area about the centroid."""
        key, indices = ("product",), range(len(self.pieces))
        if key not in self._steps:
            arms = [self._arm(i, "z") * self._arm(i, "y") for i in indices]
            own = [each.product for each in self.pieces]
            formula = self._signed([own[i] + self._piece_area(i) * arms[i] for i in indices])
            why = "Each part adds its own product, and its area times its two distances from the centroid."
            step = self._step(key, name or "I_yz", formula, SECOND_MOMENT, why)
            self.sheet.describe(step, "the product of area about the centroid", "$y$ is up and $z$ is to the right.")
        return self._steps[key]

    def _built_up(self, axis: Axis, name: str) -> Symbol:
        sheet, indices = self.sheet, range(len(self.pieces))
        arms = [self._arm(index, axis) for index in indices]
        sheet.heading("Second moment of area")
        owns = [
            self._step(
                ("own", index, axis),
                f"{name}_{index + 1}" if "_" not in name else f"{name}{index + 1}",
                self.pieces[index].about(axis).own,
                SECOND_MOMENT,
                f"The second moment of {self._names[index]} about its own centroid.",
            )
            for index in indices
        ]
        moved = [index for index in indices if arms[index] != 0]
        areas = {index: self._piece_area(index) for index in moved}

        def with_terms(term: Callable[[Expr, Expr], Expr]) -> Expr:
            return self._signed([owns[i] + (term(areas[i], arms[i]) if i in moved else 0) for i in indices])

        why = "By the parallel-axis theorem, each part adds its own second moment and its area times $d^2$."
        why = (why if moved else "All parts share the one centroid.") + " Holes are taken away." * self._has_holes
        right = with_terms(lambda area, arm: area * arm**2)
        step = self._step(("second moment", axis), name, right, SECOND_MOMENT, why, above=0)
        grown = self._overlapping
        about_edge = self._about_edge(axis, name, owns) if moved and not self.is_symmetric(axis) else None

        def write_ways() -> None:
            self._write_own_slips(owns, axis)
            self._write_overlap(grown)
            added = total(owns[i] + areas[i] * arms[i] ** 2 if i in moved else owns[i] for i in indices)
            sheet.mistake(mistakes.HOLE_ADDED, {step: added})
            sheet.mistake(mistakes.NO_PARALLEL_AXIS, {step: self._signed(owns)})
            sheet.mistake(mistakes.UNSQUARED, {step: with_terms(lambda a, d: a * Magnitude(d) * sheet.one(SIZE))})
            sheet.mistake(mistakes.SUBTRACTED, {step: with_terms(lambda area, arm: -area * arm**2)})
            if about_edge is not None:
                shift = self.area() * self.centroid(axis) ** 2
                sheet.route(step, about_edge - shift, cancels=True)
                sheet.mistake(mistakes.ABOUT_THE_BASE, {step: right + shift})

        sheet.later(step, write_ways)
        return step

    def _about_edge(self, axis: Axis, name: str, owns: list[Symbol]) -> Symbol:
        terms = [own + self._piece_area(i) * self._piece_centroid(i, axis) ** 2 for i, own in enumerate(owns)]
        why = f"The second moment about the {FACES[axis][0]} edge."
        return self._step(("about edge", axis), f"{name}_edge", self._signed(terms), SECOND_MOMENT, why)

    def _arm(self, index: int, axis: Axis) -> Expr:
        """The step for a part's distance from the section's centroid, or zero where the two coincide."""
        key, each = ("arm", index, axis), self.pieces[index]
        if key in self._steps:
            return self._steps[key]
        if self.is_symmetric(axis):
            formula = self._offset(each, axis) - self.depth(axis) / 2
            if self.sheet.compare(formula) == 0:
                return total([])
        else:
            centroid = self.centroid(axis)
            formula = self._piece_centroid(index, axis) - centroid
        self.sheet.heading("Second moment of area")
        why = f"The distance from the section's centroid to that of {self._names[index]}."
        return self._step(key, f"{'d' if axis == 'z' else 'e'}_{index + 1}", formula, SIZE, why)

    def _piece_area(self, index: int) -> Symbol:
        key, each, several = ("area", index), self.pieces[index], len(self.pieces) > 1
        if key not in self._steps:
            why = f"The area of {self._names[index] if several else 'the section'}."
            step = self._step(key, f"A_{index + 1}" if several else "A", each.area, AREA, why)
            grown = self._overlapping
            self.sheet.later(step, lambda: self._write_overlap(grown))
            if isinstance(each.shape, Circle | Semicircle) and not several:
                self._mistake_later(step, mistakes.DIAMETER_FOR_RADIUS, lambda: 4 * each.area)
        return self._steps[key]

    def _piece_centroid(self, index: int, axis: Axis) -> Symbol:
        why = f"The centroid of {self._names[index]}, measured from the {FACES[axis][0]}."
        formula = self._offset(self.pieces[index], axis)
        return self._step(("centroid", index, axis), f"{other(axis)}_{index + 1}", formula, SIZE, why)

    def _offset(self, each: Piece, axis: Axis) -> Expr:
        return each.about(axis).centroid - self.edges(axis)[0]

    @cached_property
    def _overlapping(self) -> list[Piece]:
        return overlapping(self.sheet, self.pieces)

    @property
    def _has_holes(self) -> bool:
        return any(each.shape.hole for each in self.pieces)

    def _signed(self, terms: Sequence[Expr]) -> Expr:
        return total(-term if each.shape.hole else term for each, term in zip(self.pieces, terms, strict=True))

    def _step(
        self, key: tuple[object, ...], name: str, formula: Expr, measure: Measure, why: str, **bounds: Expr
    ) -> Symbol:
        if key not in self._steps:
            self._steps[key] = self.sheet.step(self.sheet.unused(name), formula, measure, why, **bounds)
        return self._steps[key]

    def _mistake_later(self, step: Symbol, mistake: Mistake, formula: Callable[[], Expr]) -> None:
        self.sheet.later(step, lambda: self.sheet.mistake(mistake, {step: formula()}))

    def _write_own_slips(self, owns: list[Symbol], axis: Axis) -> None:
        """Each slip in every part that it can touch, since one who makes it once makes it each time."""
        changes: dict[Mistake, dict[Symbol, Expr]] = {}
        for own, each in zip(owns, self.pieces, strict=True):
            for mistake, formula in own_slips(each, axis):
                changes.setdefault(mistake, {})[own] = formula
        for mistake, wrong in changes.items():
            self.sheet.mistake(mistake, wrong)

    def _write_overlap(self, grown: list[Piece]) -> None:
        changes = {}
        for index, each in enumerate(grown):
            formulas: dict[tuple[object, ...], Expr] = {("area", index): each.area}
            for axis in filter(self._edges.__contains__, ("z", "y")):
                formulas["centroid", index, axis] = self._offset(each, axis)
                formulas["own", index, axis] = each.about(axis).own
                if ("centroid", index, axis) not in self._steps:
                    formulas["arm", index, axis] = self._offset(each, axis) - self.depth(axis) / 2
            if each != self.pieces[index]:
                changes |= {self._steps[key]: formula for key, formula in formulas.items() if key in self._steps}
        self.sheet.mistake(mistakes.OVERLAP, changes)
