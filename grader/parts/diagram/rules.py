"""The rules of shear and moment diagrams, each as the mistake of breaking it."""

from grader.answers.mistakes import Mistake

SHEAR_JUMP = Mistake(
    "shear-jump",
    "missed or misjudged a jump in the shear diagram",
    "A point load or a reaction makes V jump, by its size and in its direction.",
)
COUPLE_IN_SHEAR = Mistake(
    "shear-jump-at-couple",
    "made the shear diagram jump at a couple",
    "A couple makes M jump and leaves V alone.",
)
SHEAR_UNCAUSED = Mistake(
    "shear-jump-without-force",
    "made the shear diagram jump where no force acts",
    "V jumps only at a point load or a reaction.",
)
SHEAR_LEVEL = Mistake(
    "shear-level",
    "let the shear diagram change where there is no load",
    "Where there is no distributed load, V is level.",
)
SHEAR_SLOPE = Mistake(
    "shear-slope",
    "misdrew the shear diagram under a uniform load",
    "V slopes under a uniform load: it runs straight, and a downward load lowers it by the load's area.",
)
SHEAR_CURVE = Mistake(
    "shear-curve",
    "misdrew the shear diagram under a varying load",
    "V curves under a varying load: it is steepest where the load is deepest, and changes by the load's area.",
)
MOMENT_JUMP = Mistake(
    "moment-jump",
    "missed or misjudged a jump in the moment diagram",
    "A couple makes M jump by its size, upward if it is clockwise. A wall gives a couple too.",
)
MOMENT_UNCAUSED = Mistake(
    "moment-jump-without-couple",
    "made the moment diagram jump where no couple acts",
    "M jumps only at a couple. A point load changes its slope, and not its value.",
)
MOMENT_SHAPE = Mistake(
    "moment-shape",
    "gave the moment diagram the wrong shape",
    "M's slope is V. So M is straight where V is level, an arch where V falls, and a bowl where V rises.",
)
MOMENT_AREA = Mistake(
    "moment-area",
    "changed the moment by other than the area under the shear diagram",
    "M's slope is V. So along a stretch M changes by the area under the shear diagram.",
)
MOMENT_PEAK = Mistake(
    "moment-peak",
    "missed or misplaced a peak of the moment diagram",
    "M peaks where V crosses zero, and rises to its peak by the area under V up to there. Check its place and value.",
)
NOT_CLOSED = Mistake(
    "diagram-not-closed",
    "drew a diagram that does not close",
    "A diagram closes at each end: only a force or a couple that acts there can take it to or from zero.",
)
NO_BREAK_POINT = Mistake(
    "break-point-missing",
    "ran a curve on through a change of loading",
    "The loading changes here, so the diagram needs a break point with its value.",
)
UPSIDE_DOWN = Mistake(
    "opposite-sign-convention",
    "used the opposite sign convention",
    "The whole diagram is upside down, which is the other sign convention. Use the one in the statement.",
)
FLAT = Mistake(
    "flat-drawing",
    "drew one flat line",
    "That is one flat line. Put a break point at each load and support, and work along the beam from the left.",
)

RULES = {rule.id: rule for rule in list(globals().values()) if isinstance(rule, Mistake)}
