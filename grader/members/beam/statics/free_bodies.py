"""The free bodies of a beam whose reactions are known, and the steps for V and M that have been written from them."""

from sympy import Expr, Symbol

from grader.chain.formulas import total
from grader.dealing.sheet import Sheet
from grader.members.beam.actions import (
    Action,
    Force,
    Kind,
    Side,
    Turn,
    free_body,
)
from grader.members.beam.layout import Layout, Place, Stretch
from grader.members.beam.statics.reactions import Measures, ReactionSteps


class FreeBodies:
    """It only reads. `Cuts` adds the steps."""

    def __init__(
        self, sheet: Sheet, layout: Layout, loads: list[Action], reactions: list[ReactionSteps], measures: Measures
    ) -> None:
        self.sheet, self.layout, self.loads, self.reactions, self.measures = sheet, layout, loads, reactions, measures
        self.actions = [action for reaction in reactions for action in reaction.actions] + loads
        self._curves: dict[tuple[Kind, Stretch | None], Symbol] = {}
        self._values: dict[tuple[Kind, Expr, Stretch], Symbol] = {}
        for reaction in reactions:
            # A couple applied at a wall goes straight into it, so that the wall's moment is not the beam's.
            turned = any(isinstance(load, Turn) and load.place.order == reaction.place.order for load in loads)
            if reaction.moment is not None and layout.is_end(reaction.place) and not turned:
                self._values["moment", reaction.place.at, layout.beside(reaction.place, "")] = reaction.moment

    def side(self, stretch: Stretch) -> Side:
        """The left free body, unless only the right one needs no reaction."""
        supported = [reaction.place.order < stretch.order for reaction in self.reactions]
        return "right" if all(supported) else "left"

    def formula(self, kind: Kind, stretch: Stretch, x: Expr, side: Side | None = None) -> Expr:
        """V or M at x in a stretch, as a formula that is no step."""
        return total(term for _, term in free_body(self.actions, kind, stretch, side or self.side(stretch), x))

    def jumps(self, kind: Kind, place: Place) -> bool:
        acting = Force if kind == "shear" else Turn
        here = any(isinstance(action, acting) and action.place.order == place.order for action in self.actions)
        return here and not self.layout.is_end(place)

    def known(self, kind: Kind, place: Place, stretch: Stretch) -> Symbol | None:
        """The step for the value at one end of a stretch, if there is one."""
        sides = [stretch] if self.jumps(kind, place) else [self.layout.beside(place, s) for s in ("left", "right")]
        return next((self._values[kind, place.at, s] for s in sides if (kind, place.at, s) in self._values), None)

    def written(self, kind: Kind) -> list[tuple[Symbol, Expr, Expr]]:
        """The values and the curves written so far, each with its first and last x."""
        ends = {None: (self.layout.breaks[0], self.layout.breaks[-1])} | {each: each for each in self.layout.stretches}
        values = [(step, x, x) for (of, x, _), step in self._values.items() if of == kind]
        curves = [(step, ends[along]) for (of, along), step in self._curves.items() if of == kind]
        return values + [(step, start.at, end.at) for step, (start, end) in curves]

    def curves_along(self, kind: Kind, stretch: Stretch) -> list[Symbol]:
        """The curves written so far that hold along a stretch."""
        return [self._curves[kind, along] for along in (stretch, None) if (kind, along) in self._curves]

    def asked_curve(self, kind: Kind, stretch: Stretch) -> Symbol | None:
        """The curve along one stretch, if it is a part."""
        curve = self._curves.get((kind, stretch))
        return curve if curve is not None and self.sheet.draft.is_asked(curve) else None

    def asked_values(self, kind: Kind) -> list[tuple[Symbol, Stretch, Expr]]:
        """Each value that is a part, with its stretch and its x."""
        values = self._values.items()
        return [(step, along, x) for (of, x, along), step in values if of == kind and self.sheet.draft.is_asked(step)]
