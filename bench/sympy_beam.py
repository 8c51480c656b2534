"""The yardstick of several benchmarks: SymPy's own `Beam`, solving an overhanging beam for its greatest moment."""

from sympy import Expr, Rational, symbols
from sympy.physics.continuum_mechanics.beam import Beam


def solve_overhang(P: float = 2, a: float = 1, L: float = 4, w: float = 3) -> Expr:
    """P at the free left end, a pin at a, a roller at a + L, and w between them. Gives (place, size)."""
    load, overhang, span, intensity = (Rational(str(value)) for value in (P, a, L, w))
    R_A, R_B = symbols("R_A R_B")
    beam = Beam(overhang + span, *symbols("E I"))
    beam.apply_load(load, 0, -1)
    beam.apply_load(R_A, overhang, -1)
    beam.apply_load(intensity, overhang, 0, end=overhang + span)
    beam.apply_load(R_B, overhang + span, -1)
    beam.solve_for_reaction_loads(R_A, R_B)
    return beam.max_bmoment()
