"""Moodle XML: a category for each question, holding a cloze question for each variant."""

import base64
import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from xml.etree.ElementTree import Element

from markupsafe import escape

from grader.hosts.lms.fields import Field, Near, NumberField
from grader.hosts.lms.markup import Markup, child, xml_bytes
from grader.hosts.lms.pools import Pool, Ready
from grader.quizzes.quiz import Quiz
from grader.quizzes.schedule import Window

_FILES = "@@PLUGINFILE@@/"
_HOW = (
    "<p>Enter each number in the unit shown, to {} significant figures or more. "
    "Leave out the unit and any thousands separators, and write 4×10⁶ as 4e6.</p>"
)


def moodle_xml(pools: Iterable[Pool], *, is_bank: bool) -> bytes:
    root = Element("quiz")
    for pool in pools:
        title = pool.question.title
        path = ("beam-grader", title) if is_bank else (pool.quiz.title, f"{pool.number}. {title}")
        child(child(root, "question", type="category"), "category/text", _category(path))
        for place, ready in enumerate(pool.variants, 1):
            name = f"{ready.dealt.variant.problem.title[:200]}, variant {place:0{len(str(len(pool.variants)))}}"
            _question(child(root, "question", type="cloze"), name, pool.quiz, ready)
    return xml_bytes(root)


def moodle_notes(pools: Sequence[Pool]) -> Iterator[str]:
    quiz = pools[0].quiz
    yield "Points: give each random question its maximum mark in the quiz. The parts keep their weights."
    if quiz.schedule.window != Window() or quiz.schedule.extensions or quiz.instructions:
        yield "Instructions, times, attempts and extensions: set them in the quiz's settings."
    if quiz.schedule.solutions == "after-close":
        yield "When solutions show: they are the general feedback, so hold that back in the quiz's review options."
    if quiz.feedback == "none":
        yield "Hiding the marks: do that in the quiz's review options."


def _category(names: Sequence[str]) -> str:
    """Moodle takes a single slash for a level, and strips what looks like a tag."""
    safe = (name[:250].replace("/", "//").replace("<", "‹").replace(">", "›") for name in names)
    return "/".join(
        ("$course$", "top", *((" " if n.startswith("/") else "") + n + (" " if n.endswith("/") else "") for n in safe))
    )


def _question(question: Element, name: str, quiz: Quiz, ready: Ready) -> None:
    child(question, "name/text", name)
    variant, markup = ready.dealt.variant, Markup(quiz, _FILES)
    parts = (_part(markup, field, weight) for field, weight in zip(ready.fields, _weights(ready.points), strict=True))
    how = _HOW.format(quiz.figures) * any(isinstance(field, NumberField) for field in ready.fields)
    _text(question, "questiontext", _inert(markup.statement(variant)) + how + "".join(parts), markup)
    markup = Markup(quiz, _FILES)
    _text(question, "generalfeedback", "" if quiz.schedule.solutions == "never" else markup.solution(variant), markup)
    child(question, "penalty", 0)
    child(question, "hidden", 0)


def _text(question: Element, tag: str, html: str, markup: Markup) -> None:
    element = child(question, tag, format="html")
    child(element, "text", html)
    for name, data in markup.files.items():
        child(element, "file", base64.b64encode(data).decode(), name=name, path="/", encoding="base64")


def _weights(points: Sequence[float]) -> list[int]:
    """Whole numbers in proportion: the points themselves where they are whole."""
    if not any(points):
        return [1] * len(points)
    if all(math.isclose(each, round(each)) for each in points):
        return [round(each) for each in points]
    least = min(filter(None, points))
    ratios = [Fraction(each / least).limit_denominator(100) for each in points]
    common = min(math.lcm(*(ratio.denominator for ratio in ratios)), 100)
    return [round(ratio * common) for ratio in ratios]


def _part(markup: Markup, field: Field, weight: int) -> str:
    asked = _inert(markup.asked(field.prompt))
    if isinstance(field, NumberField):
        answers = [_answer(_near(each), None, "") for each in field.right]
        answers += [_answer(_near(each, padded=True), each.credit, each.feedback) for each in field.wrong]
        box = f"{{{weight}:NUMERICAL:{'~'.join(answers)}}}"
        return f"\n<p>{asked} {_inert(markup.words(field.task))}<br>{box} {escape(field.unit.pretty)}</p>"
    answers = [
        _answer(_in_field(markup.words(each.text)), None if each.is_right else each.credit, each.feedback)
        for each in field.options
    ]
    return f"\n<p>{asked}</p><div>{{{weight}:MULTICHOICE_V:{'~'.join(answers)}}}</div>"


def _answer(text: str, credit: float | None, feedback: str) -> str:
    """`credit` is None for a right answer. Moodle gives a number the first answer that it fits."""
    share = "=" if credit is None else f"%{round(100 * credit)}%"
    return share + text + (f"#{_in_field(escape(feedback))}" if feedback else "")


def _near(near: Near, *, padded: bool = False) -> str:
    """Moodle shows the right answer as it is written here, and makes the box as wide as the longest answer."""
    figures = 6 if near.margin >= 1e-3 * abs(near.number) else 14
    number = f"{near.number + 0.0:{'#.9' if padded else f'.{figures}'}g}"
    return f"{number}:{near.margin:.6g}".replace("e+", "e").replace(".:", ":")


def _inert(html: str) -> str:
    """HTML in which Moodle finds no field."""
    return html.replace("{", "&#123;").replace("}", "&#125;")


def _in_field(html: str) -> str:
    """HTML for inside a field. Moodle decodes its entities once, and has an escape for # and } but none for ~."""
    plain = str(html).replace("&#39;", "'").replace("&#34;", '"').replace("\n", " ")
    coded = plain.replace("\\", "&#92;").replace("~", "&#126;").replace("{", "&#123;")
    return coded.replace("&", "&amp;").replace("#", "\\#").replace("}", "\\}")
