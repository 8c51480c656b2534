"""A cross-section on an author's sheet: describe it once, and take from it whichever steps the problem needs."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple

from sympy import Expr, Symbol

from grader.chain.formulas import Term, as_formula
from grader.chain.measures import MOMENT, STRESS, Measure
from grader.dealing.sheet import Sheet
from grader.errors import GraderError
from grader.mechanics.shapes import Shape
from grader.members.section.bending import Bending, Face, axis_of
from grader.members.section.drawing import SectionFigure
from grader.members.section.pieces import Axis, piece, thin_wall
from grader.members.section.properties import PropertySteps

if TYPE_CHECKING:
    from grader.members.section.curvature import BentStrip
    from grader.members.section.figures.scenes import Scene
    from grader.members.section.peaks import PeakStresses
    from grader.members.section.unsymmetric import UnsymmetricBending
    from grader.typesetting.labels import Labeller


class Tabulated(NamedTuple):
    """A symmetric section that is known only as a table lists it, for bending about its horizontal axis."""

    depth: Term
    second_moment: Term


class CrossSection:
    """A section made of shapes, whose dimensioned figure goes into the statement.

    `names` are what the solution calls the shapes, such as "the flange". `stress` and `moment` are the measures of
    its results. The centroid is measured from the bottom and the left, unless `datum` is "top" or "right". A
    `thin_walled` tube or half tube is worked from its mean radius. `outlines` are drawn dashed, and are no part of it.
    Where its sizes are steps that the student must find, `sketch` gives others to draw in the statement.

    Each method writes the steps that it needs, with their other routes and their mistakes, and returns the last of
    them, ready for `Sheet.ask`. An `axis` is "z", the horizontal one, or "y".
    """

    def __init__(
        self,
        sheet: Sheet,
        shapes: Sequence[Shape] | Tabulated,
        *,
        names: Sequence[str] = (),
        stress: Measure = STRESS,
        moment: Measure = MOMENT,
        datum: Face = "bottom",
        thin_walled: bool = False,
        outlines: Sequence[Shape] = (),
        sketch: Mapping[Symbol, Term] | None = None,
    ) -> None:
        axis_of(datum)
        self._sheet, self._sketch = sheet, dict(sketch or {})
        self._outlines = [piece(sheet, shape) for shape in outlines]
        self._unsymmetric: UnsymmetricBending | None = None
        if isinstance(shapes, Tabulated):
            self._drawn = []
            self._properties: PropertySteps = _Listed(sheet, shapes)
        else:
            if all(shape.hole for shape in shapes) or len(names) not in (0, len(shapes)):
                raise GraderError("A section needs a solid shape, and either a name for each shape or no names.")
            self._drawn = [piece(sheet, shape) for shape in shapes]
            self._properties = PropertySteps(
                sheet, [thin_wall(self._drawn)] if thin_walled else self._drawn, names, datum
            )
            sheet.draft.figure(SectionFigure(self._scene))
        self._bending = Bending(self._properties, stress, moment)

    def area(self) -> Symbol:
        """`A`."""
        return self._shaped("area").area()

    def centroid(self, axis: Axis = "z", *, name: str = "") -> Symbol:
        """`y_bar`, the distance to the z axis; or `z_bar`, the distance to the y axis."""
        return self._properties.centroid(_checked(axis), name)

    def second_moment(self, axis: Axis = "z", *, name: str = "") -> Symbol:
        """`I`, or `I_y`, about an axis through the centroid."""
        return self._properties.second_moment(_checked(axis), name)

    def product_of_area(self, *, name: str = "") -> Symbol:
        """`I_yz`, about the centroid."""
        return self._shaped("product of area").product(name)

    def distance_to(self, face: Face) -> Symbol:
        """`c_top` and the like: the distance from the centroid to a face. A symmetric section has only `c`."""
        return self._bending.distance_to(face)

    def modulus(self, axis: Axis = "z", *, name: str = "") -> Symbol:
        """`S`, or `S_y`: the section modulus for the farther face. Stresses that come after it are worked from it."""
        return self._bending.modulus(_checked(axis), name)

    def stress(self, moment: Term, face: Literal["top", "bottom"], *, name: str = "", where: str = "") -> Symbol:
        """`sigma_top` or `sigma_bottom` under a sagging-positive moment. `where` finishes its prompt: " at B"."""
        if axis_of(face) != "z":
            raise GraderError(f"A sagging moment stresses the top and the bottom. For the {face} face, use bent_by.")
        return self._bending.stress(as_formula(moment), face, name, where)

    def greatest_stress(self, moment: Term, *, name: str = "sigma_max") -> Symbol:
        """The greatest magnitude of the bending stress under a moment about the horizontal axis."""
        return self._bending.greatest_stress(as_formula(moment), name)

    def peak_stresses(self, sagging: tuple[Term, Term], hogging: tuple[Term, Term]) -> "PeakStresses":
        """`sigma_t` at `x_t` and `sigma_c` at `x_c`: the greatest tension and compression anywhere in a beam.

        Each argument is a place and the moment there, as `LoadedBeam.greatest_moment` gives them.
        """
        from grader.members.section.peaks import peak_stresses

        return peak_stresses(self._bending, sagging, hogging)

    def allowable_moment(self, stress: Term, axis: Axis = "z", *, face: Face | None = None, name: str = "") -> Symbol:
        """`M_allow`: the size of the moment that brings a face to this stress; the farther face unless one is named."""
        if face and axis_of(face) != axis:
            raise GraderError(f"The {face} face does not limit bending about the {axis} axis.")
        return self._bending.allowable_moment(as_formula(stress), _checked(axis), face, name or "M_allow")

    def bent_to(self, radius: Term, modulus: Term, *, sagging: bool = True) -> "BentStrip":
        """`kappa`, `epsilon_max`, `sigma_max` and `M` where the neutral surface is bent to a radius, with a sketch."""
        from grader.members.section.curvature import bent_to

        return bent_to(self._bending, as_formula(radius), as_formula(modulus), sagging=sagging)

    def bent_by(self, moment_z: Term, moment_y: Term) -> "UnsymmetricBending":
        """Bending about both axes. The figure gains the moments, and letters on the corners, clockwise from the top."""
        from grader.members.section.unsymmetric import UnsymmetricBending

        self._shaped("corners")
        self._unsymmetric = UnsymmetricBending(self._bending, as_formula(moment_z), as_formula(moment_y))
        return self._unsymmetric

    def bent_at_angle(self, moment: Term, angle: Term) -> "UnsymmetricBending":
        """As `bent_by`, for one moment whose vector is at an angle, anticlockwise from the z axis."""
        from grader.members.section.unsymmetric import UnsymmetricBending, resolved

        self._shaped("corners")
        inclined = as_formula(moment), as_formula(angle)
        self._unsymmetric = UnsymmetricBending(self._bending, *resolved(self._bending, *inclined), inclined)
        return self._unsymmetric

    def stress_diagram(self, moment: Term, caption: str = "") -> None:
        """Puts the stress over the section's depth into the worked solution."""
        self._shaped("figure")
        top, bottom = self.stress(moment, "top"), self.stress(moment, "bottom")

        def scene(labeller: "Labeller") -> "Scene":
            from grader.members.section.pictures import stress_scene

            return stress_scene(self._drawn, top, bottom, caption, labeller)

        self._sheet.draft.picture(SectionFigure(scene))

    def _shaped(self, wanted: str) -> PropertySteps:
        if not self._drawn:
            raise GraderError(f"A tabulated section has no {wanted}. Describe it by its shapes.")
        return self._properties

    def _scene(self, labeller: "Labeller") -> "Scene":
        from grader.members.section.pictures import section_scene

        wall = self._properties.pieces[0].wall
        scene = section_scene(self._drawn, labeller, self._outlines, self._sketch, wall)
        return self._unsymmetric.marked(scene, labeller) if self._unsymmetric else scene


class _Listed(PropertySteps):
    def __init__(self, sheet: Sheet, listed: Tabulated) -> None:
        super().__init__(sheet, (), ())
        self._depth, self._second_moment = map(as_formula, listed)

    def edges(self, axis: Axis) -> tuple[Expr, Expr]:
        if axis != "z":
            raise GraderError("A tabulated section bends only about its horizontal axis.")
        return as_formula(0), self._depth

    def is_symmetric(self, axis: Axis) -> bool:
        return True

    def second_moment(self, axis: Axis, name: str = "") -> Symbol:
        self.edges(axis)
        return self._second_moment


def _checked(axis: Axis) -> Axis:
    if axis not in ("z", "y"):
        raise GraderError(f"An axis is 'z', the horizontal one, or 'y', not '{axis}'.")
    return axis
