"""Units as students spell them: kN-m, KNM, ft·lbs, N/mm2, pounds per square inch."""

import re
from collections.abc import Container
from functools import cache, lru_cache
from itertools import islice, product

from grader.answers.units.definitions import DEFINITIONS
from grader.answers.units.unit import Factors

# Each symbol and its other spellings, in lower case. Each may also take a plural s.
_SPELLINGS = """
m metre meter mtr | in inch inche " '' | ft foot feet ' | yd yard | mi mile | mil thou | L l litre liter
| um micron | gal gallon | g gram gramme | kg kilo | t tonne | lbm poundmass lbmass | slug | s sec second
| min minute | h hr hour | day | Hz hertz | N newton | kN | MN | lb pound # ib
| lbf poundforce poundsforce lbforce lbsforce lbsf | kip k kipf klb klbf kilopound | kgf kgforce kilogramforce
| tf tonneforce | ozf | Pa pascal | MPa | GPa | kPa | ksi kpsi | Msi mpsi | bar | atm atmosphere | J joule
| W watt | hp horsepower | Btu | cal calorie | V volt | A amp ampere | ohm ω | kohm kω | Mohm mω | mol mole | rad radian
| deg degree ° | rev revolution turn cycle | rpm r/min | rps r/s
| oz ounce | year yr | knot | mmHg torr | kph kmh kmph
| K kelvin degk °k degreek degreesk | % percent pct
| degC °c celsius degreec degreesc degreecelsius degreescelsius | degR °r rankine
| degF °f fahrenheit degreef degreesf degreefahrenheit degreesfahrenheit | strain ε
| microstrain με μepsilon μvarepsilon μstrain uε ue ustrain μ
"""
_PREFIX_NAMES = {"giga": "G", "mega": "M", "kilo": "k", "centi": "c", "milli": "m", "micro": "u", "nano": "n"}
# Symbols too rare to be what someone meant who typed other letter case: "nm" is far more often N·m.
_EXACT_ONLY = ("nm", "ns", "mN", "mPa", "mJ", "mW", "Mg", "t", "A", "V", "L", "g", "h", "K", "dm", "pm", "ha")
# What else a word may stand for, where the kind of quantity asked for, or a slip of the shift key, suggests it.
_ALSO = {
    "lb": "lbm", "oz": "ozf", "nm": "N m", "mN": "MN", "mPa": "MPa", "mW": "MW", "mJ": "MJ", "K": "kip", "kip": "K",
    "t": "tf",
}  # fmt: skip
_SPECIAL = {
    "C": ("degC",), "F": ("degF",), "Ns": ("N s", "N"), "kNs": ("kN s", "kN"), "Pas": ("Pa s", "Pa"),
}  # fmt: skip
_FORCES = ("N", "kN", "MN", "lb", "lbf", "kip", "kgf")
_LENGTHS = ("m", "mm", "cm", "in", "ft")
_WORD_POWERS = {"sq": 2, "square": 2, "squared": 2, "cu": 3, "cubic": 3, "cubed": 3}
_MAX_READINGS = 12

_ATOM = re.compile(
    r"(?:(square|sq|cubic|cu)(?:\. ?| |(?=in|ft|m)))?"
    r"((?:kilo|mega|giga|milli|micro|centi)[ -](?=[a-z]{4}|pa\b|n\b)[a-z]+"
    r"|(?:°|deg(?:rees?)? ?)(?:[cfrk]|celsius|fahrenheit)\b"
    r"|(?-i:k N|[kMG] Pa)\b|r/min\b|r/s\b"
    r"|(?u-i:[^\W\d_]+)(?:[ -](?:force|mass)\b|_[fm]\b|-f\b)?|''|[°%'\"#])(?:(?<=in|ft|lb|bs)\.(?![a-z]))?"
    r"(?: ?(?:\^|\*\*) ?(?:([-+]?\d+(?:\.\d+)?)|[({] ?([-+]?\d+(?:\.\d+)?)(?:/([1-9]))? ?[)}])"
    r"|([234]|-[1-4])(?![\d,/]|\.\d)| (squared|cubed)\b)?",
    re.IGNORECASE | re.ASCII,
)
_JOINT = re.compile(r" *(per\b|[-*·./×]|x(?= ))? *", re.IGNORECASE | re.ASCII)


def scan_unit(text: str, start: int, barred: Container[str] = ()) -> tuple[int, tuple[Factors, ...]]:
    """Where the unit at `start` ends, and what it may be, likeliest first: nothing if no unit starts there."""
    slots: list[list[Factors]] = []
    end, position, side = start, start, 1
    sides: tuple[int, ...] = (1,)
    while (atom := _ATOM.match(text, position)) and atom[2] not in barred and (names := meanings(atom[2])):
        power, end = _power(atom)
        slots.append([_raised(symbols, power, each) for each in sides for symbols in names])
        joint = _JOINT.match(text, end)
        assert joint is not None
        position, mark = joint.end(), (joint[1] or "").lower()
        side = -1 if mark in ("/", "per") else side
        # In W/m·K the kelvin is below the line, as it is in print; after a star it is above, as in a program.
        sides = (side,) if side == 1 or mark in ("/", "per") else (1, -1) if mark == "*" else (-1, 1)
    readings = islice(product(*slots), _MAX_READINGS) if slots else ()
    return end, tuple(tuple(factor for slot in reading for factor in slot) for reading in readings)


