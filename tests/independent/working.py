"""What the students of sections and of deflections share: a sheet in units of their own choice, and two slips."""

import math

LB, IN, FT = 4.4482216152605, 0.0254, 0.3048
SIZES = {
    "mm": 1e-3,
    "cm": 1e-2,
    "m": 1.0,
    "in": IN,
    "ft": FT,
    "N": 1.0,
    "kN": 1e3,
    "lb": LB,
    "kip": 1e3 * LB,
    "Pa": 1.0,
    "kPa": 1e3,
    "MPa": 1e6,
    "GPa": 1e9,
    "psi": LB / IN**2,
    "ksi": 1e3 * LB / IN**2,
    "J": 1.0,
    "rad": 1.0,
}
FORCES = {"N", "kN", "lb", "kip"}
STRESSES = {"Pa", "kPa", "MPa", "GPa", "psi", "ksi"}


class Sheet:
    """A sheet of working in one consistent pair of force and length units, which the student chooses."""

    def __init__(self, p, si, us):
        self.p = p
        self.us = any(str(value).endswith((" in", " ft")) for value in p.values.values())
        self.force, self.length = p.choose("working units", *(us if self.us else si))

    def factor(self, unit):
        """How many working units make one `unit`."""
        force, length = SIZES[self.force], SIZES[self.length]
        result = 1.0
        for sign, side in zip((1, -1), unit.split("/"), strict=False):
            for term in side.split("*"):
                name, _, power = term.partition("^")
                if name in FORCES:
                    working = force
                elif name in STRESSES:
                    working = force / length**2
                else:
                    working = {"J": force * length, "rad": 1.0}.get(name, length)
                result *= (SIZES[name] / working) ** (sign * int(power or 1))
        return result

    def given(self, name):
        """A given value in the working units."""
        return self.p.number(name) * self.factor(self.p.unit(name))

    def answer(self, value, si, us):
        """Typed text, most often in the first unit listed, which is the one that the page shows."""
        units = (us if self.us else si).split()
        unit = self.p.choose(f"answer in {units}", units[0], units[0], *units)
        return self.p.text(value / self.factor(unit), unit)


def swap_digits(p, what, value):
    """`value`, or with the slip its second and third figures swapped (the first two, where that changes nothing)."""
    if not p.slips(f"arithmetic: swaps two digits of {what}") or value == 0:
        return value
    mantissa, exponent = f"{abs(value):.3e}".split("e")
    digits = list(mantissa.replace(".", ""))
    i = 1 if digits[1] != digits[2] else 0
    digits[i], digits[i + 1] = digits[i + 1], digits[i]
    return math.copysign(float(f"{digits[0]}.{''.join(digits[1:])}e{exponent}"), value)


def times(p, what, factor):
    """The factor by which the slip `what` multiplies a value, or 1 where it is not made."""
    return factor if p.slips(what) else 1
