"""Simulated students who solve the beam problems by hand methods, from the question page alone.

Each function takes a Pencil and returns {part name: typed text}. A student makes at most one
slip, and carries it through the later parts.
"""

from math import floor, log10, sqrt

# For each unit of a page, another that a student may answer in, and the factor to it.
OTHER_UNITS = {
    "kN": ("N", 1e3),
    "kN*m": ("N*m", 1e3),
    "N": ("kN", 1e-3),
    "N*m": ("kN*m", 1e-3),
    "kip": ("lb", 1e3),
    "kip*ft": ("kip*in", 12),
    "lb": ("kip", 1e-3),
    "lb*ft": ("lb*in", 12),
    "MPa": ("kPa", 1e3),
    "psi": ("ksi", 1e-3),
    "mm^3": ("m^3", 1e-9),
    "mm^4": ("m^4", 1e-12),
    "mm": ("m", 1e-3),
}


def givens(p, names):
    """The numbers of the givens that `names` lists, separated by spaces."""
    return [p.number(name) for name in names.split()]


def beam_units(p, load):
    """The page's units of force, length and moment, read from the given named `load`."""
    force = p.unit(load).split("/")[0].split("*")[0]
    length = "m" if force in ("kN", "N") else "ft"
    return force, length, f"{force}*{length}"


def answer(p, value, unit):
    """A number with its unit, which is usually the page's own."""
    if unit in OTHER_UNITS and p.choose(f"unit for {unit}", *["page"] * 5, "other") == "other":
        unit, factor = OTHER_UNITS[unit]
        value *= factor
    return p.text(value, unit)


def transposed(value):
    """The value to four figures, with the first unequal pair after its leading digit swapped."""
    if not value:
        return value
    mantissa, exponent = f"{abs(value):.3e}".split("e")
    digits = list(mantissa.replace(".", ""))
    for i in (1, 2, 0):
        if digits[i] != digits[i + 1]:
            digits[i], digits[i + 1] = digits[i + 1], digits[i]
            break
    return (1 if value > 0 else -1) * int("".join(digits)) * 10.0 ** (int(exponent) - 3)


def miscopied(p, what, value):
    """A step whose digits may be swapped on the way from the calculator to the paper."""
    return p.step(transposed(value) if p.slips(f"arithmetic: swaps two digits of {what}") else value)


def miscarried(p, what, value):
    """A sum or difference that may be out by one in its second figure."""
    if p.slips(f"arithmetic: drops a carry in {what}") and value:
        value += p.choose("direction of the carry", 1, -1) * 10.0 ** (floor(log10(abs(value))) - 1)
    return p.step(value)


def formula(p, *terms):
    """A sum of (coefficient, factor text) terms, with the coefficients as they are written down."""
    text = ""
    for coefficient, factor in terms:
        if coefficient:
            text += (" - " if coefficient < 0 else " + ") + p.text(abs(coefficient))
            text += f"*{factor}" if factor else ""
    if not text:
        return "0"
    return ("-" if text.startswith(" -") else "") + text[3:]


def reactions(p, span, loads, clockwise=0.0):
    """R_A and R_B, for downward `loads` as (force, distance right of A) and a clockwise couple."""
    route = p.choose("reactions", "about A", "about B", "about both")
    total = p.step(sum(force for force, _ in loads))
    about_a = sum(p.step(force * x) for force, x in loads) + clockwise
    about_b = sum(p.step(force * (span - x)) for force, x in loads) - clockwise
    first = (about_a if route == "about A" else about_b) / span
    first = miscopied(p, "the first reaction found", first)
    second = about_a / span if route == "about both" else total - first
    second = miscarried(p, "the second reaction found", second)
    return (second, first) if route == "about A" else (first, second)


def roots(p, a, b, c):
    """The roots of a x^2 + b x + c, least first, or None if there are none."""
    if p.choose("quadratic", "as it stands", "divided through") == "divided through":
        a, b, c = 1, p.step(b / a), p.step(c / a)
    discriminant = p.step(p.step(b * b) - p.step(4 * a * c))
    if discriminant < 0:
        return None
    root = p.step(sqrt(discriminant))
    return sorted(((-b - root) / (2 * a), (-b + root) / (2 * a)))


def section_moment(p, moment, unit):
    """A bending moment in N*mm or lb*in, so that stresses come out in MPa or psi."""
    factor = {"kN*m": 1e6, "N*m": 1e3, "kip*ft": 12e3, "lb*ft": 12}[unit]
    if p.slips("leaves the moment's length in m or ft while the section is in mm or in"):
        factor /= 12 if unit.endswith("ft") else 1e3
    return p.step(moment * factor)


