"""What a known mistake is, and those that any answer may show. The others stand beside the steps that they spoil."""

from typing import NamedTuple


class Mistake(NamedTuple):
    """A mistake that students make. Its words teach, and give no number away.

    `id` is stable, since gradebooks store it. `did` finishes both "This is what you get if you …" and
    "41% of the class …". `advice` is a sentence or two on what to do instead.
    """

    id: str
    did: str
    advice: str


GENERAL = {
    mistake.id: mistake
    for mistake in (
        Mistake(
            "wrong-kind-of-unit",
            "gave the wrong kind of unit",
            "That is {given}; {asked} is asked for. Check the units in each step.",
        ),
        Mistake("sign", "had the wrong sign", "Check the sign of your answer against the sign convention."),
        Mistake(
            "power-of-ten",
            "were out by a power of ten",
            "That is out by a power of ten. Check the decimal point, and prefixes such as kilo and milli.",
        ),
        Mistake(
            "feet-for-inches",
            "mixed feet and inches",
            "Feet and inches seem to be mixed. Put every length in one unit before you combine them.",
        ),
        Mistake(
            "degrees-for-radians",
            "mixed degrees and radians",
            "Degrees and radians seem to be mixed. Check which your formula gives, and name that unit.",
        ),
        Mistake(
            "wrong-unit",
            "named a unit other than the one they worked in",
            "The unit does not go with the number. Check which units you worked in.",
        ),
        Mistake(
            "close",
            "were close, perhaps from rounding too early",
            "That is close, but outside the tolerance. Keep more figures until the last step, and check for a slip.",
        ),
        Mistake(
            "constant-factor",
            "were out by a constant factor",
            "Your formula is out by a constant factor. Check its coefficients.",
        ),
        Mistake(
            "constant-term",
            "were out by a constant",
            "Your formula is out by a constant. Check for a term left out or with the wrong sign.",
        ),
        Mistake(
            "missing-brackets",
            "left out brackets round a divisor",
            "Check your brackets: a/b*c is (a/b)*c, with only b below the line.",
        ),
        Mistake(
            "wrong-on-a-stretch",
            "gave a formula that holds over part of the range only",
            "Your formula holds over part of the range only. Check where each term starts and stops.",
        ),
    )
}

# These follow from any problem's values and formulas. Those of the first two that are named say which values.
GIVEN_MISREAD = Mistake(
    "given-misread", "misread a given value", "Check what each value stands for, in the statement and in the figure."
)
ANSWERS_EXCHANGED = Mistake("answers-exchanged", "exchanged two answers", "Check which axis or point each part names.")
TERM_LEFT_OUT = Mistake("term-left-out", "left a term out of a sum", "Check that every term is there.")
TERM_SIGN = Mistake("term-sign", "gave one term the wrong sign", "Check the sign of each term.")
FACTOR_LOST = Mistake("factor-lost", "lost a number such as a half from a formula", "Check each term's coefficient.")
POWER_LOST = Mistake("power-lost", "raised a length to too low a power", "Check that each term has the right units.")
DERIVED = (GIVEN_MISREAD, ANSWERS_EXCHANGED, TERM_LEFT_OUT, TERM_SIGN, FACTOR_LOST, POWER_LOST)
