"""The test phase, behind PrairieLearn's Test button: a submission, and the marks that it must get."""

from grader.answers import wording
from grader.answers.units.quantity import Quantity, plain_number
from grader.answers.verdict import Status
from grader.dealing.variant import Variant
from grader.hosts.prairielearn.stored import Data, restore
from grader.hosts.prairielearn.submissions import partial_score
from grader.marking.marking import mark
from grader.marking.result import Result
from grader.marking.students import wrong_answer
from grader.parts.part import DrawingPart, FormulaPart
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
    answer, part = variant.answers[name], variant.parts[name]
    if isinstance(answer, Quantity):
        text = f"{plain_number(answer.number, 15)} {answer.unit.text}".rstrip()
    elif isinstance(part, FormulaPart):
        from grader.typesetting.closed_forms import typed_formula

        text = typed_formula(variant, part, figures=15)
    elif isinstance(part, DrawingPart):
        from grader.parts.diagram.diagram import typed_drawing

        text = typed_drawing(variant.chain, part, variant.reference, figures=15)
    else:
        return str(answer)
    return text.replace(".", ",") if decimal_comma else text


def _wrong_answers(variant: Variant, rules: Rules) -> dict[str, str]:
    """A wrong answer to each part, but for any that would follow from the others and so earn credit."""
    answers: dict[str, str] = {}
    for name in variant.parts:
        tried = {**answers, name: wrong_answer(variant, name, rules)}
        verdicts = mark(variant, tried, rules).parts
        if all(verdicts[each].status == Status.INCORRECT for each in tried):
            answers = tried
    return answers