def stress_unit(p):
    return "MPa" if p.unit("h") == "mm" else "psi"


def rectangle_modulus(p):
    """The section modulus of the b by h rectangle, directly or by way of I / c."""
    b, h = givens(p, "b h")
    if p.slips("swaps the width and the depth"):
        b, h = h, b
    divisor = 12
    if p.slips("takes the full depth for the distance to the extreme fibre"):
        return p.step(p.step(b * h**3 / 12) / h)
    if p.slips("uses b h^3 / 3 for the second moment of area"):
        divisor = 3
    if p.choose("modulus", "b h^2 / 6", "I / c") == "I / c" or divisor == 3:
        return p.step(p.step(b * h**3 / divisor) / (h / 2))
    return p.step(b * h * h / 6)


def simple_couple(p):
    """A simple span that carries one couple."""
    L, couple, a = givens(p, "L M_0 a")
    force, _, moment = beam_units(p, "M_0")
    clockwise = couple if p.option("sense") == "clockwise" else -couple
    if p.slips("reads the couple as turning the other way"):
        clockwise = -clockwise
    if p.slips("measures a from B"):
        a = L - a
    r_b = clockwise / L
    if p.slips("multiplies the couple by its distance, as if it were a force"):
        r_b *= a
    r_b = miscopied(p, "the reaction", r_b)
    r_a = -r_b
    if p.slips("gives both reactions as upward"):
        r_a = r_b = abs(r_b)
    shear = r_b if p.slips("takes the shear right of C to be R_B") else r_a
    left = miscarried(p, "the moment left of C", r_a * a)
    right = left + clockwise if p.choose("cut", "jump", "from B") == "jump" else r_b * (L - a)
    if p.slips("makes the moment jump the wrong way at the couple"):
        right = left - clockwise
    if p.slips("leaves out the jump at the couple"):
        right = left
    return {
        "R_A": answer(p, r_a, force),
        "R_B": answer(p, r_b, force),
        "V_CB": answer(p, shear, force),
        "M_C_left": answer(p, left, moment),
        "M_C_right": answer(p, right, moment),
    }


def simple_point_loads(p):
    """A simple span that carries two point loads."""
    L, p_1, a, p_2, b = givens(p, "L P_1 a P_2 b")
    force, _, moment = beam_units(p, "P_1")
    if p.slips("swaps the two loads"):
        p_1, p_2 = p_2, p_1
    r_a, r_b = reactions(p, L, [(p_1, a), (p_2, b)])
    if p.slips("swaps the two reactions"):
        r_a, r_b = r_b, r_a
    if p.slips("shares the load equally between the supports"):
        r_a = r_b = (p_1 + p_2) / 2
    left = r_a
    right = p.step(r_a + p_1 if p.slips("steps the shear up at a downward load") else r_a - p_1)
    m_c = p.step(r_a * a)
    route = p.choose("moment at D", "areas", "from A", "from B")
    m_d = {
        "areas": m_c + p.step(right * (b - a)),
        "from A": p.step(r_a * b) - p.step(p_1 * (b - a)),
        "from B": r_b * (L - b),
    }[route]
    if p.slips("leaves P_1 out of the moment at D"):
        m_d = r_a * b
    greatest = min(m_c, m_d) if p.slips("takes the moment under the wrong load") else max(m_c, m_d)
    if p.slips("uses the opposite sign for shear"):
        left, right = -left, -right
    return {
        "R_A": answer(p, r_a, force),
        "R_B": answer(p, r_b, force),
        "V_C_left": answer(p, left, force),
        "V_C_right": answer(p, right, force),
        "M_max": answer(p, greatest, moment),
    }


