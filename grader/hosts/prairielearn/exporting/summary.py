"""What the instructor is told of an export."""

from collections.abc import Iterator
from pathlib import Path

from grader.hosts.prairielearn.exporting.course import Exported


def summary(exported: Exported, folder: Path) -> Iterator[str]:
    changes = exported.changes
    holds = f"{exported.questions} questions" + (f" and {exported.assessment}" if exported.assessment else "")
    if changes.writes or changes.removals:
        yield f"Wrote {holds} to {folder}."
        yield "Commit and push the folder, then sync the course in PrairieLearn."
    else:
        yield f"Nothing to write: {folder} already has {holds}."
    if count := len(changes.kept):
        yield f"Kept {count} file{'s' * (count > 1)} that you changed."


def warnings(exported: Exported, folder: Path) -> Iterator[str]:
    for path in exported.changes.behind:
        yield f"{folder / path} is yours, so it was not updated. To take ours, delete it and export again."
    yield from exported.warnings
