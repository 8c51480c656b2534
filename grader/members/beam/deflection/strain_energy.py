"""The strain energy of bending, and from it the deflection under a beam's one load."""

from itertools import product

from sympy import Expr, S, Symbol

from grader.answers.mistakes import Mistake
from grader.chain.formulas import Written, total
from grader.chain.measures import ENERGY, SIZE, SPAN
from grader.errors import GraderError
from grader.members.beam.actions import Force, Side
from grader.members.beam.deflection import mistakes
from grader.members.beam.deflection.moment_areas import intensity, vanishes
from grader.members.beam.deflection.rigidity import Rigidity
from grader.members.beam.layout import Place, Stretch
from grader.members.beam.statics.cuts import Cuts

_HEADING = "Strain energy"
_S = Symbol("s")


def strain_energy(cuts: Cuts, rigidity: Rigidity, name: str) -> Symbol:
    """The step for the energy of the whole beam, after one for each stretch that bends."""
    sheet = cuts.sheet
    bent = [(stretch, *found) for stretch in cuts.layout.stretches if (found := _moment_along(cuts, stretch))]
    sheet.heading(_HEADING)
    twice_EI, name = 2 * rigidity.EI, sheet.draft.unused(name)
    energies: dict[Symbol, Expr] = {}
    slips: dict[Mistake, dict[Symbol, Expr]] = {}
    for stretch, origin, terms in bent:
        named = sheet.draft.unused(f"{name}_{stretch.name}") if len(bent) > 1 else name
        length = stretch.end.at - stretch.start.at
        why = f"Between {stretch.start.letter} and {stretch.end.letter}, measure $s$ from {origin.letter}."
        sheet.draft.equation(named, why, "M", total(term * _S**n for n, term in enumerate(terms)))
        pairs = product(enumerate(terms), repeat=2)
        formula = total(a * b * length ** (m + n + 1) / (m + n + 1) / twice_EI for (m, a), (n, b) in pairs)
        step = sheet.step(
            named, formula, ENERGY, "Each length $ds$ stores $M^2*ds/(2EI)$. Integrate along the stretch."
        )
        energies[step] = formula
        wrong = {mistakes.ENERGY_WITHOUT_HALF: 2 * formula}
        if terms[0] == 0:  # so that M is greatest at the far end, where it is straight
            mean = total(term * length**n / (n + 1) for n, term in enumerate(terms))
            wrong[mistakes.MEAN_MOMENT_SQUARED] = mean**2 * length / twice_EI
            if len([term for term in terms if term != 0]) == 1:
                greatest = total(term * length**n for n, term in enumerate(terms))
                wrong[mistakes.GREATEST_MOMENT_THROUGHOUT] = greatest**2 * length / twice_EI
        for mistake, spoiled in wrong.items():
            slips.setdefault(mistake, {})[step] = spoiled
    whole = Symbol(name) if len(bent) == 1 else sheet.step(name, total(energies), ENERGY, "Add up the stretches.")

    def write_ways() -> None:
        sheet.route(whole, total(_as_written(cuts, stretch, terms) for stretch, _, terms in bent) / twice_EI)
        for mistake, changes in slips.items():
            sheet.mistake(mistake, changes)
        for step in energies if len(energies) > 1 else ():
            sheet.mistake(mistakes.STRETCH_LEFT_OUT, {whole: total(energies) - step})

    sheet.draft.later(whole, write_ways)
    return sheet.draft.describe(whole, "the strain energy of bending in the whole beam")


def deflection_by_work(cuts: Cuts, rigidity: Rigidity, energy: Symbol, place: Place, name: str) -> Symbol:
    sheet, load = cuts.sheet, cuts.loads[0] if len(cuts.loads) == 1 else None
    if not isinstance(load, Force) or load.place.order != place.order:
        raise GraderError("Strain energy gives the deflection only under a point load that is the beam's one load.")
    sheet.heading("Deflection")
    why = (
        "The load grows steadily as the beam gives, so its work is half of force times distance, and all of it is "
        "stored. That distance is downward, and $v$ is positive upward."
    )
    formula = -2 * energy / load.downward
    step = sheet.step(rigidity.name("deflection", place, name), formula, SIZE, why)

    def write_slips() -> None:
        sheet.mistake(mistakes.WORK_WITHOUT_HALF, {step: formula / 2})
        sheet.mistake(mistakes.DOWNWARD_POSITIVE, {step: -formula})

    sheet.draft.later(step, write_slips)
    return rigidity.found("deflection", place, step)


def _as_written(cuts: Cuts, stretch: Stretch, terms: list[Expr]) -> Expr:
    """The integral of M² along a stretch, for a student who writes down each coefficient of M² and then the sum."""
    square, one, length = (
        cuts.sheet.one(cuts.measures.moment) ** 2,
        cuts.sheet.one(SPAN),
        stretch.end.at - stretch.start.at,
    )
    powers = [(a * b, m + n) for (m, a), (n, b) in product(enumerate(terms), repeat=2) if a * b != 0]
    return Written(total(Written(c, square / one**n) * length ** (n + 1) / (n + 1) for c, n in powers), square * one)


def _moment_along(cuts: Cuts, stretch: Stretch) -> tuple[Place, list[Expr]] | None:
    """The simpler end to measure s from, and the coefficients of 1, s, s² and s³ in M; None if M is zero."""
    start, end = stretch
    backward = vanishes(cuts, "moment", stretch, end.at) and not vanishes(cuts, "moment", stretch, start.at)
    origin, far = (end, start) if backward else (start, end)
    side: Side = "right" if backward else "left"
    near_load, far_load = (intensity(cuts, stretch, place.at) for place in (origin, far))
    moment = shear = S.Zero
    if not vanishes(cuts, "moment", stretch, origin.at):
        moment = cuts.value("moment", origin, "left" if backward else "right")
    if not vanishes(cuts, "shear", stretch, origin.at):
        shear = cuts.formula("shear", stretch, origin.at, side) * (-1 if backward else 1)
    terms = [moment, shear, -near_load / 2, (near_load - far_load) / (6 * (end.at - start.at))]
    return (origin, terms) if any(term != 0 for term in terms) else None
