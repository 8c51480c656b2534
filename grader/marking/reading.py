"""Reads a student's text as the kind of answer that its part asks for. Reading never looks at the reference."""

from typing import NamedTuple

from grader.answers.unreadable import Unreadable
from grader.dealing.problem import Variant
from grader.errors import GraderError, did_you_mean
from grader.parts.part import Setting
from grader.parts.rules import Rules


class Preview(NamedTuple):
    """How a text will be understood, or why it cannot be. Both are empty for a blank."""

    read_as: str = ""
    error: str = ""


def preview(variant: Variant, name: str, text: str, rules: Rules) -> Preview:
    check_part(variant, name)
    setting = Setting.of(variant, decimal_comma=rules.decimal_comma)
    try:
        return Preview() if is_blank(text) else Preview(variant.parts[name].read(setting, text).read_as)
    except Unreadable as error:
        return Preview(error=error.message)


def is_blank(text: str) -> bool:
    """Spaces of no width come along when text is pasted."""
    return not text.strip().strip("\u200b\u200c\u200d\u2060\ufeff").strip()


def check_part(variant: Variant, name: object) -> None:
    if name not in variant.parts:
        mend = did_you_mean(str(name), variant.parts) or f" Its parts are {', '.join(variant.parts)}."
        raise GraderError(f"{variant.problem.id} has no part '{name}'.{mend}")
