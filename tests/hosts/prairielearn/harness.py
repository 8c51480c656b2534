"""Drives a question as PrairieLearn does, and holds each phase to the contract."""

import json
import os
import subprocess
from dataclasses import dataclass, field
from html.parser import HTMLParser
from pathlib import Path

MAY_CHANGE = {
    "generate": {"params", "correct_answers"},
    "prepare": {"params", "correct_answers", "answers_names"},
    "render": set(),
    "parse": {"params", "correct_answers", "submitted_answers", "format_errors", "feedback"},
    "test": {"raw_submitted_answers", "format_errors", "feedback", "partial_scores", "score"},
}
MAY_CHANGE["grade"] = MAY_CHANGE["parse"] | {"partial_scores", "score"}


class CourseError(Exception):
    """What PrairieLearn would file against the course."""


def through_database(value):
    """As JavaScript and jsonb give it back: 2.0 is 2, and keys come shortest first."""
    if isinstance(value, dict):
        return {key: through_database(value[key]) for key in sorted(value, key=lambda key: (len(key), key))}
    if isinstance(value, list):
        return [through_database(each) for each in value]
    assert not isinstance(value, int) or abs(value) < 2**53
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 2**53 else value


class Server:
    def __init__(self, python, libraries):
        command = [python, "-I", "-S", str(Path(__file__).with_name("worker.py")), *map(str, libraries)]
        # Bytecode is written, unlike in PrairieLearn, so that the whole bank is quick. The benchmark has none.
        one_thread = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        self._worker = subprocess.Popen(command, text=True, env=one_thread, **pipes)
        self.modules = []

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._worker.communicate()

    def run(self, *calls):
        """The data and the HTML that each (phase, data) gives, all in one new process."""
        print(json.dumps(calls), file=self._worker.stdin, flush=True)
        reply = json.loads(self._worker.stdout.readline())
        if trouble := reply.get("error") or reply["printed"]:
            raise CourseError(trouble)
        self.modules = reply["modules"]
        for (phase, before), result in zip(calls, reply["results"], strict=True):
            assert result["data"].keys() == before.keys()
            assert {key for key in before if result["data"][key] != before[key]} <= MAY_CHANGE[phase]
        return [(through_database(result["data"]), result["html"]) for result in reply["results"]]

    def deal(self, course, qid, seed=1, **preferences):
        folder = course / "questions" / qid
        declared = json.loads((folder / "info.json").read_text(encoding="utf-8")).get("preferences", {})
        assert preferences.keys() <= declared.keys()
        data = {"params": {}, "correct_answers": {}, "variant_seed": seed}
        data["options"] = {"question_path": str(folder), "server_files_course_path": str(course / "serverFilesCourse")}
        data["preferences"] = {key: each["default"] for key, each in declared.items()} | preferences
        [(data, _)] = self.run(("generate", data))
        [(data, _)] = self.run(("prepare", {**data, "answers_names": {}}))
        return Variant(self, data, set(data.pop("answers_names")))


@dataclass
class Submission:
    raw_submitted_answers: dict = field(default_factory=dict)
    submitted_answers: dict = field(default_factory=dict)
    format_errors: dict = field(default_factory=dict)
    partial_scores: dict = field(default_factory=dict)
    feedback: dict = field(default_factory=dict)

    @property
    def score(self):
        parts = self.partial_scores.values()
        assert all(type(part["weight"]) is int for part in parts)
        return sum(part["score"] * part["weight"] for part in parts) / (sum(part["weight"] for part in parts) or 1)

    @property
    def scores(self):
        return {name: part["score"] for name, part in self.partial_scores.items()}

    def updated(self, data):
        return Submission(**{key: data.get(key, value) for key, value in vars(self).items()})


@dataclass
class Variant:
    server: Server
    data: dict
    names: set

    def save(self, typed):
        saved = Submission(through_database(typed), through_database(typed))
        return self._through("parse", saved, without="partial_scores")

    def submit(self, typed):
        saved = self.save(typed)
        return saved if saved.format_errors else self._through("grade", saved, score=0)

    def test(self, kind):
        """Presses Test, and returns the submission that it made."""
        foretold = self._through("test", Submission(), without="submitted_answers", score=0, test_type=kind)
        real = self.submit(foretold.raw_submitted_answers)
        assert real.format_errors.keys() == foretold.format_errors.keys()
        assert real.partial_scores == foretold.partial_scores
        return real

    def panels(self, *wanted, **more):
        """A page for each (panel, submission). PrairieLearn draws those of one request in one process."""
        shared = {**self.data, "editable": True, "manual_grading": False, "num_valid_submissions": 0, **more}
        calls = [("render", {**shared, **vars(each), "score": each.score, "panel": panel}) for panel, each in wanted]
        return [Page(html) for _, html in self.server.run(*calls)]

    def panel(self, panel, submission=None, **more):
        return self.panels((panel, submission or Submission()), **more)[0]

    def _through(self, phase, submission, without=None, **more):
        known = {key: value for key, value in vars(submission).items() if key != without}
        [(data, _)] = self.server.run((phase, {**self.data, **known, "gradable": True, **more}))
        return submission.updated(data)


class Page(HTMLParser):
    """`text` is what can be read, with single spaces, and `tags` each tag's name and attributes."""

    def __init__(self, html):
        super().__init__()
        self.html, self.tags, self._pieces = html, [], []
        self.feed(html)
        self.text = " ".join("".join(self._pieces).split())

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self._pieces.append(data)

    def all(self, *names):
        return [attributes for tag, attributes in self.tags if tag in names]

    @property
    def inputs(self):
        return {each["name"]: each for each in self.all("input", "textarea", "select") if "name" in each}
