"""Problems by topic, in the order that a course meets them."""

import re
from collections.abc import Iterable
from typing import Protocol, TypeVar

DIFFICULTIES = {1: "easy", 2: "medium", 3: "hard"}

_COURSE = ("shear-and-moment", "flexure", "deflection", "other-members")


class _Tagged(Protocol):
    @property
    def topic(self) -> str: ...

    @property
    def difficulty(self) -> int: ...


T = TypeVar("T", bound=_Tagged)


def by_topic(problems: Iterable[T]) -> dict[str, list[T]]:
    """Each topic's problems, the easiest first. Topics that are not the bank's follow, in the order given."""
    topics: dict[str, list[T]] = {topic: [] for topic in _COURSE}
    for problem in problems:
        topics.setdefault(problem.topic, []).append(problem)
    return {topic: sorted(found, key=lambda each: each.difficulty) for topic, found in topics.items() if found}


def heading(topic: str) -> str:
    """A topic as it heads a list: "Shear and moment"."""
    words = re.sub(r"[-_]", " ", topic)
    return words[:1].upper() + words[1:] or "Other problems"
