"""Simulated students for the section, bar and shaft problems, written from the question pages alone."""

import math

from tests.independent.working import Sheet, swap_digits, times

LENGTH, SECOND_MOMENT, MODULUS = ("mm m cm", "in"), ("mm^4 m^4 cm^4", "in^4"), ("mm^3 m^3 cm^3", "in^3")
STRESS, MOMENT = ("MPa N/mm^2 Pa", "ksi psi"), ("kN*m N*m N*mm", "kip*ft kip*in lb*ft")


def section_sheet(p):
    """A sheet in the units that students use for cross-sections."""
    return Sheet(p, si=[("N", "mm"), ("N", "mm"), ("N", "m")], us=[("kip", "in"), ("kip", "in"), ("lb", "in")])


def moment_unit_error(s):
    """The factor on a moment whose unit is converted wrongly on its way into the working."""
    return times(
        s.p, "converts the moment wrongly (feet and inches, or metres and millimetres)", 1 / 12 if s.us else 1e-3
    )


def bent_strip(p):
    """Curvature and strain, then the moment from EI/R or from the stress."""
    s = section_sheet(p)
    b, t, radius, E = map(s.given, ("b", "t", "R", "E"))
    if p.slips("bends the strip the hard way"):
        b, t = t, b
    radius *= times(p, "takes R as a diameter", 0.5)
    radius *= times(p, "mixes the length units of R and t", 12 if s.us else 1e-3)
    E *= times(p, "converts E by a wrong factor of 1000", 1e-3)
    kappa = p.step(1 / radius)
    c = t if p.slips("uses the whole thickness as c") else t / 2
    strain = p.step(kappa * c if p.choose("strain", "curvature", "radius") == "curvature" else c / radius)
    stress = p.step(swap_digits(p, "the stress", E * strain))
    I = b * t**3 / (3 if p.slips("uses bt^3/3") else 12)
    I = p.step(I * times(p, "arithmetic: loses a power of ten in I", 0.1))
    M = E * I * kappa if p.choose("moment", "rigidity", "stress") == "rigidity" else stress * I / c
    return {
        "kappa": s.answer(kappa, "m^-1 mm^-1", "in^-1 ft^-1"),
        "epsilon_max": p.text(strain),
        "sigma_max": s.answer(stress, *STRESS),
        "M": s.answer(M, "N*m N*mm kN*m", "lb*in kip*in lb*ft"),
    }


def box_section(p):
    """I by subtraction or by walls, then the flexure formula."""
    s = section_sheet(p)
    b, h, t, M = map(s.given, ("b", "h", "t", "M"))
    if p.slips("swaps width and depth"):
        b, h = h, b
    walls = 1 if p.slips("takes only one wall off each outside dimension") else 2
    route = p.choose("I", "subtraction", "subtraction", "walls")
    no_transfer = p.slips("leaves out the flanges' parallel-axis terms")
    if no_transfer or (route == "walls" and walls == 2):
        flange = p.step(b * t**3 / 12 + (0 if no_transfer else b * t * ((h - t) / 2) ** 2))
        I = 2 * flange + 2 * p.step(t * (h - 2 * t) ** 3 / 12)
    else:
        I = p.step(b * h**3 / 12) - p.step((b - walls * t) * (h - walls * t) ** 3 / 12)
    if p.slips("ignores the hole"):
        I = b * h**3 / 12
    I = p.step(swap_digits(p, "I", I * times(p, "forgets to divide by 12", 12)))
    c = h * times(p, "uses the whole depth as c", 2) / 2
    if p.slips("measures c to the inside of the wall"):
        c -= t
    M *= moment_unit_error(s)
    stress = M * c / I if p.choose("stress", "Mc/I", "M/S") == "Mc/I" else M / p.step(I / c)
    stress *= times(p, "arithmetic: misplaces the decimal point of the stress", 10)
    return {"I": s.answer(I, *SECOND_MOMENT), "sigma_max": s.answer(stress, *STRESS)}


