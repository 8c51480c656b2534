"""An instructor's own words in a problem file. They are only ever shown: a name in braces and $maths$ are all."""

import re
from collections.abc import Collection

from grader.documents.document import Entry
from grader.errors import did_you_mean
from grader.typesetting.names import VALUE_MARK

MAX_STATEMENT = 8000
MAX_SENTENCES = 1000

# The same rule as the one by which the text is shown: "$5 and $6" is no maths.
_MATHS = re.compile(r"(\$[^\s$](?:[^$\n]{0,400}[^\s$])?\$(?!\d))")
_TEMPLATE_MARK = re.compile(r"\{\{ *(?:params\.)?([A-Za-z]\w*) *\}\}")
_LATEX = (
    (r"\\(?:left|right|mathrm|text|[,;! ])", ""),
    (r"\\(?:cdot|times)\b", "*"),
    (r"\\leq?\b", "<="),
    (r"\\geq?\b", ">="),
    (r"\\bar *\{(\w+)\}", r"\1_bar"),
    (r"_\{+(\w+)\}+", r"_\1"),
    (r"\^\{(\w+)\}", r"^\1"),
    (r"\\[dt]?frac *\{([^{}]*)\} *\{([^{}]*)\}", r"{\1}/{\2}"),
    (r"\{(\w+)\}(?=/)|(?<=/)\{(\w+)\}", r"\1\2"),
    (r"\\", " "),
    (r"\{", "("),
    (r"\}", ")"),
)


def read_paragraphs(entry: Entry, values: Collection[str], steps: Collection[str]) -> list[str]:
    """A statement: a list of paragraphs, or text with an empty line between them."""
    items = entry.items(40) if isinstance(entry.value, list) else [entry]
    if sum(len(item.text(MAX_STATEMENT)) for item in items) > MAX_STATEMENT:
        raise entry.error(f"This is longer than {MAX_STATEMENT:,} characters.")
    pieces = [(item, piece) for item in items for piece in re.split(r"\n\s*\n", item.text())]
    return [_prose(item, piece, values, steps) for item, piece in pieces if piece]


def read_sentences(entry: Entry, shown: Collection[str], secret: Collection[str] = ()) -> str:
    """Words that may show the values of the names in `shown`. Those in `secret` are known, but are answers."""
    return _prose(entry, entry.text(MAX_SENTENCES), shown, secret)


def plain_words(entry: Entry, limit: int) -> str:
    """One line of text, with nothing in it that a terminal would obey."""
    if not (words := _one_line(entry.text(limit))):
        raise entry.error("This is empty. Give it words, or leave it out.")
    return words


def _one_line(text: str) -> str:
    return " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]", " ", text).split())


def _prose(entry: Entry, text: str, shown: Collection[str], secret: Collection[str]) -> str:
    if re.search(r"\$[^$]*[\a\b\f\t][^$]*\$", text):
        raise entry.error("Between double quotes, TOML takes \\t, \\b and \\f for keys. Leave out the backslashes.")
    pieces = _MATHS.split(_TEMPLATE_MARK.sub(r"{=\1}", _one_line(text)))
    for index, piece in enumerate(pieces):
        if index % 2:
            pieces[index] = _maths(entry, piece, shown)
            continue
        for name in VALUE_MARK.findall(piece):
            if name in secret and name not in shown:
                raise entry.error(f"{{{name}}} would give an answer away. Only [values] can be shown here.")
            if name not in shown:
                mend = did_you_mean(name[:60], shown) or " Add it to [values], or take away the braces."
                raise entry.error(f"The name “{name[:40]}” is unknown.{mend}")
    return "".join(pieces)


def _maths(entry: Entry, piece: str, shown: Collection[str]) -> str:
    """Maths as it is typed in an answer. The LaTeX that instructors write from habit is turned into that."""
    if (mark := re.search(r"= *\{=?(\w+)\}", piece)) and mark[1] in shown:
        raise entry.error(f"Put {{{mark[1]}}} outside the dollar signs. It shows the name and the value.")
    inside = piece[1:-1]
    for pattern, replacement in _LATEX:
        inside = re.sub(pattern, replacement, inside)
    return f"${inside.strip()}$"
