"""What `ask` takes from a beam or a section. `ASKS` is the one table of them."""

from typing import TYPE_CHECKING, cast

from sympy import Symbol

from grader.answers.units.unit import ANGLE, FORCE, LENGTH, MOMENT, STRESS
from grader.members.beam.files.model import Model
from grader.members.in_files import Ask, Request

if TYPE_CHECKING:
    from grader.members.beam.deflection.methods import Method

METHODS: tuple["Method", ...] = ("integration", "moment-area", "conjugate-beam", "strain-energy")


def _method(request: Request) -> "Method":
    return cast("Method", request.method or METHODS[0])


def _cut(model: Model, request: Request) -> list[Symbol]:
    """V or M at a place, along stretches, or along the whole beam. Where it jumps, both sides unless one is named."""
    beam, is_shear = model.beam, request.kind == "shear"
    value, curve = (beam.shear_at, beam.shear) if is_shear else (beam.moment_at, beam.moment)
    if request.at is not None:
        sides = [request.side] if request.side else ["left", "right"]
        return list(dict.fromkeys(value(request.at, side) for side in sides))
    return [curve(stretch) for stretch in (beam.stretches if request.between == "each" else [request.between])]


def _slope(model: Model, request: Request) -> list[Symbol]:
    return [model.elastic.slope() if request.at is None else model.elastic.slope_at(request.at, by=_method(request))]


def _deflection(model: Model, request: Request) -> list[Symbol]:
    beam = model.elastic
    return [beam.deflection() if request.at is None else beam.deflection_at(request.at, by=_method(request))]


def _reactions(model: Model, request: Request) -> list[Symbol]:
    return model.beam.reactions() if request.at is None else [model.reaction(request.at)]


def _zero_shear(model: Model, request: Request) -> list[Symbol]:
    return [model.once("zero shear", model.beam.zero_shear).place]


def _greatest_deflection(model: Model, request: Request) -> list[Symbol]:
    peak = model.once("deflection", model.elastic.greatest_deflection)
    return [peak.place if request.kind.endswith("_place") else peak.deflection]


_AT = ("at",)
_ALONG = ("at", "side", "between")

ASKS: dict[str, Ask] = {
    "reactions": Ask("beam", _reactions, "R", FORCE, _AT),
    "shear": Ask("beam", _cut, "V", FORCE, _ALONG),
    "moment": Ask("beam", _cut, "M", MOMENT, _ALONG),
    "max_shear": Ask("beam", lambda model, _: [model.once("shear", model.beam.greatest_shear)], "V_max", FORCE),
    "max_moment": Ask("beam", lambda model, _: [model.peak("either").moment], "M_max", MOMENT),
    "max_moment_place": Ask("beam", lambda model, _: [model.peak("either").place], "x_max"),
    "max_sagging": Ask("beam", lambda model, _: [model.peak("sagging").moment], "M_sag", MOMENT),
    "max_sagging_place": Ask("beam", lambda model, _: [model.peak("sagging").place], "x_sag"),
    "max_hogging": Ask("beam", lambda model, _: [model.peak("hogging").moment], "M_hog", MOMENT),
    "max_hogging_place": Ask("beam", lambda model, _: [model.peak("hogging").place], "x_hog"),
    "zero_shear": Ask("beam", _zero_shear, "x_0"),
    "contraflexure": Ask("beam", lambda model, _: model.once("contraflexure", model.beam.contraflexure), "x_contra"),
    "shear_diagram": Ask("beam", lambda model, _: model.once("diagrams", model.beam.diagrams)[:1]),
    "moment_diagram": Ask("beam", lambda model, _: model.once("diagrams", model.beam.diagrams)[1:]),
    "slope": Ask("rigidity", _slope, "theta", ANGLE, ("at", "method")),
    "deflection": Ask("rigidity", _deflection, "v", LENGTH, ("at", "method")),
    "max_deflection": Ask("rigidity", _greatest_deflection, "v_max"),
    "max_deflection_place": Ask("rigidity", _greatest_deflection, "x_v"),
    "area": Ask("section", lambda model, _: [model.section.area()], "A", LENGTH**2),
    "centroid": Ask("section", lambda model, _: [model.section.centroid()], "y_bar"),
    "centroid_z": Ask("section", lambda model, _: [model.section.centroid("y")], "z_bar"),
    "second_moment": Ask("section", lambda model, _: [model.section.second_moment()], "I", LENGTH**4),
    "second_moment_y": Ask("section", lambda model, _: [model.section.second_moment("y")], "I_y", LENGTH**4),
    "product_of_area": Ask("section", lambda model, _: [model.section.product_of_area()], "I_yz", LENGTH**4),
    "section_modulus": Ask("section", lambda model, _: [model.section.modulus()], "S", LENGTH**3),
    "max_stress": Ask("moment", lambda model, ask: [model.greatest_stress(ask.at)], "sigma_max", STRESS, _AT),
    "stress_top": Ask("moment", lambda model, ask: [model.stress("top", ask.at)], "sigma_top", STRESS, _AT),
    "stress_bottom": Ask("moment", lambda model, ask: [model.stress("bottom", ask.at)], "sigma_bottom", STRESS, _AT),
    "max_tension": Ask("moment", lambda model, _: [model.extreme_stress(1)], "sigma_t", STRESS),
    "max_compression": Ask("moment", lambda model, _: [model.extreme_stress(-1)], "sigma_c", STRESS),
}
# Other words for the same things: the course's, and the keys that `grader solve --json` prints.
ALIASES = {
    "reaction": "reactions",
    "shear_force": "shear",
    "bending_moment": "moment",
    "centroid_y": "centroid",
    "I_z": "second_moment",
    "moment_of_inertia": "second_moment",
    "second_moment_of_area": "second_moment",
    "min_moment": "max_hogging",
    "max_abs_shear": "max_shear",
    "max_abs_deflection": "max_deflection",
}