def section_properties(p):
    """Handbook formulas for each simple shape."""
    s = section_sheet(p)
    shape, pi = p.option("shape"), math.pi
    handbook = p.choose("coefficients", True, False) and p.habit != "exact"
    if shape in ("rectangle", "triangle"):
        b, h = s.given("b"), s.given("h")
        if p.slips("swaps width and height"):
            b, h = h, b
        about_base = p.slips("gives I about the base")
        if shape == "rectangle":
            y = c = h / 2
            I = b * h**3 / (3 if about_base else 12)
        else:
            y = p.step(h / 3 * times(p, "measures the centroid from the apex", 2))
            c = max(y, h - y) * times(p, "uses the nearer face for S", 0.5)
            I = b * h**3 / (12 if about_base else 36)
        I *= times(p, "arithmetic: squares the height instead of cubing it", 1 / h)
    elif shape in ("circle", "semicircle", "tube"):
        r = s.given("R") if p.option("R") else s.given("D") / 2
        r *= times(p, "confuses radius and diameter", 0.5 if p.option("R") else 2)
        if shape == "semicircle":
            y = p.step(0.4244 * r if handbook else 4 * r / (3 * pi))
            if p.slips("uses the centroid of an arc"):
                y = p.step(2 * r / pi)
            I = 0.1098 * r**4 if handbook else p.step(pi * r**4 / 8) - p.step(pi * r**2 / 2) * y**2
            if p.slips("gives I about the base"):
                I = pi * r**4 / 8
            c = y if p.slips("uses the nearer face for S") else r - y
        else:
            inner = 0
            if shape == "tube":
                inner = r - s.given("t") * times(p, "takes one wall off the diameter", 0.5)
            y = c = r
            if p.choose("circle", "radius", "diameter") == "radius":
                I = pi / 4 * (p.step(r**4) - p.step(inner**4))
            else:
                I = p.step(pi * (2 * r) ** 4 / 64) - p.step(pi * (2 * inner) ** 4 / 64)
            I *= times(p, "uses the polar second moment", 2)
    else:
        r, t = s.given("R") * times(p, "takes R as a diameter", 0.5), s.given("t")
        if shape == "thin-tube":
            y = c = r
            I = pi * r**3 * t * times(p, "uses the polar second moment", 2)
        else:
            y = p.step(4 * r / (3 * pi) if p.slips("uses the centroid of a solid semicircle") else 2 * r / pi)
            I = 0.2976 * r**3 * t if handbook else p.step(pi * r**3 * t / 2) - p.step(pi * r * t) * y**2
            if p.slips("gives I about the base"):
                I = pi * r**3 * t / 2
            c = r - y if p.slips("uses the nearer face for S") else y
    I = p.step(swap_digits(p, "I", I))
    if p.slips("divides I by the whole depth"):
        c = {"triangle": 3 * y, "semicircle": y + c, "half-tube": y * pi / 2}.get(shape, 2 * c)
    S = I / c * times(p, "arithmetic: loses a power of ten in S", 0.1)
    return {"y_bar": s.answer(y, *LENGTH), "I": s.answer(I, *SECOND_MOMENT), "S": s.answer(S, *MODULUS)}


def i_section_capacity(p):
    """Both second moments, then the allowable moment about each axis."""
    s = section_sheet(p)
    b, tf, tw, hw, allow = map(s.given, ("b_f", "t_f", "t_w", "h_w", "sigma_allow"))
    if p.slips("reads the web's height as the overall depth"):
        hw -= 2 * tf
    h = hw + 2 * tf
    arm = hw / 2 if p.slips("takes the flange's arm to its inner face") else (hw + tf) / 2
    transfer = times(p, "leaves out the parallel-axis terms", 0)
    if p.choose("I", "parts", "subtraction") == "parts" or not transfer or arm == hw / 2:
        Iz = p.step(tw * hw**3 / 12) + 2 * p.step(b * tf**3 / 12 + transfer * b * tf * arm**2)
    else:
        Iz = p.step(b * h**3 / 12) - p.step((b - tw) * hw**3 / 12)
    Iz = p.step(swap_digits(p, "I_z", Iz))
    Iy = times(p, "counts one flange in I_y", 0.5) * 2 * p.step(tf * b**3 / 12) + p.step(hw * tw**3 / 12)
    if p.slips("subtracts the gaps for I_y as if they were centred"):
        Iy = (h * b**3 - hw * (b - tw) ** 3) / 12
    Iy = p.step(Iy)
    cz = hw / 2 if p.slips("takes c as half of the web") else h / 2
    cy = h / 2 if p.slips("uses half of the depth as c for both axes") else b / 2
    error = times(p, "converts the moments wrongly at the end", 12 if s.us else 1000)
    Mz = allow * p.step(Iz / cz) * error
    My = allow * p.step(Iy / cy) * error * times(p, "arithmetic: loses a power of ten in M_y", 0.1)
    return {
        "I_z": s.answer(Iz, *SECOND_MOMENT),
        "I_y": s.answer(Iy, *SECOND_MOMENT),
        "M_z": s.answer(Mz, *MOMENT),
        "M_y": s.answer(My, *MOMENT),
    }


