"""A cross-section on an author's sheet: describe it once, and take from it whichever steps the problem needs."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

from sympy import Expr, Symbol

from grader.errors import GraderError
from grader.mechanics.shapes import Rectangle, Shape
from grader.problems.formulas import Greatest, Magnitude, Term, as_formula
from grader.problems.measures import SECTION_MODULUS, SIZE, STRESS, Measure
from grader.problems.sections import mistakes
from grader.problems.sections.pieces import Axis
from grader.problems.sections.properties import FACES, Properties
from grader.problems.sheet import Sheet

if TYPE_CHECKING:
    from grader.problems.labels import Labeller
    from grader.problems.scenes import Scene

Face = Literal["top", "bottom", "left", "right"]

TENSION = "Tension is positive."


class CrossSection:
    """A section made of shapes, whose dimensioned figure goes into the statement.

    `names` are what the solution calls the shapes, such as "the flange". `stress` is the measure of its stresses.
    Each method writes the steps that it needs, with their other routes and their mistakes, and returns the last of
    them, ready for `Sheet.ask`. An `axis` is "z", the horizontal one, or "y".
    """

    def __init__(
        self, sheet: Sheet, shapes: Sequence[Shape], *, names: Sequence[str] = (), stress: Measure = STRESS
    ) -> None:
        if not any(not shape.hole for shape in shapes) or len(names) not in (0, len(shapes)):
            raise GraderError("A section needs a solid shape, and either a name for each shape or no names.")
        self._sheet, self._stress = sheet, stress
        self._properties = Properties(sheet, shapes, names)
        self._fibres: dict[str, Symbol] = {}
        self._moduli: dict[str, Symbol] = {}
        self._stresses: dict[tuple[Expr, str], Symbol] = {}
        sheet.figure(self._scene)

    def area(self) -> Symbol:
        """`A`."""
        return self._properties.area()

    def centroid(self, axis: Axis = "z", *, name: str = "") -> Symbol:
        """`y_bar`, from the bottom to the z axis; or `z_bar`, from the left to the y axis."""
        return self._properties.centroid(axis, name)

    def second_moment(self, axis: Axis = "z", *, name: str = "") -> Symbol:
        """`I`, or `I_y`, about an axis through the centroid."""
        return self._properties.second_moment(axis, name)

    def product_of_area(self, *, name: str = "") -> Symbol:
        """`I_yz`, about the centroid."""
        return self._properties.product(name)

    def distance_to(self, face: Face) -> Symbol:
        """`c_top` and the like: the distance from the centroid to a face. A symmetric section has only `c`."""
        axis = _axis_of(face)
        key = axis if self._properties.is_symmetric(axis) else face
        if key not in self._fibres:
            self._write_fibres(axis)
        return self._fibres[key]

    def modulus(self, axis: Axis = "z", *, name: str = "") -> Symbol:
        """`S`, or `S_y`: the section modulus for the farther face."""
        if axis not in self._moduli:
            second_moment, farthest = self.second_moment(axis), self._farthest(axis)
            named = self._sheet.unused(name or ("S" if axis == "z" else "S_y"))
            why = "The section modulus is the second moment over the distance to the farthest fibre."
            self._sheet.heading("Section modulus")
            step = self._sheet.step(named, second_moment / farthest, SECTION_MODULUS, why, above=0)
            if (whole := self._rectangle()) is not None:
                across, along = (whole.height, whole.width) if axis == "z" else (whole.width, whole.height)
                self._sheet.later(step, lambda: self._sheet.route(step, along * across**2 / 6))
            words = "the section modulus" + (" about the vertical axis" if axis == "y" else "")
            self._moduli[axis] = self._sheet.describe(step, words + " for the farther face" * (not farthest.is_Symbol))
        return self._moduli[axis]

    def stress(self, moment: Term, face: Literal["top", "bottom"], *, name: str = "", where: str = "") -> Symbol:
        """`sigma_top` or `sigma_bottom` under a sagging-positive moment. `where` finishes its prompt: " at B"."""
        sheet, moment = self._sheet, as_formula(moment)
        if not name and (moment, face) in self._stresses:
            return self._stresses[moment, face]
        second_moment, reach = self.second_moment(), self.distance_to(face)
        sense, opposite = (-1, "bottom") if face == "top" else (1, "top")
        why = f"The flexure formula. A sagging moment {'compresses' if face == 'top' else 'stretches'} the {face}."
        formula = sense * moment * reach / second_moment
        sheet.heading("Bending stress")
        step = sheet.step(sheet.unused(name or f"sigma_{face}"), formula, self._stress, why)
        far = self.distance_to(opposite)  # type: ignore[arg-type]

        def write_ways() -> None:
            if far == reach:
                self._write_shared_ways(step, sense * moment)
            if (moment, opposite) in self._stresses:
                sheet.route(step, -self._stresses[moment, opposite] * reach / far, carries=False)
            if sheet.is_asked(step):
                sheet.mistake(mistakes.TENSION_FOR_COMPRESSION, {step: -formula})

        sheet.later(step, write_ways)
        self._stresses[moment, face] = step
        return sheet.describe(step, f"the bending stress at the {face}{where}", TENSION)

    def greatest_stress(self, moment: Term, *, name: str = "sigma_max") -> Symbol:
        """The greatest magnitude of the bending stress under a moment about the horizontal axis."""
        size = as_formula(moment) if self._sheet.compare(moment) >= 0 else Magnitude(moment)
        formula = size * self._farthest("z") / self.second_moment()
        why = "By the flexure formula, the stress is greatest in the fibre farthest from the neutral axis."
        self._sheet.heading("Bending stress")
        step = self._sheet.step(self._sheet.unused(name), formula, self._stress, why)

        def write_ways() -> None:
            self._sheet.route(step, formula.xreplace({size: Magnitude(moment)}))
            self._write_shared_ways(step, size)

        self._sheet.later(step, write_ways)
        return self._sheet.describe(step, "the greatest magnitude of the bending stress")

    def stress_diagram(self, moment: Term, caption: str = "") -> None:
        """Puts the stress over the section's depth into the worked solution."""
        top, bottom = self.stress(moment, "top"), self.stress(moment, "bottom")

        def scene(labeller: "Labeller") -> "Scene":
            from grader.problems.sections.pictures import stress_scene

            return stress_scene(self._properties.pieces, top, bottom, caption, labeller)

        self._sheet.picture(scene)

    def _scene(self, labeller: "Labeller") -> "Scene":
        from grader.problems.sections.pictures import section_scene

        return section_scene(self._properties.pieces, labeller)

    def _rectangle(self) -> Rectangle | None:
        shape = self._properties.pieces[0].shape
        return shape if isinstance(shape, Rectangle) and len(self._properties.pieces) == 1 else None

    def _farthest(self, axis: Axis) -> Expr:
        first, second = map(self.distance_to, FACES[axis])  # type: ignore[arg-type]
        return first if first == second else Greatest(first, second)

    def _write_shared_ways(self, step: Symbol, moment: Expr) -> None:
        """The other ways to a stress in the farthest fibre, which is `moment` over the section modulus."""
        if "z" in self._moduli:
            self._sheet.route(step, moment / self._moduli["z"])
        if (whole := self._rectangle()) is not None:
            self._sheet.route(step, 6 * moment / (whole.width * whole.height**2))
            self._sheet.mistake(mistakes.GALILEO, {step: 2 * moment / (whole.width * whole.height**2)})

    def _write_fibres(self, axis: Axis) -> None:
        sheet, depth = self._sheet, self._properties.depth(axis)
        if self._properties.is_symmetric(axis):
            why = "The section is symmetric, so each face is half the depth from the neutral axis."
            steps = {axis: sheet.step(sheet.unused("c" if axis == "z" else "c_y"), depth / 2, SIZE, why)}
        else:
            centroid = self.centroid(axis)
            sheet.heading("Bending stress")
            steps = {}
            for face, formula in zip(FACES[axis], (centroid, depth - centroid), strict=True):
                why = f"The distance from the neutral axis, through the centroid, to the {face} face."
                steps[face] = sheet.step(sheet.unused(f"c_{face}"), formula, SIZE, why, above=0, below=depth)  # type: ignore[index]

        def write_slips() -> None:
            sheet.mistake(mistakes.WHOLE_DEPTH, dict.fromkeys(steps.values(), depth))
            if len(steps) == 2:
                sheet.mistake(mistakes.HALF_DEPTH, dict.fromkeys(steps.values(), depth / 2))
                swapped = dict(zip(steps.values(), (depth - centroid, centroid), strict=True))
                sheet.mistake(mistakes.FIBRES_SWAPPED, swapped)

        for key, step in steps.items():
            words = "the distance from the neutral axis to " + ("either face" if key == axis else f"the {key} face")
            self._fibres[key] = sheet.describe(step, words)
            sheet.later(step, write_slips)


def _axis_of(face: str) -> Axis:
    if face not in ("top", "bottom", "left", "right"):
        raise GraderError(f"A face is top, bottom, left or right, not '{face}'.")
    return "z" if face in FACES["z"] else "y"
