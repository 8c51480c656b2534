"""The whole course as one file, which restores into SQLite or PostgreSQL, in this release or any later one.

The file is gzipped lines of JSON: a heading that names the tables' migration, each row, and the count of rows.
"""

import gzip
import json
import os
import zlib
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from itertools import groupby, islice
from pathlib import Path
from typing import Any

from django.contrib.sessions.models import Session
from django.core.management.color import no_style
from django.db import IntegrityError, connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model

from grader.errors import GraderError
from grader.hosts.web.database import APP, migrate
from grader.hosts.web.models import HostedQuiz, OwnProblem
from grader.quizzes.output import staged

FORMAT = 1
_KIND = "beam-grader backup"
_BATCH = 500
_MAX_LINE = 100_000_000


def back_up(path: Path) -> Counter[str]:
    """Write the course as it is at one instant, without holding up the server. Returns each table's count of rows."""
    if path.exists():
        raise GraderError(f"{path}: This already exists. Choose another name.")
    loader, counts = MigrationLoader(None), Counter[str]()
    ((_, migration),) = loader.graph.leaf_nodes(APP)
    with staged(path.parent) as stage:
        (stage / path.name).touch(mode=0o600)
        with gzip.open(stage / path.name, "wt", 6, encoding="ascii") as file, _snapshot():
            print(json.dumps({"kind": _KIND, "format": FORMAT, "migration": migration}), file=file)
            for name, model in _models(loader, migration).items():
                for row in model._default_manager.order_by("pk").values().iterator():
                    print(json.dumps([name, row], default=datetime.isoformat), file=file)
                    counts[name] += 1
            print(json.dumps({"rows": counts.total()}), file=file)
        with (stage / path.name).open("ab") as written:
            os.fsync(written.fileno())
    return counts


def restore(path: Path) -> Counter[str]:
    """Fill an empty database, wholly or not at all."""
    if HostedQuiz.objects.exists() or OwnProblem.objects.exists():
        raise GraderError("This database already holds a course. Restore into a new --data folder or a new database.")
    loader, lines = MigrationLoader(None), _lines(path)
    try:
        heading = next(lines)
        if heading["kind"] != _KIND:
            raise _damaged(path)
        if heading["format"] > FORMAT or (APP, heading["migration"]) not in loader.graph.nodes:
            raise GraderError(f"{path}: This backup is from a later release. Upgrade beam-grader.")
        # The rows go into tables of their own time, which then migrate as a live database would.
        migrate(heading["migration"])
        with transaction.atomic():
            counts = _fill(_models(loader, heading["migration"]), lines)
    except GraderError:
        raise
    except (EOFError, IntegrityError, LookupError, RecursionError, StopIteration, TypeError, ValueError, zlib.error):
        raise _damaged(path) from None
    finally:
        migrate()
    return counts


def _fill(models: dict[str, type[Model]], lines: Iterator[Any]) -> Counter[str]:
    Session.objects.all().delete()
    for model in models.values():
        model._default_manager.all().delete()
    counts, ending = Counter[str](), list[object]()
    for name, group in groupby(lines, lambda line: line[0] if isinstance(line, list) else None):
        if name is None:
            ending += group
        while batch := [models[str(name)](**row) for _, row in islice(group, _BATCH)]:
            models[str(name)]._default_manager.bulk_create(batch)
            counts[str(name)] += len(batch)
    if ending != [{"rows": counts.total()}]:
        raise EOFError
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
            cursor.execute(statement)
    return counts


def _lines(path: Path) -> Iterator[Any]:
    try:
        with gzip.open(path) as file:
            while line := file.readline(_MAX_LINE):
                yield json.loads(line)
    except gzip.BadGzipFile:
        raise _damaged(path) from None
    except OSError as error:
        raise GraderError(f"{path}: This cannot be read: {str(error.strerror).lower()}.") from None


def _models(loader: MigrationLoader, migration: str) -> dict[str, type[Model]]:
    models = loader.project_state((APP, migration)).apps.get_app_config(APP).get_models()
    return {model.__name__: model for model in models}


@contextmanager
def _snapshot() -> Iterator[None]:
    """Reads that all see one moment. Django's own transaction would lock out SQLite's writers."""
    is_sqlite = connection.vendor == "sqlite"
    with connection.cursor() as cursor:
        cursor.execute("BEGIN DEFERRED" if is_sqlite else "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _damaged(path: Path) -> GraderError:
    return GraderError(f"{path}: This is not a whole backup from `grader admin backup`. Nothing was restored.")
