"""Simulated students for the deflection problems, written from the question pages alone."""

import math
from fractions import Fraction

from tests.independent.working import Sheet, swap_digits, times

FORCE, MOMENT, DEFLECTION = ("kN N", "kip lb"), ("kN*m N*m", "kip*ft kip*in"), ("mm m", "in ft")
EI_SLOPE, EI_DEFLECTION = ("kN*m^2 N*m^2", "kip*ft^2 kip*in^2"), ("kN*m^3 N*m^3", "kip*ft^3 kip*in^3")


def beam_sheet(p):
    """A sheet in the units that students use for beams."""
    return Sheet(p, si=[("kN", "m"), ("N", "m"), ("N", "mm")], us=[("kip", "ft"), ("kip", "in"), ("lb", "in")])


def rigidity(s):
    """EI in the working units."""
    p = s.p
    error = times(p, "mixes length units in EI", 144 if s.us else 1000)
    error *= times(p, "arithmetic: loses a power of ten in EI", 0.1)
    return p.step(s.given("E") * s.given("I") * error)


def formula(coefficient, above, below=""):
    """A fraction times `above` over `below`, as a student types it."""
    top, bottom = Fraction(coefficient).as_integer_ratio()
    if top == 0:
        return "0"
    text = {1: "", -1: "-"}.get(top, f"{top}*") + above
    if below:
        return f"{text}/({below})" if bottom == 1 else f"{text}/({bottom}*{below})"
    return text if bottom == 1 else f"{text}/{bottom}"


def span_answers(s, load, power, c1, v):
    """The parts shared by the double-integration problems, from the coefficients of C_1 and of v_max."""
    p = s.p
    size, L, EI = s.given(load), s.given("L"), rigidity(s)
    if load == "w" and s.us:
        size *= times(p, "uses kip/ft as kip/in", 12)
    theta = p.step(float(c1) * size * L**power) / EI
    delta = abs(float(v)) * size * p.step(L ** (power + 1)) / EI
    delta = p.step(swap_digits(p, "the deflection", delta))
    n = L / delta * times(p, "divides span by deflection in different units", 1 / 12 if s.us else 1e-3)
    v *= times(p, "gives the deflection formula without its sign", -1)
    return {
        "C_1": formula(c1, f"{load}*L^{power}"),
        "C_2": "0",
        "theta_A": p.text(theta, "rad"),
        "v_max": formula(v, f"{load}*L^{power + 1}", "E*I"),
        "delta": s.answer(delta, *DEFLECTION),
        "n": p.text(n),
    }


def midspan_load(p):
    """Integrate Px/2 over the left half, with no slope at midspan."""
    moment = Fraction(1, 2) * times(p, "takes the reaction as the whole load", 2)
    moment *= times(p, "writes EIv'' = -M", -1)
    flat_at = 1 if p.slips("sets the slope to zero at x = L") else Fraction(1, 2)
    c1 = -moment * flat_at**2 / 2
    if p.slips("sets v = 0 at x = L with the left half's moment"):
        c1 = -moment / 6
    cubic = moment / (3 if p.slips("arithmetic: integrates x^2/2 to x^3/3") else 6)
    return span_answers(beam_sheet(p), "P", 2, c1, cubic / 8 + c1 / 2)


def uniform_load(p):
    """Integrate the parabolic moment, and fix C_1 by symmetry or at the far support."""
    sign = times(p, "takes hogging as positive", -1)
    linear = sign * Fraction(1, 2) * times(p, "takes the reaction as the whole load", 2)
    square = -sign * Fraction(1, 2) * times(p, "gives the load an arm of x instead of x/2", 2)
    quartic = square / (4 if p.slips("arithmetic: integrates x^3/3 to x^4/4") else 12)
    if p.choose("condition", "support", "symmetry") == "support":
        c1 = -linear / 6 - quartic
    else:
        c1 = -linear / 8 - square / 24
    paper = span_answers(beam_sheet(p), "w", 3, c1, linear / 48 + quartic / 16 + c1 / 2)
    paper["M"] = f"{formula(linear, 'w*L*x')} + {formula(square, 'w*x^2')}".replace("+ -", "- ")
    if linear == -square and p.choose("factorise", True, False):
        paper["M"] = formula(linear, "w*x*(L - x)")
    return paper


