"""Sets a class's documents with Typst, a few students at a time, since it holds all that it lays out in memory."""

import io
import json
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice
from typing import Any

import typst
from pypdf import PdfReader, PdfWriter

from grader.errors import GraderError
from grader.hosts.paper.contents import Data
from grader.presenting.pages import TEMPLATES

_FOLDER = TEMPLATES / "paper"


def typeset(template: str, quiz: Data, students: Iterable[Data], at_once: int) -> bytes:
    """One PDF from a template of templates/paper, with a bookmark for each student."""
    writer = PdfWriter()
    writer.add_metadata({"/Title": f"{quiz['title']}: {template}"})
    for batch in _batches(students, at_once):
        # The writer holds on to each reader, so all that a reader has read is let go here.
        with io.BytesIO(_compiled(template, {"quiz": quiz, "students": batch})) as data, PdfReader(data) as piece:
            writer.append(piece)
        writer.reset_translation()
        _forget()
    whole = io.BytesIO()
    writer.write(whole)
    return whole.getvalue()


def unprintable(texts: Iterable[str]) -> set[str]:
    """The characters that no font on this machine has."""
    return _lacking(sorted({letter for text in texts for letter in text if letter > "\u017f" and letter.isprintable()}))


def _lacking(letters: list[str]) -> set[str]:
    try:
        # Typst tells of a missing glyph only when it is held to an archival standard.
        if letters:
            _compiled("letters", {"letters": letters}, pdf_standards=["a-2b"], timestamp=0)
    except GraderError:
        if len(letters) == 1:
            return set(letters)
        # A script that is missing is missing whole, so a sample of a long list tells enough.
        sample = letters[:: 1 + len(letters) // 64]
        return _lacking(sample[::2]) | _lacking(sample[1::2])
    return set()


def _batches(students: Iterable[Data], size: int) -> Iterator[list[Data]]:
    remaining = iter(students)
    while batch := list(islice(remaining, size)):
        yield batch


def _forget() -> None:
    """Typst keeps each layout until ten more documents have been set, and has no other way to let go of it."""
    for _ in range(11):
        typst.compile(b"", font_paths=_fonts())


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts()


def _compiled(template: str, data: Data, **options: Any) -> bytes:
    text = json.dumps(data, ensure_ascii=False).encode(errors="replace").decode()
    try:
        made: bytes = typst.compile(
            str(_FOLDER / f"{template}.typ"),
            root=str(_FOLDER),
            font_paths=_fonts(),
            sys_inputs={"data": text},
            pdf_tags=False,
            **options,
        )
    except typst.TypstError as error:
        raise GraderError(f"{template}.pdf cannot be typeset: {error.message}") from None
    return made
