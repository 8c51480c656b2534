"""Brings a course up to date, and leaves alone whatever its instructor wrote or changed."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from grader.errors import GraderError
from grader.hosts.prairielearn.exporting.ledger import LEDGER, digest, ledger_text
from grader.hosts.prairielearn.exporting.runtime import FOLDERS
from grader.quizzes.output import write_folder


class File(NamedTuple):
    """`home` is its name in the ledger, and `path` where it is now. With no home, it is the instructor's once made."""

    home: str | None
    path: str
    text: str


@dataclass(frozen=True)
class FileChanges:
    """`kept` are the files that the instructor changed, and `behind` those of them that we would have changed too."""

    writes: Mapping[str, bytes]
    removals: tuple[str, ...]
    kept: tuple[str, ...]
    behind: tuple[str, ...]


def changes_to(course: Path, files: Iterable[File], ledger: Mapping[str, str]) -> FileChanges:
    """What an export must do. Nothing is touched."""
    writes: dict[str, bytes] = {}
    kept, behind, entered, wanted = [], [], dict(ledger), set()
    for home, path, text in files:
        data, found = text.encode(errors="replace"), _digest_at(course, path)
        wanted.add(path)
        if home is None:
            writes |= {path: data} if found is None else {}
        elif found in (None, digest(data), ledger.get(home)):
            writes |= {path: data} if found != digest(data) else {}
            entered[home] = digest(data)
        else:
            kept.append(path)
            behind += [path] if ledger.get(home) != digest(data) else []
    # Old code goes, but never an old question: students' work may hang on it.
    ours = (file.relative_to(course).as_posix() for folder in FOLDERS for file in (course / folder).rglob("*"))
    stale = [path for path in ours if path in ledger and path not in wanted and (course / path).is_file()]
    removals = sorted(path for path in stale if _digest_at(course, path) == ledger[path])
    record = ledger_text({home: each for home, each in entered.items() if home not in removals}).encode()
    # The ledger is written last, so that an export that is cut short is finished by the next.
    if _digest_at(course, LEDGER) != digest(record):
        writes[LEDGER] = record
    return FileChanges(writes, tuple(removals), tuple(kept), tuple(behind))


def apply(course: Path, changes: FileChanges) -> None:
    """A new course appears whole or not at all; in an existing one, each file does."""
    if not course.exists():
        write_folder(course, changes.writes.items())
        return
    drafts = {course / path: (course / path).with_name(f".{Path(path).name}.new") for path in changes.writes}
    try:
        for draft, data in zip(drafts.values(), changes.writes.values(), strict=True):
            draft.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(data)
        for path in changes.removals:
            (course / path).unlink()
        for file, draft in drafts.items():
            draft.replace(file)
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def _digest_at(course: Path, path: str) -> str | None:
    file = course / path
    if file.is_dir():
        raise GraderError(f"{file}: This is a folder, where a file must go. Rename it, and export again.")
    if file.exists():
        return digest(file.read_bytes())
    nearest = next(each for each in file.absolute().parents if each.exists())
    if not nearest.is_dir():
        raise GraderError(f"{nearest}: This is a file, where a folder must go. Rename it, or export somewhere else.")
    return None