def simple_uniform_load(p):
    """A simple span under a uniform load, in letters and then in numbers."""
    w, L = givens(p, "w L")
    _, _, moment = beam_units(p, "w")
    reaction, share = p.choose("reaction", "w*L/2", "0.5*w*L"), 0.5
    if p.slips("gives the whole load to A"):
        reaction, share = "w*L", 1.0
    r_a = p.choose("names the reaction", "R_A", reaction)
    shear = f"{r_a} - w*x"
    bending, coefficient = f"{r_a}*x - w*x^2/2", share / 2 - 1 / 8
    if share == 0.5 and p.choose("factorises", False, False, True):
        shear, bending = "w*(L/2 - x)", "w*x*(L - x)/2"
    if p.slips("takes x as the arm of the load left of the cut"):
        bending, coefficient = f"{r_a}*x - w*x^2", 0
    if p.slips("leaves the load out of the moment"):
        bending, coefficient = f"{r_a}*x", 1 / 4
    if p.slips("adds the load's moment to the reaction's"):
        bending, coefficient = f"{r_a}*x + w*x^2/2", 3 / 8
    if p.slips("uses the opposite sign for shear"):
        shear = f"w*x - {r_a}"
    if p.slips("arithmetic: takes 1/4 - 1/8 to be 1/4"):
        coefficient = 1 / 4
    if p.slips("quotes w L^2 / 12 from memory"):
        coefficient = 1 / 12
    letters = {0: "0", 1 / 8: "w*L^2/8", 1 / 4: "w*L^2/4", 3 / 8: "3*w*L^2/8", 1 / 12: "w*L^2/12"}[coefficient]
    square = L if p.slips("arithmetic: forgets to square the span") else p.step(L * L)
    value = miscopied(p, "the greatest moment", coefficient * p.step(w * square))
    return {"R_A": reaction, "V": shear, "M": bending, "M_max": letters, "M_value": answer(p, value, moment)}


def cantilever(p):
    """A cantilever with a part-length uniform load and a tip load."""
    L, a, w, P = givens(p, "L a w P")
    force, _, moment = beam_units(p, "P")
    loaded = L if p.slips("spreads the uniform load over the whole length") else a
    load = p.step(w * loaded)
    r_a = miscarried(p, "the reaction", load + P)
    arm = loaded if p.slips("puts the resultant at the end of the uniform load") else loaded / 2
    tip_arm = L + a if p.slips("reads L as the distance from C to B") else L
    m_a = -miscopied(p, "the wall moment", p.step(load * arm) + p.step(P * tip_arm))
    sign = -1 if p.slips("gives the hogging moments as positive") else 1
    if p.choose("moment at C", "from the tip", "from the wall") == "from the tip":
        m_c = -P * (tip_arm - a) - w * (loaded - a) ** 2 / 2
    else:
        m_c = m_a + p.step(r_a * a) - p.step(w * a * a / 2)
    if p.slips("takes a as the arm of the tip load about C"):
        m_c = -P * a
    cancel = w / 2 if loaded == a else 0
    if p.slips("does not cancel the uniform load beyond C"):
        cancel = 0
    if p.slips("cancels the uniform load with the wrong sign"):
        cancel = -cancel
    wall = 0 if p.slips("leaves the wall moment out of the formula") else sign * m_a
    load_terms = [(-w / 2, p.choose("first bracket", "x^2", "<x - 0>^2")), (cancel, f"<x - {a:g}>^2")]
    if p.choose("names earlier answers", True, False, False):
        bending = ("M_A + " if wall else "") + "R_A*x " + formula(p, *load_terms).replace("-", "- ", 1)
    else:
        bending = formula(p, (wall, ""), (r_a, "x"), *load_terms)
    return {
        "R_A": answer(p, r_a, force),
        "M_A": answer(p, sign * m_a, moment),
        "M_C": answer(p, sign * m_c, moment),
        "M": bending,
    }


def cantilever_triangular_load(p):
    """A cantilever under a triangular load, with the wall and the deep end on either side."""
    L, w, a = givens(p, "L w_0 a")
    force, _, moment = beam_units(p, "w_0")
    wall_left, deep_at_wall = p.option("wall") == "left", p.option("deep_end") == "wall"
    if p.slips("draws the triangle the other way round"):
        deep_at_wall = not deep_at_wall
    area = 2 if p.slips("forgets the half in the area of a triangle") else 1
    r_a = p.step(area * w * L / 2)
    arm = 1 / 3 if deep_at_wall else 2 / 3
    wrong_third = p.slips("puts a triangle's resultant at the wrong third")
    if wrong_third:
        arm = 1 - arm
    m_a = -miscopied(p, "the wall moment", r_a * p.step(arm * L))
    slope = miscopied(p, "the slope of the load", w / L)
    v_tri = area * slope / 2
    m_tri = area * slope / (3 if wrong_third else 6)
    if p.slips("arithmetic: takes 1/2 times 1/3 to be 1/5"):
        m_tri = slope / 5
    if wall_left and p.choose("side of the cut", "tip", "wall") == "tip":
        base, at = f"({L:g} - x)", lambda x: L - x
        if deep_at_wall:
            shear, bending = [(v_tri, 2)], [(-m_tri, 3)]
        else:
            shear, bending = [(w, 1), (-v_tri, 2)], [(-w / 2, 2), (m_tri, 3)]
    else:
        base, at = "x", lambda x: x
        if wall_left == deep_at_wall:
            shear, bending = [(-w, 1), (v_tri, 2)], [(-w / 2, 2), (m_tri, 3)]
        else:
            shear, bending = [(-v_tri, 2)], [(-m_tri, 3)]
        if wall_left:
            shear, bending = [(r_a, 0), *shear], [(m_a, 0), (r_a, 1), *bending]
    if p.slips("uses the opposite sign for shear"):
        shear = [(-c, n) for c, n in shear]
    if p.slips("gives the hogging moments as positive"):
        m_a, bending = -m_a, [(-c, n) for c, n in bending]
    if p.slips("measures a from the right end"):
        a = L - a

    def typed(terms):
        return formula(p, *[(c, "" if n == 0 else base if n == 1 else f"{base}^{n}") for c, n in terms])

    def at_c(terms):
        return sum(p.step(p.step(c) * at(a) ** n) for c, n in terms)

    return {
        "R_A": answer(p, r_a, force),
        "M_A": answer(p, m_a, moment),
        "V": typed(shear),
        "M": typed(bending),
        "V_C": answer(p, at_c(shear), force),
        "M_C": answer(p, at_c(bending), moment),
    }


