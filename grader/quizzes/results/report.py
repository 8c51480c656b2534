"""How a class did, as data: its scores, the difficulty of each part, and its commonest named mistakes."""

import math
import statistics
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from grader.answers.verdict import Status
from grader.marking.diagnosis import describe
from grader.quizzes.dealing import Paper
from grader.quizzes.marks import PartMark, QuestionMarks, StudentMarks
from grader.quizzes.quiz import Quiz
from grader.quizzes.sheets.blank_sheets import label, part_columns

# What became of an answer, from best to worst, with the words for it.
OUTCOMES = {
    "correct": "Right",
    "carried": "Followed through",
    "named": "Named mistake",
    "incorrect": "Other wrong",
    "invalid": "Unreadable",
    "blank": "Blank",
}
BINS = 10


@dataclass(frozen=True)
class Scores:
    """In percent. `bins` counts the students from 0 up to 10, and so on; the last includes 100."""

    mean: float
    median: float
    deviation: float
    lowest: float
    highest: float
    bins: tuple[int, ...]

    @property
    def ticks(self) -> range:
        """Round numbers of students for the axis, the last no less than the tallest bar."""
        tallest = max(self.bins)
        step: int = next(n * 10**power for power in range(9) for n in (1, 2, 5) if 4 * n * 10**power >= tallest)
        return range(0, math.ceil(tallest / step) * step + 1, step)


@dataclass(frozen=True)
class PartReport:
    """`outcomes` counts students by the keys of OUTCOMES, and `score` is their mean share of the part, in percent."""

    label: str
    students: int
    outcomes: Mapping[str, int]
    score: float


@dataclass(frozen=True)
class QuestionReport:
    """One problem of one question, since a pool's problems are not alike."""

    number: int
    title: str
    students: int
    score: float
    parts: tuple[PartReport, ...]


@dataclass(frozen=True)
class MistakeReport:
    """`students` made it, in any of `parts`, of the `out_of` who had the problem. `did` finishes "41% …"."""

    id: str
    did: str
    number: int
    title: str
    parts: tuple[str, ...]
    students: tuple[str, ...]
    out_of: int

    @property
    def percent(self) -> float:
        return 100 * len(self.students) / self.out_of

    @property
    def sentence(self) -> str:
        return f"{percent_text(self.percent)} {self.did}"


@dataclass(frozen=True)
class Report:
    """Only students who answered something are counted. With none, `scores` is None."""

    title: str
    points: float
    students: int
    unanswered: int
    provisional: int
    scores: Scores | None
    questions: tuple[QuestionReport, ...]
    mistakes: tuple[MistakeReport, ...]

    @staticmethod
    def percent(percent: float) -> str:
        """For templates, which then need no filter of ours."""
        return percent_text(percent)

    @property
    def outcomes(self) -> dict[str, str]:
        """The words for each outcome that occurs."""
        seen = {key for question in self.questions for part in question.parts for key in part.outcomes}
        return {key: words for key, words in OUTCOMES.items() if key in seen}


def class_report(quiz: Quiz, marks: Iterable[StudentMarks]) -> Report:
    everyone = list(marks)
    counted = [each for each in everyone if each.answered]
    groups: dict[tuple[int, str], list[tuple[StudentMarks, QuestionMarks]]] = {}
    for each in counted:
        for question in each.questions:
            groups.setdefault((question.dealt.number, question.dealt.candidate.name), []).append((each, question))
    ordered = [groups[key] for key in sorted(groups)]
    return Report(
        title=quiz.title,
        points=quiz.points,
        students=len(counted),
        unanswered=len(everyone) - len(counted),
        provisional=sum(each.provisional for each in counted),
        scores=_scores([each.percent or 0.0 for each in counted]) if counted else None,
        questions=tuple(_question(group) for group in ordered),
        mistakes=tuple(sorted((m for group in ordered for m in _mistakes(group)), key=lambda m: -len(m.students))),
    )


def percent_text(percent: float) -> str:
    """A whole percentage, which is 0 or 100 only where that is exact."""
    whole = math.floor(percent + 0.5 + 1e-9)
    if whole == 0 and percent > 1e-9:
        return "<1%"
    return ">99%" if whole == 100 and percent < 100 - 1e-9 else f"{whole}%"


def _scores(percents: Sequence[float]) -> Scores:
    counts = Counter(min(int(round(percent, 2) * BINS / 100), BINS - 1) for percent in percents)
    middles = statistics.fmean(percents), statistics.median(percents)
    return Scores(
        *middles, statistics.pstdev(percents), min(percents), max(percents), tuple(counts[n] for n in range(BINS))
    )


def _question(group: Sequence[tuple[StudentMarks, QuestionMarks]]) -> QuestionReport:
    questions = [question for _, question in group]
    parts = []
    for number, name in part_columns(Paper(each.student, (question.dealt,)) for each, question in group):
        marks = [question.parts[name] for question in questions if name in question.parts]
        counts = Counter(map(_outcome, marks))
        score = statistics.fmean(part.points / part.out_of if part.out_of else part.verdict.score for part in marks)
        outcomes = {key: counts[key] for key in OUTCOMES if counts[key]}
        parts.append(PartReport(label(number, name), len(marks), outcomes, 100 * score))
    score = statistics.fmean(each.points / each.out_of if each.out_of else each.result.score for each in questions)
    dealt = questions[0].dealt
    return QuestionReport(dealt.number, dealt.variant.problem.title, len(questions), 100 * score, tuple(parts))


def _outcome(part: PartMark) -> str:
    return "named" if part.verdict.status == Status.INCORRECT and part.verdict.mistake else part.verdict.status.value


def _mistakes(group: Sequence[tuple[StudentMarks, QuestionMarks]]) -> list[MistakeReport]:
    made: dict[str, list[tuple[str, str, QuestionMarks]]] = {}
    for each, question in group:
        for name, part in question.parts.items():
            if part.verdict.mistake and part.verdict.status == Status.INCORRECT:
                made.setdefault(part.verdict.mistake, []).append((each.student.id, name, question))
    reports = []
    for mistake, cases in made.items():
        dealt = cases[0][2].dealt
        parts = tuple(label(dealt.number, name) for name, _ in Counter(name for _, name, _ in cases).most_common())
        students = tuple(dict.fromkeys(student for student, _, _ in cases))
        did, title = describe(mistake, dealt.variant), dealt.variant.problem.title
        reports.append(MistakeReport(mistake, did, dealt.number, title, parts, students, len(group)))
    return reports
