"""Reads a number that comes with working or with words."""

import math
import re
from collections.abc import Sequence

from grader.answers.comparing.tolerance import half_unit
from grader.answers.reading.doubts import fair_quantities
from grader.answers.reading.labels import is_name
from grader.answers.reading.quantities import Reading, read_quantity, shown_reading
from grader.answers.reading.quantity_words import rewrite_notations
from grader.answers.reading.remarks import drop_remarks
from grader.answers.reading.senses import split_sense
from grader.answers.reading.sentence import NAME, RANGE, Claim, Piece, claims_in, not_understood, pieces_of, sides_of
from grader.answers.reading.tidying import tidy
from grader.answers.reading.vocabulary import USUAL
from grader.answers.units.quantity import Quantity
from grader.answers.units.spellings import meanings
from grader.answers.units.unit import DIMENSIONLESS, LENGTH, is_of_kind
from grader.answers.unreadable import Unreadable
from grader.parts.number_reading import NumberReading
from grader.parts.part import Part, Setting
from grader.parts.place_words import Places
from grader.parts.sense_words import direction

_NUMBER = re.compile(r"(?i)(?<![\w.])\.?\d|\bzero\b|\bpi\b|π")
_COORDINATE = re.compile(r"[xyzrX](?:_\w+)? ?=")
_AT_MOST = r"(?i:\b(?:up to|at most|no (?:more|longer|greater) than|or less|(?:must not|cannot|not to) exceed)\b)"
_ONE_ANSWER = "Give one answer only: a name, = and the value, or the value alone."
_SAME = 0.02


