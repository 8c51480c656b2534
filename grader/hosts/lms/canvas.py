"""A QTI 1.2 package for Canvas: a quiz, with a question group for each part of each question."""

import hashlib
import io
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime
from itertools import groupby
from typing import NamedTuple
from xml.etree.ElementTree import Element

from markupsafe import escape

from grader.hosts.lms.canvas_items import add_field, add_item
from grader.hosts.lms.fields import Field
from grader.hosts.lms.markup import Markup, child, listed, xml_bytes
from grader.hosts.lms.pools import Pool, Ready
from grader.quizzes.quiz import Quiz

_FOLDER = "figures/"
_META_TYPE = "associatedcontent/imscc_xmlv1p1/learning-application-resource"


class _Group(NamedTuple):
    title: str
    points: float
    items: list[tuple[Ready, Field]]


def canvas_zip(pools: Iterable[Pool]) -> bytes:
    files: dict[str, bytes] = {}
    manifest = Element("manifest", identifier="beam-grader", xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1")
    metadata = child(manifest, "metadata")
    child(metadata, "schema", "IMS Content")
    child(metadata, "schemaversion", "1.1.3")
    child(manifest, "organizations")
    resources = child(manifest, "resources")
    for _, same_quiz in groupby(pools, lambda pool: id(pool.quiz)):
        files |= _quiz_files(list(same_quiz), resources)
    for place, name in enumerate(name for name in files if name.startswith(_FOLDER)):
        child(
            child(resources, "resource", identifier=f"figure{place}", type="webcontent", href=name), "file", href=name
        )
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as package:
        for name, data in {"imsmanifest.xml": xml_bytes(manifest), **files}.items():
            entry = zipfile.ZipInfo(name)  # undated, so that the same quiz gives the same bytes
            entry.external_attr = 0o100644 << 16
            package.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return archive.getvalue()


def canvas_notes(pools: Sequence[Pool]) -> Iterator[str]:
    quiz = pools[0].quiz
    yield "One beam for all the parts: each part is a group that draws its own variant, and restates the problem."
    yield "Named mistakes in numbers, and partial credit: a number is right or wrong."
    if uneven := [pool.question.title for pool in pools if not _is_even(pool)]:
        yield f"Weights, where variants differ in their parts: the groups share the points equally in {listed(uneven)}."
    if quiz.schedule.solutions == "after-close":
        yield "Solutions after the close: they are left out, since Canvas shows feedback on submission."
    if quiz.schedule.extensions:
        yield "Extensions: set them in the quiz's settings."


def _quiz_files(pools: Sequence[Pool], resources: Element) -> dict[str, bytes]:
    quiz = pools[0].quiz
    dealt = [(each.dealt.variant.record(), each.points, each.fields) for pool in pools for each in pool.variants]
    # Canvas replaces what it imported before under the same identifier, so another quiz must never share one.
    ident = "g" + hashlib.sha256(ascii((quiz.title, dealt)).encode()).hexdigest()[:32]
    questions, meta = f"{ident}/{ident}.xml", f"{ident}/assessment_meta.xml"
    resource = child(resources, "resource", identifier=ident, type="imsqti_xmlv1p2")
    child(resource, "file", href=questions)
    child(resource, "dependency", identifierref=f"{ident}_meta")
    child(child(resources, "resource", identifier=f"{ident}_meta", type=_META_TYPE, href=meta), "file", href=meta)
    markup = Markup(quiz, _FOLDER)
    files = {questions: _assessment(ident, pools, markup), meta: _settings(ident, pools)}
    return files | {_FOLDER + name: data for name, data in markup.files.items()}


def _assessment(ident: str, pools: Sequence[Pool], markup: Markup) -> bytes:
    quiz = pools[0].quiz
    root = Element("questestinterop", xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2")
    assessment = child(root, "assessment", ident=ident, title=quiz.title)
    add_field(child(assessment, "qtimetadata"), "cc_maxattempts", quiz.schedule.window.attempts or "unlimited")
    whole = child(assessment, "section", ident="root_section")
    solved = quiz.schedule.solutions in ("when-finished", "always")
    for number, group in enumerate(group for pool in pools for group in _groups(pool)):
        section = child(whole, "section", ident=f"{ident}_{number}", title=group.title)
        selection = child(section, "selection_ordering/selection")
        child(selection, "selection_number", 1)
        child(selection, "selection_extension/points_per_item", f"{group.points:g}")
        for place, (ready, field) in enumerate(group.items):
            add_item(section, f"{ident}_{number}_{place}", group.points, markup, ready, field, solved=solved)
    return xml_bytes(root)


def _is_even(pool: Pool) -> bool:
    return len({tuple(round(points, 6) for points in ready.points) for ready in pool.variants}) == 1


def _groups(pool: Pool) -> list[_Group]:
    """A group's items are all worth the same. Where variants differ in their parts, neighbouring parts share one."""
    is_even = _is_even(pool)
    asked = [
        [field for field, points in zip(ready.fields, ready.points, strict=True) if points or is_even] or ready.fields
        for ready in pool.variants
    ]
    count = min(map(len, asked))
    worth = _to_the_cent(pool.variants[0].points if is_even else [pool.question.points / count] * count)
    items: list[list[tuple[Ready, Field]]] = [[] for _ in worth]
    for ready, fields in zip(pool.variants, asked, strict=True):
        for place, field in enumerate(fields):
            items[place * count // len(fields)].append((ready, field))
    titles = (f"{pool.number}. {listed((field.prompt.name for _, field in each), 3)}" for each in items)
    return list(map(_Group, titles, worth, items))


def _to_the_cent(points: Sequence[float]) -> list[float]:
    """Points to two decimals, which still add up to the whole."""
    totals = [round(sum(points[:place]), 2) for place in range(len(points) + 1)]
    return [round(totals[place + 1] - totals[place], 2) for place in range(len(points))]


def _settings(ident: str, pools: Sequence[Pool]) -> bytes:
    quiz: Quiz = pools[0].quiz
    window, solutions = quiz.schedule.window, quiz.schedule.solutions
    at_close = solutions == "after-close" and window.closes is not None
    settings = {
        "title": quiz.title,
        "description": "".join(f"<p>{escape(line)}</p>" for line in quiz.instructions.splitlines() if line.strip()),
        "quiz_type": "assignment",
        "points_possible": f"{sum(pool.question.points for pool in pools):g}",
        "shuffle_answers": "false",
        "scoring_policy": "keep_highest",
        "allowed_attempts": window.attempts or -1,
        "hide_results": "always" if quiz.feedback == "none" else None,
        "show_correct_answers": "true" if at_close or solutions in ("when-finished", "always") else "false",
        "show_correct_answers_at": _moment(window.closes) if at_close else None,
        "unlock_at": _moment(window.opens),
        "due_at": _moment(window.closes),
        "lock_at": _moment(window.closes),
        "available": "false",
    }
    root = Element("quiz", identifier=ident, xmlns="http://canvas.instructure.com/xsd/cccv1p0")
    for key, value in settings.items():
        if value is not None:
            child(root, key, value)
    return xml_bytes(root)


def _moment(moment: datetime | None) -> str | None:
    return moment.astimezone(UTC).strftime("%Y-%m-%dT%H:%M:%SZ") if moment else None