def tee(s):
    """A tee's distances from its centroid to the top and the bottom, and its I about the horizontal axis."""
    p = s.p
    b, tf, tw, hw = map(s.given, ("b_f", "t_f", "t_w", "h_w"))
    if p.slips("reads the web's height as the overall depth"):
        hw -= tf
    h, flange, web = hw + tf, p.step(b * tf), p.step(tw * hw)
    from_top = p.choose("datum", True, False)
    y_flange, y_web = (tf / 2, tf + hw / 2) if from_top else (hw + tf / 2, hw / 2)
    y = (p.step(flange * y_flange) + p.step(web * y_web)) / (flange + web)
    if p.slips("puts the centroid at mid-depth"):
        y = h / 2
    y = p.step(swap_digits(p, "the centroid", y))
    transfer = times(p, "leaves out the parallel-axis terms", 0)
    route = p.choose("I", "parts", "parts", "base", "about the neutral axis") if p.slip is None else "parts"
    top, bottom = (y, h - y) if from_top else (h - y, y)
    if route == "base":
        base = p.step(b * tf**3 / 12 + flange * y_flange**2) + p.step(tw * hw**3 / 12 + web * y_web**2)
        I = base - p.step((flange + web) * y**2)
    elif route == "about the neutral axis":
        I = p.step(b * top**3 / 3) - p.step((b - tw) * (top - tf) ** 3 / 3) + p.step(tw * bottom**3 / 3)
    else:
        I = p.step(b * tf**3 / 12 + transfer * flange * p.step(y_flange - y) ** 2)
        I += p.step(tw * hw**3 / 12 + transfer * web * p.step(y_web - y) ** 2)
    return top, bottom, p.step(swap_digits(p, "I", I))


def t_section(p):
    """Centroid, I and the stress at each face."""
    s = section_sheet(p)
    top, bottom, I = tee(s)
    y_bar = top if p.slips("reports the centroid from the wrong face") else bottom
    if p.slips("swaps the distances to the two faces"):
        top, bottom = bottom, top
    M = s.given("M") * moment_unit_error(s) * times(p, "drops the minus sign of the flexure formula", -1)
    return {
        "y_bar": s.answer(y_bar, *LENGTH),
        "I": s.answer(I, *SECOND_MOMENT),
        "sigma_top": s.answer(-M * top / I, *STRESS),
        "sigma_bottom": s.answer(M * bottom / I, *STRESS),
    }


def strongest_beam_from_log(p):
    """Maximise bd^2 with the corners on the circle."""
    s = section_sheet(p)
    D = s.given("D") * times(p, "takes D as the radius", 2)
    b = 0.577 * D if p.choose("width", "handbook", "root", "root") == "handbook" and p.habit != "exact" else D / 3**0.5
    if p.slips("maximises I instead of S"):
        b = D / 2
    if p.slips("cuts a square"):
        b = D / 2**0.5
    if p.slips("arithmetic: forgets the square root of 3"):
        b = D / 3
    b = p.step(b)
    d = p.step(math.sqrt(D**2 - b**2))
    if p.slips("swaps width and depth"):
        b, d = d, b
    S = p.step(swap_digits(p, "S", b * d**2 / (12 if p.slips("uses bd^2/12") else 6)))
    M = s.given("sigma_allow") * S * times(p, "converts the moment wrongly at the end", 12 if s.us else 1000)
    return {
        "b": s.answer(b, *LENGTH),
        "d": s.answer(d, *LENGTH),
        "S": s.answer(S, *MODULUS),
        "M_allow": s.answer(M, *MOMENT),
    }


def t_beam_allowable_load(p):
    """The bottom fibre limits the moment, and wL^2/8 gives the load."""
    s = section_sheet(p)
    top, bottom, I = tee(s)
    allow, L = s.given("sigma_allow"), s.given("L")
    M = p.step(allow * I / (top if p.slips("limits the stress at the top") else bottom))
    w = (4 if p.slips("uses wL^2/4") else 8) * M / L**2
    w *= times(p, "converts the load's length unit wrongly", 1 / 12 if s.us else 1e-3)
    w *= times(p, "arithmetic: forgets to square the span", p.number("L"))
    stress = -M * top / I * times(p, "gives the compression as positive", -1)
    return {
        "y_bar": s.answer(top, *LENGTH),
        "I": s.answer(I, *SECOND_MOMENT),
        "M_allow": s.answer(M, *MOMENT),
        "w_allow": s.answer(w, "kN/m N/mm N/m", "kip/ft lb/ft kip/in"),
        "sigma_top": s.answer(stress, *STRESS),
    }


