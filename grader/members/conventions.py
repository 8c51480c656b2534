"""The sign conventions that several members state."""

FROM_LEFT = "$x$ runs from the left end."
SAGGING = "A bending moment is positive where it sags the beam."
