"""The course's record of what was exported to it, by which our files are told from those that were changed."""

import json
from hashlib import sha256
from pathlib import Path

from grader.errors import GraderError
from grader.hosts.prairielearn.exporting.items import json_text

LEDGER = "beam-grader.json"
FORMAT = 1
_ABOUT = "What `grader export prairielearn` wrote here. A file that no longer matches is yours, and is left alone."


def digest(data: bytes) -> str:
    """Git and editors change line endings unasked, so those do not count."""
    return sha256(data.replace(b"\r\n", b"\n")).hexdigest()[:16]


def read_ledger(course: Path) -> dict[str, str]:
    """The digest of each file as it was last written, by the path that it was first written to."""
    path = course / LEDGER
    if not path.exists():
        return {}
    try:
        stored = json.loads(path.read_bytes())
        version, files = stored["format"], stored.get("files")
    except (ValueError, KeyError, TypeError, RecursionError):
        version, files = FORMAT, None
    if version != FORMAT:
        raise GraderError(f"{path}: This was written by a later release, in format {version}. Upgrade beam-grader.")
    if not isinstance(files, dict):
        raise GraderError(f"{path}: The file is damaged. Restore it from git, or delete it and export again.")
    return files


def ledger_text(files: dict[str, str]) -> str:
    return json_text({"about": _ABOUT, "format": FORMAT, "files": dict(sorted(files.items()))})
