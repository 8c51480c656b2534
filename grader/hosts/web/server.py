"""Runs the production server."""

import os
import signal
import socket
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.core.handlers.wsgi import WSGIHandler
from waitress.server import create_server

from grader.errors import GraderError
from grader.hosts.web.config import MAX_UPLOAD, Config
from grader.hosts.web.database import opened
from grader.hosts.web.logs import start_logging
from grader.quizzes.files.quiz_file import read_quiz
from grader.quizzes.quiz import Quiz

# Marking holds the interpreter, so more threads would only add waiting; these few overlap it with the disk.
THREADS = 4
_MOST_CONNECTIONS = 4000
_SPARE_FILES = 100


def serve(config: Config, port: int, paths: Sequence[Path], say: Callable[[str], None]) -> None:
    """Serve until interrupted. Whatever can go wrong at the start does so before a password is made and shown."""
    quizzes = [(path, read_quiz(path)) for path in paths]
    with _listen(config.host, port) as listener:
        host = f"[{config.host}]" if ":" in config.host else config.host
        own = f"http://{host}:{listener.getsockname()[1]}"
        start_logging()
        with opened(config):
            server = create_server(WSGIHandler(), sockets=[listener], **_adjustments(config))
            lines = list(_prepare(config, quizzes, config.url or own))
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        with suppress(KeyboardInterrupt):
            for line in (f"Serving at {own}/ (Ctrl+C stops it)", *lines):
                say(line)
            server.run()


def _prepare(config: Config, quizzes: Sequence[tuple[Path, Quiz]], address: str) -> Iterator[str]:
    from grader.hosts.web.accounts import credentials
    from grader.hosts.web.quizzes.quiz_files import host_files
    from grader.hosts.web.quizzes.warming import warm_up

    yield f"Data: {'PostgreSQL, by DATABASE_URL' if config.database_url else config.data.resolve()}"
    yield from host_files(quizzes, address)
    warm_up()
    if not config.is_loopback and not config.is_https:
        yield "Warning: Links and the password cross the network unencrypted. Serve behind HTTPS, and set GRADER_URL."
    yield f"Instructors sign in at {address}/instructor/"
    if credentials.has_password():
        yield "The password is unchanged; `grader admin password` makes a new one."
    else:
        yield f"Password: {credentials.new_password()}"
        yield "Keep it: it is shown only now. `grader admin password` makes a new one."


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:
        number = getattr(error, "errno", None) or 0
        why = os.strerror(number).lower() if number > 0 else "there is no such host"
        raise GraderError(f"Cannot listen on {host} port {port}: {why}. Choose another --host or --port.") from None


def _adjustments(config: Config) -> dict[str, Any]:
    behind_proxy = {"trusted_proxy": "*", "trusted_proxy_headers": {"x-forwarded-for"}} if config.url else {}
    return {
        "threads": THREADS,
        "connection_limit": _connection_limit(),
        "backlog": _MOST_CONNECTIONS,
        "asyncore_use_poll": True,
        # Browsers keep idle connections, which would otherwise fill the limit.
        "channel_timeout": 20,
        "cleanup_interval": 5,
        "max_request_body_size": MAX_UPLOAD + 1,
        "max_request_header_size": 32_000,
        "url_scheme": "https" if config.is_https else "http",
        "ident": "beam-grader",
        **behind_proxy,
    }


def _connection_limit() -> int:
    if sys.platform == "win32":
        return 500  # select() takes 512
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = _MOST_CONNECTIONS + _SPARE_FILES
    wanted = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
    if 0 <= soft < wanted:
        resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
    return wanted - _SPARE_FILES
