"""One part of one variant as a QTI 1.2 item that stands alone, laid out as Canvas's own exports are."""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from xml.etree.ElementTree import Element

from markupsafe import escape

from grader.answers.characters import SUPERSCRIPTS
from grader.hosts.lms.fields import ChoiceField, Field, NumberField
from grader.hosts.lms.markup import Markup, child
from grader.hosts.lms.pools import Ready, only

_RESPONSE = "response1"
# Canvas keeps four decimals.
_STEP = Decimal("0.0001")


def add_item(
    group: Element, ident: str, points: float, markup: Markup, ready: Ready, field: Field, *, solved: bool
) -> None:
    variant, is_number = ready.dealt.variant, isinstance(field, NumberField)
    item = child(group, "item", ident=ident, title=f"{variant.problem.title[:200]}: {field.prompt.name}")
    metadata = child(item, "itemmetadata/qtimetadata")
    add_field(metadata, "question_type", "numerical_question" if is_number else "multiple_choice_question")
    add_field(metadata, "points_possible", f"{points:g}")
    presentation = child(item, "presentation")
    _html(presentation, f"<div>{markup.statement(variant)}{_asking(markup, ready, field)}</div>")
    rules = child(item, "resprocessing")
    child(rules, "outcomes/decvar", maxvalue="100", minvalue="0", varname="SCORE", vartype="Decimal")
    if solved:
        always = child(rules, "respcondition", **{"continue": "Yes"})
        child(always, "conditionvar/other")
        _feedback(item, always, "general_fb", markup.solution(only(ready, field).variant))
    if isinstance(field, NumberField):
        _number(presentation, rules, field)
    else:
        _choice(item, presentation, rules, markup, field)


def add_field(metadata: Element, label: str, entry: object) -> None:
    field = child(metadata, "qtimetadatafield")
    child(field, "fieldlabel", label)
    child(field, "fieldentry", entry)


def power_of(field: NumberField) -> int:
    """The power of ten that the answer is asked in, so that it is neither long nor lost in the fourth decimal."""
    power = 0 if 0.1 <= field.size < 1e6 else 3 * math.floor(math.log10(field.size) / 3)
    is_fine = 0 < field.right[0].margin < 0.001 * 10.0**power
    return power - 3 * (is_fine and field.size < 1000 * 10.0**power)


def _asking(markup: Markup, ready: Ready, field: Field) -> str:
    """A prompt may speak of the parts before it, so they are listed."""
    earlier = "".join(f"<li>{markup.asked(each.prompt)}</li>" for each in ready.fields[: ready.fields.index(field)])
    leading = f"<p>You may want these on the way. Do not enter them.</p><ul>{earlier}</ul>" if earlier else ""
    asked = f"{leading}<p><strong>Answer this:</strong> {markup.asked(field.prompt)}"
    if isinstance(field, ChoiceField):
        return f"{asked}</p>"
    power, unit = power_of(field), escape(field.unit.pretty.replace("°", "degrees"))
    scale = f"10{str(power).translate(SUPERSCRIPTS)}"
    how = f"Enter the number alone, in <strong>{unit}</strong>." if unit else "Enter the number alone."
    if power:
        units = f"{scale} {unit}".strip()
        how = f"Enter the number alone, in units of <strong>{units}</strong>: for 4.56×{units}, enter 4.56."
    figures = f"Give {markup.digits} significant figures or more."
    return f"{asked} {markup.words(field.task)}</p><p>{figures} {markup.localized(how)}</p>"


def _number(presentation: Element, rules: Element, field: NumberField) -> None:
    box = child(presentation, "response_str", ident=_RESPONSE, rcardinality="Single")
    child(child(box, "render_fib", fibtype="Decimal"), "response_label", ident="answer1")
    scale = 10.0 ** power_of(field)
    # Every range imports as fully right, so a mistake may not have one.
    for near in field.right:
        condition = child(rules, "respcondition", **{"continue": "No"})
        test = child(condition, "conditionvar")
        child(test, "vargte", _kept((near.number - near.margin) / scale, ROUND_FLOOR), respident=_RESPONSE)
        child(test, "varlte", _kept((near.number + near.margin) / scale, ROUND_CEILING), respident=_RESPONSE)
        child(condition, "setvar", 100, action="Set", varname="SCORE")


def _kept(number: float, rounding: str) -> str:
    return f"{Decimal(f'{number:.10g}').quantize(_STEP, rounding) + 0:f}"


def _choice(item: Element, presentation: Element, rules: Element, markup: Markup, field: ChoiceField) -> None:
    choices = child(child(presentation, "response_lid", ident=_RESPONSE, rcardinality="Single"), "render_choice")
    numbered = list(enumerate(field.options, 1001))
    for number, option in numbered:
        _html(child(choices, "response_label", ident=str(number)), markup.words(option.text))
        if option.feedback:
            condition = child(rules, "respcondition", **{"continue": "Yes"})
            child(condition, "conditionvar/varequal", number, respident=_RESPONSE)
            _feedback(item, condition, f"{number}_fb", f"<p>{escape(option.feedback)}</p>")
    right = next(number for number, option in numbered if option.is_right)
    condition = child(rules, "respcondition", **{"continue": "No"})
    child(condition, "conditionvar/varequal", right, respident=_RESPONSE)
    child(condition, "setvar", 100, action="Set", varname="SCORE")


def _feedback(item: Element, condition: Element, ident: str, html: str) -> None:
    child(condition, "displayfeedback", feedbacktype="Response", linkrefid=ident)
    _html(child(child(item, "itemfeedback", ident=ident), "flow_mat"), html)


def _html(parent: Element, html: str) -> None:
    child(parent, "material/mattext", html, texttype="text/html")