def four_point_bending(p):
    """Two equal loads, inside or outside the supports."""
    P, L, a = givens(p, "P L a")
    force, _, moment = beam_units(p, "P")
    inside = p.option("loads") == "inside"
    if p.slips("takes P as the total of both loads"):
        P /= 2
    bending = P * a
    if p.slips("takes the moment of one force about midspan and leaves out the other"):
        bending = P * L / 2
    bending = miscopied(p, "the moment", bending if inside else -bending)
    if not inside and p.slips("gives the hogging moment as positive"):
        bending = -bending
    stretch = "CD" if inside else "AB"
    if p.slips("thinks that the whole beam is in pure bending"):
        stretch = "all"
    stress = section_moment(p, abs(bending), moment) / rectangle_modulus(p)
    return {
        "R_A": answer(p, P, force),
        "stretch": stretch,
        "M": answer(p, bending, moment),
        "sigma_max": answer(p, miscopied(p, "the stress", stress), stress_unit(p)),
    }


def load_shear_moment(p):
    """Differentiates a given moment, then steps past a load and a couple."""
    a, b, c_1, c_2, c_3, P, couple = givens(p, "a b c_1 c_2 c_3 P M_0")
    force, _, moment = beam_units(p, "P")
    beyond = p.option("beyond")
    v_0, v_1, v_2 = -c_1, -2 * c_2, -3 * c_3
    if p.slips("arithmetic: does not bring down the 3 in differentiating the cube"):
        v_2 = -c_3
    if p.slips("takes the shear as minus the slope of the moment"):
        v_0, v_1, v_2 = -v_0, -v_1, -v_2
    sign = 1 if p.slips("takes the load as plus the slope of the shear") else -1
    v_left = v_0 + p.step(v_1 * a) + p.step(v_2 * a * a)
    v_right = miscarried(p, "the shear at C", v_left - (0 if p.slips("leaves out the jump at P") else P))
    m_left = miscopied(p, "the moment left of C", -c_1 * a - p.step(c_2 * a * a) - p.step(c_3 * a**3))
    jump = couple if p.option("sense") == "clockwise" else -couple
    if p.slips("makes the moment jump the wrong way at the couple"):
        jump = -jump
    m_right = p.step(m_left + jump)
    load_part = 0
    if beyond != "none":
        divisor = 2 if beyond == "uniform" else 6
        if beyond == "triangular" and p.slips("puts the triangle's resultant at the wrong third"):
            divisor = 3
        if not p.slips("treats the shear as constant from C to B"):
            load_part = p.step(p.number("q") * b * b / divisor)
    change = p.step(v_right * b) - load_part
    if p.choose("change", "area", "area", "difference") == "difference":
        change = p.step(m_right + change) - m_right
    if p.slips("gives the moment at B for the change"):
        change += m_right
    shapes = ["level", "sloping", "parabola", "cubic"]
    degree = {"none": 0, "uniform": 1, "triangular": 2}[beyond]
    if degree and p.slips("gives the shear diagram the shape of the load"):
        degree -= 1
    return {
        "V": formula(p, (v_0, ""), (v_1, "x"), (v_2, "x^2")),
        "w": formula(p, (sign * v_1, ""), (sign * 2 * v_2, "x")),
        "V_C_right": answer(p, v_right, force),
        "M_C_right": answer(p, m_right, moment),
        "M_change": answer(p, change, moment),
        "V_shape": shapes[degree],
        "M_shape": shapes[degree + 1],
    }


