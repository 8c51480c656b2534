"""The greatest tension and compression in a beam that both sags and hogs, which need not be at one section."""

from typing import NamedTuple

from sympy import Symbol

from grader.chain.formulas import Governing, Greatest, Least, Magnitude, Term, as_formula
from grader.chain.measures import SPAN
from grader.members.bearings import NORMAL_STRESS, PLACE
from grader.members.conventions import FROM_LEFT
from grader.members.section import mistakes
from grader.members.section.bending import TENSION, Bending
from grader.members.section.properties import FACES


class PeakStresses(NamedTuple):
    """The steps for the greatest tension and its place, and for the greatest compression, negative, and its place."""

    tension: Symbol
    tension_at: Symbol
    compression: Symbol
    compression_at: Symbol


def peak_stresses(bending: Bending, sagging: tuple[Term, Term], hogging: tuple[Term, Term]) -> PeakStresses:
    sheet = bending.sheet
    peaks = {"sagging": tuple(map(as_formula, sagging)), "hogging": tuple(map(as_formula, hogging))}
    stresses = {
        sense: {
            bending.stress(moment, face, f"sigma_{face}_{sense[:3]}", peak=sense): face for face in FACES["z"][::-1]
        }
        for sense, (_, moment) in peaks.items()
    }
    places = {step: peaks[sense][0] for sense, steps in stresses.items() for step in steps}
    sags_more = sheet.compare(sagging[1], Magnitude(hogging[1])) > 0
    greater, lesser = ("sagging", "hogging") if sags_more else ("hogging", "sagging")

    sheet.heading("Greatest stresses")
    found = []
    for kind, letter, sign, pick in (("tensile", "t", 1, Greatest), ("compressive", "c", -1, Least)):
        why = f"The greatest {kind} stress is the most {'positive' if sign > 0 else 'negative'} of the four."
        bounds = {"above" if sign > 0 else "below": 0}
        stress = sheet.step(sheet.draft.unused(f"sigma_{letter}"), pick(*places), bending.stress_measure, why, **bounds)
        formula = Governing(*(term for step, place in places.items() for term in (sign * step, place)))
        place = sheet.step(sheet.draft.unused(f"x_{letter}"), formula, SPAN, "It acts where its moment does.")
        words = f"the greatest {kind} stress in the beam" + ("" if sign > 0 else ", with its sign")
        found.append(sheet.draft.describe(stress, words, TENSION, bearings=NORMAL_STRESS))
        found.append(sheet.draft.describe(place, f"the place of the greatest {kind} stress", FROM_LEFT, bearings=PLACE))

    def write_slips() -> None:
        sheet.mistake(mistakes.GREATEST_MOMENT_ONLY, dict.fromkeys(stresses[lesser], 0))
        sheet.mistake(mistakes.GREATEST_MOMENT_MISSED, dict.fromkeys(stresses[greater], 0))
        second_moment = bending.properties.second_moment("z")
        turned = {
            step: (1 if face == "top" else -1) * peaks[sense][1] * bending.distance_to(face) / second_moment
            for sense, steps in stresses.items()
            for step, face in steps.items()
        }
        sheet.mistake(mistakes.TENSION_FOR_COMPRESSION, turned)

    sheet.draft.later(next(iter(places)), write_slips)
    return PeakStresses(*found)