class NumberSentence:
    def __init__(self, setting: Setting, part: Part) -> None:
        self._setting, self._part, self._unit = setting, part, setting.chain.unit_of(part.name)
        self._ruler = part.bearings.ruler if part.bearings.is_place else None

    def read(self, text: str) -> NumberReading:
        pieces = pieces_of(self._tidied(text))
        values = self._values(pieces)
        if not values and not (self._ruler and len(pieces) > 1):
            if not any(piece.text in USUAL for piece in pieces):
                self._quantity(text)  # which says best what is wrong
            raise Unreadable("Give a number first, and then its unit.")
        first, *repeats = map(self._claimed, claims_in(pieces, values))
        for repeat in repeats:
            agreed = [each for each in (first.quantity, *first.others) if self._repeats(repeat, each)]
            if not agreed:
                raise Unreadable("Those values differ. Give one answer only.")
            if first.sense * repeat.sense < 0:
                first = first._replace(sense=0)
            if agreed[0] is not first.quantity:
                first = first._replace(quantity=agreed[0], read_as=shown_reading(agreed[0], None).read_as)
            first = first._replace(others=tuple(agreed[1:]), sense=first.sense or repeat.sense)
        return first

    def _tidied(self, text: str) -> str:
        tidied, bearings = tidy(text), self._part.bearings
        drop_remarks(tidied)
        rewrite_notations(tidied)
        if not self._ruler:
            tidied.rewrite(
                r"[(\[] ?([CTct])\.? ?[)\]](?! ?=)", lambda m: " tension " if m[1] in "Tt" else " compression "
            )
        tidied.rewrite(r"(?<![\w.)/^])(?:1/\d\d?|2/3)(?= ?\([^()]*\) ?\()", lambda m: f"({m[0]})")  # 1/2(b)(h)
        if self._part.ignores_sign:
            tidied.replace(r"±|∓|\+ ?/? ?-(?= ?[\d.])", "")
        if bearings.is_limit:
            tidied.replace(rf"^ *\w{{0,12}} ?(?:<=|[≤⩽<])|{_AT_MOST}", " ")
        if bearings.is_ratio:
            tidied.rewrite(r"\((L ?/ ?[\d.,]+)\)", lambda m: f", {m[1]}")
            tidied.replace(r"(?<=\d) ?(?=[<>≤≥])| times *$", ", ")
            tidied.replace(r"(?i)(?<![\w.])(?:(?:L|span) ?/|1 ?(?:in|:|/))(?= ?[\d.,]+ *(?:$|[,;(]))", "")
        if self._unit.dimension == DIMENSIONLESS:
            tidied.replace(r"(?<=\d) ?(?::| to) ?1(?![\d.,])", "")
            tidied.replace(r"(?<=\d) ?micros?\b(?![- ]?strain)", " microstrain")
        return tidied.text

    def _values(self, pieces: Sequence[Piece]) -> list[int]:
        """Which pieces give the answer. Other maths may only name it, place it or compare it."""
        maths = {index: piece for index, piece in enumerate(pieces) if piece.kind == "maths"}
        numbers = {index: piece for index, piece in maths.items() if _NUMBER.search(piece.text)}
        plain = [index for index, piece in numbers.items() if piece.role == "plain"]
        fitting = [index for index, piece in numbers.items() if self._fits(piece.text)]
        # In "ΣM = 0, so R = 5 kN" the zero is no answer.
        premises = [index for index in plain[:-1] if re.fullmatch(r"[Σ∑].*= ?0", numbers[index].text)]
        values = [index for index in plain if index in fitting and index not in premises]
        # Nor is it in "V = 0 at x = 2 m", where a place is asked for.
        leads = plain and plain[0] == 0 and not (self._ruler and re.search(r"= ?0$", pieces[0].text))
        if not values and not (leads and not _COORDINATE.match(pieces[0].text)):
            # A bare zero in a reason, as in "where V = 0", fits any kind.
            values = [index for index in fitting if not numbers[index].text.endswith(("0", "zero"))][:1]
        values = values or plain[:1]
        for index, piece in maths.items():
            is_beside = values and index not in values and piece.role == "plain"
            if is_beside and not self._is_aside(piece.text, is_after=index > values[0]):
                raise not_understood(piece.text)
        return values

    def _fits(self, text: str) -> bool:
        if _COORDINATE.match(text) and not self._ruler and text[0] != self._part.name[0]:
            return False
        try:
            quantity = self._quantity(self._last_side(sides_of(text))).quantity
        except Unreadable:
            return False
        is_other_zero = not quantity.number and self._ruler and text.startswith(("V", "M"))
        return is_of_kind(quantity.unit, self._unit) and not is_other_zero

    def _is_aside(self, text: str, *, is_after: bool) -> bool:
        """Whether maths beside the answer leaves it as it is: a name, a place, another result or a check."""
        if NAME.fullmatch(text):
            return len(text) == 1 or not meanings(text) or self._is_unit(text)
        if RANGE.fullmatch(text) or "=" in text or not (is_after or _NUMBER.search(text)):
            return not text.startswith("=") or is_after
        if not is_after:
            return False
        try:
            return text[0] in "<>≤≥" or read_quantity(text).quantity.unit.dimension == LENGTH != self._unit.dimension
        except Unreadable:
            return not re.match(r"[-+*/^×·\d]|x ", text)

    def _is_unit(self, text: str) -> bool:
        try:
            return is_of_kind(self._quantity(f"1 {text}").quantity.unit, self._unit)
        except Unreadable:
            return False

    def _claimed(self, claim: Claim) -> NumberReading:
        if self._ruler and not claim.value:
            place = Quantity(Places(self._setting, self._ruler, claim.said).named().at / self._unit.size, self._unit)
            return NumberReading(place, shown_reading(place, None).read_as, None)
        value, sense, _ = split_sense(claim.value)  # a lone C or T
        said = [*claim.said, Piece(",", "stop"), Piece(sense, "word")] if sense else claim.said
        reading, is_explicit = self._final(value)
        quantities = fair_quantities(reading, self._unit)
        figures, size_sense = reading.figures, 0
        if is_of_kind(reading.quantity.unit, self._unit) and self._ruler:
            return self._placed(Places(self._setting, self._ruler, said), quantities, figures)
        if is_of_kind(reading.quantity.unit, self._unit):
            way, number = direction(self._setting, self._part, said), reading.quantity.number
            if self._part.ignores_sign:
                size_sense = way.sign
            else:
                factor = way.factor((number > 0) - (number < 0), is_explicit=is_explicit)
                quantities = [Quantity(each.number * factor + 0.0, each.unit) for each in quantities]
            if size_sense:
                quantities = [Quantity(abs(each.number), each.unit) for each in quantities]
        first, *others = quantities
        return NumberReading(first, shown_reading(first, figures).read_as, figures, tuple(others), size_sense)

    def _placed(self, places: Places, distances: list[Quantity], figures: int | None) -> NumberReading:
        typed = distances[0]
        origins = places.origins(typed.si)
        found = [each.at / typed.unit.size + each.way * typed.number for each in origins]
        read_as = " or ".join(shown_reading(Quantity(number, typed.unit), figures).read_as for number in found)
        first, *others = (Quantity(number, typed.unit) for number in found)
        if all(origin.at == 0 for origin in origins):
            return NumberReading(first, read_as, figures, (*others, *distances[1:]))
        # Three figures of a long way from one end may be coarse beside a short way from the other.
        rounding = half_unit(typed.number, max(figures or 6, 3))
        if rounding > 0.004 * abs(first.number):
            others += [Quantity(first.number + rounding * share / 4, typed.unit) for share in range(-4, 5)]
        return NumberReading(first, read_as, None, tuple(others))

    def _final(self, working: str) -> tuple[Reading, bool]:
        """The value that working ends in, and whether it was typed with a sign. The working is not marked."""
        sides = sides_of(working)
        last = self._last_side(sides)
        reading = self._quantity(last)
        if sides[0] != last and not is_name(sides[0].rstrip("+-")):
            self._refuse_equation(sides[0], last)
        for side in sides:
            if side is not last:
                self._check_side(side, reading.quantity)
        return reading, last.startswith(("+", "-"))

    def _last_side(self, sides: list[str]) -> str:
        """In "8.5 kN = R_A" that is the first."""
        return sides[-2] if sides[1:] and NAME.fullmatch(sides[-1]) and not _NUMBER.match(sides[-1]) else sides[-1]

    def _refuse_equation(self, side: str, last: str) -> None:
        """In "2R_A = 17 kN" or "-M = 5 kN·m" the value is not that of what is asked for."""
        head, _, tail = self._part.name.partition("_")
        own = rf"{head}_?{tail}\b" if head in self._setting.values else rf"{head}(?:_?{tail})?(?![\w(])"
        has_own = re.search(rf"(?<![A-Za-z]{{2}}){own}", side) and not re.fullmatch(r"\w+_\w-\w|[Σ∑].*", side)
        if has_own or (last == "0" and re.search(r"[^\W\d]", side)):
            raise Unreadable("Give the answer itself, not an equation: what is asked for stands alone before the =.")

    def _check_side(self, side: str, answer: Quantity) -> None:
        """A value on the way may be neither another answer, nor one answer and the name of the next."""
        run_on = re.fullmatch(r"([-+]?\d.*) [^\W\d]\w*", side)
        try:
            quantity = self._quantity(side).quantity
        except Unreadable:
            if run_on and (self._fits(run_on[1]) or re.fullmatch(r"[-+]?[\d.,]+ \w_\w+", side)):
                raise Unreadable(_ONE_ANSWER) from None
            return
        is_value = quantity.unit.factors and re.search(r"\d [^\W\d]|[^\W\d]{2}$|°", side)
        is_alike = quantity.unit.dimension.matches(answer.unit.dimension)
        if is_value and is_alike and not math.isclose(quantity.si, answer.si, rel_tol=_SAME):
            raise Unreadable("The values on the two sides of the = differ. Give only your final answer.")

    def _repeats(self, repeat: NumberReading, first: Quantity) -> bool:
        size = abs if self._part.ignores_sign else float
        values = (repeat.quantity, *repeat.others)
        return any(math.isclose(size(each.si), size(first.si), rel_tol=_SAME) for each in values)

    def _quantity(self, text: str) -> Reading:
        return read_quantity(text, self._unit, decimal_comma=self._setting.decimal_comma, positive="size")