def overhang(p):
    """A uniformly loaded span with a tip load on a left overhang."""
    P, a, L, w = givens(p, "P a L w")
    force, length, moment = beam_units(p, "P")
    if p.slips("reads L as the whole length of the beam"):
        L -= a
    tip = a if p.slips("takes the tip load's moment about A in the wrong sense") else -a
    r_a, r_b = reactions(p, L, [(P, tip), (p.step(w * L), L / 2)])
    m_a = p.step(-P * a)
    route = p.choose("span", "areas", "from the left", "from B")
    shear = p.step(r_a - P)
    no_tip = p.slips("leaves the tip load out of the shear in the span")
    if no_tip:
        shear, route = r_a, "from the left"
    if route == "from B":
        from_b = p.step(r_b / w)
        peak_at, peak, contra = L - from_b, r_b * from_b / 2, L - 2 * from_b
    else:
        peak_at = p.step(shear / w)
        if route == "areas":
            peak = m_a + p.step(shear * peak_at / 2)
        else:
            peak = p.step(r_a * peak_at) - p.step(P * (a + peak_at)) - p.step(w * peak_at**2 / 2)
        found = roots(p, w / 2, -p.step(r_a - P), -m_a)
        contra = found[0] if found else None
    if p.slips("starts the area of the shear diagram from zero at A"):
        peak = shear * peak_at / 2
    origin = 0 if p.slips("measures the places from A") else a
    if p.slips("gives the hogging moment as positive"):
        m_a = -m_a
    return {
        "R_A": answer(p, r_a, force),
        "R_B": answer(p, r_b, force),
        "M_A": answer(p, m_a, moment),
        "x_max": answer(p, origin + peak_at, length),
        "M_max": answer(p, miscopied(p, "the greatest moment", peak), moment),
        "x_contra": "" if contra is None else answer(p, origin + contra, length),
    }


def double_overhang(p):
    """A beam that overhangs both supports, under a uniform load and a point load."""
    a, L, b, c, w, P = givens(p, "a L b c w P")
    force, length, moment = beam_units(p, "P")
    if p.slips("swaps the two overhangs"):
        a, b = b, a
    whole = a + L + b
    centre = L / 2 if p.slips("puts the uniform load's resultant midway between the supports") else whole / 2 - a
    r_a, r_b = reactions(p, L, [(p.step(w * whole), centre), (P, c)])
    share = 1 if p.slips("forgets the half in the moment of an overhang") else 0.5
    m_a, m_b = p.step(-share * w * a * a), p.step(-share * w * b * b)
    v_a, v_b = p.step(r_a - w * a), p.step(r_b - w * b)
    if p.slips("leaves the overhangs' load out of the shear in the span"):
        v_a, v_b = r_a, r_b
    s = p.step(v_a / w) if v_a < w * c else c if v_a - w * c <= P else p.step((v_a - P) / w)
    if p.slips("takes the greatest moment to be at midspan"):
        s = L / 2
    peak = m_a + p.step(v_a * s) - p.step(w * s * s / 2) - P * max(s - c, 0)
    least = max(m_a, m_b) if p.slips("takes the hogging moment at the wrong support") else min(m_a, m_b)
    if p.slips("gives the hogging moment as positive"):
        least = -least
    found = roots(p, w / 2, -v_a, -m_a)
    first = found[0] if found else None
    if p.choose("second contraflexure", "from B", "from A") == "from B":
        found = roots(p, w / 2, -v_b, -m_b)
        second = L - p.step(found[0]) if found else None
    else:
        found = roots(p, w / 2, -p.step(v_a - P), -p.step(m_a + P * c))
        second = found[1] if found else None
    origin = 0 if p.slips("measures the places from A") else a
    return {
        "R_A": answer(p, r_a, force),
        "R_B": answer(p, r_b, force),
        "M_max": answer(p, peak, moment),
        "M_min": answer(p, least, moment),
        "x_contra_1": "" if first is None else answer(p, origin + p.step(first), length),
        "x_contra_2": "" if second is None else answer(p, origin + p.step(second), length),
    }