def moment_area(p):
    """The moment diagram's area gives the slope, and its first moment about the tip gives the deflection."""
    s = beam_sheet(p)
    reach = "a" if p.option("a") else "L"
    if p.option("load") == "uniform":
        load, power, area, centroid = "w", 3, Fraction(-1, 6), Fraction(1, 4)
        if p.slips("treats the diagram as a triangle"):
            area, centroid = Fraction(-1, 4), Fraction(1, 3)
        if p.slips("uses the area and centroid of the convex parabola"):
            area, centroid = Fraction(-1, 3), Fraction(3, 8)
    else:
        load, power, area, centroid = "P", 2, Fraction(-1, 2), Fraction(1, 3)
        area *= times(p, "forgets the half in the triangle's area", 2)
    area *= times(p, "takes the hogging area as positive", -1)
    if p.slips("measures the centroid from the wrong end"):
        centroid = 1 - centroid
    L, a = s.given("L"), s.given(reach)
    A = f"{load}*{reach}^{power}"
    if p.slips("takes the first moment about the wall"):
        arm, named, v = centroid * a, "x_bar_1", formula(area * centroid, f"{load}*{reach}^{power + 1}", "E*I")
    elif reach == "L" or p.slips("finds the deflection at C instead of B"):
        arm, named = (1 - centroid) * a, f"({reach} - x_bar_1)"
        v = formula(area * (1 - centroid), f"{load}*{reach}^{power + 1}", "E*I")
    else:
        arm, named = L - centroid * a, "(L - x_bar_1)"
        v = formula(area, f"{A}*(L - {formula(centroid, 'a')})", "E*I")
    theta = formula(area, A, "E*I")
    if p.choose("formulas", "in givens", "in givens", "in earlier answers") == "in earlier answers":
        theta, v = "A_1/(E*I)", f"A_1*{named}/(E*I)"
    delta = abs(p.step(area * s.given(load) * a**power) * p.step(arm) / rigidity(s))
    return {
        "A_1": formula(area, A),
        "x_bar_1": formula(centroid, reach),
        "theta_B": theta,
        "v_B": v,
        "delta": s.answer(swap_digits(p, "the deflection", delta), *DEFLECTION),
    }


def strain_energy(p):
    """Integrate M^2/2EI along each straight piece of the diagram, and equate it to the load's work."""
    s = beam_sheet(p)
    P, L, EI, supports = s.given("P"), s.given("L"), rigidity(s), p.option("supports")
    if supports == "cantilever":
        M = p.step(-P * L * times(p, "gives the wall's moment as positive", -1))
        paper, pieces = {"R_A": s.answer(P, *FORCE), "M_A": s.answer(M, *MOMENT)}, [(M, L)]
    else:
        a = s.given("a")
        if supports == "span":
            RA = p.step(P * (a if p.slips("swaps the two reactions") else L - a) / L)
            RB = p.step(P - RA)
            pieces = [(RA * a, a), (RB * (L - a), L - a)]
        else:
            RA = p.step(-P * a / L * times(p, "takes the reaction at A as upward", -1))
            RB = p.step(P - RA)
            pieces = [(P * a, a), (RA * L, L)]
        if p.slips("counts the energy of only one segment"):
            pieces = pieces[:1]
        paper = {"R_A": s.answer(RA, *FORCE), "R_B": s.answer(RB, *FORCE)}
    divisor = 6 * times(p, "forgets the 2 in M^2/2EI", 0.5) * times(p, "arithmetic: integrates x^2 to x^3/2", 2 / 3)
    U = sum(p.step(peak**2 * length / (divisor * EI)) for peak, length in pieces)
    U = p.step(swap_digits(p, "the energy", U))
    v = -2 * U / P * times(p, "forgets the half in the load's work", 0.5)
    v *= times(p, "gives the downward deflection as positive", -1)
    return {**paper, "U": s.answer(U, "J N*m kN*m", "in*lb kip*in kip*ft"), "v_C": s.answer(v, *DEFLECTION)}


def conjugate_beam(p):
    """Load the conjugate beam with the moment triangle: its shear is the slope and its moment the deflection."""
    s = beam_sheet(p)
    P, L, a, EI = s.given("P"), s.given("L"), s.given("a"), rigidity(s)
    b = L - a
    M = P * L / 4 if p.slips("uses PL/4 for the peak moment") else p.step(P * b / L) * a
    M = p.step(swap_digits(p, "the peak moment", M))
    half = 0.5 * times(p, "forgets the half in the triangles' areas", 2)
    half *= times(p, "loads the conjugate beam downward", -1)
    left, right = p.step(half * M * a), p.step(half * M * b)
    third = 2 / 3 if p.slips("puts each triangle's centroid at the wrong third") else 1 / 3
    if p.choose("triangles", "two", "two", "one") == "one" and third < 0.5:
        QA = p.step(-(left + right) * p.step((L + b) / 3) / L)
    else:
        QA = p.step(-(left * p.step(b + third * a) + right * p.step((1 - third) * b)) / L)
    QB = p.step(-(left + right) - QA)
    v = p.step(QA * a + left * third * a * times(p, "leaves the load out of the conjugate moment at C", 0)) / EI
    theta_B = -QB / EI * times(p, "takes the shear at B as equal to the reaction", -1)
    return {
        "M_C": s.answer(M, *MOMENT),
        "Q_A": s.answer(QA, *EI_SLOPE),
        "Q_B": s.answer(QB, *EI_SLOPE),
        "theta_A": p.text(QA / EI, "rad"),
        "theta_B": p.text(theta_B, "rad"),
        "v_C": s.answer(v, *DEFLECTION),
    }


