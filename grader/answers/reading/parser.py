"""The grammar of quantities and formulas, by recursive descent.

Where people read the same text in more than one way, as they do 1/2x, the parser takes the usual reading and
notes the place. `Parser.others` then gives the other readings, so that no one is marked wrong for a bracket.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice, product
from typing import TypeVar

from grader.answers.reading import tree
from grader.answers.reading.tokens import Token
from grader.answers.reading.tree import ONE, Node, holds, is_power_of_ten
from grader.answers.units.unit import compose, unit
from grader.answers.unreadable import MAX_NESTING, Unreadable, quoted
from grader.errors import GraderError

T = TypeVar("T")
Site = tuple[str, object]  # the kind of doubt, and where or what it is

_CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">", "|": "|"}
_OPERANDS = frozenset(("number", "name", "constant", "function", "unit", "(", "[", "{", "<", "\\"))
_TOO_DEEP = f"That is nested too deeply: the limit is {MAX_NESTING} levels."
_STIFFNESSES = ({"E", "I"}, {"E", "A"}, {"G", "J"})
# Other readings are tried until this many tokens have been parsed again, which bounds the time that they take.
_TOKEN_BUDGET = 1200
_MAX_OTHERS = 24


class Parser:
    """Reads `tokens` into `tree`. `choices` picks another reading at some places."""

    def __init__(self, tokens: Sequence[Token], choices: dict[Site, int] | None = None) -> None:
        self._tokens, self._choices = tokens, choices or {}
        self._index = self._depth = 0
        self.next = tokens[0]
        self._open: list[str] = []
        self.sites: dict[Site, int] = {}
        self.tree = self._sum()
        if self.next.kind != "end":
            raise self._unexpected()

    def others(self) -> Iterator[tuple[Node, str]]:
        """The other readings, nearest first, each with the kind of doubt that leads to it."""
        for choices in islice(self._departures(), min(_MAX_OTHERS, _TOKEN_BUDGET // len(self._tokens))):
            try:
                yield Parser(self._tokens, choices).tree, next(iter(choices))[0]
            except Unreadable:
                continue

    def _departures(self) -> Iterator[dict[Site, int]]:
        sites = list(self.sites)
        for count in range(1, len(sites) + 1):
            for chosen in combinations(sites, count):
                for picks in product(*(range(1, self.sites[site]) for site in chosen)):
                    yield dict(zip(chosen, picks, strict=True))
            if count == 1 and len(sites) > 2:  # one habit, kept all through the answer
                yield dict.fromkeys(sites, 1)

    def choose(self, doubt: str, where: object, options: Sequence[T]) -> T:
        if len(options) == 1:
            return options[0]
        self.sites[doubt, where] = len(options)
        return options[min(self._choices.get((doubt, where), 0), len(options) - 1)]

    def take(self) -> Token:
        token = self.next
        self._index += 1
        self.next = self._tokens[self._index]
        return token

    def ahead(self, *kinds: str) -> bool:
        return tuple(token.kind for token in self._tokens[self._index : self._index + len(kinds)]) == kinds

    def touching(self) -> bool:
        return self._tokens[self._index - 1].end == self.next.start

    def _sum(self) -> Node:
        terms = [self._term(leading=True)]
        while self.next.kind in "+-":
            sign = self.take()
            if self.next.kind == "/":
                raise Unreadable("Give one value with its own sign, not ±.", sign.start)
            term = self._term(leading=False)
            terms.append(Node("neg", (term,), position=sign.start) if sign.kind == "-" else term)
        return terms[0] if len(terms) == 1 else Node("add", tuple(terms), position=terms[0].position)

    def _term(self, *, leading: bool) -> Node:
        if self.next.kind in "+-":
            sign = self.take()
            if self.next.kind in "+-/" or (sign.kind == "+" and not leading):
                raise Unreadable("There are two signs in a row. Give one.", sign.start)
            term = self._term(leading=False)
            return Node("neg", (term,), position=sign.start) if sign.kind == "-" else term
        factors = [self._mixed_number() or self.power()]
        while True:
            if self.next.kind == "*":
                self.take()
                lost_star = factors[-1].op == "unit" and self.ahead("number", "end") and self.next.text in ("3", "4")
                if lost_star and self.choose("power", None, (False, True)):  # mm*4 for mm**4
                    factors.append(Node("pow", (factors.pop(), self.power())))
                else:
                    factors.append(self.signed())
            elif self.next.kind == "/":
                factors = self._divided(tree.product(factors))
            elif self._operand_follows():
                factors.append(self._implied(factors))
            else:
                return tree.product(factors)

    def _mixed_number(self) -> Node | None:
        """5 1/2, or 5 \\frac{1}{2}."""
        if self.next.kind != "number" or self._tokens[self._index + 1].kind not in ("number", "\\"):
            return None
        shapes = ("number", "number", "/", "number"), ("number", "\\", "{", "number", "}", "{", "number", "}")
        for shape in shapes:
            tokens = self._tokens[self._index : self._index + len(shape)]
            digits = [token.text for token in tokens if token.kind == "number"]
            if self.ahead(*shape) and "".join(digits).isdigit() and float(digits[1]) < float(digits[2]):
                whole, above, below = (Node("number", text=text, position=tokens[0].start) for text in digits)
                for _ in shape:
                    self.take()
                return Node("add", (whole, Node("div", (above, below))), position=tokens[0].start)
        return None

    def _operand_follows(self) -> bool:
        return self.next.kind in _OPERANDS or (self.next.kind == "|" and self._open[-1:] != ["|"])

    def _implied(self, factors: list[Node]) -> Node:
        """A factor with no sign before it. Two numbers in a row are more likely two answers, or a lost power."""
        before, token = self._tokens[self._index - 1], self.next
        if token.kind == "number" and not (token.text == "10" and self.ahead("number", "^")):
            if before.kind == "unit" or (before.kind == "number" and factors[-1].op != "macaulay"):
                raise Unreadable("Give one number and then its unit, or put a sign between the numbers.", token.start)
            if before.kind not in ")]}" or factors[-1].op == "macaulay":
                mend = f"Write ^{token.text[:12]} for a power, or *{token.text[:12]} for a product."
                raise Unreadable(mend, token.start)
            if token.text in ("2", "3", "4") and self.touching() and self.choose("power", None, (False, True)):
                return Node("pow", (factors.pop(), self.power()), position=token.start)
        factor = self.power()
        if before.kind == "unit" and token.kind in "([{" and holds(factor, "number") and holds(factor, "unit"):
            raise Unreadable("Give one answer only, or put * before the bracket to multiply.", token.start)
        return factor

    def _divided(self, dividend: Node) -> list[Node]:
        """The quotient, and the factors after it. How much of 384EI is below the line is a matter of custom."""
        slash = self.take()
        run, touching = [self.signed()], [True]
        while True:
            if self.ahead("*", "number", "^") and self._tokens[self._index + 1].text == "10" and len(run) == 1:
                self.take()
            elif not self._operand_follows():
                break
            touching.append(self.touching() and self.next.kind in ("name", "constant", "function"))
            run.append(self._implied(run))
            del touching[len(run) :]
        usual = _usual_divisor(dividend, run, touching, last=self.next.kind != "/")
        symbols = 1 + _count(not holds(node, "add", "macaulay", "unit") for node in run[1:])
        unitless = 1 + _count(not holds(node, "unit") for node in run[1:])
        nearer = range(2, min(symbols, 4))
        below = self.choose(
            "division",
            slash.start,
            list(dict.fromkeys((usual, 1, _count(iter(touching)), symbols, unitless, len(run), *nearer))),
        )
        return [Node("div", (dividend, tree.product(run[:below])), position=slash.start), *run[below:]]

    def signed(self) -> Node:
        if self.next.kind not in "+-":
            return self.power()
        sign = self.take()
        operand = self.power()
        return Node("neg", (operand,), position=sign.start) if sign.kind == "-" else operand

    def power(self) -> Node:
        self._depth += 1
        first = self.next
        if self._depth > MAX_NESTING:
            raise Unreadable(_TOO_DEEP, first.start)
        node = self._operand()
        bracket = first.kind == "<" or (
            first.kind in "[{" and _is_distance(node) and self.choose("macaulay", None, (False, True))
        )
        exponent = None
        if self.next.kind == "^":
            self.take()
            exponent = self._exponent(of_bracket=bracket)
        if bracket:
            node = Node("macaulay", (node, exponent or ONE), position=first.start)
        elif exponent and node.op == "macaulay" and node.args[1] is ONE:
            node = node._replace(args=(node.args[0], exponent))
        elif exponent:
            node = Node("pow", (node, exponent), position=first.start)
        self._depth -= 1
        return node

    def _exponent(self, *, of_bracket: bool) -> Node:
        """No one raises to the power 1 and then halves, so x^1/2 may be a root; and e^2x may be e^(2x)."""
        base = self._tokens[self._index - 2]
        exponent = self.signed()
        if exponent.text == "1" and not of_bracket and self.ahead("/", "number"):
            if self.choose("exponent", None, (False, True)):
                self.take()
                return Node("div", (exponent, self.power()))
        elif base.text == "e" and self.next.kind == "name" and self.choose("exponent", None, (False, True)):
            factors = [exponent]
            while self.next.kind == "name":
                factors.append(self.power())
            return tree.product(factors)
        return exponent

    def _operand(self) -> Node:
        kind = self.next.kind
        if kind in _CLOSERS:
            start = self.next.start
            inside = self.group()[0]
            return Node("call", (inside,), "abs", position=start) if kind == "|" else inside
        if kind not in _OPERANDS:
            raise self._unexpected()
        token = self.take()
        if kind == "number":
            return Node("number", text=self.choose("point", None, token.numbers), position=token.start)
        if kind == "unit":
            try:
                return Node("unit", (), "", compose(self.choose("unit", token.text, token.units)), token.start)
            except GraderError as error:
                raise Unreadable(str(error), token.start) from None
        if kind == "function":
            return _call(self, token)
        if kind == "\\":
            return Node("div", (self.braced(token), self.braced(token)), position=token.start)
        return Node("name" if kind == "name" else "constant", text=token.text, position=token.start)

    def braced(self, command: Token) -> Node:
        if self.next.kind != "{":
            raise Unreadable("Write a fraction as \\frac{above}{below}, or with /.", command.start)
        return self.group()[0]

    def group(self, *, several: bool = False) -> list[Node]:
        opener = self.take()
        if len(self._open) >= MAX_NESTING:
            raise Unreadable(_TOO_DEEP, opener.start)
        closer = _CLOSERS[opener.kind]
        self._open.append(opener.kind)
        insides = [self._sum()]
        while several and self.next.kind == ",":
            self.take()
            insides.append(self._sum())
        if self.next.kind == "end":
            raise Unreadable(f"The {opener.text} is never closed. Add a {closer}, or take it out.", opener.start)
        if self.next.kind != closer:
            if self.next.kind == ",":
                raise self._unexpected()
            raise Unreadable(f"The {opener.text} needs a {closer} to close it, not {self.next.text}.", self.next.start)
        self._open.pop()
        self.take()
        return insides

    def _unexpected(self) -> Unreadable:
        token = self.next
        before = self._tokens[self._index - 1] if self._index else None
        if token.kind == "end":
            message = f"Something is missing after the last {before.text}." if before else "Type an answer."
        elif token.kind == ",":
            message = "Give one answer only. A decimal comma has no space beside it."
        elif token.kind in ")]}>" and not self._open:
            message = f"The {token.text} closes a bracket that was never opened. Add one, or take it out."
        else:
            message = f"A number or a symbol is missing before {quoted(token.text)}."
        return Unreadable(message, token.start)


def _count(truths: Iterator[bool]) -> int:
    """How many are true before the first that is not."""
    return [*truths, False].index(False)


def _is_distance(node: Node) -> bool:
    """Whether it looks like x - a, which some textbooks put in square brackets to mean Macaulay's."""
    return node.op == "add" and len(node.args) == 2 and node.args[0].op == "name" and node.args[1].op == "neg"