def _power(atom: re.Match[str]) -> tuple[float, int]:
    """The power on a unit, and where the two end."""
    if atom[6] and len(atom[6]) == 2:
        following = _ATOM.match(atom.string[atom.end() :].lstrip())
        if following and not following[6] and meanings(following[2]):  # 5 m-2 m is a difference
            return 1, atom.end(2)
    worded = _WORD_POWERS.get((atom[1] or atom[7] or "").lower(), 1)
    return worded * float(atom[3] or atom[4] or atom[6] or 1) / int(atom[5] or 1), atom.end()


def _raised(symbols: tuple[str, ...], power: float, side: int) -> Factors:
    """In kNm2 the power belongs to the metre alone."""
    return (*((symbol, side) for symbol in symbols[:-1]), (symbols[-1], side * power))


@lru_cache(maxsize=2048)
def meanings(word: str) -> tuple[tuple[str, ...], ...]:
    """The products of symbols that one word may stand for, likeliest first."""
    if len(word) > 24:
        return ()
    word = word.replace(" ", "").replace("-", "").replace("_", "")
    if word[0] == "μ" and f"u{word[1:]}" in DEFINITIONS:
        return ((f"u{word[1:]}",),)
    if word in _SPECIAL:
        return tuple(tuple(meaning.split()) for meaning in _SPECIAL[word])
    found: list[tuple[str, ...]] = []
    if word in DEFINITIONS:
        found = [(word,)]
    elif symbol := _symbol(word):
        found = [(symbol,)]
    if found and _ALSO.get(found[0][0]) and (found[0][0] != "kip" or word == "k"):
        found.append(tuple(_ALSO[found[0][0]].split()))
    if not found:
        found = _moments(word)
    if not found or word in ("ms", "mN"):
        found += _run_together(word)
    return tuple(found)


@cache
def _spellings() -> dict[str, str]:
    known = {symbol.lower(): symbol for symbol in DEFINITIONS if symbol not in _EXACT_ONLY}
    for symbol, *others in map(str.split, _SPELLINGS.split("|")):
        plurals = [f"{name.lower()}s" for name in (symbol, *others) if len(name) > 1]
        known.update(dict.fromkeys((*plurals, *others), symbol))
    return known | {"mms": "mm", "cms": "cm"}


def _symbol(word: str) -> str | None:
    known, lower = _spellings(), word.lower()
    if lower in known:
        return known[lower]
    if word[:1] in ("k", "K", "M", "G") and lower[1:].rstrip("s") in ("newton", "pascal"):
        return word[0].replace("K", "k") + known[lower[1:]]
    for name, prefix in _PREFIX_NAMES.items():
        rest = lower.removeprefix(name)
        if rest != lower and (len(rest) > 2 or rest in ("pa", "n")) and rest in known:
            return prefix + known[rest] if prefix + known[rest] in DEFINITIONS else None
    return None


def _moments(word: str) -> list[tuple[str, ...]]:
    """A force and a length run together in any case: kNm, KNM, ftlb, newtonmetres."""
    found: list[tuple[str, ...]] = []
    for cut in range(len(word) - 1, 0, -1):
        left, right = (part if part == "mN" else _symbol(part) or "" for part in (word[:cut], word[cut:]))
        if left in (*_FORCES, "mN") and right in _LENGTHS:
            found.insert(0, (left, right))
        elif left in _LENGTHS and right in _FORCES and len(word) - cut > 1:
            found.append((left, right))
    return found[:1]


def _run_together(word: str) -> list[tuple[str, ...]]:
    """Two SI symbols in their own case: kgm, Pas, mK."""
    firsts, seconds = ("kg", "Pa", "mPa", "N", "J", "m"), ("m", "mm", "s", "K", "N")
    return [(first, word[len(first) :]) for first in firsts if word.startswith(first) and word[len(first) :] in seconds]


def unknown_unit(word: str) -> str:
    """What to say of a word that is no unit."""
    from difflib import get_close_matches

    from grader.answers.unreadable import quoted

    if word.lower() in ("ton", "tons"):
        return "A ton has several sizes. Use kN, kip, lb or tonne."
    if word.lower() in ("nan", "inf", "infinity", "undefined"):
        return f"{quoted(word)} is not a number. Give a finite number."
    if word.lower() in ("or", "and"):
        return "Give one answer only."
    if word.lower() in ("at", "to", "run", "from", "above", "below", "when", "for", "of", "left", "right"):
        return f"The words from {quoted(word)} on are not understood. Put what they mean into the number."
    known = _spellings() | {
        prefix + name: symbol
        for prefix in _PREFIX_NAMES
        for name in ("newton", "pascal", "metre", "meter", "gram", "joule", "watt")
        if (symbol := _symbol(prefix + name))
    }
    nearest = get_close_matches(word.lower()[:24], known, n=1, cutoff=0.75)
    mend = f"Did you mean {known[nearest[0]]}?" if nearest else "Give a number and its unit."
    return f"{quoted(word)} is not a unit that is known here. {mend}"
