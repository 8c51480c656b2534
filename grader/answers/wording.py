"""What a student is told, by the id of the mistake or of the doubt. Nothing here gives the reference away."""

from grader.answers.verdict import Status, Verdict

CORRECT = "Correct."
INCORRECT = "That is not the answer."
NO_VALUE = "That formula has no real value. Check for a division by zero or a root of a negative number."

MISTAKES = {
    "wrong-kind-of-unit": "That is {given}; {asked} is asked for. Check the units in each step.",
    "sign": "Check the sign of your answer against the sign convention.",
    "power-of-ten": "That is out by a power of ten. Check the decimal point, and prefixes such as kilo and milli.",
    "feet-for-inches": "Feet and inches seem to be mixed. Put every length in one unit before you combine them.",
    "degrees-for-radians": "Degrees and radians seem to be mixed. Check which your formula gives, and name that unit.",
    "wrong-unit": "The unit does not go with the number. Check which units you worked in.",
    "close": "That is close, but outside the tolerance. Keep more figures until the last step, and check for a slip.",
    "constant-factor": "Your formula is out by a constant factor. Check its coefficients.",
    "constant-term": "Your formula is out by a constant. Check for a term left out or with the wrong sign.",
    "missing-brackets": "Check your brackets: a/b*c is (a/b)*c, with only b below the line.",
    "wrong-on-a-stretch": "Your formula holds over part of the range only. Check where each term starts and stops.",
}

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
    return Verdict(Status.INCORRECT, 0.0, MISTAKES[mistake].format(**names) if mistake else INCORRECT, read_as, mistake)


def invalid(message: str, read_as: str = "") -> Verdict:
    return Verdict(Status.INVALID, 0.0, message, read_as)


def doubtful(read_as: str, doubt: str) -> Verdict:
    return invalid(f"That can be read in more than one way, and was read as {read_as}. {DOUBTS[doubt]}", read_as)
