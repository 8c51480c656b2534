"""One student's paper while it is marked: what was read, the verdicts so far, and what may be built on."""

from itertools import takewhile

from grader.answers.comparing.tolerance import DEFAULT_RTOL
from grader.answers.verdict import Status, Verdict
from grader.chain.evaluation import Value, Values
from grader.dealing.problem import Variant
from grader.parts.attempts import Attempt
from grader.parts.rules import Rules


class Paper:
    """`explained` are the wrong answers that some slip gives.

    Where that slip is one of the problem's own, `unrounded` has its exact value, which may have stayed in a calculator.
    """

    def __init__(self, variant: Variant, rules: Rules) -> None:
        self.variant, self.chain, self.rules = variant, variant.chain, rules
        self.attempts: dict[str, Attempt] = {}
        self.verdicts: dict[str, Verdict] = {}
        self.explained: set[str] = set()
        self.unrounded: Values = {}
        self.searches = 0  # the long searches for honest rounding that have found none
        self._values: dict[tuple[str, int], Value] = {}

    def has(self, name: str, status: Status) -> bool:
        return self.verdicts[name].status == status

    def marked(self, status: Status) -> list[str]:
        return [name for name in self.attempts if self.has(name, status)]

    def value(self, name: str, values: Values) -> Value | None:
        """An answer as a value for its step among `values`, which are the variant's or trial values of its letters."""
        if (name, id(values)) not in self._values:
            self._values[name, id(values)] = self.attempts[name].own_value(values)
        return self._values[name, id(values)]

    def own(self, values: Values, names: list[str]) -> Values:
        """The student's answers to these parts, as far as they can be built on."""
        found = {name: self.value(name, values) for name in names if self._is_sound(name)}
        return {name: value for name, value in found.items() if value is not None}

    def allows_rounding(self, attempt: Attempt) -> bool:
        """An instructor who tightens the tolerance is asking for more than three figures."""
        return attempt.values is self.variant.reference and self.rules.tolerance.relative >= DEFAULT_RTOL

    def carried(self, name: str, message: str, followed: tuple[str, ...], mistake: str | None = None) -> Verdict:
        if self.attempts[name].is_trivial and not self._shows_work_for(name):
            return self.verdicts[name]
        credit = float(self.rules.carry_credit)
        return Verdict(Status.CARRIED, credit, message, self.attempts[name].read_as, mistake, followed)

    def _shows_work_for(self, name: str) -> bool:
        """A zero takes no arithmetic, so the earlier parts that lead to it must all have been worked."""
        feeding = {step.name for step in self.chain.ways_to([name])}
        earlier = (each for each in takewhile(name.__ne__, self.variant.parts) if each in feeding)
        return all(each in self.attempts and (self._is_sound(each) or each in self.unrounded) for each in earlier)

    def _is_sound(self, name: str) -> bool:
        """An invented answer must earn nothing later, and an honest slip must cost nothing more."""
        attempt = self.attempts[name]
        if not self.has(name, Status.INCORRECT):
            return True
        if attempt.is_trivial or (attempt.has_wrong_dimension and name not in self.unrounded):
            return False
        return name in self.explained or not attempt.is_absurd
