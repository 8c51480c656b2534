"""When a hosted quiz is open, to whom, and when its solutions may be seen."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from grader.quizzes.students import student_key

Solutions = Literal["never", "after-close", "when-finished", "always"]
SOLUTIONS: tuple[Solutions, ...] = ("never", "after-close", "when-finished", "always")


@dataclass(frozen=True)
class Window:
    """Times carry their zone, and `attempts` is for each question. None is no limit."""

    opens: datetime | None = None
    closes: datetime | None = None
    attempts: int | None = None

    def has_opened(self, now: datetime) -> bool:
        return self.opens is None or now >= self.opens

    def has_closed(self, now: datetime) -> bool:
        return self.closes is not None and now > self.closes

    def is_open(self, now: datetime) -> bool:
        return self.has_opened(now) and not self.has_closed(now)


@dataclass(frozen=True)
class Extension:
    """One student's own window. Whatever it leaves as None is the class's."""

    student: str
    window: Window


@dataclass(frozen=True)
class Schedule:
    """`time_zone` is an IANA name, or empty where the quiz names none."""

    window: Window = Window()
    time_zone: str = ""
    solutions: Solutions = "after-close"
    extensions: tuple[Extension, ...] = ()

    def window_for(self, student: str) -> Window:
        key, usual = student_key(student), self.window
        own = next((each.window for each in self.extensions if student_key(each.student) == key), usual)
        return Window(own.opens or usual.opens, own.closes or usual.closes, own.attempts or usual.attempts)

    def shows_solution(self, student: str, now: datetime, *, finished: bool) -> bool:
        """`finished` is whether the student has full marks for the question or no attempt left at it."""
        window = self.window_for(student)
        if self.solutions == "never" or not window.has_opened(now):
            return False
        return self.solutions == "always" or window.has_closed(now) or (finished and self.solutions == "when-finished")
