"""The known mistakes of slope and deflection, in words."""

from grader.answers.mistakes import Mistake

POINT_LOAD_FORMULA = Mistake(
    "point-load-formula",
    "used the formula for a point load in place of the one for a uniform load",
    "A load bends a beam less when it is spread out. Its resultant serves for the reactions, and not for the curve.",
)
TOTAL_FOR_INTENSITY = Mistake(
    "total-load-for-intensity",
    "put the total load where the formula takes the load per length",
    "The formula already holds the loaded length. Checking its units shows which of the two it wants.",
)
CONSTANT_DROPPED = Mistake(
    "constant-dropped",
    "dropped a constant of integration",
    "Each integration brings a constant, which is zero only if the conditions at the supports make it so.",
)
LEVEL_UNDER_LOAD = Mistake(
    "slope-zero-under-load",
    "took the slope to be zero under a load that is off centre",
    "A beam is level under a load only by symmetry. Start from the supports, where the deflection is zero.",
)
LEVEL_AT_MIDSPAN = Mistake(
    "slope-zero-at-midspan",
    "took the slope to be zero at midspan",
    "That holds only for symmetric loading. Start from the supports, where the deflection is zero.",
)
POWER_NOT_DIVIDED = Mistake(
    "power-not-divided",
    "raised the powers without dividing by them as you integrated",
    "Each integration raises a power by one and divides the term by the new power.",
)
BRACKET_LEFT_OUT = Mistake(
    "bracket-left-out",
    "used the first stretch's bending moment all along the beam",
    "Each load changes M from its own place onward. Give it a bracket, and integrate that too.",
)
DOWNWARD_POSITIVE = Mistake(
    "deflection-downward-positive",
    "took deflection as positive downward",
    "Here it is positive upward, so that EI times the second derivative of v is the sagging moment.",
)
WRONG_GREATEST = Mistake(
    "wrong-greatest-deflection",
    "took the deflection at a point where it is not greatest",
    "Find it at each free end and wherever the slope is zero, and then compare them.",
)
FIXITY_IGNORED = Mistake(
    "wall-taken-as-pin",
    "treated the wall as a pin",
    "A wall stops the beam from turning, so statics alone is not enough. Add the condition of compatibility.",
)
RELEASED_AT_LOAD = Mistake(
    "deflection-under-load-for-support",
    "used the deflection under the load in place of the one at the support",
    "Compatibility is written at the support that was taken away. The beam goes on falling past the load.",
)
AREA_WITHOUT_HALF = Mistake(
    "moment-area-without-half",
    "left the half out of the area of a triangle in the moment diagram",
    "A triangle's area is half its base times its height.",
)
WRONG_PARABOLA_AREA = Mistake(
    "wrong-parabola-area",
    "used the wrong share of base times height for the area of a parabola",
    "A parabola that is hollow fills a third of its rectangle, and one that bulges fills two thirds.",
)
WRONG_CENTROID = Mistake(
    "wrong-centroid-of-area",
    "misplaced the centroid of a piece of the moment diagram",
    "From the deep end it is a third of the way along a triangle, and a quarter along a hollow parabola.",
)
ARM_FROM_WRONG_END = Mistake(
    "area-moment-about-wrong-end",
    "took the moment of the area about the wrong end",
    "Take it about the point whose distance from the tangent you want, and not about the point of tangency.",
)
DEVIATION_FOR_DEFLECTION = Mistake(
    "deviation-for-deflection",
    "took the distance from the tangent for the deflection",
    "The two agree only where the tangent is level, as at a wall. Allow for the slope at the support.",
)
CURVATURE_LEFT_OUT = Mistake(
    "moment-area-left-out",
    "left out the area of the moment diagram between the support and the point",
    "The slope changes along the beam by the area of the M/EI diagram, so that area belongs in the sum.",
)
ENERGY_WITHOUT_HALF = Mistake(
    "energy-without-half",
    "left the half out of the strain energy",
    "The moment grows from nothing as the beam bends, so each length dx stores M²/(2EI) times dx.",
)
WORK_WITHOUT_HALF = Mistake(
    "work-without-half",
    "took the load's work to be the whole of force times deflection",
    "The load grows from nothing as the beam deflects, so it does half of that.",
)
GREATEST_MOMENT_THROUGHOUT = Mistake(
    "greatest-moment-throughout",
    "used the greatest moment all along a stretch",
    "M varies along the beam. Square its formula, and then integrate.",
)
MEAN_MOMENT_SQUARED = Mistake(
    "mean-moment-squared",
    "squared the mean moment along a stretch",
    "The mean of a square is more than the square of the mean. Square the formula for M, and then integrate.",
)
STRETCH_LEFT_OUT = Mistake(
    "stretch-left-out",
    "left out the energy of one stretch of the beam",
    "Every stretch that bends stores energy. Integrate along each, and add them up.",
)
CONJUGATE_LOAD_REVERSED = Mistake(
    "conjugate-load-reversed",
    "loaded the conjugate beam the other way",
    "Here its load acts upward where the real beam sags, so that its shear is the slope with the slope's own sign.",
)
UNITS_MIXED = Mistake(
    "span-and-deflection-in-different-units",
    "divided the span by the deflection with each in its own unit",
    "A ratio of two lengths needs both in the same unit.",
)
RATIO_INVERTED = Mistake(
    "ratio-upside-down",
    "divided the deflection by the span",
    "The span goes on top, so that a stiffer beam has a greater ratio.",
)
RIGIDITY_LEFT_OUT = Mistake(
    "rigidity-left-out", "did not divide by EI", "What comes from the moment is EI times the slope or the deflection."
)
RIGIDITY_TWICE = Mistake(
    "rigidity-twice", "divided by EI twice", "Divide by EI once: at the start, or else at the end."
)
AREA_OVER_RIGIDITY = Mistake(
    "area-of-curvature-diagram",
    "gave the area of the M/EI diagram",
    "This part asks for the area of the bending moment diagram itself. Divide by EI later.",
)
SHARES_EXCHANGED = Mistake(
    "prop-takes-wall-share",
    "gave the prop the wall's share of the load",
    "The wall is the stiffer support, so check which end each result in your table belongs to.",
)
