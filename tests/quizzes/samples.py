"""Quizzes and sheets for these tests. The pinned beam is a worked example, so its answers are known independently."""

from grader.chain.measures import FORCE, MOMENT, SPAN
from grader.dealing.problem import Problem
from grader.quizzes.files.quiz_file import parse_quiz
from grader.quizzes.quiz import Candidate, Question, Quiz
from grader.quizzes.sheets.answer_sheet import parse_answer_sheet
from grader.quizzes.sheets.class_marks import mark_sheet
from grader.quizzes.sheets.overrides import parse_overrides
from grader.quizzes.students import Student

HEAD = 'title = "Quiz 1"\nsecret = "0123456789abcdef"\n'
# R_A = 8.5 kN, R_B = 5.5 kN and M_A = -2 kN m, at two points each.
BEAM = """
[[questions]]
problem = "overhang"
points = 6
parts = ["R_A", "R_B", "M_A"]
values = { P = "2 kN", a = "1 m", L = "4 m", w = "3 kN/m" }
"""
# y_bar = 28.167 mm and I = 55,614.6 mm^4, or 18,281 mm^4 without the parallel-axis terms.
TEE = """
[[questions]]
problem = "t-section"
points = 4
parts = ["y_bar", "I"]
values = { b_f = "40 mm", t_f = "5 mm", t_w = "5 mm", h_w = "35 mm", M = "1000 N*m" }
"""
# R_A = 25 kN. V is -10 kN as far as A, and then falls from 15 to -5 kN. M is -25 kN m at A, and peaks at 3.125 kN m.
DRAWN = """
[[questions]]
problem = "overhang"
points = 6
parts = ["R_A", "shear_diagram", "moment_diagram"]
values = { P = "10 kN", a = "2.5 m", L = "5 m", w = "4 kN/m" }
"""
HEADINGS = "student,1.R_A,1.R_B,1.M_A\n"
RIGHT = "8.5 kN,5.5 kN,-2 kN*m"


def quiz_of(questions=BEAM, settings=""):
    return parse_quiz(HEAD + settings + questions, "quiz.toml")


def asking(*problems):
    return "".join(f'[[questions]]\nproblem = "{problem}"\n' for problem in problems)


def students(*ids):
    return [Student(each) for each in ids]


def marked(sheet, expected=None, overrides=None, quiz=None):
    quiz = quiz or quiz_of()
    decisions = parse_overrides(overrides, "overrides.csv") if overrides else ()
    sheet = parse_answer_sheet(sheet, "answers.csv", decimal_comma=quiz.decimal_comma)
    return mark_sheet(quiz, sheet, expected=expected, decisions=decisions)


def points(marks):
    return {each.student.id: each.points and round(each.points, 6) for each in marks.students}


def doubts(marks):
    return [(str(doubt.kind), doubt.place) for doubt in marks.doubts]


def two_layouts():
    """A quiz in which some students are asked R and M, and the others R and T."""

    def write(sheet):
        load = sheet.given("P", FORCE, si=range(2, 90), us=range(2, 90))
        span = sheet.given("L", SPAN, si=range(2, 9), us=range(2, 9))
        sheet.ask(sheet.step("R", load, FORCE, "Balance."), prompt="the reaction")
        name = sheet.pick("kind", "M", "T")
        sheet.ask(sheet.step(name, load * span, MOMENT, "Force times arm."), prompt="the moment")

    problem = Problem("arm", write, title="Arm")
    return Quiz("Layouts", "0123456789abcdef", (Question((Candidate("arm", problem),)),))
