"""Where the server keeps its data and how it is reached, and the Django settings that follow from those."""

import ipaddress
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url

from grader.errors import GraderError

DATABASE_FILE = "grader.sqlite3"
MAX_BODY = 64_000
MAX_UPLOAD = 10_000_000
SIGN_IN_SECONDS = 12 * 3600
_SQLITE_WAIT_SECONDS = 60


@dataclass(frozen=True)
class Config:
    """`url` is the address that browsers use, where that is a proxy's and not the server's own."""

    data: Path
    host: str = "127.0.0.1"
    database_url: str = field(default="", repr=False)
    url: str = ""

    @classmethod
    def of(cls, data: Path, environ: Mapping[str, str], host: str = "127.0.0.1") -> "Config":
        return cls(data, host, environ.get("DATABASE_URL", "").strip(), _origin(environ.get("GRADER_URL", "")))

    @property
    def is_https(self) -> bool:
        return self.url.startswith("https:")

    @property
    def is_loopback(self) -> bool:
        try:
            return ipaddress.ip_address(self.host).is_loopback
        except ValueError:
            return self.host == "localhost"

    @property
    def allowed_hosts(self) -> list[str]:
        """On loopback any other name is refused, so that no web page can reach the server by rebinding its own."""
        own = ["localhost", "127.0.0.1", "[::1]", self.host]
        if self.url:
            return [re.sub(r":\d+$", "", urlsplit(self.url).netloc), *own]
        return own if self.is_loopback else ["*"]


def django_settings(config: Config) -> dict[str, Any]:
    """All but SECRET_KEY, which is kept in the database so that every process has the same."""
    return {
        "ALLOWED_HOSTS": config.allowed_hosts,
        "CSRF_COOKIE_HTTPONLY": True,
        "CSRF_COOKIE_NAME": "grader-csrf",
        "CSRF_COOKIE_SECURE": config.is_https,
        "CSRF_FAILURE_VIEW": "grader.hosts.web.refusals.csrf_failure",
        "CSRF_TRUSTED_ORIGINS": [config.url] if config.url else [],
        "DATA_UPLOAD_MAX_MEMORY_SIZE": MAX_UPLOAD,
        "DATABASES": {"default": _database(config) | {"CONN_MAX_AGE": None, "CONN_HEALTH_CHECKS": True}},
        "DEFAULT_AUTO_FIELD": "django.db.models.BigAutoField",
        "FILE_UPLOAD_MAX_MEMORY_SIZE": MAX_UPLOAD,
        "GRADER_URL": config.url,
        "INSTALLED_APPS": ["django.contrib.sessions", "grader.hosts.web"],
        "LOGGING_CONFIG": None,
        "MIDDLEWARE": [
            "django.middleware.security.SecurityMiddleware",
            "grader.hosts.web.guards.Guards",
            "django.contrib.sessions.middleware.SessionMiddleware",
            "django.middleware.csrf.CsrfViewMiddleware",
        ],
        "ROOT_URLCONF": "grader.hosts.web.urls",
        "SECURE_HSTS_SECONDS": 365 * 86400 if config.is_https else 0,
        "SESSION_COOKIE_AGE": SIGN_IN_SECONDS,
        "SESSION_COOKIE_NAME": "grader-instructor",
        "SESSION_COOKIE_PATH": "/instructor",
        "SESSION_COOKIE_SECURE": config.is_https,
        "SESSION_EXPIRE_AT_BROWSER_CLOSE": True,
        "TEMPLATES": [
            {
                "NAME": mark,
                "BACKEND": "django.template.backends.jinja2.Jinja2",
                "OPTIONS": {"environment": "grader.hosts.web.pages.jinja", "decimal_comma": mark == "comma"},
            }
            for mark in ("point", "comma")
        ],
        "TIME_ZONE": "UTC",
        "USE_I18N": False,
    }


def _database(config: Config) -> dict[str, Any]:
    if not config.database_url:
        # FULL makes each commit wait for the disk, so what is acknowledged outlives a power cut.
        pragmas = "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL"
        options = {"init_command": pragmas, "transaction_mode": "IMMEDIATE", "timeout": _SQLITE_WAIT_SECONDS}
        return {"ENGINE": "django.db.backends.sqlite3", "NAME": config.data / DATABASE_FILE, "OPTIONS": options}
    # The URL holds a password, so no message repeats it.
    wrong = GraderError("DATABASE_URL must be like postgresql://USER:PASSWORD@HOST:5432/NAME, or unset for SQLite.")
    if not config.database_url.startswith(("postgres://", "postgresql://")):
        raise wrong
    try:
        database: dict[str, Any] = dict(dj_database_url.parse(config.database_url))
    except ValueError:
        raise wrong from None
    if not database["NAME"]:
        raise wrong
    return database | {"OPTIONS": {"connect_timeout": 10, **database.get("OPTIONS", {})}}


def _origin(written: str) -> str:
    url = written.strip().lower().rstrip("/")
    if url and not re.fullmatch(r"https?://([a-z0-9.-]+|\[[0-9a-f:]+\])(:\d{1,5})?", url):
        raise GraderError(f"GRADER_URL must be like https://beams.example.edu, with no path. It is {written!r}.")
    return re.sub(r"^(https://.*):443$|^(http://.*):80$", r"\1\2", url)
