"""Quizzes on a running server, made and used through its own pages."""

import re
import subprocess
import sys
from datetime import UTC, datetime, timedelta

from bench.web_client import Client, enrol, environment

# The syllabus's worked example, so that the right answers are known without asking the product.
BEAM = """
[[questions]]
problem = "overhang"
points = 6
parts = ["R_A", "R_B", "M_A"]
values = { P = "2 kN", a = "1 m", L = "4 m", w = "3 kN/m" }
"""
RIGHT = {"R_A": "8.5 kN", "R_B": "5.5 kN", "M_A": "-2 kN*m"}
# R_B follows from the wrong R_A by vertical balance, and M_A has the other sign convention: 2 points of 6.
SLIPPED = {"R_A": "9.7 kN", "R_B": "4.3 kN", "M_A": "2 kN*m"}


def quiz_text(settings="", questions=BEAM, title="Quiz 1"):
    return f'title = "{title}"\nsecret = "not for students"\n{settings}\n{questions}'


def hours(count):
    """A time this long from now, as a quiz file takes it."""
    return f'"{datetime.now(UTC) + timedelta(hours=count):%Y-%m-%d %H:%M}+00:00"'


def grader(*arguments, environ=None):
    """In a process of its own, since each can open only one database."""
    command = [sys.executable, "-m", "grader", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, env=environment(environ), timeout=120)


class Student(Client):
    def __init__(self, port, link):
        super().__init__(port)
        self.link, self.home = link, self.send("GET", link).location
        self.stamps = {}

    def page(self, number=1):
        return self.get(f"{self.home}{number}")

    def send_answers(self, answers, number=1):
        """The reply to the POST itself."""
        if number not in self.stamps:
            self.stamps[number] = self.page(number).field("stamp")
        fields = {f"answer.{part}": text for part, text in answers.items()}
        return self.post(f"{self.home}{number}", {"stamp": self.stamps[number], **fields})

    def submit(self, answers, number=1):
        return self.follow(self.send_answers(answers, number))


class Hosted:
    """One quiz, as its instructor has it. `path` is its gradebook's."""

    def __init__(self, instructor, path):
        self.instructor, self.path = instructor, path

    @classmethod
    def made(cls, instructor, settings="", questions=BEAM, students=("s001", "s002")):
        made = instructor.post("/instructor/quizzes/new", {"title": "New", "problem": "overhang"})
        quiz = cls(instructor, made.location.removesuffix("settings"))
        saved = quiz.rewrite(quiz_text(settings, questions))
        assert "Saved." in saved.words, saved.words
        enrol(instructor, quiz.path, students)
        return quiz

    def get(self, page=""):
        return self.instructor.get(self.path + page)

    def post(self, page, fields, files=None):
        return self.instructor.follow(self.instructor.post(self.path + page, fields, files))

    def change(self, **fields):
        return self.post("settings", {"revision": self.get("settings").field("revision"), **fields})

    def rewrite(self, text):
        return self.change(text=text)

    def confirm(self, preview, page="settings"):
        names = ("revision", "seen", *["text"] * (page == "settings"))
        return self.post(page, {name: preview.field(name) for name in names})

    def links(self):
        return {row["student"]: row["link"][row["link"].index("/s/") :] for row in self.get("links.csv").rows()}

    def student(self, name="s001"):
        return Student(self.instructor.port, self.links()[name])

    def file_of(self, name="s001"):
        return re.search(rf'(students/\d+)">{name}<', self.get("roster").text)[1]

    def act(self, name, action, **fields):
        return self.post(self.file_of(name), {"action": action, **fields})

    def grades(self):
        return {row["student"]: row["points"] for row in self.get("grades.csv").rows()}
