"""The flexure formula about one axis: distances to the faces, the section modulus, stresses and allowable moments."""

from typing import Literal

from sympy import Expr, Symbol

from grader.answers.mistakes import Mistake
from grader.chain.formulas import Greatest, Least, Magnitude
from grader.chain.measures import SECTION_MODULUS, SIZE, Measure
from grader.errors import GraderError
from grader.members.bearings import LIMIT, NORMAL_STRESS
from grader.members.section import mistakes
from grader.members.section.pieces import Axis, other
from grader.members.section.properties import DIRECTIONS, FACES, PropertySteps

Face = Literal["top", "bottom", "left", "right"]

TENSION = "Tension is positive."


class Bending:
    def __init__(self, properties: PropertySteps, stress: Measure, moment: Measure) -> None:
        self.properties, self.sheet = properties, properties.sheet
        self.stress_measure, self.moment_measure = stress, moment
        self._fibres: dict[str, Symbol] = {}
        self._moduli: dict[Axis, Symbol] = {}
        self._stresses: dict[tuple[Expr, str], Symbol] = {}
        self._limits: dict[tuple[Expr, str], Expr] = {}

    def distance_to(self, face: str) -> Symbol:
        axis = axis_of(face)
        key = axis if self.properties.is_symmetric(axis) else face
        if key not in self._fibres:
            self._write_fibres(axis)
        return self._fibres[key]

    def farthest(self, axis: Axis) -> Expr:
        first, second = map(self.distance_to, FACES[axis])
        return first if first == second else Greatest(first, second)

    def modulus(self, axis: Axis, name: str) -> Symbol:
        sheet = self.sheet
        if axis in self._moduli:
            return self._moduli[axis]
        second_moment = self.properties.second_moment(axis)
        sheet.heading("Section modulus")
        farthest = self.farthest(axis)
        sheet.heading("Section modulus")
        why = "The section modulus is the second moment over the distance to the farthest fibre."
        named = sheet.draft.unused(name or ("S" if axis == "z" else "S_y"))
        step = sheet.step(named, second_moment / farthest, SECTION_MODULUS, why, above=0)

        def write_ways() -> None:
            for way in self._other_moduli(axis, step):
                sheet.route(step, way)
            for mistake, wrong in self._wrong_moduli(axis):
                sheet.mistake(mistake, {step: wrong})

        sheet.draft.later(step, write_ways)
        words = "the section modulus" + (" about the vertical axis" if axis == "y" else "")
        self._moduli[axis] = sheet.draft.describe(
            step, words + (" for the farther face" if not farthest.is_Symbol else "")
        )
        return step

    def stress(self, moment: Expr, face: str, name: str = "", where: str = "", *, peak: str = "") -> Symbol:
        """The stress in a face. Under a `peak`, "sagging" or "hogging", it is one of several to be compared."""
        sheet = self.sheet
        if not name and (moment, face) in self._stresses:
            return self._stresses[moment, face]
        sense, opposite = (-1, "bottom") if face == "top" else (1, "top")
        second_moment = self.properties.second_moment("z")
        sheet.heading("Bending stress")
        reach, far = self.distance_to(face), self.distance_to(opposite)
        plain = sense * moment * reach / second_moment
        why = f"The flexure formula. A sagging moment {'compresses' if face == 'top' else 'stretches'} the {face}."
        if peak:
            effect = "compresses" if (face == "top") == (peak == "sagging") else "stretches"
            why = f"By the flexure formula, the {peak} moment {effect} the {face}."
        formula = sense * moment / self._moduli["z"] if far == reach and "z" in self._moduli else plain
        if mirrored := far == reach and (moment, opposite) in self._stresses:
            formula, why = -self._stresses[moment, opposite], "By symmetry, the other face has the opposite stress."
        sheet.heading("Bending stress")
        step = sheet.step(sheet.draft.unused(name or f"sigma_{face}"), formula, self.stress_measure, why)

        def write_ways() -> None:
            sheet.route(step, plain)
            if far == reach:
                self._write_stress_ways(step, sense * moment, slips=not mirrored)
            elif (moment, opposite) in self._stresses:
                sheet.route(step, -self._stresses[moment, opposite] * reach / far, carries=False)
            if (moment, opposite) in self._limits:
                sheet.route(step, sense * self._limits[moment, opposite] * reach / far)
            if sheet.draft.is_asked(step):
                sheet.mistake(mistakes.TENSION_FOR_COMPRESSION, {step: -formula})

        if not peak:
            sheet.draft.later(step, write_ways)
        self._stresses[moment, face] = step
        return sheet.draft.describe(step, f"the bending stress at the {face}{where}", TENSION, bearings=NORMAL_STRESS)

    def greatest_stress(self, moment: Expr, name: str) -> Symbol:
        sheet = self.sheet
        size = moment if sheet.compare(moment) >= 0 else Magnitude(moment)
        second_moment = self.properties.second_moment("z")
        sheet.heading("Bending stress")
        plain = size * self.farthest("z") / second_moment
        formula = size / self._moduli["z"] if "z" in self._moduli else plain
        why = "By the flexure formula, the stress is greatest in the fibre farthest from the neutral axis."
        sheet.heading("Bending stress")
        step = sheet.step(sheet.draft.unused(name), formula, self.stress_measure, why)

        def write_ways() -> None:
            sheet.route(step, plain.xreplace({size: Magnitude(moment)}))
            self._write_stress_ways(step, size)

        sheet.draft.later(step, write_ways)
        return sheet.draft.describe(step, "the greatest magnitude of the bending stress", is_size=True)

    def allowable_moment(self, stress: Expr, axis: Axis, face: str | None, name: str) -> Symbol:
        sheet, second_moment = self.sheet, self.properties.second_moment(axis)
        sheet.heading("Allowable moment")
        reach = self.distance_to(face) if face else self.farthest(axis)
        is_farthest = reach == self.farthest(axis)
        plain = stress * second_moment / reach
        formula = stress * self._moduli[axis] if is_farthest and axis in self._moduli else plain
        why = f"The flexure formula, with the {f'{face} face' if face else 'farthest fibre'} at the allowable stress."
        sheet.heading("Allowable moment")
        step = sheet.step(sheet.draft.unused(name), formula, self.moment_measure, why, above=0)

        def write_ways() -> None:
            sheet.route(step, plain)
            if is_farthest:
                for modulus in self._other_moduli(axis):
                    sheet.route(step, stress * modulus)
                for mistake, modulus in self._wrong_resistances(axis, step):
                    sheet.mistake(mistake, {step: stress * modulus})
            across = self._fibres.get(other(axis))
            if across is not None and sheet.draft.precedes(across, step):
                sheet.mistake(mistakes.WRONG_AXIS, {step: stress * second_moment / across})

        sheet.draft.later(step, write_ways)
        if face:
            self._limits[step, face] = stress
        return sheet.draft.describe(
            step, f"the allowable bending moment about the {DIRECTIONS[axis]} axis", bearings=LIMIT
        )

    def _write_stress_ways(self, step: Symbol, moment: Expr, *, slips: bool = True) -> None:
        """The other ways to a stress in the farthest fibre, which is `moment` over the section modulus."""
        for modulus in self._other_moduli("z"):
            self.sheet.route(step, moment / modulus)
        for mistake, modulus in self._wrong_resistances("z", step) if slips else ():
            self.sheet.mistake(mistake, {step: moment / modulus})

    def _other_moduli(self, axis: Axis, but: Symbol | None = None) -> list[Expr]:
        found: list[Expr] = [self._moduli[axis]] if self._moduli.get(axis, but) != but else []
        if whole := self.properties.rectangle:
            found.append(whole.area * whole.about(axis).depth / 6)
        return found

    def _wrong_moduli(self, axis: Axis) -> list[tuple[Mistake, Expr]]:
        found = []
        if whole := self.properties.rectangle:
            found.append((mistakes.WRONG_AXIS, whole.area * whole.about(other(axis)).depth / 6))
        if not (farthest := self.farthest(axis)).is_Symbol:
            found.append((mistakes.FIBRES_SWAPPED, self.properties.second_moment(axis) / Least(*farthest.args)))
        return found

    def _wrong_resistances(self, axis: Axis, step: Symbol) -> list[tuple[Mistake, Expr]]:
        """What may be taken for moment over stress in a step, less the slips that it inherits from the modulus."""
        inherits = axis in self._moduli and self.sheet.draft.precedes(self._moduli[axis], step)
        found = [] if inherits else self._wrong_moduli(axis)
        if whole := self.properties.rectangle:
            found.append((mistakes.GALILEO, whole.area * whole.about(axis).depth / 2))
        return found

    def _write_fibres(self, axis: Axis) -> None:
        sheet, properties = self.sheet, self.properties
        depth = properties.depth(axis)
        steps: dict[str, Symbol] = {}
        if properties.is_symmetric(axis):
            across = "depth" if axis == "z" else "width"
            why = f"The section is symmetric, so each face is half the {across} from the {DIRECTIONS[axis]} axis."
            steps[axis] = sheet.step(sheet.draft.unused("c" if axis == "z" else "c_y"), depth / 2, SIZE, why)
        else:
            centroid = properties.centroid(axis)
            for face, formula in zip(properties.faces(axis), (centroid, depth - centroid), strict=True):
                why = f"The distance from the centroid to the {face} face."
                steps[face] = sheet.step(sheet.draft.unused(f"c_{face}"), formula, SIZE, why, above=0, below=depth)

        def write_ways() -> None:
            sheet.mistake(mistakes.WHOLE_DEPTH, dict.fromkeys(steps.values(), depth))
            if len(steps) == 1:
                properties.allow_mean_radius(steps[axis])
            else:
                sheet.mistake(mistakes.HALF_DEPTH, dict.fromkeys(steps.values(), depth / 2))
                swapped = dict(zip(steps.values(), (depth - centroid, centroid), strict=True))
                sheet.mistake(mistakes.FIBRES_SWAPPED, swapped)

        for key, step in steps.items():
            words = "the distance from the neutral axis to " + ("either face" if key == axis else f"the {key} face")
            self._fibres[key] = sheet.draft.describe(step, words)
            sheet.draft.later(step, write_ways)


def axis_of(face: str) -> Axis:
    """The axis of the bending that stresses a face."""
    if face not in ("top", "bottom", "left", "right"):
        raise GraderError(f"A face is top, bottom, left or right, not '{face}'.")
    return "z" if face in FACES["z"] else "y"
