"""The test phase, behind PrairieLearn's Test button: a submission, and the marks that it must get."""

from grader.answers import wording
from grader.answers.verdict import Status
from grader.dealing.problem import Variant
from grader.hosts.prairielearn.stored import Data, restore
from grader.hosts.prairielearn.submissions import partial_score
from grader.marking.marking import mark
from grader.marking.result import Result
from grader.marking.students import wrong_answer
from grader.parts.rules import Rules

_UNREADABLE = "?!"


def rehearse(data: Data) -> None:
    variant, settings = restore(data)
    if data["test_type"] == "invalid":
        data["raw_submitted_answers"].update(dict.fromkeys(variant.parts, _UNREADABLE))
        data["format_errors"].update(dict.fromkeys(variant.parts, "This cannot be read."))
        return
    if data["test_type"] == "correct":
        # Full marks are foretold without asking the marker, so that the test can catch it out.
        answers = {name: _right_answer(variant, name, settings.decimal_comma) for name in variant.parts}
        result = Result(1.0, dict.fromkeys(answers, wording.correct("")))
    else:
        answers = _wrong_answers(variant, settings.rules)
        result = mark(variant, answers, settings.rules)
    data["raw_submitted_answers"].update({name: answers.get(name, "") for name in variant.parts})
    for name, verdict in result.shown(settings.feedback).parts.items():
        data["partial_scores"][name] = partial_score(settings, name, verdict)


def _right_answer(variant: Variant, name: str, decimal_comma: bool) -> str:
    """To enough figures for the tightest tolerance."""
    part = variant.parts[name]
    text = part.typed(variant, variant.reference, figures=15)
    return text.replace(".", ",") if decimal_comma and part.has_numbers else text


def _wrong_answers(variant: Variant, rules: Rules) -> dict[str, str]:
    """A wrong answer to each part, but for any that would follow from the others and so earn credit."""
    answers: dict[str, str] = {}
    for name in variant.parts:
        tried = {**answers, name: wrong_answer(variant, name, rules)}
        verdicts = mark(variant, tried, rules).parts
        if all(verdicts[each].status == Status.INCORRECT for each in tried):
            answers = tried
    return answers
