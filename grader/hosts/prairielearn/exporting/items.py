"""Questions, assessments and course instances: each a folder, known by the UUID in its info file."""

import json
import re
import unicodedata
import uuid
from collections.abc import Mapping
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

# PrairieLearn ties students' work to UUIDs, so neither this nor what goes into one may ever change.
_NAMESPACE = uuid.UUID("6f1d3c52-8b0e-4a57-9c43-2e7a5b90d1f8")


class ItemKind(NamedTuple):
    root: str
    info_file: str


QUESTION = ItemKind("questions", "info.json")
INSTANCE = ItemKind("courseInstances", "infoCourseInstance.json")
ASSESSMENT = ItemKind("courseInstances", "infoAssessment.json")


@dataclass(frozen=True)
class Item:
    """`home` is the folder that it is first written to, and its name for good, wherever the instructor moves it."""

    kind: ItemKind
    home: str
    info: Mapping[str, Any]
    others: Mapping[str, str] = field(default_factory=dict)

    @property
    def files(self) -> dict[str, str]:
        return {**self.others, self.kind.info_file: json_text({"uuid": uuid_of(self.home), **self.info})}


def uuid_of(home: str) -> str:
    return str(uuid.uuid5(_NAMESPACE, home))


def folders_by_uuid(course: Path, kind: ItemKind) -> dict[str, list[str]]:
    """Where the course's items of one kind are now."""
    found: dict[str, list[str]] = {}
    for path in sorted((course / kind.root).rglob(kind.info_file)):
        identity = str(read_info(path).get("uuid", "")).lower()
        found.setdefault(identity, []).append(path.parent.relative_to(course).as_posix())
    return found


def read_info(path: Path) -> dict[str, Any]:
    """What an info file says; nothing if it is absent or broken, which is for PrairieLearn's sync to report."""
    try:
        data = path.read_bytes()
        # A title in a legacy code page must not hide the UUID or the time zone beside it.
        info = json.loads(data.decode(json.detect_encoding(data), errors="replace"))
    except (OSError, ValueError, RecursionError):
        return {}
    return info if isinstance(info, dict) else {}


def json_text(value: object) -> str:
    return json.dumps(value, indent=2, ensure_ascii=False) + "\n"


def short_name(text: str) -> str:
    """A folder's name in the letters that PrairieLearn allows. Names in other alphabets stay apart."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", text.lower()) if not unicodedata.combining(c))
    name = re.sub(r"[^a-z0-9_]+", "-", letters).strip("-")
    if name and letters.isascii() and len(name) <= 60:
        return name
    return f"{name[:50]}-{sha256(letters.encode(errors='replace')).hexdigest()[:8]}".lstrip("-")
