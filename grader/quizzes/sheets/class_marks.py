"""Marks a whole answer sheet. Nothing in it is dropped: what cannot be marked goes on the review list."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from grader.answers.verdict import Status
from grader.documents.tables import Row, shown
from grader.errors import did_you_mean
from grader.quizzes.dealing import Dealt, Paper
from grader.quizzes.files.record import Record, paper_for
from grader.quizzes.marks import Override, QuestionMarks, StudentMarks, mark_question
from grader.quizzes.quiz import Quiz
from grader.quizzes.sheets.answer_sheet import NO_COLUMN, AnswerSheet, Columns, match_columns
from grader.quizzes.sheets.blank_sheets import label, part_columns
from grader.quizzes.sheets.cells import answer_in, damage, is_nothing
from grader.quizzes.sheets.headings import Column, read_heading
from grader.quizzes.sheets.overrides import EVERYONE, Decision, overrides_for
from grader.quizzes.sheets.owners import MAX_SUGGESTIONS, Owners, find_owners
from grader.quizzes.sheets.review import Doubt, ReviewKind, in_order
from grader.quizzes.students import MAX_ID_LENGTH, Directory, Student, student_key

# Wraps the items of a long stage of work, which the text names, as a progress bar does.
Tracker = Callable[[Collection[Any], str], Iterable[Any]]

_SHIFTED = "This row has more cells than there are headings, so its answers may be under the wrong parts."
_BY_EYE = "A drawing on paper is marked by eye. Give its points, which are 0 if there is none."
# How many papers an unknown student's answers are tried on.
_MAX_TRIED = 50


@dataclass(frozen=True)
class ClassMarks:
    students: tuple[StudentMarks, ...]
    doubts: tuple[Doubt, ...]
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class _Marker:
    quiz: Quiz
    sheet: AnswerSheet
    parts: Sequence[Column]
    columns: Columns
    owners: Owners

    def question(self, dealt: Dealt, row: Row | None, overrides: Mapping[str, Override]) -> QuestionMarks:
        if row is None:
            return mark_question(self.quiz, dealt, {}, overrides)
        answers, unreadable, is_shifted = {}, {}, self.is_shifted(row)
        for part in dealt.variant.parts:
            answers[part], why = self._answer(dealt, part, row)
            if why or is_shifted:
                unreadable[part] = _SHIFTED if is_shifted else why
        return mark_question(self.quiz, dealt, answers, overrides, unreadable=unreadable)

    def is_shifted(self, row: Row) -> bool:
        return row.number not in self.owners.confirmed and self.sheet.is_shifted(row)

    def _awaits_a_drawing(self, dealt: Dealt, part: str, row: Row) -> bool:
        return (dealt.number, part) in self.columns.places and bool(self.sheet.answers_in(row))

    def _answer(self, dealt: Dealt, part: str, row: Row) -> tuple[str, str]:
        """The text to mark, and why it cannot be if it cannot."""
        if (dealt.number, part) in self.columns.astray:
            return "", NO_COLUMN
        texts = {}
        for place, heading in self.columns.places.get((dealt.number, part), ()):
            if not is_nothing(cell := row.at(place)):
                if why := damage(cell):
                    return cell, why
                texts[answer_in(cell, dealt.variant, part, heading.units, decimal_comma=self.quiz.decimal_comma)] = cell
        if not texts and dealt.variant.parts[part].is_drawn and self._awaits_a_drawing(dealt, part, row):
            return "", _BY_EYE
        return " | ".join(texts), "Two columns give different answers to this part." if len(texts) > 1 else ""


def mark_sheet(
    quiz: Quiz,
    sheet: AnswerSheet,
    *,
    expected: Sequence[Student] | None = None,
    record: Record | None = None,
    decisions: Sequence[Decision] = (),
    track: Tracker = lambda items, doing: items,
) -> ClassMarks:
    """Every student who is `expected`, and any other in the record who has a row.

    With neither, each id in the sheet is taken for a student's. `quiz` is as `as_dealt` gives it for the record.
    """
    known = {student_key(each.id): each for each in (*(record.students if record else ()), *(expected or ()))}
    owners = find_owners(sheet, list(known.values()) if known else None, decisions)
    students = list(dict.fromkeys((*(expected or ()), *owners.rows)))
    if not owners.rows:
        raise sheet.table.error(*_nobody(sheet, owners, students))
    papers: list[Paper] = [paper_for(quiz, student, record) for student in track(students, "Dealing")]
    parts = part_columns(papers)
    marker = _Marker(quiz, sheet, parts, match_columns(sheet, parts, decisions), owners)
    own = _decisions_by_student(decisions, students)
    for_all = [each for each in decisions if each.student == EVERYONE and each.sets_marks]
    marks, doubts = [], [*marker.columns.doubts, *owners.repeats]
    for paper in track(papers, "Marking"):
        marked, theirs = _mark_student(marker, paper, for_all, own.get(paper.student, []))
        marks.append(marked)
        doubts += theirs
    doubts += _unknown(marker, [each.paper for each in marks if not each.answered])
    return ClassMarks(tuple(marks), in_order(doubts), (*marker.columns.notes, *_misfit(marks)))


def _mark_student(
    marker: _Marker, paper: Paper, for_all: Sequence[Decision], own: Sequence[Decision]
) -> tuple[StudentMarks, list[Doubt]]:
    student, row = paper.student, marker.owners.rows.get(paper.student)
    # What everyone is given is not given to those who handed nothing in.
    decisions = [*(for_all if row and marker.sheet.answers_in(row) else ()), *(d for d in own if d.sets_marks)]
    overrides, total = overrides_for(paper, decisions, marker.parts) if decisions else ({}, None)
    ignored = {found.column for d in own if d.ignores and (found := read_heading(d.part, marker.parts))}
    asked = {(dealt.number, part) for dealt in paper.questions for part in dealt.variant.parts}
    for number, part in ignored & asked:
        overrides.setdefault(number, {}).setdefault(part, Override(points=0.0))
    questions = tuple(marker.question(dealt, row, overrides.get(dealt.number, {})) for dealt in paper.questions)
    doubts = [] if total or row is None else list(_answer_doubts(marker, questions, student, row, asked | ignored))
    in_doubt = bool(doubts) or student in marker.owners.repeated or bool(row and asked & marker.columns.missing)
    marks = StudentMarks(student, questions, row is None, total, in_doubt)
    if not marks.answered and not own and not doubts:
        why = "This row is empty, and scores 0." if row else "This student has no row in the sheet, and so no grade."
        doubts.append(Doubt(ReviewKind.NO_ANSWERS, why, student.id, row.number if row else None))
    return marks, doubts


def _answer_doubts(
    marker: _Marker, questions: Sequence[QuestionMarks], student: Student, row: Row, accounted: Collection[Column]
) -> Iterator[Doubt]:
    if marker.is_shifted(row):
        why = f"{_SHIFTED} Put quotes round any answer with {marker.sheet.table.separator!r} in it."
        yield Doubt(ReviewKind.SHIFTED_ROW, why, marker.sheet.typed_id(row), row.number, typed=" | ".join(row.cells))
        return
    for question in questions:
        for name, part in question.parts.items():
            if part.pending and part.verdict.message != NO_COLUMN:
                typed = (part.override and part.override.answer) or part.typed
                place = label(question.dealt.number, name)
                yield Doubt(ReviewKind.UNREADABLE, part.verdict.message, student.id, row.number, place, typed)
    for column, places in marker.columns.places.items():
        for cell in () if column in accounted else (row.at(place) for place, _ in places):
            if not is_nothing(cell):
                why = "This student's paper has no such part. Is the answer in the wrong column?"
                yield Doubt(ReviewKind.NOT_ASKED, why, student.id, row.number, label(*column), cell)


def _decisions_by_student(decisions: Sequence[Decision], students: Sequence[Student]) -> dict[Student, list[Decision]]:
    directory, found = Directory(students), dict[Student, list[Decision]]()
    for decision in decisions:
        if decision.student in ("", EVERYONE):
            continue
        if student := directory.find(decision.student):
            if decision.part and decision.use and not decision.ignores:
                raise decision.error("For one answer, use can only be ignore. Give an answer or points instead.")
            if decision.sets_marks or decision.ignores:
                found.setdefault(student, []).append(decision)
        elif decision.sets_marks:
            mend = did_you_mean(decision.student[:60], directory.ids) or " To say whose a row is, fill in use."
            raise decision.error(f"There is no student {shown(decision.student)}.{mend}")
    return found


def _unknown(marker: _Marker, unanswered: Sequence[Paper]) -> Iterator[Doubt]:
    """Each row of nobody, with the student whose values its answers fit, or else the id that is likest."""
    for count, (row, why) in enumerate(marker.owners.strays):
        typed = marker.sheet.typed_id(row)[:MAX_ID_LENGTH]
        if count < MAX_SUGGESTIONS:
            near = did_you_mean(typed, (paper.student.id for paper in unanswered))
            why += _best_fit(marker, row, unanswered[:_MAX_TRIED]) or near
        answers = " | ".join(marker.sheet.answers_in(row))
        yield Doubt(ReviewKind.UNKNOWN_STUDENT, f"{why} The row is not marked.", typed, row.number, typed=answers)


def _best_fit(marker: _Marker, row: Row, papers: Sequence[Paper]) -> str:
    fits = []
    for paper in papers:
        parts = [part for dealt in paper.questions for part in marker.question(dealt, row, {}).parts.values()]
        fits.append((sum(part.verdict.status == Status.CORRECT for part in parts), len(parts), paper.student.id))
    best, *others = sorted(fits, reverse=True) or [(0, 0, "")]
    if 2 * best[0] <= best[1] or any(other[0] >= best[0] for other in others):
        return ""
    return f" On the paper of {best[2]}, who has no answers, {best[0]} of {best[1]} parts would be right."


def _nobody(sheet: AnswerSheet, owners: Owners, students: Sequence[Student]) -> tuple[Row, str]:
    row = owners.strays[0][0] if owners.strays else sheet.table.rows[0]
    if not students:
        return row, "No row has a student id. Add a column 'student', or give the class's --roster."
    found = shown(sheet.typed_id(row))
    return (
        row,
        f"No row is a student's of this class. This one has {found}, and their ids are like {shown(students[0].id)}.",
    )


def _misfit(marks: Sequence[StudentMarks]) -> list[str]:
    """Answers to other values are nearly all wrong, which a real class's are not."""
    statuses = [
        part.verdict.status
        for each in marks
        for question in each.questions
        for name, part in question.parts.items()
        if question.dealt.variant.parts[name].is_quantity
    ]
    right, wrong = statuses.count(Status.CORRECT), statuses.count(Status.INCORRECT) + statuses.count(Status.CARRIED)
    if wrong < 20 or right > 0.1 * (right + wrong):
        return []
    return [f"Only {right} of {right + wrong} numbers are right. Were the papers dealt from this quiz, to these ids?"]
