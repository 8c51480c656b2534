"""The known mistakes of beam statics, in words."""

from grader.answers.mistakes import Mistake

WRONG_ARM = Mistake(
    "wrong-moment-arm",
    "used the wrong lever arm for a force",
    "Measure each arm from the point that you take moments about to the force's own line.",
)
SIGN_SLIP = Mistake(
    "sign-slip-in-equation",
    "gave one term of the equation the wrong sign",
    "For each force and couple, ask which way it pushes or turns the beam.",
)
SWAPPED = Mistake(
    "reactions-swapped",
    "swapped the two reactions",
    "Moments about one support give the reaction at the other.",
)
SHARED_EQUALLY = Mistake(
    "load-shared-equally",
    "shared the load equally between the supports",
    "That holds only when the loading is symmetric. Take moments about one support.",
)
LOAD_LEFT_OUT = Mistake(
    "load-left-out",
    "left out one of the loads",
    "Draw the free body, and tick off each force on it as you write the equation.",
)
COUPLE_LEFT_OUT = Mistake(
    "couple-left-out",
    "left out the couple",
    "A couple has the same moment about every point, so it belongs in each moment equation of its free body.",
)
WALL_MOMENT_LEFT_OUT = Mistake(
    "wall-moment-left-out",
    "left out the moment at the wall",
    "A wall gives a couple as well as a force. Put both on the free body.",
)
INTENSITY_AS_FORCE = Mistake(
    "intensity-as-force",
    "used a load's intensity as if it were a force",
    "An intensity is a force per length. The load's resultant is the area of its diagram.",
)
RESULTANT_AT_END = Mistake(
    "resultant-at-far-end",
    "put a distributed load's resultant at its far end",
    "The resultant acts at the centroid of the load's diagram.",
)
TRIANGLE_AT_MIDDLE = Mistake(
    "triangle-resultant-at-middle",
    "put a triangular load's resultant at its middle",
    "A triangle's centroid lies a third of the way from its deep end.",
)
TRIANGLE_WRONG_THIRD = Mistake(
    "triangle-third-from-wrong-end",
    "put a triangular load's resultant a third of the way from its thin end",
    "The resultant lies nearer the deep end, where most of the load is.",
)
TRIANGLE_WITHOUT_HALF = Mistake(
    "triangle-without-half",
    "left the half out of a triangular load's area",
    "A triangle's resultant is half its base times its height.",
)
TRIANGLE_FULL_HEIGHT = Mistake(
    "triangle-full-height-at-cut",
    "gave the triangle of load on the free body the full height of the whole load",
    "The intensity at the cut is less than the greatest. Find it by similar triangles.",
)
COUPLE_WITH_ARM = Mistake(
    "couple-given-an-arm",
    "multiplied the couple by a distance, as if it were a force",
    "A couple is already a moment. It goes into the equation as it is, wherever it acts.",
)
SIGN_CONVENTION = Mistake(
    "opposite-sign-convention",
    "used the opposite sign convention",
    "Here shear is the sum of the upward forces left of the cut, and a sagging moment is positive.",
)
RESULTANT_INSIDE = Mistake(
    "resultant-inside-load",
    "replaced a distributed load by its resultant before cutting through it",
    "Cut first. Only the part of the load that lies on your free body counts.",
)
HALF_LOST = Mistake(
    "half-lost",
    "lost the half from the moment of a uniform load",
    "The load on the free body acts at the middle of its length, so its arm is half of that length.",
)
WRONG_SIDE_OF_JUMP = Mistake(
    "wrong-side-of-jump",
    "took the value on the other side of the jump",
    "Just left of a force or couple, leave it out of the left free body. Just right of it, put it in.",
)
COUPLE_IN_SHEAR = Mistake(
    "couple-moves-shear",
    "let the couple change the shear force",
    "A couple has no net force. It makes M jump and leaves V alone.",
)
COUPLE_WRONG_WAY = Mistake(
    "couple-wrong-way",
    "let the couple move the bending moment the wrong way",
    "Going from left to right, a clockwise couple makes M jump up.",
)
MIDSPAN = Mistake(
    "greatest-at-midspan",
    "took the greatest moment to be at midspan",
    "That holds only for symmetric loading. M peaks where the shear force passes through zero.",
)
ZERO_SHEAR_ONLY = Mistake(
    "greatest-at-zero-shear",
    "looked for the greatest moment only where the shear force is zero in the span",
    "Compare that peak with the moments at the supports and on both sides of each couple.",
)
WRONG_PEAK = Mistake(
    "wrong-peak",
    "took the moment at a point where it is not greatest",
    "Find M at each load and support, and wherever V is zero, and then compare them.",
)
SIMPLE_SPAN_FORMULA = Mistake(
    "simple-span-formula",
    "used the formula for a simply supported span under that one load",
    "A formula from a table fits only its own supports and loading. Cut this beam and take moments.",
)
X_FROM_SUPPORT = Mistake(
    "x-from-support",
    "measured x from a support or a load",
    "In this problem x runs from the left end of the beam.",
)
X_FROM_RIGHT = Mistake(
    "x-from-right-end",
    "measured x from the right end",
    "In this problem x runs from the left end of the beam.",
)
SUPPORT_FOR_CONTRAFLEXURE = Mistake(
    "support-for-contraflexure",
    "took a support for the point of contraflexure",
    "Contraflexure is where M passes through zero and changes sign. Solve M = 0.",
)
ZERO_SHEAR_FOR_CONTRAFLEXURE = Mistake(
    "zero-shear-for-contraflexure",
    "took the point of zero shear for the point of contraflexure",
    "Where V is zero, M has a peak. Contraflexure is where M itself is zero.",
)
NOT_CANCELLED = Mistake(
    "load-not-cancelled",
    "let a distributed load run on past its end",
    "Past its end, use its resultant, or cancel it with an equal and opposite load that starts there.",
)
NEGATIVE_BRACKET = Mistake(
    "negative-bracket-kept",
    "kept a bracket where it is negative",
    "A Macaulay bracket is zero until x passes its point. Write it as <x - a>, and drop it while it is negative.",
)
OTHER_ROOT = Mistake(
    "other-root",
    "took the other root of the equation",
    "An equation holds only along its own stretch of the beam. Take the root that lies within it.",
)
ZERO_AT_INNER_SUPPORT = Mistake(
    "moment-zero-at-inner-support",
    "took the bending moment as zero at a support with an overhang",
    "M is zero at a pin or a roller only at the end of the beam. An overhang hogs the beam over its support.",
)
STARTING_MOMENT_LEFT_OUT = Mistake(
    "starting-moment-left-out",
    "took the area of the shear diagram for the moment itself",
    "The area is the change in M. Add the moment at the place where that area starts.",
)
LOAD_ADDED = Mistake(
    "load-added-to-shear",
    "added a downward load to the shear force",
    "From left to right, a downward load lowers the shear force.",
)