def macaulay(p):
    """One bracketed moment, integrated twice, with no deflection at either support."""
    s = Sheet(p, si=[("kN", "m")], us=[("kip", "ft")])
    L, a, b, c, w, couple = map(s.given, ("L", "a", "b", "c", "w", "M_0"))
    EI = rigidity(s)
    pin, start, end, couple_at = (a, b, c, 0) if p.option("supports") == "overhang" else (0, a, b, c)
    couple *= (1 if p.option("sense") == "clockwise" else -1) * times(p, "reads the couple's sense backwards", -1)
    W = p.step(w * (end - start))
    RA = (W * (L - (start + end) / 2) - couple * times(p, "leaves the couple out of the reactions", 0)) / (L - pin)
    RA = p.step(swap_digits(p, "R_A", RA))
    RB = W - RA
    terms = [
        (RA, pin, 1),
        (-w / 2, start, 2),
        (couple * times(p, "gives the couple the wrong sign in M", -1), couple_at, 0),
    ]
    if not p.slips("does not cancel the uniform load past its end"):
        terms.append((w / 2, end, 2))
    terms.sort(key=lambda term: term[1])
    undivided = p.slips("arithmetic: integrates the load's cubic without dividing by 4")

    def integral(x, order):
        return sum(
            p.step(
                k
                * (x - at) ** (n + order)
                * math.factorial(n)
                / math.factorial(n + order)
                * (4 if undivided and n == order == 2 else 1)
            )
            for k, at, n in terms
            if x > at
        )

    if pin and p.slips("takes C_2 as zero despite the overhang"):
        C1, C2 = p.step(-integral(L, 2) / L), 0
    else:
        C1 = p.step((integral(pin, 2) - integral(L, 2)) / (L - pin))
        C2 = p.step(-integral(pin, 2) - C1 * pin) + 0.0
    typed = []
    for k, at, n in terms:
        size = f"{p.write(k):.10g}" if n == 1 else f"{k:.10g}"
        if n == 1 and p.choose("reaction", "number", "name") == "name":
            size = "R_A"
        typed.append(f"{size}*<x - {at:g}>^{n}" if at else f"{size}*x" if n else size)
    return {
        "R_A": s.answer(RA, *FORCE),
        "R_B": s.answer(RB, *FORCE),
        "M": " + ".join(typed).replace("+ -", "- "),
        "C_1": s.answer(C1, *EI_SLOPE),
        "C_2": s.answer(C2, *EI_DEFLECTION),
        "theta_A": p.text((integral(pin, 1) + C1) / EI, "rad"),
        "v_D": s.answer(p.step(integral(b, 2) + C1 * b + C2) / EI, *DEFLECTION),
    }


def propped_cantilever(p):
    """The prop undoes the released cantilever's tip deflection, and statics gives the rest."""
    s = Sheet(p, si=[("kN", "m"), ("kN", "m"), ("N", "m")], us=[("kip", "ft"), ("kip", "ft"), ("kip", "in")])
    L = s.given("L")
    w, P, a = (s.given(name) if p.option(name) else 0 for name in ("w", "P", "a"))
    if P and p.slips("measures a from the prop"):
        a = L - a
    sag = p.step(w * L**4 / (6 if w and p.slips("uses wL^4/6 for the tip deflection") else 8))
    if P and p.slips("uses the deflection under the load as the tip's"):
        sag += p.step(P * a**3 / 3)
    elif p.choose("point load", "handbook", "deflection and slope") == "handbook":
        sag += p.step(P * a**2 * (3 * L - a) / 6)
    else:
        sag += p.step(P * a**3 / 3) + p.step(P * a**2 / 2) * (L - a)
    RB = sag / p.step(L**3 / (2 if p.slips("uses RL^3/2 for the prop's deflection") else 3))
    if p.slips("shares the load as in a simple span"):
        RB = w * L / 2 + P * a / L
    RB = p.step(swap_digits(p, "R_B", RB))
    RA = w * L + P - RB * times(p, "arithmetic: adds R_B instead of subtracting it", -1)
    arm = L if w and p.slips("gives the uniform load an arm of L") else L / 2
    MA = p.step(RB * L) * times(p, "leaves the prop out of the wall's moment", 0) - p.step(w * L * arm) - p.step(P * a)
    MA *= times(p, "gives the hogging moment as positive", -1)
    return {"R_B": s.answer(RB, *FORCE), "R_A": s.answer(RA, *FORCE), "M_A": s.answer(MA, *MOMENT)}


STUDENTS = {
    "deflection-midspan-load": midspan_load,
    "deflection-uniform-load": uniform_load,
    "deflection-moment-area": moment_area,
    "deflection-strain-energy": strain_energy,
    "deflection-conjugate-beam": conjugate_beam,
    "deflection-macaulay": macaulay,
    "propped-cantilever": propped_cantilever,
}
