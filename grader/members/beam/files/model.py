"""A problem file's beam and section on a sheet, with each result written once."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from sympy import Expr, S, Symbol

from grader.chain.replay import NO_VALUE
from grader.dealing.sheet import Sheet
from grader.errors import GraderError
from grader.members.beam.files.structure import Structure
from grader.members.bearings import NORMAL_STRESS
from grader.members.in_files import ResultUnits
from grader.members.section.files.member import cross_section

if TYPE_CHECKING:
    from grader.members.beam.loaded_beam import LoadedBeam
    from grader.members.beam.statics.extremes import ExtremeSteps, Sense
    from grader.members.section.cross_section import CrossSection

T = TypeVar("T")
UprightFace = Literal["top", "bottom"]

_SUFFIXES = {"either": "max", "sagging": "sag", "hogging": "hog"}


class Model:
    """`moments` collects the bending moments that are asked for, and `stressed` those that stresses are found under."""

    def __init__(self, sheet: Sheet, structure: Structure, points: Mapping[str, Expr], units: ResultUnits) -> None:
        self.sheet, self._structure, self._points, self._units = sheet, structure, points, units
        self.moments: list[Symbol] = []
        self.stressed: dict[Expr, str] = {}
        self._written: dict[object, Any] = {}

    def once(self, key: object, write: Callable[[], T]) -> T:
        if key not in self._written:
            self._written[key] = write()
        found: T = self._written[key]
        return found

    @cached_property
    def beam(self) -> "LoadedBeam":
        from grader.members.beam.loaded_beam import LoadedBeam

        beam, undrawn = self._structure.beam, self._structure.undrawn
        assert beam is not None
        second_moment = S.One if "EI" in undrawn else undrawn.get("I", Symbol(self.sheet.draft.unused("I")))
        return LoadedBeam(
            self.sheet,
            beam.length,
            beam.supports,
            beam.loads,
            points=self._points,
            force=self._units.force,
            E=undrawn.get("EI", undrawn.get("E")),
            I=second_moment,
        )

    @property
    def elastic(self) -> "LoadedBeam":
        """The beam, once the I that it takes from its section has been found."""
        if self._structure.section and "EI" not in self._structure.undrawn:
            self.section.second_moment()
        return self.beam

    @cached_property
    def section(self) -> "CrossSection":
        assert self._structure.section is not None
        return cross_section(self.sheet, self._structure.section, self._units)

    def reaction(self, at: str | Expr) -> Symbol:
        letter = at if isinstance(at, str) else self.beam.letter(at)
        forces = {step.name[2]: step for step in self.beam.reactions() if step.name.startswith("R_")}
        if letter not in forces:
            raise GraderError(f"There is no support at {letter or 'that place'}. The supports are {', '.join(forces)}.")
        return forces[letter]

    def peak(self, sense: "Sense") -> "ExtremeSteps":
        suffix = _SUFFIXES[sense]
        return self.once(sense, lambda: self.beam.greatest_moment(sense, name=f"M_{suffix}", place_name=f"x_{suffix}"))

    def greatest_stress(self, at: str | Expr | None) -> Symbol:
        moment, where = self._moment(at)
        name = f"sigma_{self._letter(at) or 'max'}"
        step = self.once(name, lambda: self.section.greatest_stress(moment, name=name))
        return self.sheet.draft.describe(
            step, f"the greatest magnitude of the bending stress{where * (at is not None)}"
        )

    def stress(self, face: UprightFace, at: str | Expr | None) -> Symbol:
        moment, where = self._moment(at)
        name = "" if at is None else f"sigma_{face}_{self._letter(at)}"
        return self.once((face, at), lambda: self.section.stress(moment, face, name=name, where=where))

    def extreme_stress(self, sense: int) -> Symbol:
        """The greatest tension for a `sense` of 1, or the greatest compression for -1, anywhere on the beam."""
        if self._structure.beam and all(self._exists(self.peak(each).moment) for each in ("sagging", "hogging")):
            sagging, hogging = (self.peak(each) for each in ("sagging", "hogging"))
            peaks = [(peak.place, self._as_asked(peak.moment)) for peak in (sagging, hogging)]
            found = self.once("peak stresses", lambda: self.section.peak_stresses(*peaks))
            return found.tension if sense > 0 else found.compression
        moment = self._moment(None)[0]
        face: UprightFace = "bottom" if self.sheet.compare(moment) == sense else "top"
        name = "sigma_t" if sense > 0 else "sigma_c"
        step = self.once(name, lambda: self.section.stress(moment, face, name=name))
        words = "the greatest tensile stress" if sense > 0 else "the greatest compressive stress, with its sign"
        return self.sheet.draft.describe(step, words, "Tension is positive.", bearings=NORMAL_STRESS)

    def _exists(self, step: Symbol) -> bool:
        return self.sheet.compare(step) != NO_VALUE

    def _letter(self, at: str | Expr | None) -> str:
        return "" if at is None else at if isinstance(at, str) else self.beam.letter(at)

    def _moment(self, at: str | Expr | None) -> tuple[Expr, str]:
        """The moment that a stress is wanted under, and the words that say where."""
        if self._structure.beam is None:
            moment, where, caption = self._structure.undrawn["moment"], "", ""
        elif at is None:
            moment = self._as_asked(self.peak("either").moment)
            where, caption = " where the moment is greatest", "Where the moment is greatest"
        else:
            sides = {self.beam.moment_at(at, side) for side in ("left", "right")}
            if len(sides) > 1:
                raise GraderError(f"The moment jumps at {self._letter(at)}, so no one stress is there.")
            moment, where, caption = sides.pop(), f" at {self._letter(at)}", f"At {self._letter(at)}"
        self.stressed[moment] = caption
        return moment, where

    def _as_asked(self, moment: Symbol) -> Symbol:
        """The same moment under a name by which it is asked for, so that a student's own value is followed."""
        if moment in self.moments:
            return moment
        return next((each for each in self.moments if self.sheet.compare(each, moment) == 0), moment)