def overhang_end_couple(p):
    """A uniformly loaded span with a load and a couple at the tip of its overhang."""
    L, a, w, P, couple = givens(p, "L a w P M_0")
    force, length, moment = beam_units(p, "P")
    if p.slips("reads the couple as anticlockwise"):
        couple = -couple
    in_reactions = 0 if p.slips("leaves the couple out of the reactions") else couple
    load = p.step(w * L)
    tip = a if p.slips("takes a as the arm of the tip load about A") else L + a
    r_a, r_b = reactions(p, L, [(load, L / 2), (P, tip)], in_reactions)
    half = w if p.slips("forgets the half in the uniform load's moment") else w / 2
    named = p.choose("names the reactions", True, False, False)
    a_text, b_text = ("R_A", "R_B") if named else (p.text(r_a), p.text(r_b))
    m_ab = f"{a_text}*x - {p.text(half)}*x^2"
    route = p.choose("overhang", "from the tip", "expanded", "from A")
    m_b = -p.step(P * a) - couple
    if route == "from the tip":
        m_bc = formula(p, (-couple, ""), (-P, f"({L + a:g} - x)"))
    elif route == "expanded":
        m_bc = formula(p, (P, "x"), (-p.step(P * (L + a)) - couple, ""))
    else:
        m_bc = f"{a_text}*x - {p.text(load)}*(x - {L / 2:g}) + {b_text}*(x - {L:g})"
        m_b = p.step(r_a * L) - p.step(half * L * L)
    if p.slips("lets the uniform load run on past B in the formula"):
        m_bc = f"{m_ab} + {b_text}*(x - {L:g})"
    if p.slips("leaves the couple out of the overhang's moment"):
        m_bc, m_b = formula(p, (-P, f"({L + a:g} - x)")), -P * a
    x = p.step(r_a / (2 * half))
    if p.slips("takes the greatest moment to be at midspan"):
        x = L / 2
        peak = p.step(r_a * x) - p.step(half * x * x)
    else:
        peak = p.choose("peak", r_a * x / 2, r_a**2 / (4 * half), p.step(r_a * x) - p.step(half * x * x))
    if p.slips("gives the hogging moment as positive"):
        m_b = -m_b
    return {
        "R_A": answer(p, r_a, force),
        "R_B": answer(p, r_b, force),
        "M_AB": m_ab,
        "M_BC": m_bc,
        "x_max": answer(p, x, length),
        "M_max": answer(p, peak, moment),
        "M_min": answer(p, m_b, moment),
    }


def segment_equations(p):
    """Shear and moment in letters, one segment at a time."""
    layout = p.option("uniform_load")
    start, end = "ACDB".index(layout[0]), "ACDB".index(layout[1])
    point = 2 if "C" in layout else 1
    place = ["0", "a", "b", "L"]
    at, low, high = place[point], place[start], place[end]
    if start == 0:
        load, from_a, from_b = f"w*{high}", f"{high}/2", f"(L - {high}/2)"
    else:
        load, from_a, from_b = f"w*(L - {low})", f"(L + {low})/2", f"(L - {low})/2"
    if p.slips("takes half the loaded length as the arm about the far support"):
        from_a = from_b = from_a if start == 0 else from_b
    p_from_a, p_from_b = at, f"(L - {at})"
    if p.slips("swaps the point load's arms in the reactions"):
        p_from_a, p_from_b = p_from_b, p_from_a
    r_a, r_b = f"({load}*{from_b} + P*{p_from_b})/L", f"({load}*{from_a} + P*{p_from_a})/L"
    if p.slips("arithmetic: divides only the last term by L"):
        r_a = f"{load}*{from_b} + P*{p_from_b}/L"
    if p.choose("R_B", "moments", "vertical forces") == "vertical forces":
        r_b = f"{load} + P - R_A"
    paper = {"R_A": r_a, "R_B": r_b}
    half = "" if p.slips("forgets the half in the uniform load's moment") else "/2"
    arm_is_x = p.slips("takes x as the arm of the point load")
    no_point = p.slips("leaves the point load out of the shear beyond it")
    flipped = p.slips("uses the opposite sign for shear")
    if start == 0:
        wrong_extent = p.slips("lets the uniform load run on past its end")
    else:
        wrong_extent = p.slips("measures the loaded length from A")
    from_right = p.choose("last segment", "from A", "from B") == "from B"
    for i, segment in enumerate(["AC", "CD", "DB"]):
        shear, bending = "R_A", "R_A*x"
        if i >= end and not wrong_extent:
            shear, bending = f"{shear} - {load}", f"{bending} - {load}*(x - {high}/2)"
        elif i >= start:
            run = "x" if start == 0 or wrong_extent else f"(x - {low})"
            shear, bending = f"{shear} - w*{run}", f"{bending} - w*{run}^2{half}"
        if i >= point:
            shear += "" if no_point else " - P"
            bending += " - P*x" if arm_is_x else f" - P*(x - {at})"
        if i == 2 and from_right and not (arm_is_x or no_point or wrong_extent):
            shear, bending = "-R_B", "R_B*(L - x)"
            if end == 3:
                shear, bending = f"{shear} + w*(L - x)", f"{bending} - w*(L - x)^2{half}"
        paper[f"V_{segment}"] = f"-({shear})" if flipped else shear
        paper[f"M_{segment}"] = bending
    return paper