def _usual_divisor(dividend: Node, run: list[Node], touching: list[bool], *, last: bool) -> int:
    """How many factors after a slash are below the line: all of PL/3EI and 10 kN/2 m, one of 1/2x and 17/2 kN."""
    if len(run) == 1:
        return 1
    if holds(dividend, "unit") and run[-1].op == "unit" and not holds(run[0], "unit"):
        return len(run)
    if is_power_of_ten(run[1]) and any(map(is_power_of_ten, tree.walk(dividend))):
        return 2
    fraction = run[0].op == "number" and not holds(dividend, "name") and run[1].op != "constant"
    below = 1 if fraction or holds(run[0], "add") else _count(iter(touching))
    # A stiffness is below the line in PL/3 AE and in 1/2EI, though not in 1/2 EI k^2 or in 3/2EI/L.
    stiffness = {node.text for node in run[1:3]} in _STIFFNESSES
    return max(below, 3) if stiffness and last and (touching[1] or not fraction) else below


# The grammar of functions: sqrt(3), √3, sin 2x, sin^2(x), tan^-1(x).

# The fewest and the most arguments, where that is not one.
_COUNTS = {"min": (2, 99), "max": (2, 99), "atan2": (2, 2), "log": (1, 2)}
# A derived function repeats its argument, so nesting them doubles the tree at each level.
_MAX_DERIVED_NODES = 100


