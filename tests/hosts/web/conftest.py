import itertools
import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

import psycopg
import pytest

from bench.web_client import Server
from tests.conftest import missing
from tests.hosts.web.courses import Hosted


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """One server on SQLite, started with no quiz, for the tests that can share it."""
    data = tmp_path_factory.mktemp("site") / "data"
    with Server(data) as server:
        server.data = data
        yield server
        assert "Traceback" not in server.log, server.log


@pytest.fixture(scope="session")
def instructor(site):
    return site.instructor()


@pytest.fixture
def host(instructor):
    """Makes quizzes on the shared server, and deletes them so that their problems go back to practice."""
    made = []

    def host(*arguments, **options):
        made.append(Hosted.made(instructor, *arguments, **options))
        return made[-1]

    yield host
    for quiz in made:
        quiz.post("settings", {"delete": "Quiz 1"})


@pytest.fixture(scope="session")
def postgres():
    """A throwaway cluster on loopback. Each call makes an empty database, and gives the environment that names it."""
    installed = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    initdb = shutil.which("initdb") or (installed and installed[-1])
    if not initdb:
        missing("PostgreSQL's initdb is not installed")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        user = {}
        if hasattr(os, "geteuid") and os.geteuid() == 0:  # PostgreSQL will not run as root
            shutil.chown(folder, "postgres")
            user = {"user": "postgres", "group": "postgres", "extra_groups": []}

        def run(program, *arguments):
            command = [Path(initdb).resolve().with_name(program), "-D", f"{folder}/data", *arguments]
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL, cwd=folder, **user)

        def database():
            name = f"course{next(numbers)}"
            with psycopg.connect(f"{url}/postgres", autocommit=True) as connection:
                connection.execute(f"CREATE DATABASE {name}")
            return {"DATABASE_URL": f"{url}/{name}"}

        url, numbers = f"postgresql://grader@127.0.0.1:{port}", itertools.count()
        run("initdb", "--username=grader", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync")
        options = f"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=''"
        run("pg_ctl", "start", "--wait", "--log", f"{folder}/log", "-o", options)
        try:
            yield database
        finally:
            run("pg_ctl", "stop", "--mode=immediate")
