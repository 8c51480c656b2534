"""Reads the exports by the rules of Moodle's and Canvas's importers, with none of the code under test."""

import base64
import html
import re
import zipfile
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from tests.commands import run
from tests.quizzes.samples import HEAD

NUMBER = r"-?(?:\d+\.?\d*|\.\d+)(?:e-?\d+)?"


def exported(host, questions, *options, head=HEAD):
    Path("quiz.toml").write_text(head + questions, "utf-8")
    done = run("export", host, "quiz.toml", "--out", "out.xml" if host == "moodle" else "out.zip", *options)
    assert done.status == 0, done.stderr
    return done


def words(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).split())


class Answer(NamedTuple):
    share: float
    text: str
    feedback: str


class Box(NamedTuple):
    weight: int
    kind: str
    answers: list

    def mark(self, number):
        """The first answer that a number fits decides."""
        for answer in self.answers:
            centre, margin = map(float, re.fullmatch(f"({NUMBER}):({NUMBER})", answer.text).groups())
            if abs(number - centre) <= margin + 1e-14 * max(1, abs(centre)):
                return answer.share, answer.feedback
        return 0, ""

    @property
    def right(self):
        return float(self.answers[0].text.partition(":")[0])


class Cloze(NamedTuple):
    category: list
    text: str
    boxes: list
    solution: str


def moodle_questions(path="out.xml"):
    assert Path(path).read_bytes().startswith(b'<?xml version="1.0" encoding="UTF-8"?>\n')
    found, category = [], []
    for question in ElementTree.parse(path).getroot():
        if question.get("type") == "category":
            levels = re.split("(?<!/)/(?!/)", question.findtext("category/text"))
            category = [level.replace("//", "/").strip() for level in levels]
            continue
        assert question.get("type") == "cloze" and len(question.findtext("name/text")) <= 255
        text, solution = (_with_files(question.find(tag)) for tag in ("questiontext", "generalfeedback"))
        fields = re.findall(r"\{(\d*):([A-Z_]+):(.*?)(?<!\\)\}", text, re.DOTALL)
        assert len(fields) == text.count("{")
        boxes = [Box(int(weight), kind, list(map(_answer, body.split("~")))) for weight, kind, body in fields]
        assert boxes and all(any(answer.share == 1 for answer in box.answers) for box in boxes)
        found.append(Cloze(category, text, boxes, solution))
    return found


def _with_files(element):
    files = {file.get("name"): base64.b64decode(file.text) for file in element.iter("file")}
    text = element.findtext("text")
    assert set(re.findall(r'src="([^"]*)"', text)) == {f"@@PLUGINFILE@@/{name}" for name in files}
    assert all(ElementTree.fromstring(data).tag.endswith("svg") for data in files.values())
    return text


def _answer(text):
    share, rest = re.fullmatch(r"(=|%\d+%)(.+)", text, re.DOTALL).groups()
    pieces = [
        html.unescape(each).replace("\\}", "}").replace("\\#", "#") for each in re.split(r"(?<!\\)#", rest, maxsplit=1)
    ]
    return Answer(1 if share == "=" else int(share[1:-1]) / 100, pieces[0], words("".join(pieces[1:])))


class Item(NamedTuple):
    title: str
    kind: str
    text: str
    ranges: list
    options: dict
    right: str | None
    feedback: dict

    def accepts(self, number):
        return any(low <= round(number, 4) <= high for low, high in self.ranges)


class Group(NamedTuple):
    points: float
    items: list


class CanvasQuiz(NamedTuple):
    ident: str
    settings: dict
    groups: list


def canvas_quizzes(path="out.zip"):
    with zipfile.ZipFile(path) as package:
        files = {name: package.read(name) for name in package.namelist()}
    manifest = _bare(files["imsmanifest.xml"])
    assert {file.get("href") for file in manifest.iter("file")} == files.keys() - {"imsmanifest.xml"}
    quizzes, idents = [], []
    for file in manifest.iterfind(".//resource[@type='imsqti_xmlv1p2']/file"):
        assessment = _bare(files[file.get("href")]).find("assessment")
        ident = assessment.get("ident")
        settings = {each.tag: each.text for each in _bare(files[f"{ident}/assessment_meta.xml"])}
        groups = []
        for section in assessment.iterfind("section/section"):
            assert section.findtext("selection_ordering/selection/selection_number") == "1"
            items = [_item(item, files) for item in section.iter("item")]
            groups.append(Group(float(section.findtext(".//points_per_item")), items))
            idents += [each.get("ident") for each in (section, *section.iter("item"))]
        quizzes.append(CanvasQuiz(ident, settings, groups))
    assert len(idents) == len(set(idents))
    return quizzes


def _bare(data):
    return ElementTree.fromstring(re.sub(rb' xmlns="[^"]*"', b"", data, count=1))


def _item(item, files):
    assert all(source in files for text in item.itertext() for source in re.findall(r'src="([^"]*)"', text))
    # Canvas takes every range for a right answer, whatever it scores.
    tests = item.iterfind(".//conditionvar[vargte]")
    ranges = [tuple(round(float(each.findtext(end)), 4) for end in ("vargte", "varlte")) for each in tests]
    labels = item.iterfind(".//render_choice/response_label")
    return Item(
        item.get("title"),
        item.findtext(".//qtimetadatafield[fieldlabel='question_type']/fieldentry"),
        item.findtext("presentation/material/mattext"),
        ranges,
        {label.get("ident"): words(label.findtext(".//mattext")) for label in labels},
        item.findtext(".//respcondition[setvar]/conditionvar/varequal"),
        {each.get("ident"): words(each.findtext(".//mattext")) for each in item.iter("itemfeedback")},
    )
