"""A section's area, centroid and second moments, part by part."""

from collections.abc import Callable, Sequence
from functools import cached_property

from sympy import Expr, Symbol

from grader.chain.formulas import Greatest, Magnitude, Written, total
from grader.chain.measures import AREA, SECOND_MOMENT, SIZE, Measure
from grader.dealing.sheet import Sheet
from grader.mechanics.shapes import Rectangle, Semicircle
from grader.members.bearings import PLACE
from grader.members.section import mistakes, shape_formulas
from grader.members.section.pieces import Axis, Piece, about_centroid, extreme, other, overlapping, signed
from grader.members.section.ruler import section_ruler
from grader.parts.bearings import Ruler

Formulas = dict[tuple[object, ...], Expr]

FACES: dict[Axis, tuple[str, str]] = {"z": ("bottom", "top"), "y": ("left", "right")}
DIRECTIONS = {"z": "horizontal", "y": "vertical"}


class PropertySteps:
    """Writes each property of a section once, when it is first wanted.

    Places are measured from the bottom and from the left, unless `datum` names the top or the right.
    """

    def __init__(self, sheet: Sheet, pieces: Sequence[Piece], names: Sequence[str], datum: str = "") -> None:
        self.sheet = sheet
        self.pieces = list(pieces)
        self._names = list(names) or [f"{'hole' if p.shape.hole else 'part'} {i}" for i, p in enumerate(pieces, 1)]
        self._datum = datum
        self._steps: dict[tuple[object, ...], Symbol] = {}
        self._edges: dict[Axis, tuple[Expr, Expr]] = {}
        self._symmetric: dict[Axis, bool] = {}

    @property
    def rectangle(self) -> Piece | None:
        """The section's one piece, if it is a plain rectangle."""
        return self.pieces[0] if len(self.pieces) == 1 and isinstance(self.pieces[0].shape, Rectangle) else None

    def faces(self, axis: Axis) -> tuple[str, str]:
        """The face that places are measured from, and the opposite one."""
        return FACES[axis][:: self.sense(axis)]  # type: ignore[return-value]

    def sense(self, axis: Axis) -> int:
        """1 where places are measured upward or to the right, and -1 where they are measured the other way."""
        return -1 if self._datum == FACES[axis][1] else 1

    def from_datum(self, place: Expr, axis: Axis) -> Expr:
        low, high = self.edges(axis)
        return place - low if self.sense(axis) > 0 else high - place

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
        if axis not in self._symmetric:
            first_moment = self._signed([each.area * each.about(axis).centroid for each in self.pieces])
            area = self._signed([each.area for each in self.pieces])
            self._symmetric[axis] = self.sheet.compare(2 * first_moment, total(self.edges(axis)) * area) == 0
        return self._symmetric[axis]

    def area(self) -> Symbol:
        if ("area",) not in self._steps:
            areas = [self._piece_area(index) for index in range(len(self.pieces))]
            step = areas[0]
            if len(areas) > 1:
                why = "Add up the parts" + (", less the holes" if self._has_holes else "") + "."
                step = self._step(("area",), "A", self._signed(areas), AREA, why, above=0)
                self.sheet.draft.later(step, lambda: self.sheet.mistake(mistakes.HOLE_ADDED, {step: total(areas)}))
            self._steps["area",] = self.sheet.draft.describe(step, "the area of the section")
        return self._steps["area",]

    def centroid(self, axis: Axis, name: str = "") -> Symbol:
        """The centroid's distance from the face that places are measured from."""
        key, sheet = ("centroid", axis), self.sheet
        if key in self._steps:
            return self._steps[key]
        sheet.heading("Centroid")
        depth, face, indices = self.depth(axis), self.faces(axis)[0], range(len(self.pieces))
        symmetric, places = self.is_symmetric(axis), []
        if symmetric:
            formula, why = depth / 2, "By symmetry, the centroid is midway between the faces."
        elif len(self.pieces) == 1:
            formula = self._offset(self.pieces[0], axis)
            why = f"The standard result for {shape_formulas.shape_name(self.pieces[0])}, measured from the {face}."
        else:
            area, places = self.area(), [self._piece_centroid(index, axis) for index in indices]
            formula = self._signed([self._piece_area(index) * places[index] for index in indices]) / area
            why = "The centroid is the mean of the parts' centroids, each weighted by its area."
        step = self._step(key, name or f"{other(axis)}_bar", formula, SIZE, why, above=0, below=depth)

        def write_slips() -> None:
            sheet.mistake(mistakes.MID_DEPTH, {step: depth / 2})
            sheet.mistake(mistakes.OTHER_FACE, {step: depth - formula})
            size = sheet.one(SIZE)
            sheet.draft.route(step, depth - Written(depth - formula, size), usual=False)
            if places:
                sheet.draft.route(step, self._by_subtraction(axis, formula), usual=False)
                sheet.mistake(mistakes.UNWEIGHTED, {step: total(places) / len(places)})
            for place, each in zip(places or [step], self.pieces, strict=True):
                for mistake, wrong in shape_formulas.centroid_slips(each, axis, alone=not places):
                    sheet.mistake(mistake, {place: self.from_datum(wrong, axis)})
            if places and self._has_holes:
                areas = [self._piece_area(index) for index in indices]
                added = total(a * place for a, place in zip(areas, places, strict=True)) / total(areas)
                sheet.mistake(mistakes.HOLE_ADDED, {step: added})

        sheet.draft.later(step, (lambda: self.allow_mean_radius(step)) if symmetric else write_slips)
        bearings = PLACE._replace(ruler=self._ruler(axis))
        return sheet.draft.describe(step, f"the distance of the centroid from the {face}", bearings=bearings)

    def _ruler(self, axis: Axis) -> Ruler:
        faces = dict(zip(FACES[axis], self.edges(axis), strict=True))
        return section_ruler(list(zip(self._names, self.pieces, strict=True)), axis, faces, self.faces(axis)[0])

    def second_moment(self, axis: Axis, name: str = "") -> Symbol:
        """The second moment of area about an axis through the centroid."""
        key, sheet = ("second moment", axis), self.sheet
        if key in self._steps:
            return self._steps[key]
        name = name or ("I" if axis == "z" else "I_y")
        words = f"the second moment of area about the {DIRECTIONS[axis]} axis through the centroid"
        if len(self.pieces) == 1:
            sheet.heading("Second moment of area")
            why = f"The standard result for {shape_formulas.shape_name(self.pieces[0])}, about its centroid."
            step = self._step(key, name, self.pieces[0].about(axis).own, SECOND_MOMENT, why, above=0)
            sheet.draft.later(step, lambda: self._write_lone_ways(step, axis))
        else:
            step = self._built_up(axis, name)
        return sheet.draft.describe(step, words)

    def product(self, name: str = "") -> Symbol:
        """The product of area about the centroid."""
        key, indices = ("product",), range(len(self.pieces))
        if key not in self._steps:
            arms = [self._arm(i, "z") * self._arm(i, "y") * self.sense("z") * self.sense("y") for i in indices]
            self.sheet.heading("Product of area")
            own = [each.product for each in self.pieces]
            formula = self._signed([own[i] + self._piece_area(i) * arms[i] for i in indices])
            why = "Each part adds its own product, and its area times its two distances from the centroid."
            step = self._step(key, name or "I_yz", formula, SECOND_MOMENT, why)
            self.sheet.draft.describe(
                step, "the product of area about the centroid", "$y$ is up and $z$ is to the right."
            )
        return self._steps[key]

    def allow_mean_radius(self, step: Symbol) -> None:
        """Thin-wall theory may neglect half a wall beside the radius, in a step that is half of a tube's depth."""
        if self.pieces and (wall := self.pieces[0].wall):
            self.sheet.route(step, wall.radius, cancels=True)

    def _built_up(self, axis: Axis, name: str) -> Symbol:
        sheet, indices = self.sheet, range(len(self.pieces))
        arms = [self._arm(index, axis) for index in indices]
        sheet.heading("Second moment of area")
        owns = [self._piece_own(index, axis, name) for index in indices]
        moved = [index for index in indices if arms[index] != 0]
        areas = {index: self._piece_area(index) for index in moved}

        def with_terms(term: Callable[[Expr, Expr], Expr]) -> Expr:
            return self._signed([owns[i] + (term(areas[i], arms[i]) if i in moved else 0) for i in indices])

        why = "By the parallel-axis theorem, each part adds its own second moment and its area times $d^2$."
        why = (why if moved else "Each part's centroid is on the axis, so there is no $A*d^2$ term.") + (
            " Holes are taken away." if self._has_holes else ""
        )
        right = with_terms(lambda area, arm: area * arm**2)
        step = self._step(("second moment", axis), name, right, SECOND_MOMENT, why, above=0)
        grown = self._overlapping
        about_edge = self._about_edge(axis, name, owns) if moved and not self.is_symmetric(axis) else None

        if moved and self.is_symmetric(axis):
            shape_formulas.write_box_less_voids(sheet, step, self.pieces, axis, self.edges(axis))

        def write_ways() -> None:
            shape_formulas.write_own_slips(sheet, owns, self.pieces, axis)
            shape_formulas.write_hollow_ways(sheet, step, owns, self.pieces, axis)
            sheet.mistake(mistakes.WRONG_AXIS, {step: about_centroid(self.pieces, other(axis), other(axis))})
            self._write_overlap(grown)
            added = total(owns[i] + areas[i] * arms[i] ** 2 if i in moved else owns[i] for i in indices)
            sheet.mistake(mistakes.HOLE_ADDED, {step: added})
            sheet.mistake(mistakes.NO_PARALLEL_AXIS, {step: self._signed(owns)})
            sheet.mistake(mistakes.UNSQUARED, {step: with_terms(lambda a, d: a * Magnitude(d) * sheet.one(SIZE))})
            sheet.mistake(mistakes.SUBTRACTED, {step: with_terms(lambda area, arm: -area * arm**2)})
            if moved:
                sheet.draft.mistake(mistakes.OWN_LEFT_OUT, {step: right - self._signed(owns)})
            if about_edge is not None:
                sheet.draft.route(step, self._from_other_face(axis), carries=False, usual=False)
                shift = self.area() * self.centroid(axis) ** 2
                sheet.route(step, about_edge - shift, cancels=True)
                sheet.mistake(mistakes.ABOUT_THE_BASE, {step: right + shift})

        sheet.draft.later(step, write_ways)
        return step

    def _by_subtraction(self, axis: Axis, centroid: Expr) -> Expr:
        """The centroid, from the rectangle around the section less the spaces in it."""
        size, area = self.sheet.one(SIZE), self._signed([each.area for each in self.pieces])
        across = [each.about(other(axis)) for each in self.pieces]
        box = self.depth(axis) * Greatest(*(first.high - second.low for first in across for second in across))
        moment = box * self.depth(axis) / 2
        spaces = Written(moment - area * centroid, size**3), Written(box - area, size**2)
        return (Written(moment, size**3) - spaces[0]) / (Written(box, size**2) - spaces[1])

    def _from_other_face(self, axis: Axis) -> Expr:
        """A second moment that is found about the face opposite the datum, and then shifted to the centroid."""
        size, far = self.sheet.one(SIZE), self.depth(axis) - self.centroid(axis)
        area = self.area()
        centroid = self._signed([each.area * self._offset(each, axis) for each in self.pieces]) / area
        about_face = about_centroid(self.pieces, axis, axis) + area * (self.depth(axis) - centroid) ** 2
        return Written(about_face, size**4) - Written(area * Written(far, size) ** 2, size**4)

    def _about_edge(self, axis: Axis, name: str, owns: list[Symbol]) -> Symbol:
        terms = [own + self._piece_area(i) * self._piece_centroid(i, axis) ** 2 for i, own in enumerate(owns)]
        why = f"The second moment about the {self.faces(axis)[0]} edge."
        return self._step(("about edge", axis), f"{name}_edge", self._signed(terms), SECOND_MOMENT, why)

    def _write_lone_ways(self, step: Symbol, axis: Axis) -> None:
        each, centroid = self.pieces[0], self._steps.get(("centroid", axis))
        shape_formulas.write_own_slips(self.sheet, [step], self.pieces, axis)
        if each.wall:
            self.sheet.route(step, shape_formulas.exact_own(each, each.wall, axis))
        if isinstance(each.shape, Semicircle) and axis == "z" and centroid is not None and self.sense(axis) > 0:
            self.sheet.route(step, each.y.own - each.area * centroid**2, cancels=True)

    def _arm(self, index: int, axis: Axis) -> Expr:
        """The step for a part's distance from the section's centroid, or zero where the two coincide."""
        each, first = self.pieces[index], self._twin(index)
        if self.is_symmetric(axis):
            formula, twin = (self._offset(p, axis) - self.depth(axis) / 2 for p in (each, self.pieces[first]))
            if self.sheet.compare(formula) == 0:
                return total([])
            if first != index and twin in (formula, -formula):
                return self._arm(first, axis) * (1 if twin == formula else -1)
        else:
            centroid, index = self.centroid(axis), self._twin(index, axis)
            formula = self._piece_centroid(index, axis) - centroid
        if ("arm", index, axis) not in self._steps:
            self.sheet.heading("Second moment of area")
        why = f"The distance from the section's centroid to that of {self._names[index]}."
        return self._step(("arm", index, axis), f"{'d' if axis == 'z' else 'e'}_{index + 1}", formula, SIZE, why)

    def _twin(self, index: int, level_about: Axis | None = None) -> int:
        """The first piece of the same shape and size, and equally far from an axis if one is named."""

        def build(each: Piece) -> tuple[object, ...]:
            level = each.about(level_about).centroid if level_about else None
            return type(each.shape), each.shape.hole, each.area, each.z.own, each.y.own, level

        return list(map(build, self.pieces)).index(build(self.pieces[index]))

    def _with_twins(self, first: int, level_about: Axis | None = None) -> str:
        return ", and of ".join(name for i, name in enumerate(self._names) if self._twin(i, level_about) == first)

    def _piece_area(self, index: int) -> Symbol:
        index = self._twin(index)
        key, each, several = ("area", index), self.pieces[index], len(self.pieces) > 1
        if key not in self._steps:
            why = f"The area of {self._with_twins(index) if several else 'the section'}."
            step = self._step(key, f"A_{index + 1}" if several else "A", each.area, AREA, why)
            grown = self._overlapping
            self.sheet.draft.later(step, lambda: self._write_area_slips(grown))
        return self._steps[key]

    def _piece_centroid(self, index: int, axis: Axis) -> Symbol:
        index = self._twin(index, axis)
        why = f"The centroid of {self._with_twins(index, axis)}, measured from the {self.faces(axis)[0]}."
        formula = self._offset(self.pieces[index], axis)
        return self._step(("centroid", index, axis), f"{other(axis)}_{index + 1}", formula, SIZE, why)

    def _piece_own(self, index: int, axis: Axis, whole: str) -> Symbol:
        index = self._twin(index)
        name = f"{whole}{'' if '_' in whole else '_'}{index + 1}"
        words = self._with_twins(index)
        why = f"The second moment of {words}{',' * (', and' in words)} about its own centroid."
        return self._step(("own", index, axis), name, self.pieces[index].about(axis).own, SECOND_MOMENT, why)

    def _offset(self, each: Piece, axis: Axis) -> Expr:
        return self.from_datum(each.about(axis).centroid, axis)

    @cached_property
    def _overlapping(self) -> list[Piece]:
        return overlapping(self.sheet, self.pieces)

    @property
    def _has_holes(self) -> bool:
        return any(each.shape.hole for each in self.pieces)

    def _signed(self, terms: Sequence[Expr]) -> Expr:
        return signed(self.pieces, terms)

    def _step(
        self, key: tuple[object, ...], name: str, formula: Expr, measure: Measure, why: str, **bounds: Expr
    ) -> Symbol:
        if key not in self._steps:
            self._steps[key] = self.sheet.step(self.sheet.draft.unused(name), formula, measure, why, **bounds)
        return self._steps[key]

    def _write_area_slips(self, grown: list[Piece]) -> None:
        self._write_overlap(grown)
        changes: dict[Symbol, Expr] = {}
        for index, each in enumerate(self.pieces):
            scale = 2 if each.wall else 4
            formulas: Formulas = {("area", index): scale * each.area}
            formulas |= {("own", index, axis): 4 * scale * each.about(axis).own for axis in FACES}
            changes |= self._written(formulas) if each.is_round else {}
        self.sheet.mistake(mistakes.DIAMETER_FOR_RADIUS, changes)

    def _write_overlap(self, grown: list[Piece]) -> None:
        formulas: Formulas = {}
        for index, (each, was) in enumerate(zip(grown, self.pieces, strict=True)):
            if each == was:
                continue
            formulas["area", index] = each.area
            for axis in self._edges:
                now, before = each.about(axis), was.about(axis)
                if now[:2] == before[:2] and 2 * now.centroid == total(self.edges(axis)):
                    continue  # a web that is lengthened along the axis adds next to nothing about it
                if now.low != before.low and now.high != before.high and ("centroid", index, axis) in self._steps:
                    # Run through two unequal flanges, a web hardly moves the centroid: only the second moment tells.
                    whole: Formulas = {("second moment", axis): about_centroid(grown, axis, axis)}
                    self.sheet.mistake(mistakes.OVERLAP, self._written(whole))
                    return
                formulas["centroid", index, axis] = self._offset(each, axis)
                formulas["own", index, axis] = now.own
                if ("centroid", index, axis) not in self._steps:
                    formulas["arm", index, axis] = self._offset(each, axis) - self.depth(axis) / 2
        self.sheet.mistake(mistakes.OVERLAP, self._written(formulas))

    def _written(self, formulas: Formulas) -> dict[Symbol, Expr]:
        """Those of these formulas whose steps the problem has."""
        return {self._steps[key]: formula for key, formula in formulas.items() if key in self._steps}