def _call(parser: Parser, token: Token) -> Node:
    """The call whose function, `token`, has just been taken."""
    name, exponent = token.text, None
    if parser.next.kind == "^":
        parser.take()
        exponent = parser.signed()
        if tree.written(exponent) == "-1" and f"a{name}" in tree.INVERSES:
            name, exponent = f"a{name}", None
    if name == "sqrt" and parser.ahead("[", "number", "]", "{"):
        exponent = Node("div", (ONE, parser.group()[0]), position=token.start)
        return Node("pow", (parser.braced(token), exponent), position=token.start)
    node = _applied(parser, name, _arguments(parser, token), token.start)
    return Node("pow", (node, exponent), position=token.start) if exponent else node


def _applied(parser: Parser, name: str, args: list[Node], start: int) -> Node:
    if name == "log" and len(args) == 1:
        name = parser.choose("logarithm", None, ("ln", "log10"))
    if name not in tree.FUNCTIONS:
        from grader.answers.reading.derived import derived

        if sum(1 for arg in args for _ in tree.walk(arg)) > _MAX_DERIVED_NODES:
            raise Unreadable(f"There is too much inside {name}. Simplify it.", start)
        return derived(name, args)
    if name in tree.TRIGONOMETRY and not holds(args[0], "name", "constant", "unit", "call"):
        args = parser.choose("degrees", None, (args, [_in_degrees(args[0])]))
    elif name in tree.TRIGONOMETRY and args[0].op == "add" and any(map(_is_round_angle, args[0].args)):
        terms = (_in_degrees(term) if _is_round_angle(term) else term for term in args[0].args)
        args = parser.choose("degrees", None, (args, [args[0]._replace(args=tuple(terms))]))
    node = Node("call", tuple(args), name, position=start)
    if name in tree.INVERSES and not holds(node, "name") and parser.choose("degrees", None, (False, True)):
        node = Node("div", (Node("mul", (node, Node("number", text="180"))), Node("constant", text="pi")))
    return node