def simple_mixed_loads(p):
    """A simple span with a uniform load, a couple and a point load."""
    L, a, b, c, w, couple, P = givens(p, "L a b c w M_0 P")
    force, length, moment = beam_units(p, "P")
    if p.slips("reads the couple as anticlockwise"):
        couple = -couple
    load = p.step(w * a)
    centre = a if p.slips("puts the resultant at the end of the uniform load") else a / 2
    in_reactions = 0 if p.slips("leaves the couple out of the reactions") else couple
    r_a, r_b = reactions(p, L, [(load, centre), (P, c)], in_reactions)
    x_0 = p.step(r_a / w)
    peak = p.choose("peak", r_a * x_0 / 2, r_a**2 / (2 * w), p.step(r_a * x_0) - p.step(w * x_0**2 / 2))
    if p.slips("forgets the half in the area of the shear triangle"):
        peak = r_a * x_0
    left_of_d = p.step(p.step(r_a * b) - p.step(load * (b - centre)))
    if p.choose("moment at D", "from A", "from B") == "from A":
        right_of_d = left_of_d + couple
    else:
        right_of_d = p.step(r_b * (L - b)) - p.step(P * (c - b))
    if p.slips("makes the moment jump the wrong way at the couple"):
        right_of_d = left_of_d - couple
    right_of_d = miscopied(p, "the moment right of D", right_of_d)
    greatest, where = max((peak, x_0), (left_of_d, b), (right_of_d, b), (r_b * (L - c), c))
    if p.slips("assumes that the greatest moment is where the shear is zero"):
        greatest, where = peak, x_0
    return {
        "R_A": answer(p, r_a, force),
        "R_B": answer(p, r_b, force),
        "x_0": answer(p, x_0, length),
        "M_peak": answer(p, peak, moment),
        "M_max": answer(p, greatest, moment),
        "x_max": answer(p, where, length),
    }


def galileo(p):
    """A rectangular cantilever with a tip load."""
    P, L = givens(p, "P L")
    force, _, moment = beam_units(p, "P")
    m_a = -miscopied(p, "the wall moment", P * L)
    shear = p.choose("shear", "P", "R_A")
    bending = p.choose("moment", "-P*(L - x)", "P*x - P*L", "M_A + R_A*x")
    if p.slips("gives the hogging moments as positive"):
        m_a, bending = -m_a, "P*(L - x)"
    if p.slips("measures x from the tip"):
        bending = "-P*x"
    if p.slips("leaves the wall moment out of the formula"):
        bending = "R_A*x"
    if p.slips("uses the opposite sign for shear"):
        shear = "-P"
    stress = section_moment(p, abs(m_a), moment) / rectangle_modulus(p)
    return {
        "R_A": answer(p, P, force),
        "M_A": answer(p, m_a, moment),
        "V": shear,
        "M": bending,
        "sigma_max": answer(p, miscopied(p, "the stress", stress), stress_unit(p)),
    }


def timber_beam_stress(p):
    """The bending stresses in a rectangular beam under a uniform load and a point load."""
    L, a, w, P = givens(p, "L a w P")
    force, _, moment = beam_units(p, "P")
    near = a if p.slips("takes the point load's arm from the wrong support") else L - a
    if p.choose("reaction", "superposition", "moments") == "superposition":
        r_a = p.step(w * L / 2) + p.step(P * near / L)
    else:
        r_a = (p.step(w * L * L / 2) + p.step(P * near)) / L
    r_a = miscopied(p, "the reaction", r_a)
    x = p.step(r_a / w) if r_a < w * a else a if r_a - w * a <= P else p.step((r_a - P) / w)
    if p.slips("takes the greatest moment to be at midspan"):
        x = L / 2
    peak = p.step(r_a * x) - p.step(w * x * x / 2) - p.step(P * max(x - a, 0))
    if p.slips("adds the two handbook maxima, though they are at different places"):
        peak = p.step(w * L * L / 8) + p.step(P * a * (L - a) / L)
    peak = miscarried(p, "the greatest moment", peak)
    modulus = rectangle_modulus(p)
    stress = section_moment(p, peak, moment) / modulus
    if p.slips("puts the top in tension"):
        stress = -stress
    return {
        "R_A": answer(p, r_a, force),
        "M_max": answer(p, peak, moment),
        "S": answer(p, modulus, p.unit("h") + "^3"),
        "sigma_top": answer(p, -stress, stress_unit(p)),
        "sigma_bottom": answer(p, stress, stress_unit(p)),
    }