def biaxial(p, Mz, My, Iz, Iy):
    """The stress as a function of (y, z), and the neutral axis's angle as typed text."""
    by_gradient = p.choose("stresses", True, False)

    def stress(y, z):
        if by_gradient:
            return -p.step(Mz / Iz) * y + p.step(My / Iy) * z
        return -p.step(Mz * y / Iz) + p.step(My * z / Iy)

    ratio = Iy / Iz if p.slips("inverts the ratio of the second moments in the angle") else Iz / Iy
    beta = math.atan(p.step(My / Mz * ratio)) if Mz else math.pi / 2
    return stress, p.text(math.degrees(beta), p.choose("degrees", "deg", "°"))


def unsymmetric_channel(p):
    """Section properties, then the two bending stresses added at each corner."""
    s = section_sheet(p)
    h, tw, b, tf, Mz, My = map(s.given, ("h_w", "t_w", "b_f", "t_f", "M_z", "M_y"))
    if p.slips("reads the flange's outstand as the overall width"):
        b -= tw
    web, flanges, width = p.step(h * tw), p.step(2 * b * tf), tw + b
    arm = b / 2 if p.slips("leaves the web's thickness out of the flanges' arm") else tw + b / 2
    z = p.step(swap_digits(p, "the centroid", (web * tw / 2 + flanges * arm) / (web + flanges)))
    if p.choose("I_z", "parts", "subtraction") == "parts":
        Iz = p.step(tw * h**3 / 12) + 2 * p.step(b * tf**3 / 12 + b * tf * ((h - tf) / 2) ** 2)
    else:
        Iz = p.step(width * h**3 / 12) - p.step(b * (h - 2 * tf) ** 3 / 12)
    transfer = times(p, "leaves the parallel-axis terms out of I_y", 0)
    if p.choose("I_y", "parts", "parts", "base") == "base" and p.slip is None:
        Iy = p.step((h - 2 * tf) * tw**3 / 3 + 2 * tf * width**3 / 3) - p.step((web + flanges) * z**2)
    else:
        Iy = p.step(h * tw**3 / 12 + transfer * web * (z - tw / 2) ** 2)
        Iy += p.step(2 * tf * b**3 / 12 + transfer * flanges * (arm - z) ** 2)
    Iz, Iy = p.step(swap_digits(p, "I_z", Iz)), p.step(Iy)
    error = moment_unit_error(s)
    Mz *= error * times(p, "takes the M_z term with the wrong sign", -1)
    My *= error * times(p, "takes the M_y term with the wrong sign", -1)
    stress, beta = biaxial(p, Mz, My, Iz, Iy)
    left, right = (-width / 2, width / 2) if p.slips("measures z from mid-width") else (-z, width - z)
    corners = {"A": (h / 2, left), "B": (h / 2, right), "C": (-h / 2, right), "D": (-h / 2, left)}
    return {
        "z_bar": s.answer(z, *LENGTH),
        "I_z": s.answer(Iz, *SECOND_MOMENT),
        "I_y": s.answer(Iy, *SECOND_MOMENT),
        **{f"sigma_{name}": s.answer(stress(*at), *STRESS) for name, at in corners.items()},
        "beta": beta,
    }


def unsymmetric_tee(p):
    """Resolve the moment, then compare the stresses at the corners."""
    s = section_sheet(p)
    b, tf, tw, hw, M = map(s.given, ("b_f", "t_f", "t_w", "h_w", "M"))
    theta = p.number("theta")
    if not p.slips("arithmetic: leaves the calculator in radians"):
        theta = math.radians(theta)
    Mz, My = M * p.step(math.cos(theta)), M * p.step(math.sin(theta))
    if p.slips("swaps sine and cosine"):
        Mz, My = My, Mz
    Mz, My = p.step(Mz), p.step(My * times(p, "takes M_y with the wrong sign", -1))
    top, bottom, Iz = tee(s)
    hw = top + bottom - tf
    Iy = p.step(p.step(tf * b**3 / 12) + p.step(hw * tw**3 / 12))
    stress, beta = biaxial(p, Mz, My, Iz, Iy)
    corners = [(y, side * half) for y, half in ((top, b / 2), (top - tf, b / 2), (-bottom, tw / 2)) for side in (-1, 1)]
    at_E = stress(-bottom, -tw / 2 * times(p, "puts E on the right of the web", -1))
    units = (MOMENT[0], "kip*in kip*ft lb*in")
    return {
        "M_z": s.answer(Mz, *units),
        "M_y": s.answer(My, *units),
        "y_bar": s.answer(top, *LENGTH),
        "I_z": s.answer(Iz, *SECOND_MOMENT),
        "I_y": s.answer(Iy, *SECOND_MOMENT),
        "sigma_E": s.answer(at_E, *STRESS),
        "sigma_max": s.answer(max((stress(*at) for at in corners), key=abs), *STRESS),
        "beta": beta,
    }


