"""The render phase. Only the answer panel is given anything that was worked from the variant."""

import re
from typing import TYPE_CHECKING, NamedTuple

from grader.answers.verdict import Status
from grader.dealing.variant import Variant
from grader.hosts.prairielearn.settings import Settings
from grader.hosts.prairielearn.stored import KEY, Data, restore
from grader.presenting import pages
from grader.presenting.decimal_comma import message_with_decimal_mark, with_decimal_mark
from grader.presenting.statement import Prompt, prompts, statement

if TYPE_CHECKING:
    from grader.presenting.drawings import Pad
    from grader.presenting.figures import Figure

# PrairieLearn passes our HTML through lxml, which refuses these.
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_SHOWN = 20_000


class Field(NamedTuple):
    """One part, with what the student typed for it and what came of that.

    `percent` is None until the part is marked, and wherever marks are kept back.
    """

    prompt: Prompt
    id: str
    typed: str
    read_as: str
    error: str
    percent: int | None
    carried: bool
    message: str
    picture: "Figure | None" = None
    pad: "Pad | None" = None


def render(data: Data) -> str:
    variant, settings = restore(data)
    comma, notice = settings.decimal_comma, data["format_errors"].get(KEY, "")
    asked = with_decimal_mark(prompts(variant), comma)
    if data["panel"] == "answer":
        from grader.presenting.solution import answer, solution

        answers = [(prompt, with_decimal_mark(answer(variant, prompt.name), comma)) for prompt in asked]
        return _page("answer", answers=answers, stages=with_decimal_mark(solution(variant), comma))
    fields = [_field(data, settings, prompt) for prompt in asked]
    fields = [_drawing(data, variant, each, comma) if each.prompt.kind == "drawing" else each for each in fields]
    if data["panel"] == "submission":
        return _page("submission", fields=fields, notice=notice)
    return _page(
        "question",
        statement=with_decimal_mark(statement(variant), comma),
        fields=fields,
        notice=notice,
        editable=data["editable"],
        tolerance=with_decimal_mark(settings.tolerance, comma),
        settings=settings,
    )


def _field(data: Data, settings: Settings, prompt: Prompt) -> Field:
    name = prompt.name
    typed = data["raw_submitted_answers"].get(name)
    reading = (data["feedback"].get(KEY) or {}).get(name, {})
    is_shown = settings.feedback != "none" or data.get("manual_grading")
    marked = data["partial_scores"].get(name, {}) if is_shown else {}
    message = marked.get("feedback", "") if reading.get("status") in (Status.INCORRECT, Status.CARRIED) else ""
    return Field(
        prompt,
        f"bg-{data['variant_seed']}-{name}",
        "" if typed is None else str(typed)[:_LONGEST_SHOWN],
        with_decimal_mark(reading.get("read_as", ""), settings.decimal_comma and prompt.kind != "choice"),
        message_with_decimal_mark(str(data["format_errors"].get(name, "")), settings.decimal_comma),
        # Rounded down, as PrairieLearn's own badges are, so that only full marks show as 100%.
        int(marked["score"] * 100 + 1e-9) if marked else None,
        bool(marked) and reading.get("status") == Status.CARRIED,
        message_with_decimal_mark(message, settings.decimal_comma),
    )


def _drawing(data: Data, variant: Variant, field: Field, comma: bool) -> Field:
    """With the pad while it can be drawn on, and else with a picture of what was sent."""
    from grader.presenting import drawings

    name = field.prompt.name
    typed = drawings.posted(variant, name, name, data["raw_submitted_answers"])[:_LONGEST_SHOWN]
    if data["panel"] == "question" and data["editable"]:
        return field._replace(typed=typed, pad=drawings.pad(variant, name, typed, decimal_comma=comma))
    shows_notes = field.message and data["panel"] == "submission"
    places = data["feedback"][KEY][name].get("places", ()) if shows_notes else ()
    return field._replace(typed=typed, picture=drawings.own_drawing(variant, name, typed, places, decimal_comma=comma))


def _page(panel: str, **context: object) -> str:
    return _NOT_XML.sub("\ufffd", pages.render(f"prairielearn/{panel}.html", **context))
