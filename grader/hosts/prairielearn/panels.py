"""The render phase. Only the answer panel is given anything that was worked from the variant."""

import re

from grader.answers.verdict import Status, verdict_from
from grader.dealing.problem import Variant
from grader.hosts.prairielearn.settings import Settings
from grader.hosts.prairielearn.stored import KEY, Data, restore
from grader.parts.part import Prompt
from grader.presenting import pages
from grader.presenting.marked import MarkedPart, marked_part, with_editor
from grader.presenting.statement import prompts, statement
from grader.typesetting.decimal_comma import with_decimal_mark

# PrairieLearn passes our HTML through lxml, which refuses these.
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_SHOWN = 20_000


def render(data: Data) -> str:
    variant, settings = restore(data)
    comma, notice = settings.decimal_comma, data["format_errors"].get(KEY, "")
    asked = with_decimal_mark(prompts(variant), comma)
    if data["panel"] == "answer":
        from grader.presenting.solution import answer, solution

        keys = with_decimal_mark([answer(variant, name) for name in variant.parts], comma)
        answers = list(zip(asked, keys, (part.is_drawn for part in variant.parts.values()), strict=True))
        return _page("answer", answers=answers, stages=with_decimal_mark(solution(variant), comma))
    fields = [_field(data, variant, settings, prompt) for prompt in asked]
    if data["panel"] == "submission":
        return _page("submission", fields=fields, notice=notice)
    if data["editable"]:
        fields = [with_editor(variant, each, decimal_comma=comma) for each in fields]
    return _page(
        "question",
        prefix=f"bg-{data['variant_seed']}",
        has_quantities=any(part.is_quantity for part in variant.parts.values()),
        statement=with_decimal_mark(statement(variant), comma),
        fields=fields,
        notice=notice,
        editable=data["editable"],
        tolerance=with_decimal_mark(settings.tolerance, comma),
        settings=settings,
    )


def _field(data: Data, variant: Variant, settings: Settings, prompt: Prompt) -> MarkedPart:
    """A part, from the pieces of its verdict that PrairieLearn keeps in three places."""
    name = prompt.name
    typed = variant.parts[name].posted(variant, name, data["raw_submitted_answers"])[:_LONGEST_SHOWN]
    stored = (data["feedback"].get(KEY) or {}).get(name, {})
    is_shown = settings.feedback != "none" or data.get("manual_grading")
    marked = data["partial_scores"].get(name, {}) if is_shown else {}
    error = str(data["format_errors"].get(name, ""))
    verdict = verdict_from(
        Status.INVALID if error else stored.get("status", Status.BLANK),
        marked.get("score", 0.0),
        error or marked.get("feedback", ""),
        stored.get("read_as", ""),
        places=stored.get("places", ()) if data["panel"] == "submission" else (),
    )
    part = marked_part(
        variant, prompt, typed, verdict, is_told=bool(error or marked), decimal_comma=settings.decimal_comma
    )
    return part._replace(points=marked.get("score"))


def _page(panel: str, **context: object) -> str:
    return _NOT_XML.sub("\ufffd", pages.render(f"prairielearn/{panel}.html", **context))
