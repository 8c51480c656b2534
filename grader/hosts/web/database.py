"""Opens the database and brings its tables up to date. Nothing that uses a model may be imported before that."""

import sqlite3
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext

import django
from django.conf import settings
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor

from grader.errors import GraderError
from grader.hosts.web.config import DATABASE_FILE, Config, django_settings

APP = "web"
_MIGRATION_LOCK = int.from_bytes(b"grader", "big")
_WRITER = threading.Lock()


@contextmanager
def opened(config: Config, *, create: bool = True) -> Iterator[None]:
    """A block in which the tables are current and no other process is starting. A process opens one database."""
    path = config.data / DATABASE_FILE
    where = "DATABASE_URL" if config.database_url else path
    try:
        if not config.database_url and not path.exists():
            if not create:
                raise GraderError(f"{config.data}: No server has kept its data here. Name its folder with --data.")
            config.data.mkdir(mode=0o700, parents=True, exist_ok=True)
            path.touch(mode=0o600)
    except OSError as error:
        why = "this is a file" if config.data.is_file() else str(error.strerror).lower()
        raise GraderError(f"{config.data}: The data cannot be kept here: {why}. Choose another --data.") from None
    settings.configure(**django_settings(config))
    django.setup()
    try:
        with _alone(config):
            migrate()
            from grader.hosts.web.accounts.credentials import signing_key

            settings.SECRET_KEY = signing_key()
            yield
    except (DatabaseError, sqlite3.Error) as error:
        why = str(error).strip().partition("\n")[0]
        raise GraderError(f"{where}: The database cannot be used: {why}") from None
    finally:
        connection.close()


def migrate(name: str | None = None) -> None:
    """Bring the tables to the newest migration, or to the one named."""
    executor = MigrationExecutor(connection)
    if any(key[0] == APP and key not in executor.loader.graph.nodes for key in executor.loader.applied_migrations):
        raise GraderError("This database was written by a later release. Upgrade beam-grader.")
    executor.migrate([(APP, name)] if name else executor.loader.graph.leaf_nodes())


def writer() -> AbstractContextManager[object]:
    """SQLite takes one writer at a time. Threads that queue here go in turn, where its own waiting is by sleeping."""
    return _WRITER if connection.vendor == "sqlite" else nullcontext()


@contextmanager
def _alone(config: Config) -> Iterator[None]:
    if config.database_url:
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])  # held until the connection closes
        yield
        return
    # An empty database serves as a lock that works on every system and dies with its process.
    with closing(sqlite3.connect(config.data / "start.lock", timeout=600)) as lock:
        lock.execute("BEGIN EXCLUSIVE")
        yield
