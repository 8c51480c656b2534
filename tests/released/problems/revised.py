"""An author's own problem, revised once: `edition=2` has it screened for the mistake that came later."""

from grader.authoring import (
    FORCE,
    NUMBER,
    SPAN,
    LoadedBeam,
    Mistake,
    between,
    pin,
    point_load,
    problem,
    roller,
)

INVERTED = Mistake("inverted", "turned the ratio over", "The left reaction goes on top.")
GUESSED = Mistake("guessed", "guessed a round ratio", "Take moments about each support.")


@problem("Ratio of reactions", topic="statics", edition=2)
def revised(sheet):
    L = sheet.given("L", SPAN, si=between(4, 8, 0.1), us=between(12, 24, 0.5))
    a = sheet.given("a", SPAN, si=between(1, 3.5, 0.1), us=between(3, 11, 0.5))
    P = sheet.given("P", FORCE, si=between(10, 40), us=between(2, 9))
    sheet.state("A span of {L} carries {P} at {a} from its left end.")
    R_A, R_B = LoadedBeam(sheet, L, [pin(0), roller(L)], [point_load(P, at=a)]).reactions()
    ratio = sheet.step("r", R_A / R_B, NUMBER, "Divide one by the other.")
    sheet.mistake(INVERTED, {ratio: R_B / R_A})
    sheet.mistake(GUESSED, {ratio: 2}, since=2)
    sheet.mistake(GUESSED, {ratio: 3}, since=3)
    sheet.ask(R_A, R_B)
    sheet.ask(ratio, prompt="the ratio of the reactions")
