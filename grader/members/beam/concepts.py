"""Questions on a drawn beam that take no arithmetic: its kind, how it bends, and what simple bending assumes."""

from collections.abc import Sequence
from dataclasses import fields, replace
from typing import TYPE_CHECKING

from sympy import Expr, S, Symbol

from grader.answers.mistakes import Mistake
from grader.chain.measures import FORCE, MOMENT
from grader.dealing.sheet import Sheet
from grader.mechanics.beam import Beam, Load, Support
from grader.mechanics.solve import solve
from grader.members.beam.drawing import BeamFigure
from grader.members.beam.figures.scenes import BeamScene, DiagramScene
from grader.members.beam.layout import Layout
from grader.members.beam.pictures import SupportOrLoad, beam_scene
from grader.members.beam.statics.reactions import Measures
from grader.members.section.mistakes import TENSION_FOR_COMPRESSION
from grader.typesetting.figures.figure import Graph, Label

if TYPE_CHECKING:
    from grader.typesetting.labels import Labeller

PART_OF_THE_SUPPORTS = Mistake(
    "kind-from-part-of-beam",
    "named the beam from only a part of it",
    "Count all of the supports, note which are walls, and see whether the beam runs on past them.",
)
BENDS_WITH_LOAD = Mistake(
    "bending-from-load-direction",
    "judged the bending from the direction of the load alone",
    "The supports matter as much as the load. Sketch the deflected shape, and see which way it curves there.",
)

# Each kind's name, what makes a beam one, and the kinds that a part of it looks like.
_KINDS = {
    "simple": ("simply supported", "It rests on a simple support at each end, and on nothing else.", ()),
    "cantilever": ("a cantilever", "It is built in at one end and free at the other.", ()),
    "overhanging": ("overhanging", "It rests on two simple supports and runs on past one.", ("simple", "cantilever")),
    "propped": ("a propped cantilever", "It is built in at one end and rests on a prop at the other.", ("cantilever",)),
    "fixed": ("fixed at both ends", "Each end is built into a wall.", ("cantilever",)),
    "continuous": ("continuous", "It runs unbroken over more than two supports.", ("simple",)),
}
_ASSUMED = (
    "A cross-section that is plane before bending stays plane.",
    "Stress is in proportion to strain.",
    "The beam is straight before it is loaded.",
    "The modulus of elasticity is the same in tension and in compression.",
    "The radius of curvature is large beside the beam's depth.",
    "The material is the same throughout the beam.",
    "The loads act in a plane of symmetry of the cross-section.",
)
_NOT_ASSUMED = (
    ("The stress is the same all over a cross-section.", "Stress grows with the distance from the neutral axis."),
    ("The neutral axis is at mid-depth in any section.", "It passes through the centroid, wherever that lies."),
    ("The cross-section is a rectangle.", "The shape enters only through the centroid and the second moment of area."),
    ("Every fibre keeps its length as the beam bends.", "Only the fibres in the neutral surface keep their length."),
    ("The beam rests on a support at each of its ends.", "The supports decide $M$, but not the stress that it causes."),
    ("The outermost fibres have begun to yield.", "The theory holds only while every fibre is elastic."),
)


