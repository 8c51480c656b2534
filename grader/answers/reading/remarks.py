"""Drops what students write around an answer that is no part of it: "(a)", "∴", "(3 s.f.)", a tick."""

import re

from grader.answers.reading.tidied import Tidied

_BEFORE = r"^ *(?:(?:[a-h]|i{1,3}|iv)\) +|\((?:[a-h]|i{1,3}|iv)\) +(?=\d|-\d|\w+ ?=)|(?:=+>|[∴⇒⟹]) *)+"
_PRECISION = (
    r"(?:to )?\d ?(?:s\.? ?f|d\.? ?p|sig(?:nificant|\.)? ?fig(?:ure)?s?)\.?|approx(?:imately|\.)?|ans(?:wer|\.)?"
)
_AFTER = rf"(?i)(?:,? ?\((?:{_PRECISION})\)|,? (?:{_PRECISION})| ?[✓✔])\.? *$"
_MAY_HOLD_ONE = re.compile(r"^ *\(?[a-i]+v?\)|[>∴⇒⟹✓✔]|\d ?(?:s\.? ?f|d\.? ?p|sig)|approx|ans", re.IGNORECASE)


def drop_remarks(tidied: Tidied) -> None:
    if _MAY_HOLD_ONE.search(tidied.text):
        tidied.replace(_BEFORE, "")
        tidied.replace(_AFTER, "")
