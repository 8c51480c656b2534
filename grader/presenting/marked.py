"""One answer with what came of it, as every host's page shows it."""

import re
from typing import NamedTuple

from grader.answers import wording
from grader.answers.verdict import Status, Verdict
from grader.dealing.problem import Variant
from grader.parts.part import Prompt
from grader.typesetting.decimal_comma import message_with_decimal_mark, with_decimal_mark
from grader.typesetting.figures.figure import Figure
from grader.typesetting.notation import Token
from grader.typesetting.rich_text import Rich

_WORDS = {
    Status.CORRECT: "Right",
    Status.CARRIED: "Followed through",
    Status.INCORRECT: "Not right",
    Status.INVALID: "Could not be read",
    Status.BLANK: "No answer",
}


class MarkedPart(NamedTuple):
    """`tone` is the status, which picks the colour. It is empty, as `words` and `message` are, where no mark is shown.

    `points` is None wherever they are kept back. A part may have a `picture` of the answer, and in a form an `editor`.
    """

    prompt: Prompt
    typed: str = ""
    read_as: str = ""
    tone: str = ""
    words: str = ""
    message: Rich = ()
    points: float | None = None
    out_of: float = 1.0
    picture: Figure | None = None
    editor: object = None


def marked_part(
    variant: Variant, prompt: Prompt, typed: str, verdict: Verdict, *, is_told: bool, decimal_comma: bool
) -> MarkedPart:
    """`verdict` holds only what the feedback level allows. Unless the student `is_told`, its mark is left out too."""
    part = variant.parts[prompt.name]
    read_as = with_decimal_mark(verdict.read_as, decimal_comma and part.has_numbers)
    picture = part.picture(variant, typed, verdict.places if is_told else (), decimal_comma=decimal_comma)
    shown = MarkedPart(prompt, typed, read_as, picture=picture)
    if not is_told:
        return shown
    words = "Partly right" if verdict.status == Status.INCORRECT and verdict.score else _WORDS[verdict.status]
    # Many messages say no more than the words beside them.
    is_bare = verdict.status in (Status.BLANK, Status.CORRECT) or verdict.message in ("", wording.INCORRECT)
    message = () if is_bare else _typeset(message_with_decimal_mark(verdict.message, decimal_comma), verdict.followed)
    return shown._replace(tone=verdict.status.value, words=words, message=message)


def with_editor(variant: Variant, shown: MarkedPart, *, decimal_comma: bool) -> MarkedPart:
    """The same part in a form that can still be changed."""
    editor = variant.parts[shown.prompt.name].editor(variant, shown.typed, decimal_comma=decimal_comma)
    return shown._replace(editor=editor)


def _typeset(message: str, names: tuple[str, ...]) -> Rich:
    """The parts that a message names are set as they are in the question."""
    pieces = re.split(rf"\b({'|'.join(map(re.escape, names))})\b", message) if names else [message]
    return tuple(Token("name", piece) if place % 2 else piece for place, piece in enumerate(pieces))