class SketchedBeam:
    """A beam in letters, on any supports, with a section marked S.

    Its places are shares of one length and its loads are multiples of one letter, so no sign depends on a value.
    """

    def __init__(
        self, sheet: Sheet, length: Symbol, supports: Sequence[Support], loads: Sequence[Load], section: Expr
    ) -> None:
        self._sheet, self._section = sheet, section
        self._beam = Beam(length, tuple(supports), tuple(loads))
        self._unit = Beam(1, tuple(map(_of_unit_size, supports)), tuple(map(_of_unit_size, loads)))
        self._layout = Layout(sheet, self._beam, {"S": section})
        sheet.draft.figure(BeamFigure(self._scene))

    def ask_kind(self) -> None:
        """Asks `kind`."""
        supports = self._unit.supports
        walls = sum(support.kind == "fixed" for support in supports)
        if len(supports) > 2:
            kind = "continuous"
        elif walls:
            kind = "cantilever" if len(supports) == 1 else "propped" if walls == 1 else "fixed"
        else:
            kind = "simple" if {support.at for support in supports} == {0, 1} else "overhanging"
        _, why, lookalikes = _KINDS[kind]
        why += f" Statics alone {'can' if len(supports) + walls == 2 else 'cannot'} find its reactions."
        self._sheet.heading("The beam")
        options = {key: words for key, (words, _, _) in _KINDS.items()}
        step = self._sheet.ask_choice("kind", "Which name fits this beam best?", options, kind, why)
        for other in lookalikes:
            self._sheet.mistake(PART_OF_THE_SUPPORTS, {step: list(_KINDS).index(other) + 1})

    def ask_bending(self) -> None:
        """Asks `bending` and `tension`: how the beam bends at S, and which face that stretches."""
        sheet, load = self._sheet, self._unit.loads[0]
        sags = solve(self._unit).moment(_at_unit_size(self._section)) > 0
        walled = any(support.kind == "fixed" for support in self._unit.supports)
        sheet.heading("Bending at S")
        sheet.draft.picture(BeamFigure(self._bent_scene))
        why = (
            f"Sketch the deflected shape, which passes through each support{' and is level at a wall' * walled}. "
            f"At S it curves like {'a bowl' if sags else 'an arch'}, so $M$ is {'positive' if sags else 'negative'}."
        )
        options = {"sagging": "sagging", "hogging": "hogging"}
        bending = sheet.ask_choice("bending", "Is the beam sagging or hogging at S?", options, 2 - sags, why)
        downward = getattr(load, "force", 0) + getattr(load, "intensity", 0) > 0
        sheet.mistake(BENDS_WITH_LOAD, {bending: 2 - downward})
        why = "The face on the outside of the curve is stretched: the bottom in sagging, and the top in hogging."
        options = {"top": "the top", "bottom": "the bottom"}
        face = sheet.ask_choice("tension", "Which face is in tension at S?", options, 3 - bending, why)
        sheet.mistake(TENSION_FOR_COMPRESSION, {face: bending})

    def ask_assumption(self) -> None:
        """Asks `assumption`: which of four statements, drawn for each student, simple bending does not rest on."""
        number = int(self._sheet.pick("statements", *map(str, range(1, 13))))
        false, why = _NOT_ASSUMED[number % len(_NOT_ASSUMED)]
        statements = [_ASSUMED[(number + 2 * count) % len(_ASSUMED)] for count in range(3)]
        statements.insert((number * 5 // 3) % 4, false)
        self._sheet.heading("Simple bending")
        prompt = "Which of these does the theory of simple bending not assume?"
        options = {key: statement.rstrip(".") for key, statement in zip("abcd", statements, strict=True)}
        why += " The other three are among its assumptions."
        self._sheet.ask_choice("assumption", prompt, options, statements.index(false) + 1, why)

    def _scene(self, labeller: "Labeller") -> BeamScene:
        scene = beam_scene(self._beam, self._layout, Measures(FORCE, MOMENT), labeller)
        return replace(scene, cuts=((labeller.number(self._section), Label()),))

    def _bent_scene(self, labeller: "Labeller") -> DiagramScene:
        return DiagramScene(replace(self._scene(labeller), deflected=True, spans=()), (Graph("moment", None),), None)


def _at_unit_size(term: Expr) -> float:
    return float(term.xreplace(dict.fromkeys(term.free_symbols, S.One)))


def _of_unit_size(piece: SupportOrLoad) -> SupportOrLoad:
    names = [field.name for field in fields(piece) if field.name != "kind"]
    return replace(piece, **{name: _at_unit_size(getattr(piece, name)) for name in names})  # type: ignore[arg-type]
