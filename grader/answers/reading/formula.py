"""Reads a typed formula."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from grader.answers.reading.evaluation import Floats, Variables, evaluate, roots
from grader.answers.reading.labels import split_working
from grader.answers.reading.parser import Parser
from grader.answers.reading.remarks import drop_remarks
from grader.answers.reading.symbols import symbols_for
from grader.answers.reading.tidying import tidy
from grader.answers.reading.tokens import Token, tokenize
from grader.answers.reading.tree import Node, holds, product, walk, written
from grader.answers.units.unit import Unit, compose
from grader.answers.unreadable import MAX_SWITCHES, Unreadable
from grader.errors import GraderError

_DOT_FOR_TIMES = r"(?<=[^\W\d_]|[)>])\.(?=[^\W\d_]|[(<])"
_MATLAB_DOT = r"(?<=[^\W\d_]|\))\.(?=[*/^])"
_TIMES_RIGIDITY = r" *\(?E[ *·]?I\)?[ *·]?[^\W\d_][^=]{0,8}="


class TypedFormula:
    """A formula as it was understood. `unit` is one that was typed after it, and is no part of its value."""

    def __init__(
        self,
        tree: Node,
        unit: Unit | None = None,
        parser: Parser | None = None,
        rigidity: Node | None = None,
        settled: Sequence["TypedFormula"] = (),
    ) -> None:
        """`rigidity` is the EI of a name such as "EI v =", by which the formula may still need dividing.

        `settled` holds other readings that are already worked out.
        """
        self._settled = settled
        self.tree, self.unit, self._parser, self._rigidity = tree, unit, parser, rigidity

    def __repr__(self) -> str:
        return f"Formula({self.read_as!r})"

    @cached_property
    def read_as(self) -> str:
        """Plain text with every product and bracket spelt out."""
        return f"{written(self.tree, 2)} {self.unit.pretty}" if self.unit else written(self.tree)

    @cached_property
    def names(self) -> frozenset[str]:
        """The variables that it uses."""
        return frozenset(node.text for node in walk(self.tree) if node.op == "name")

    @cached_property
    def switches(self) -> tuple[Node, ...]:
        """The expressions at whose change of sign it changes form: the insides of brackets, abs, min and max."""
        found = []
        for node in walk(self.tree):
            if node.op == "macaulay" or (node.op == "call" and node.text == "abs"):
                found.append(node.args[0])
            elif node.op == "call" and node.text in ("min", "max"):
                found += [Node("add", (node.args[0], Node("neg", (other,)))) for other in node.args[1:]]
        return tuple(found)

    def evaluate(self, values: Variables) -> Floats:
        """Its value at each point, in the shape of the values: NaN or infinite where it has none."""
        result = evaluate(self.tree, values)
        shape = np.broadcast_shapes(*{np.shape(value) for value in values.values()})
        return result if result.shape == shape else np.broadcast_to(result, shape).copy()

    def breaks(self, name: str, values: Variables) -> list[float]:
        """Where it changes form along one variable, in order. The other variables are single numbers."""
        moving = {written(s): s for s in self.switches if any(n.op == "name" and n.text == name for n in walk(s))}
        return sorted({place for tree in moving.values() for place in roots(tree, name, values)})

    def others(self) -> Iterator[tuple["TypedFormula", str]]:
        """What else the text might have meant, each with the kind of doubt."""
        yield from ((other, "") for other in self._settled)
        for tree, doubt in self._parser.others() if self._parser else ():
            yield TypedFormula(tree, self.unit), doubt
        if self._rigidity:
            yield TypedFormula(Node("div", (self.tree, self._rigidity)), self.unit), "rigidity"

    def for_marking(self, trees: Mapping[str, Node]) -> "TypedFormula":
        """The formula in each of its readings, with a tree in place of some names.

        All are still `read_as` this one is, so that what is shown tells nothing of which is right.
        """

        def replaced(node: Node) -> Node:
            if node.op == "name":
                return trees.get(node.text, node)
            return node._replace(args=tuple(map(replaced, node.args)))

        def copy(formula: TypedFormula, others: Sequence[TypedFormula] = ()) -> TypedFormula:
            made = TypedFormula(replaced(formula.tree) if trees else formula.tree, formula.unit, settled=others)
            made.read_as = self.read_as
            return made

        return copy(self, [copy(other) for other, _ in self.others()])

    def bracketed(self) -> "TypedFormula | None":
        """The formula with a/b*c taken as a/(b*c) all through, if it has any such product."""
        tree = _below_the_line(self.tree)
        return None if tree == self.tree else TypedFormula(tree, self.unit)


def _below_the_line(node: Node) -> Node:
    args = tuple(map(_below_the_line, node.args))
    if node.op == "mul" and args[0].op == "div" and holds(args[0].args[0], "name"):
        above, below = args[0].args
        return Node("div", (above, Node("mul", (below, *args[1:]))))
    return node._replace(args=args)


def read_formula(
    text: str, variables: Iterable[str], *, decimal_comma: bool = False, units: bool = False
) -> TypedFormula:
    """Read a formula in these variables, or raise `Unreadable`.

    With `units`, a number anywhere may carry a unit, as in "L - 1 m"; a variable's name is never taken for one.
    Without it, one unit may follow the whole formula.
    """
    if isinstance(variables, str) or not isinstance(variables, Iterable):
        raise GraderError(f"variables is a list of names, like ['P', 'x', 'L']; it is not {variables!r}.")
    names = tuple(variables)
    if not all(isinstance(name, str) for name in names):
        raise GraderError(f"variables is a list of names, like ['P', 'x', 'L']; it is not {list(names)!r}.")
    symbols = symbols_for(names, units=units)
    tidied = tidy(text)
    try:
        drop_remarks(tidied)
        if "." in tidied.text:
            tidied.replace(_DOT_FOR_TIMES, "*")
            tidied.replace(_MATLAB_DOT, "")
        answer, working = split_working(tidied.text)
        if any(step.startswith("=") for step in working):
            raise Unreadable("Give the formula itself, not an equation: only a name may stand before the =.")
        for step in working:
            _refuse_second_answer(step, names)
        tokens = tokenize(answer, symbols.read_word, decimal_comma=decimal_comma)
        trailing = compose(tokens.pop(-2).units[0]) if len(tokens) > 1 and tokens[-2].kind == "trailing" else None
        if "×" in answer and "x" in names:
            _refuse_times_for_x(tokens)
        parser = Parser(tokens)
        if _is_constant(parser.tree):
            _constant(parser.tree)
    except Unreadable as error:
        raise tidied.placed(error) from None
    formula = TypedFormula(parser.tree, trailing, parser, _rigidity_in_name(tidied.text, names))
    if len(tokens) > MAX_SWITCHES and len(formula.switches) > MAX_SWITCHES:
        raise Unreadable(f"That is too long: a formula may have {MAX_SWITCHES} Macaulay brackets, abs, min and max.")
    return formula


def _rigidity_in_name(text: str, names: tuple[str, ...]) -> Node | None:
    factors = [Node("name", text=name) for name in (("EI",) if "EI" in names else ("E", "I"))]
    named = "=" in text and all(factor.text in names for factor in factors) and re.match(_TIMES_RIGIDITY, text)
    return product(factors) if named else None


def _refuse_second_answer(step: str, names: tuple[str, ...]) -> None:
    """In "V = P M = Px" what stands between the equals signs is one answer and the name of the next."""
    last = re.search(r"[\w)>] +([A-Z]\w*)(?:\(\w\))?$", step)
    if last and last[1] not in names and not set(last[1]) <= set(names):
        raise Unreadable("Give one formula only: a name, = and the formula, or the formula alone.")


def _refuse_times_for_x(tokens: list[Token]) -> None:
    for token, following in pairwise(tokens):
        if token.text == "×" and following.kind in ("+", "-", "^", "/", ")", "end"):
            raise Unreadable("× is the sign for times. Type the letter x for the variable.", token.start)


def _is_constant(node: Node) -> bool:
    """Whether a tree has no variables. Its constant parts are worked out on the way, to refuse x/0 and x^9^9^9."""
    if not node.args:
        return node.op != "name"
    constant = [_is_constant(arg) for arg in node.args]
    if all(constant):
        return True
    for index, arg in enumerate(node.args):
        if constant[index] and _constant(arg) == 0 and node.op == "div" and index == 1:
            raise Unreadable("That divides by zero.", node.position)
    return False


def _constant(node: Node) -> float:
    """The value of a tree with no variables. Numbers and their ratios, the usual ones, need no more than floats."""
    leaves = node.args if node.op in ("div", "mul", "neg") else (node,)
    if all(leaf.op == "number" and 1e-9 < float(leaf.text) < 1e9 for leaf in leaves) and len(leaves) < 9:
        return float(evaluate(node, {})) if node.args else float(node.text)
    from grader.answers.reading.arithmetic import work_out

    return work_out(node)[0]
