"""A beam on an author's sheet: describe it once, and take from it whichever steps the problem needs."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING

from sympy import Symbol

from grader.chain.formulas import Term, as_formula
from grader.chain.measures import FORCE, SPAN, Measure
from grader.dealing.sheet import Sheet
from grader.errors import GraderError
from grader.mechanics.beam import Beam, Load, Support
from grader.members.beam.actions import Kind
from grader.members.beam.drawing import BeamFigure
from grader.members.beam.layout import Layout
from grader.members.beam.statics.cuts import Cuts
from grader.members.beam.statics.reactions import Measures, ReactionSteps, load_actions, span_reactions, wall_reaction

if TYPE_CHECKING:
    from grader.members.beam.deflection.greatest import Peak
    from grader.members.beam.deflection.methods import DeflectionMethods, Method
    from grader.members.beam.deflection.moment_areas import AreaPiece
    from grader.members.beam.figures.scenes import BeamScene, Scene
    from grader.members.beam.statics.extremes import Extremes, ExtremeSteps, Sense
    from grader.typesetting.labels import Labeller


class LoadedBeam:
    """A straight beam, whose figure goes into the statement.

    Its ends, supports and loads are lettered, supports first and from the left; `points` gives letters of your own.
    `force` is the measure of its forces, and of its moments with the span's. Each method writes the steps that it
    needs, with their other routes and their mistakes, and returns the last of them, ready for `Sheet.ask`.
    Slopes and deflections need `E` and `I`. Reactions that statics cannot give are found by compatibility.
    """

    def __init__(
        self,
        sheet: Sheet,
        length: Term,
        supports: Sequence[Support],
        loads: Sequence[Load],
        *,
        points: Mapping[str, Term] | None = None,
        force: Measure = FORCE,
        E: Term | None = None,
        I: Term | None = None,
    ) -> None:
        self._factors = E, I
        self._sheet = sheet
        self._beam = Beam(as_formula(length), tuple(supports), tuple(loads))
        self._measures = Measures(force, force.times(SPAN))
        self._layout = Layout(sheet, self._beam, points or {})
        self._peaks: list[Symbol] = []
        sheet.draft.figure(BeamFigure(self._scene))

    @property
    def stretches(self) -> list[str]:
        """The names of the stretches between breaks, from the left, such as "AC" and "CB"."""
        return [stretch.name for stretch in self._layout.stretches]

    def letter(self, at: Term) -> str:
        """The letter of the end, support or load at this x."""
        return self._layout.place(at).letter

    def reactions(self) -> list[Symbol]:
        """`R_A`, `R_B` and so on from the left, each wall's followed by the bending moment there, `M_A`."""
        return [step for each in self._cuts.reactions for step in (each.force, each.moment) if step is not None]

    def shear_at(self, point: str | Term, side: str = "", *, name: str = "") -> Symbol:
        """`V_C` at the point with that letter or that x. Where V jumps, `side` is "left" or "right": `V_C_left`."""
        return self._cuts.value("shear", self._layout.place(point), side, name)

    def moment_at(self, point: str | Term, side: str = "", *, name: str = "") -> Symbol:
        """`M_C`, as for `shear_at`."""
        return self._cuts.value("moment", self._layout.place(point), side, name)

    def shear(self, stretch: str = "", *, name: str = "") -> Symbol:
        """The curve `V` for the whole beam, or `V_AC` along one stretch."""
        return self._curve("shear", stretch, name)

    def moment(self, stretch: str = "", *, name: str = "") -> Symbol:
        """The curve `M` for the whole beam, or `M_AC` along one stretch."""
        return self._curve("moment", stretch, name)

    def greatest_moment(self, sense: "Sense" = "either", *, name: str = "", place_name: str = "") -> "ExtremeSteps":
        """`x_max` and `M_max` for the "sagging" moment or for "either" sense; `x_min` and `M_min` for "hogging"."""
        if sense not in ("sagging", "hogging", "either"):
            raise GraderError(f"A greatest moment is 'sagging', 'hogging' or 'either', not '{sense}'.")
        suffix = "min" if sense == "hogging" else "max"
        extreme = self._extremes.greatest(sense, name or f"M_{suffix}", place_name or f"x_{suffix}")
        self._peaks.append(extreme.place)
        return extreme

    def zero_shear(self, *, name: str = "M_peak", place_name: str = "x_0") -> "ExtremeSteps":
        """The first place where V passes through zero under a distributed load, and the moment there."""
        extreme = self._extremes.at_zero_shear(name, place_name)
        self._peaks.append(extreme.place)
        return extreme

    def greatest_shear(self, *, name: str = "V_max") -> Symbol:
        """The greatest magnitude of V."""
        return self._extremes.greatest_shear(name)

    def contraflexure(self, count: int | None = None, *, name: str = "x_contra") -> list[Symbol]:
        """`x_contra`, or `x_contra_1` and so on from the left: all that there are, or the first `count`."""
        from grader.members.beam.statics.contraflexure import contraflexure

        return contraflexure(self._cuts, self._extremes, name, count)

    def constants(self) -> list[Symbol]:
        """`C_1` and `C_2` of the double integration, which are EIθ and EIv at the left end."""
        return [self._bending.elastic.C_1, self._bending.elastic.C_2]

    def slope_at(self, point: str | Term, *, by: "Method" = "integration", name: str = "") -> Symbol:
        """`theta_C` at the point with that letter or that x, `by` "integration", "moment-area" or "conjugate-beam"."""
        return self._bending.value("slope", self._layout.place(point), by, name)

    def deflection_at(self, point: str | Term, *, by: "Method" = "integration", name: str = "") -> Symbol:
        """`v_C`, as for `slope_at`. Under a point load that is the only load, it may be `by` "strain-energy" too."""
        return self._bending.value("deflection", self._layout.place(point), by, name)

    def slope(self, *, name: str = "") -> Symbol:
        """The curve `theta` for the whole beam."""
        return self._bending.elastic.whole("slope", name)

    def deflection(self, *, name: str = "") -> Symbol:
        """The curve `v` for the whole beam."""
        return self._bending.elastic.whole("deflection", name)

    def greatest_deflection(self, *, name: str = "v_max", place_name: str = "x_v") -> "Peak":
        """`x_v` and `v_max`, the deflection of greatest magnitude, with its sign."""
        from grader.members.beam.deflection.greatest import greatest_deflection

        return greatest_deflection(self._bending.elastic, name, place_name)

    def span_ratio(self, deflection: Symbol, *, name: str = "n") -> Symbol:
        """`n`: the distance between the outer supports, or a cantilever's length, over a deflection's magnitude."""
        return self._bending.span_ratio(deflection, name)

    def moment_areas(self) -> list["AreaPiece"]:
        """`A_1` and `x_bar_1` and so on from the left: the area and centroid of each piece of the moment diagram."""
        return self._bending.areas.whole()

    def conjugate_reactions(self) -> list[Symbol]:
        """`Q_A` and `Q_B`: EI times the upward force at each end where the conjugate beam is held."""
        return self._bending.conjugate.reactions()

    def strain_energy(self, *, name: str = "") -> Symbol:
        """`U`, the energy that bending stores in the whole beam."""
        return self._bending.energy(name)

    def deflected_shape(self) -> None:
        """Puts the elastic curve into the worked solution, labelled with the deflections found so far."""
        self._bending.draw()

    def allowable(self, unknown: Symbol, moment: Term, *, name: str = "") -> Symbol:
        """`w_allow` or `L_allow`: the load or the length, given as a letter, that brings the beam to this moment.

        The beam is a simple span or a cantilever, under one uniform load from end to end.
        """
        from grader.members.beam.statics.capacity import allowable

        return allowable(self._sheet, self._beam, self._measures.force, unknown, as_formula(moment), name)

    def diagrams(self) -> tuple[Symbol, Symbol]:
        """Puts both diagrams into the worked solution. Ask for `shear_diagram` or `moment_diagram` to have it drawn."""
        from grader.members.beam.statics.diagrams import diagram_steps

        cuts = self._cuts

        def scene(labeller: "Labeller") -> "Scene":
            from grader.members.beam.pictures import diagram_scene

            return diagram_scene(self._scene(labeller), cuts, self._peaks, labeller)

        self._sheet.heading("Diagrams")
        steps = diagram_steps(cuts, self._scene)
        self._sheet.draft.picture(BeamFigure(scene))
        return steps

    def _curve(self, kind: Kind, stretch: str, name: str) -> Symbol:
        if stretch:
            return self._cuts.curve(kind, self._layout.stretch(stretch), name)
        return self._cuts.whole_curve(kind, name)

    def _scene(self, labeller: "Labeller") -> "BeamScene":
        from grader.members.beam.pictures import beam_scene

        return beam_scene(self._beam, self._layout, self._measures, labeller)

    @cached_property
    def _bending(self) -> "DeflectionMethods":
        from grader.members.beam.deflection.methods import DeflectionMethods

        return DeflectionMethods(self._cuts, *self._factors, self._scene)

    @cached_property
    def _extremes(self) -> "Extremes":
        from grader.members.beam.statics.extremes import Extremes

        return Extremes(self._cuts)

    @cached_property
    def _cuts(self) -> Cuts:
        sheet, layout = self._sheet, self._layout
        reactions: list[ReactionSteps] = []

        def scene(labeller: "Labeller") -> "Scene":
            from grader.members.beam.pictures import free_body_scene
            from grader.typesetting.figures.figure import Label

            return free_body_scene(self._scene(labeller), reactions, lambda step: Label(step.name))

        sheet.heading("Reactions")
        sheet.draft.picture(BeamFigure(scene))
        loads = load_actions(sheet, layout, self._beam.loads, self._measures.force)
        supports = sorted(
            ((layout.place(each.at), each.kind) for each in self._beam.supports), key=lambda s: s[0].order
        )
        places, walls = [place for place, _ in supports], [place for place, kind in supports if kind == "fixed"]
        if len(places) + len(walls) < 2:
            raise GraderError("The beam is unstable. It needs a wall, or two supports.")
        for first, second in pairwise(places):
            sheet.require(second.at, "Two supports must not be at the same place.", above=first.at)
        if len(places) + len(walls) > 2:
            from grader.members.beam.deflection.compatibility import compatible_reactions

            reactions += compatible_reactions(sheet, layout, places, walls, loads, self._measures)
        elif walls:
            reactions.append(wall_reaction(sheet, layout, walls[0], loads, self._measures))
        else:
            reactions += span_reactions(sheet, places[0], places[1], loads, self._measures.force)
        return Cuts(sheet, layout, loads, reactions, self._measures)
