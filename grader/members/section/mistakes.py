"""The known mistakes of section properties and bending stress, in words."""

from grader.answers.mistakes import Mistake

MID_DEPTH = Mistake(
    "neutral-axis-at-mid-depth",
    "put the neutral axis at mid-depth",
    "It passes through the centroid, which is at mid-depth only in a symmetric section.",
)
OTHER_FACE = Mistake(
    "centroid-from-other-face",
    "measured the centroid from the opposite face",
    "Check which face the question measures from.",
)
UNWEIGHTED = Mistake(
    "centroids-averaged",
    "averaged the parts' centroids without their areas",
    "Weight each part's centroid by its area, and divide by the total area.",
)
OVERLAP = Mistake(
    "overlap-counted-twice",
    "counted the material where two parts meet twice",
    "Split the section into parts that do not overlap, and check the length of each.",
)
HOLE_ADDED = Mistake(
    "hole-added",
    "added the hole",
    "A hole is missing material: take its area and its second moment away.",
)
HOLE_IGNORED = Mistake(
    "hole-ignored",
    "treated the section as solid",
    "Only material resists bending. Take the hole away.",
)
ONE_WALL = Mistake(
    "one-wall-taken-off",
    "took one wall's thickness from the outside size to get the inside one",
    "There is a wall on each side of the hole.",
)
WRONG_THIRD = Mistake(
    "triangle-centroid-from-apex",
    "put a triangle's centroid a third of its height from the apex",
    "It is nearer to the base, where most of the area is.",
)
OTHER_SHAPE = Mistake(
    "formula-of-another-shape",
    "used the formula of another shape",
    "Check the picture beside the formula in your table: solid or thin-walled, whole or half.",
)
NO_PARALLEL_AXIS = Mistake(
    "parallel-axis-left-out",
    "left out the parallel-axis terms, A·d²",
    "Move each part to the section's centroid first.",
)
UNSQUARED = Mistake(
    "parallel-axis-unsquared",
    "did not square the distance in the parallel-axis terms",
    "Each term is an area times a distance squared, as its units show.",
)
SUBTRACTED = Mistake(
    "parallel-axis-subtracted",
    "subtracted the parallel-axis terms",
    "A part's second moment is least about its own centroid, so moving the axis always adds to it.",
)
ABOUT_THE_BASE = Mistake(
    "second-moment-about-edge",
    "took the second moment about an edge of the section",
    "Bending is about the axis through the centroid, so measure each distance from there.",
)
WRONG_SIDE_CUBED = Mistake(
    "wrong-side-cubed",
    "cubed the wrong side",
    "The side that is cubed is the one at right angles to the axis of bending.",
)
EDGE_FORMULA = Mistake(
    "edge-formula",
    "used a shape's second moment about its own edge",
    "Each part needs its second moment about its own centroid. Check which axis your table's formula is for.",
)
DIAMETER_FOR_RADIUS = Mistake(
    "diameter-for-radius",
    "mixed up the diameter and the radius",
    "Check which of the two your formula is written in.",
)
POLAR_FOR_BENDING = Mistake(
    "polar-for-bending",
    "used the polar second moment",
    "That one is for torsion. Bending needs the second moment about a diameter.",
)
FIBRES_SWAPPED = Mistake(
    "fibre-distances-swapped",
    "swapped the distances to the two faces",
    "Measure from the neutral axis to the face whose stress you want.",
)
HALF_DEPTH = Mistake(
    "half-depth-for-c",
    "took half the depth as the distance to the face",
    "Measure from the neutral axis, which is not at mid-depth in this section.",
)
WHOLE_DEPTH = Mistake(
    "whole-depth-for-c",
    "took the whole depth as the distance to the face",
    "Measure from the neutral axis, not from the opposite face.",
)
TENSION_FOR_COMPRESSION = Mistake(
    "tension-compression-swapped",
    "swapped tension and compression",
    "A sagging moment shortens the top and stretches the bottom, and a hogging one does the opposite.",
)
GREATEST_MOMENT_ONLY = Mistake(
    "only-greatest-moment-checked",
    "checked only the section with the greatest moment",
    "Where the faces are unequally far from the neutral axis, a smaller moment of the other sign can govern.",
)
GREATEST_MOMENT_MISSED = Mistake(
    "greatest-moment-not-checked",
    "checked only the section with the smaller peak of moment",
    "Find the stress in both faces under the greatest sagging moment and under the greatest hogging one.",
)
WRONG_AXIS = Mistake(
    "wrong-axis",
    "used the section's properties about the wrong axis",
    "Take the second moment about the axis of the moment, and measure distances at right angles to that axis.",
)
SINE_FOR_COSINE = Mistake(
    "sine-cosine-swapped",
    "swapped the sine and the cosine",
    "The component along the axis that the angle is measured from takes the cosine.",
)
IN_RADIANS = Mistake(
    "calculator-in-radians",
    "put an angle in degrees into a calculator that was set to radians",
    "Check its mode: the sine of 30° should come out as one half.",
)
TERM_SIGN = Mistake(
    "stress-term-sign",
    "gave the stress from one of the two moments the wrong sign",
    "For each moment alone, ask whether it stretches or shortens the fibre. Then add the two stresses.",
)
ONE_MOMENT_ONLY = Mistake(
    "moment-component-left-out",
    "left out the moment about one of the axes",
    "Each of the two moments stresses the fibre. Add their effects.",
)
PRODUCT_LEFT_OUT = Mistake(
    "product-of-area-left-out",
    "left out the product of area",
    "The simple formula holds only on principal axes, and these are not principal.",
)
AXIS_ALONG_MOMENT = Mistake(
    "neutral-axis-along-moment",
    "took the neutral axis to lie along the moment vector",
    "The two second moments differ, so it does not. Set the stress to zero, and solve for the line.",
)
ANGLE_FROM_Y = Mistake(
    "angle-from-other-axis",
    "measured the angle from the y axis",
    "The question measures it from the z axis, so its tangent is y over z.",
)
GALILEO = Mistake(
    "galileo-theory",
    "took the tension as uniform, with the beam pivoting about one edge, as Galileo did",
    "The stress varies in a straight line through zero at the neutral axis. Use the flexure formula.",
)
OWN_LEFT_OUT = Mistake(
    "own-second-moments-left-out",
    "left out the parts' second moments about their own centroids",
    "Each part adds its own second moment as well as its area times the square of its distance.",
)
DIFFERENCE_RAISED = Mistake(
    "difference-of-diameters-raised",
    "took one diameter from the other before raising to the fourth power",
    "Work out the outer circle and the bore each by itself, and only then subtract.",
)
