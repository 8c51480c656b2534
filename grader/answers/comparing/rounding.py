"""Whether a formula differs from its reference only by how its numbers were rounded.

Near a zero of -124 + 24x, rounding the 124 moves the value by far more than 1% of itself. To allow each point all
that rounding could move it would also let a small term go missing. So we ask for more: one nudge to each number,
the same at every point, that turns the formula into the reference.
"""

import numpy as np

from grader.answers.comparing.tolerance import half_unit
from grader.answers.reading.evaluation import Floats, Mask, Variables, evaluate
from grader.answers.reading.tree import Node, is_power_of_ten

HONEST_FIGURES = 3
# After the best nudges, this share of what they could have moved a point may be left over.
_LEFT_OVER = 0.004
_MAX_NUMBERS = 60


class Rounding:
    """One formula's numbers, and what nudging each of them does at each sample point."""

    def __init__(self, tree: Node, switches: tuple[Node, ...], values: Variables, typed: Floats, share: float) -> None:
        self._values, self._share = values, share
        self._slack: list[float] = []
        self._switches = {id(switch) for switch in switches}
        self._loose_switches: list[Node] = []
        self._tree = self._loosened(tree, exact=False)
        count = len(self._slack)
        nudges = np.concatenate((np.eye(count), -np.eye(count)))
        moved = np.broadcast_to(self._nudged(self._tree, nudges) - typed, (2 * count, len(typed)))
        moved = np.where(np.isfinite(moved), moved, 0.0)
        self._slopes = (moved[:count] - moved[count:]).T / 2
        self.reach: Floats = np.maximum(np.abs(moved[:count]), np.abs(moved[count:])).sum(axis=0)
        # Between 1.33 and 4/3 a bracket is open for one side and shut for the other, which is no one's mistake.
        self.at_a_break = np.zeros(len(typed), dtype=bool)
        for switch in self._loose_switches if count else ():
            sides = np.broadcast_to(self._nudged(switch, nudges) < 0, moved.shape)
            self.at_a_break |= sides.any(axis=0) & ~sides.all(axis=0)

    def explains(self, typed: Floats, reference: Floats, counted: Mask, spare: Floats) -> bool:
        """Whether some nudges bring `typed` within `spare` of `reference`, at the points that are counted."""
        allowed = (_LEFT_OVER * self.reach + spare + 1e-300)[counted]
        slopes = self._slopes[counted] / allowed[:, None]
        nudges, gap = np.zeros(len(self._slack)), (reference - typed)[counted] / allowed
        for _ in range(4):
            if not (len(nudges) and np.isfinite(gap).all()):
                return False
            nudges = _bounded_fit(slopes, gap + slopes @ nudges)
            gap = (reference - self._nudged(self._tree, nudges[None, :]).reshape(-1))[counted] / allowed
            worst = np.abs(gap).max()
            if worst <= 1 or worst > 50:
                return bool(worst <= 1)
        return False

    def _nudged(self, tree: Node, nudges: Floats) -> Floats:
        """The tree's values with one row for each row of nudges, which run from -1 to 1."""
        factors = 1 + nudges * np.array(self._slack)
        return evaluate(tree, {**self._values, **{f"#{i}": factors[:, i, None] for i in range(len(self._slack))}})

    def _loosened(self, node: Node, *, exact: bool) -> Node:
        """The tree with a factor beside each number. Where `exact`, a number may only be rounded, not a little off."""
        if node.op == "number":
            return self._with_factor(node, self._slack_of(node.text, exact=exact))
        if not node.args or is_power_of_ten(node):
            return node
        exact = exact or id(node) in self._switches
        args = []
        for index, arg in enumerate(node.args):
            if node.op in ("pow", "macaulay") and index == 1:
                args.append(self._loosened(arg, exact=True) if _has_decimal(arg) else arg)
                continue
            before = len(self._slack)
            args.append(self._loosened(arg, exact=exact))
            if node.op == "add" and not exact and (before == len(self._slack) or _lacks_coefficient(arg)):
                args[-1] = self._with_factor(args[-1], self._slack_of("1", exact=True))  # x may be 1.004x, rounded
        loose = node._replace(args=tuple(args))
        if id(node) in self._switches:
            self._loose_switches.append(loose)
        return loose

    def _slack_of(self, text: str, *, exact: bool) -> float:
        number = float(text)
        if not number:
            return 0.0
        if exact or (text.isdigit() and number < 10):
            return min(half_unit(number, HONEST_FIGURES) / number * 1.001, self._share)
        return self._share

    def _with_factor(self, node: Node, slack: float) -> Node:
        if not slack or len(self._slack) >= _MAX_NUMBERS:
            return node
        self._slack.append(slack)
        return Node("mul", (node, Node("name", text=f"#{len(self._slack) - 1}")))


def _has_decimal(node: Node) -> bool:
    return (node.op == "number" and "." in node.text) or any(map(_has_decimal, node.args))


def _lacks_coefficient(term: Node) -> bool:
    if term.op in ("neg", "mul", "div"):
        return all(map(_lacks_coefficient, term.args))
    return term.op != "number"


def _bounded_fit(slopes: Floats, gap: Floats) -> Floats:
    """Least squares with each unknown between -1 and 1: the one that most oversteps is held, and the rest refitted."""
    count = slopes.shape[1]
    # The small diagonal shares a change among numbers that do the same thing, as in 200/3.
    normal, target = slopes.T @ slopes + 1e-4 * np.eye(count), slopes.T @ gap
    nudges, free = np.zeros(count), np.ones(count, dtype=bool)
    while free.any():
        held = normal[free][:, ~free] @ nudges[~free]
        nudges[free] = np.linalg.solve(normal[free][:, free], target[free] - held)
        worst = int(np.argmax(np.abs(nudges)))
        if not abs(nudges[worst]) > 1:
            break
        nudges[worst], free[worst] = np.sign(nudges[worst]), False
    return nudges
