"""Words with maths as HTML. Browsers set MathML themselves, so a page needs no script, font or other host."""

from markupsafe import Markup, escape

from grader.typesetting.names import split_name
from grader.typesetting.notation import MINUS, PLUS, Fenced, Fraction, Node, Power, Radical, Row, Token
from grader.typesetting.rich_text import Rich, is_prefix


def html(text: Rich) -> Markup:
    pieces = (escape(piece) if isinstance(piece, str) else f"<math>{_set(piece)}</math>" for piece in text)
    return Markup("".join(pieces))


def displayed(node: Node) -> Markup:
    """Maths with fractions at full size. A long sum comes in pieces, so that it can wrap on a phone."""
    pieces: list[list[Node]] = [[]]
    for item in node.items if isinstance(node, Row) else [node]:
        if item in (PLUS, MINUS) and pieces[-1]:
            pieces.append([Token("word", "")])  # so that the sign is spaced as one between two terms
        pieces[-1].append(item)
    return Markup("".join(f'<math displaystyle="true">{_set(Row(tuple(piece)))}</math><wbr>' for piece in pieces))


def _set(node: Node) -> str:
    match node:
        case Token():
            return _token(node)
        case Row(items):
            inside = ('<mo form="prefix">−</mo>' if is_prefix(items, i) else _set(item) for i, item in enumerate(items))
            return f"<mrow>{''.join(inside)}</mrow>"
        case Fraction(above, below):
            return f"<mfrac>{_set(above)}{_set(below)}</mfrac>"
        case Power(base, exponent):
            return f"<msup>{_set(base)}{_set(exponent)}</msup>"
        case Fenced(opening, inside, closing):
            fence = '<mo lspace="0" rspace="0"' + (' stretchy="false"' if not _is_tall(inside) else "") + ">{}</mo>"
            return f"<mrow>{fence.format(opening)}{_set(inside)}{fence.format(closing)}</mrow>"
        case Radical(inside):
            return f"<msqrt>{_set(inside)}</msqrt>"


def _token(token: Token) -> str:
    text = escape(token.text)
    match token.kind:
        case "name":
            letter, subscript, bar = split_name(token.text)
            # A browser sets a name of several letters upright, but EI, EIv and dx are each read letter by letter.
            letters = letter if letter.startswith("EI") or letter in ("dx", "dv", "ds") else [letter]
            base = "".join(f"<mi>{escape(each)}</mi>" for each in letters)
            base = f"<mrow>{base}</mrow>" if len(letters) > 1 else base
            base = f'<mover accent="true">{base}<mo stretchy="false">¯</mo></mover>' if bar else base
            return f"<msub>{base}<mtext>{escape(subscript)}</mtext></msub>" if subscript else base
        case "number":
            return f"<mn>{text}</mn>"
        case "operator":
            return '<mo lspace="0" rspace="0">/</mo>' if text == "/" else f"<mo>{text}</mo>"
        case "times":
            return '<mo lspace="0" rspace="0.08em">\u2062</mo>'
        case "unit":
            space = "" if text == "°" else "\u00a0"
            return f"<mtext>{space}{text}</mtext>"
        case "word":
            return f"<mtext>{text}</mtext>"


def _is_tall(node: Node) -> bool:
    if isinstance(node, Row):
        return any(map(_is_tall, node.items))
    return isinstance(node, Fraction) or (isinstance(node, Fenced | Radical) and _is_tall(node.inside))
