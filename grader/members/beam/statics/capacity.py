"""Design, the other way round from analysis: the load or the span at which a beam reaches an allowable moment."""

from sympy import Expr, Symbol, sqrt

from grader.answers.mistakes import Mistake
from grader.chain.formulas import as_formula
from grader.chain.measures import SPAN, Measure
from grader.dealing.sheet import Sheet
from grader.errors import GraderError
from grader.mechanics.beam import Beam, DistributedLoad
from grader.members.beam.statics import mistakes
from grader.members.bearings import LIMIT

OTHER_SUPPORTS = Mistake(
    "formula-for-other-supports",
    "used the greatest moment of a beam that is supported in another way",
    "Cut this beam where its moment is greatest, and take moments on one side.",
)
ROOT_NOT_TAKEN = Mistake(
    "square-root-not-taken",
    "did not take the square root",
    "The moment grows with the square of the span, as its units show.",
)


def allowable(sheet: Sheet, beam: Beam, force: Measure, unknown: Symbol, moment: Expr, name: str) -> Symbol:
    intensity, divisor = _standard_case(beam)
    length, finds_span = as_formula(beam.length), unknown == beam.length
    if unknown not in (intensity, length) or not unknown.is_Symbol:
        raise GraderError(f"What is allowable is the beam's length or its load's intensity, and {unknown} is neither.")

    def solved(divisor: int) -> Expr:
        # Left as it is written, or √(8M/w) would be shown as 2√2·√(M/w).
        return sqrt(divisor * moment / intensity, evaluate=False) if finds_span else divisor * moment / length**2

    sheet.heading("Longest span" if finds_span else "Allowable load")
    where = "at midspan, where the shear force is zero" if divisor == 8 else "at the wall"
    size = f"${intensity}*{length}^2/{divisor}$" if intensity.is_Symbol and length.is_Symbol else f"$w*L^2/{divisor}$"
    why = f"The moment is greatest {where}, and its size there is {size}. Set that equal to the allowable moment."
    measure = SPAN if finds_span else force.times(SPAN, -1)
    step = sheet.step(sheet.draft.unused(name or f"{unknown}_allow"), solved(divisor), measure, why, above=0)

    def write_slips() -> None:
        for wrong in {2, 8, 12} - {divisor}:
            sheet.mistake(OTHER_SUPPORTS, {step: solved(wrong)})
        # The whole load as one force: at midspan, or at a cantilever's tip.
        sheet.mistake(mistakes.RESULTANT_INSIDE if divisor == 8 else mistakes.HALF_LOST, {step: solved(divisor // 2)})
        if finds_span:
            sheet.mistake(ROOT_NOT_TAKEN, {step: solved(divisor) ** 2 / sheet.one(SPAN)})
        else:
            sheet.mistake(mistakes.INTENSITY_AS_FORCE, {step: solved(divisor) * length / sheet.one(SPAN)})

    sheet.draft.later(step, write_slips)
    return sheet.draft.describe(
        step, "the longest allowable span" if finds_span else "the allowable intensity of the load", bearings=LIMIT
    )


def _standard_case(beam: Beam) -> tuple[Expr, int]:
    """The load's intensity w, and the n of a greatest moment wL²/n."""
    ends, load = {0, beam.length}, beam.loads[0] if len(beam.loads) == 1 else None
    if isinstance(load, DistributedLoad) and {load.start, load.end} == ends and load.intensity == load.end_intensity:
        places, walls = {each.at for each in beam.supports}, [each.kind == "fixed" for each in beam.supports]
        if walls == [False, False] and places == ends:
            return load.intensity, 8
        if walls == [True] and places < ends:
            return load.intensity, 2
    raise GraderError("An allowable load or span needs a simple span or a cantilever, with one uniform load all along.")
