"""The parse and grade phases. Whatever cannot be read is found in parse, where it costs no attempt."""

from typing import Any

from grader.answers.verdict import Status, Verdict, verdict_data
from grader.hosts.prairielearn.settings import Settings
from grader.hosts.prairielearn.stored import KEY, Data, restore
from grader.marking.reading import is_blank, preview

NOTHING_ANSWERED = "Answer at least one part."


def parse(data: Data) -> None:
    variant, settings = restore(data)
    submitted, rules, readings = data["submitted_answers"], settings.rules, {}
    for name in variant.parts:
        text = submitted[name] = variant.parts[name].posted(variant, name, submitted)
        if not is_blank(text):
            reading = preview(variant, name, text, rules)
            readings[name] = {"read_as": reading.read_as}
            if reading.error:
                data["format_errors"][name] = reading.error
    # An empty form is a slip of the hand. The question may have other inputs than ours, and those count too.
    others = [value for key, value in submitted.items() if key.partition(".")[0] not in variant.parts]
    if not readings and all(is_blank(_text(value)) for value in others):
        data["format_errors"][KEY] = NOTHING_ANSWERED
    data["feedback"][KEY] = readings


def grade(data: Data) -> None:
    from grader.marking.marking import mark

    variant, settings = restore(data)
    answers = {name: _text(data["submitted_answers"].get(name)) for name in variant.parts}
    result = mark(variant, answers, settings.rules)
    for name, verdict in result.shown(settings.feedback).parts.items():
        if verdict.status == Status.INVALID:  # an earlier release could read it, or the marker failed on it
            data["format_errors"][name] = verdict.message
        else:
            data["partial_scores"][name] = partial_score(settings, name, verdict)
    # Students never see the ids of mistakes, but the instructor's download of submissions has them at every level.
    data["feedback"][KEY] = {}
    for name, verdict in result.parts.items():
        whole, kept = verdict_data(verdict), ["read_as", "status", "mistake"]
        if verdict.places and settings.feedback == "hints":
            kept.append("places")
        data["feedback"][KEY][name] = {key: whole[key] for key in kept}


def partial_score(settings: Settings, name: str, verdict: Verdict) -> dict[str, Any]:
    return {"score": verdict.score, "weight": settings.weights[name], "feedback": verdict.message}


def _text(value: object) -> str:
    return "" if value is None else str(value)
