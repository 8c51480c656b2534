"""Which words are positive, for each kind of answer that members ask for."""

from grader.parts.bearings import Bearings

REACTION = Bearings(("up",), unsure=("tension", "compression"))
# A positive shear is the upward sum of the forces left of a cut, but is drawn as a downward arrow on that cut's face.
SHEAR_FORCE = Bearings(("up", "clockwise"), unsure=("down",))
BENDING_MOMENT = Bearings(("sagging",), unsure=("clockwise", "anticlockwise"))
MOMENT_CHANGE = Bearings(("increase", "up", "sagging"))
CLOCKWISE_COUPLE = Bearings(("clockwise",))
MOMENT_COMPONENT = Bearings((), unsure=("sagging", "hogging", "clockwise", "anticlockwise"))
# A beam that sags goes down, but one that hogs may go either way.
DEFLECTION = Bearings(("up", "hogging"), unsure=("hogging",))
ROTATION = Bearings(("anticlockwise",), unsure=("up", "down"))
INCLINATION = Bearings(("anticlockwise", "up"))
NORMAL_STRESS = Bearings(("tension",), unsure=("sagging", "hogging"))
AXIAL_STRAIN = Bearings(("tension", "longer"))
LENGTHENING = Bearings(("longer", "tension", "increase", "right"))
PLACE = Bearings(is_place=True)
LIMIT = Bearings(is_limit=True)
RATIO = Bearings(is_ratio=True)


def wall_moment(*, at_left: bool) -> Bearings:
    """A clockwise couple from the wall sags a beam at its left end, and hogs one at its right."""
    return Bearings(("sagging", "clockwise" if at_left else "anticlockwise"))
