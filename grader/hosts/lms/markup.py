"""A question's HTML, with its figures as files, and the XML that carries it."""

import hashlib
import re
from collections.abc import Iterable
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from grader.dealing.problem import Variant
from grader.parts.part import Prompt
from grader.presenting.pages import environment
from grader.presenting.solution import solution
from grader.presenting.statement import statement
from grader.quizzes.quiz import Quiz
from grader.typesetting.decimal_comma import with_decimal_mark
from grader.typesetting.figures.figure import Figure
from grader.typesetting.mathml import html
from grader.typesetting.rich_text import Rich

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Markup:
    """Writes pieces of HTML, and gathers in `files` the figures that they show. `folder` goes before a file's name."""

    def __init__(self, quiz: Quiz, folder: str) -> None:
        self.files: dict[str, bytes] = {}
        self.digits = quiz.figures
        self._comma, self._folder = quiz.decimal_comma, folder
        self._macros: Any = environment().get_template("lms/question.html").module

    def statement(self, variant: Variant) -> str:
        return str(self._macros.statement(with_decimal_mark(statement(variant), self._comma), self._source))

    def solution(self, variant: Variant) -> str:
        return str(self._macros.solution(with_decimal_mark(solution(variant), self._comma), self._source))

    def asked(self, prompt: Prompt) -> str:
        text = self.words((*prompt.symbol, ", ", *prompt.text) if prompt.symbol else prompt.text)
        return text if text.endswith((".", "?", ":")) else f"{text}."

    def words(self, text: Rich) -> str:
        return str(html(with_decimal_mark(text, self._comma)))

    def localized(self, html: str) -> str:
        return with_decimal_mark(html, self._comma)

    def _source(self, figure: Figure) -> str:
        # A name from the content, so that a figure that many questions show is stored once.
        data = figure.svg.encode(errors="replace")
        name = f"figure-{hashlib.sha256(data).hexdigest()[:16]}.svg"
        self.files[name] = data
        return self._folder + name


def child(parent: Element, path: str, text: object = None, /, **attributes: str) -> Element:
    """A new element at the end of a path of new elements, such as "name/text"."""
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    parent.text = None if text is None else str(text)
    parent.attrib.update(attributes)
    return parent


def xml_bytes(root: Element) -> bytes:
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{_NOT_IN_XML.sub(" ", tostring(root, "unicode"))}\n'.encode()


def listed(items: Iterable[str], most: int = 6) -> str:
    names = list(dict.fromkeys(items))
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")