def axial_bar(p):
    """Stress, strain and change of length."""
    s = section_sheet(p)
    E, P, L = map(s.given, ("E", "P", "L"))
    if p.option("d"):
        d = s.given("d") * times(p, "takes the diameter as the radius", 2)
        A = math.pi * d**2 / 4 if p.choose("area", "diameter", "radius") == "diameter" else math.pi * p.step(d / 2) ** 2
        A = p.step(A * times(p, "arithmetic: leaves out pi", 1 / math.pi))
    else:
        A = s.given("A")
    if p.option("sense") == "compression" and not p.slips("gives compression as positive"):
        P = -P
    P *= times(p, "drops the thousand in the force", 1e-3)
    E *= times(p, "converts E by a wrong factor of 1000", 1e-3 if not s.us else 1e3)
    L *= times(p, "leaves the length unconverted", 1 / 12 if s.us else 1e-3)
    stress = p.step(swap_digits(p, "the stress", P / A))
    strain = p.step(stress / E * times(p, "arithmetic: miscounts the zeros of the strain", 10))
    delta = strain * L if p.choose("length", "strain", "PL/AE") == "strain" else P * L / p.step(A * E)
    return {"sigma": s.answer(stress, *STRESS), "epsilon": p.text(strain), "delta": s.answer(delta, "mm m", "in")}


def shaft_torsion(p):
    """The torsion formulas for a solid or a hollow shaft."""
    s = section_sheet(p)
    G, T, L, d = map(s.given, ("G", "T", "L", "d"))
    bore = s.given("d_i") if p.option("d_i") else 0
    if p.choose("J", "diameter", "radius") == "diameter":
        J = math.pi / 32 * (p.step(d**4) - p.step(bore**4))
    else:
        J = p.step(math.pi / 2 * (d / 2) ** 4) - p.step(math.pi / 2 * (bore / 2) ** 4)
    if bore and p.slips("raises the difference of the diameters to the fourth power"):
        J = math.pi / 32 * (d - bore) ** 4
    J *= times(p, "uses I instead of J", 0.5) * times(p, "puts diameters in the radius formula for J", 16)
    J = p.step(swap_digits(p, "J", J))
    L *= times(p, "leaves the length unconverted", 1 / 12 if s.us else 1e-3)
    G *= times(p, "converts G by a wrong factor of 1000", 1e-3 if not s.us else 1e3)
    reach = times(p, "uses diameters as radii in the stress", 2) / 2
    tau = p.step(T * d * reach / J * times(p, "arithmetic: misplaces the decimal point of the stress", 10))
    phi = p.step(T * L / (G * J) * times(p, "takes the twist as degrees and converts it to radians", math.pi / 180))
    k = T / phi if p.choose("stiffness", "T/phi", "GJ/L") == "T/phi" else G * J / L
    in_degrees = p.choose("angle", False, False, False, True)
    paper = {
        "J": s.answer(J, *SECOND_MOMENT),
        "tau_max": s.answer(tau, *STRESS),
        "phi": p.text(math.degrees(phi), "deg") if in_degrees else p.text(phi, "rad"),
        "k": s.answer(k, "kN*m/rad N*m/rad", "kip*in/rad kip*ft/rad lb*in/rad"),
    }
    if bore:
        inner = tau * bore / d if p.choose("bore", "ratio", "formula") == "ratio" else T * bore * reach / J
        paper["tau_i"] = s.answer(inner, *STRESS)
    return paper


STUDENTS = {
    "bent-strip": bent_strip,
    "box-section": box_section,
    "section-properties": section_properties,
    "i-section-capacity": i_section_capacity,
    "t-section": t_section,
    "strongest-beam-from-log": strongest_beam_from_log,
    "t-beam-allowable-load": t_beam_allowable_load,
    "unsymmetric-channel": unsymmetric_channel,
    "unsymmetric-tee": unsymmetric_tee,
    "axial-bar": axial_bar,
    "shaft-torsion": shaft_torsion,
}