def triangular_section_overhang(p):
    """The greatest stresses in an overhanging bar of triangular section."""
    L, a, b, h, w = givens(p, "L a b h w")
    force, length, moment = beam_units(p, "w")
    total = p.step(w * (L + a))
    r_a = p.choose("reaction", total - p.step(total * (L + a) / 2 / L), w * p.step(L * L - a * a) / (2 * L))
    if p.slips("leaves the overhang out of the reaction"):
        r_a = w * L / 2
    r_a = miscopied(p, "the reaction", r_a)
    x = p.step(r_a / w)
    sagging = p.step(p.choose("peak", r_a * x / 2, r_a**2 / (2 * w)))
    hogging = p.step(w * a * a / (1 if p.slips("forgets the half in the overhang's moment") else 2))
    y_bar = h / 3 if p.option("apex") == "up" else 2 * h / 3
    if p.slips("puts the centroid a third of the depth from the apex"):
        y_bar = h - y_bar
    y_bar = p.step(y_bar)
    y_top = p.step(h - y_bar)
    divisor = 12 if p.slips("uses b h^3 / 12, the second moment about the base") else 36
    inertia = miscopied(p, "the second moment of area", b * h**3 / divisor)
    sag, hog = section_moment(p, sagging, moment), section_moment(p, hogging, moment)
    tension = [(sag * y_bar / inertia, x), (hog * y_top / inertia, L)]
    compression = [(sag * y_top / inertia, x), (hog * y_bar / inertia, L)]
    if p.slips("checks only the section with the larger moment"):
        section = 0 if sagging > hogging else 1
        tension, compression = [tension[section]], [compression[section]]
    if p.slips("swaps the tension and compression faces"):
        tension, compression = compression, tension
    (sigma_t, x_t), (sigma_c, x_c) = max(tension), max(compression)
    m_min = hogging if p.slips("gives the hogging moment as positive") else -hogging
    return {
        "R_A": answer(p, r_a, force),
        "M_max": answer(p, sagging, moment),
        "M_min": answer(p, m_min, moment),
        "y_bar": answer(p, y_bar, p.unit("h")),
        "I": answer(p, inertia, p.unit("h") + "^4"),
        "sigma_t": answer(p, sigma_t, stress_unit(p)),
        "x_t": answer(p, x_t, length),
        "sigma_c": answer(p, p.choose("sign of compression", 1, -1) * sigma_c, stress_unit(p)),
        "x_c": answer(p, x_c, length),
    }


def longest_span(p):
    """The longest simple span that an allowable stress permits."""
    h, inertia, w, allowable = givens(p, "h I w sigma_allow")
    _, length, moment = beam_units(p, "w")
    fibre = h if p.slips("takes the full depth for the distance to the extreme fibre") else h / 2
    if p.choose("route", "section modulus", "flexure formula") == "section modulus":
        capacity = allowable * p.step(inertia / fibre)
    else:
        capacity = p.step(allowable * inertia) / fibre
    factor = 1e6 if length == "m" else 12
    if p.slips("leaves the moment's length in mm or in"):
        factor /= 1e3 if length == "m" else 12
    capacity = miscopied(p, "the allowable moment", p.step(capacity) / factor)
    coefficient = 8
    if p.slips("uses w L^2 / 2, the cantilever's moment"):
        coefficient = 2
    if p.slips("quotes w L^2 / 12 from memory"):
        coefficient = 12
    if p.slips("quotes w L^2 / 4 from memory"):
        coefficient = 4
    square = p.step(coefficient * capacity / w)
    if p.slips("arithmetic: multiplies by w instead of dividing"):
        square = p.step(coefficient * capacity * w)
    span = square if p.slips("arithmetic: forgets the square root") else sqrt(square)
    return {"M_allow": answer(p, capacity, moment), "L_max": answer(p, miscopied(p, "the span", span), length)}


STUDENTS = {
    student.__name__.replace("_", "-"): student
    for student in (
        simple_couple,
        simple_point_loads,
        simple_uniform_load,
        cantilever,
        cantilever_triangular_load,
        four_point_bending,
        load_shear_moment,
        overhang,
        double_overhang,
        overhang_end_couple,
        segment_equations,
        simple_mixed_loads,
        galileo,
        timber_beam_stress,
        triangular_section_overhang,
        longest_span,
    )
}
