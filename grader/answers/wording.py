"""What a student is told, of a verdict or of a doubt. Nothing here gives the reference away."""

from grader.answers.mistakes import GENERAL
from grader.answers.verdict import Status, Verdict

CORRECT = "Correct."
INCORRECT = "That is not the answer."
NO_VALUE = "That formula has no real value. Check for a division by zero or a root of a negative number."


DOUBTS = {
    "division": "Put brackets round all that is below the line, as in a/(b*c), or a * after it, as in (a/b)*c.",
    "power": "Write ^ for a power, or * for a product.",
    "exponent": "Put brackets round the whole of a power, as in x^(1/2).",
    "macaulay": "Square and curly brackets are ordinary ones here. Write Macaulay brackets as <x - a>.",
    "point": "Leave out the marks between thousands.",
    "unit": "Check the capitals in the unit: m is milli, and M is mega.",
    "logarithm": "Write ln or log10 to say which logarithm you mean.",
    "degrees": "Angles are in radians unless they are marked, as in sin(30°).",
    "reach": "Put brackets round all that a root or a function acts on.",
    "rigidity": "The name before the = is not read. Divide through by EI, and give what is asked for.",
    "no unit": "Add the unit that the number is in.",
    "temperature": "Degrees are converted as differences of temperature here. Use the scale that the question uses.",
}


def correct(read_as: str) -> Verdict:
    return Verdict(Status.CORRECT, 1.0, CORRECT, read_as)


def incorrect(read_as: str, mistake: str | None, **names: str) -> Verdict:
    message = GENERAL[mistake].advice.format(**names) if mistake else INCORRECT
    return Verdict(Status.INCORRECT, 0.0, message, read_as, mistake)


def invalid(message: str, read_as: str = "") -> Verdict:
    return Verdict(Status.INVALID, 0.0, message, read_as)


def doubtful(read_as: str, doubt: str) -> Verdict:
    return invalid(f"That can be read in more than one way, and was read as {read_as}. {DOUBTS[doubt]}", read_as)


def carried_message(followed: tuple[str, ...]) -> str:
    return f"Right for your own {_listed(followed)}, so the earlier slip is not counted again."


def _listed(names: tuple[str, ...]) -> str:
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))