def _is_round_angle(term: Node) -> bool:
    """The 90 of sin(90 - θ)."""
    return (term.args[0] if term.op == "neg" else term).text in ("30", "45", "60", "90", "180", "270", "360")


def _in_degrees(angle: Node) -> Node:
    return Node("mul", (angle, Node("unit", unit=unit("deg"))))


def _arguments(parser: Parser, token: Token) -> list[Node]:
    fewest, most = _COUNTS.get(token.text, (1, 1))
    if parser.next.kind in "([{":
        args = parser.group(several=most > 1)
    elif parser.next.kind in ("number", "name", "constant", "function", "\\", "|"):
        args = [_bare_argument(parser, token)]
    else:
        raise Unreadable(f"{token.text} needs something to act on, as in {token.text}(2).", token.start)
    if not fewest <= len(args) <= most:
        raise Unreadable(f"{token.text} needs two values, as in {token.text}(1, 2).", token.start)
    return args


def _bare_argument(parser: Parser, token: Token) -> Node:
    """sin 2x takes all of 2x, and √3x only the 3."""
    factors = [parser.power()]
    while parser.next.kind in ("name", "constant") or parser.next.units == ((("deg", 1),),):
        if token.text in ("sqrt", "cbrt") and parser.choose("reach", token.start, (True, False)):
            break
        if len(factors) > 1 or factors[0].op != "number":
            options = (False, True) if parser.touching() else (True, False)
            if token.text not in ("sqrt", "cbrt") and parser.choose("reach", token.start, options):
                break
        factors.append(parser.power())
    return tree.product(factors)
