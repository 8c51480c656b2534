"""A student's answer to one part, once it has been read. Each kind of part has its own kind of attempt."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence

from grader.answers.verdict import Verdict
from grader.chain.evaluation import Value, Values

# Rounding alone takes no answer to a variant that was dealt farther than this from the reference.
NEAR = 0.08
# Up to here, an answer to three figures need only lie where rounding leads. Farther off, its rounding is retraced.
ROUNDING_BAND = 0.024
# An answer that is this many times too large or too small, for no known reason, is not built on.
ABSURD = 30


class Attempt(ABC):
    """`values` is the chain as this part is marked against it: the variant's own, or trial values of its letters."""

    name: str
    read_as: str
    values: Values
    # Any other answer may go into such a one, so it is marked after them all, by `judge_among`.
    is_marked_last = False

    @abstractmethod
    def judge(self) -> Verdict:
        """The verdict against the reference alone."""

    @abstractmethod
    def agrees(self, value: Value) -> bool:
        """Whether the answer would be right if this were the reference."""

    @abstractmethod
    def own_value(self, values: Values) -> Value | None:
        """The answer as a value for its step among `values`, if it has one."""

    @property
    def is_trivial(self) -> bool:
        """Whether it is a zero or a level line in place of something more, which would leave no work in later parts."""
        return False

    @property
    def is_absurd(self) -> bool:
        """Whether it is impossible, or so far from the reference in size that it may well be made up."""
        return False

    @property
    def has_wrong_dimension(self) -> bool:
        return False

    def judge_among(self, own: Values, verdicts: Mapping[str, Verdict]) -> Verdict:
        """The verdict, given the student's other answers and how those were marked."""
        return self.judge()

    def general_slip(self, value: Value) -> tuple[str, float] | None:
        """The slip of sign or of units that turns this value into the answer, and the factor that it brings."""
        return None

    @property
    def is_beyond_rounding(self) -> bool:
        """Whether the answer is off the reference by more than its own rounding."""
        return False

    def retraces(self, value: Value) -> bool:
        """Whether the answer is this very value, written down to three figures or more."""
        return self.agrees(value)

    def is_written(self, value: Value) -> bool:
        """Like `retraces`, but to all the figures that were typed. Rounding reaches many values, so each claims few."""
        return self.agrees(value)

    def is_worked_from(self, value: Value, *, roughly: bool = False) -> bool:
        """Like `is_written`, with room for rounding on the way: in the last figure, or `roughly` in the third."""
        return self.agrees(value)

    def follows(self, value: Value, likeness: float) -> bool:
        """Like `agrees`, for a value that a slip has left as a small difference of large ones.

        It has the reference's tolerance, times the `likeness` in size of what it came from to what that should be.
        """
        return self.agrees(value)

    def fits(self, values: Values) -> bool:
        """Whether it is the answer of one whose whole working has these values."""
        return self.follows(values[self.name], 0.1)

    def luck(self, rivals: Sequence[float]) -> float:
        """The chance that a wrong answer like this one `is_worked_from` one of these values by accident."""
        return 0.0

    @property
    def is_short(self) -> bool:
        """Whether it is written as one who rounds would: to three figures or fewer, or to two decimal places."""
        return True

    @property
    def is_in_decimals(self) -> bool:
        """Whether it is written to two decimal places, and so to more than three figures."""
        return False

    def is_rounding_of(self, reached: Value) -> bool:
        """Whether it lies among the values that many who round have `reached`."""
        return False

    def is_within_reach(self, reached: Value) -> bool:
        """Whether it is near enough to those values that some rarer way of rounding might give it."""
        return False

    @property
    def is_near(self) -> bool:
        """Whether the answer is near enough to the reference to be worth a long search for honest rounding."""
        return False

    def nearest(self, candidates: Sequence[Value]) -> list[int]:
        """The indices of the mistaken values that explain the answer."""
        return [index for index, value in enumerate(candidates) if self.agrees(value)]
