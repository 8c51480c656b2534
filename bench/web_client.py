"""Starts a real server on loopback and uses it as a browser would, for the benchmark and the tests."""

import csv
import html
import io
import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from http.client import HTTPConnection, HTTPMessage
from http.cookies import SimpleCookie
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlencode, urlsplit

_BOUNDARY = "----form-boundary"


class Reply(NamedTuple):
    status: int
    headers: HTTPMessage
    body: bytes

    @property
    def text(self) -> str:
        return self.body.decode("utf-8-sig")

    @property
    def words(self) -> str:
        """The page as it reads."""
        return " ".join(html.unescape(re.sub(r"<[^>]*>", "", self.text)).split())

    @property
    def location(self) -> str:
        return self.headers["Location"].partition("#")[0]

    def json(self) -> Any:
        return json.loads(self.body)

    def rows(self) -> list[dict[str, str]]:
        return list(csv.DictReader(io.StringIO(self.text), delimiter=";" if self.text.startswith("student;") else ","))

    def field(self, name: str) -> str:
        return html.unescape(re.findall(rf'name="{re.escape(name)}" value="([^"]*)"', self.text)[0])


class Client:
    """One browser's cookies. Each request has a connection of its own, so threads may share a client."""

    def __init__(self, port: int, headers: Mapping[str, str] | None = None) -> None:
        self.port, self.headers = port, dict(headers or {})
        self.cookies: dict[tuple[str, str], str] = {}

    def send(
        self, method: str, path: str, body: bytes | None = None, headers: Mapping[str, str] | None = None
    ) -> Reply:
        jar = "; ".join(f"{name}={value}" for (name, under), value in self.cookies.items() if path.startswith(under))
        connection = HTTPConnection("127.0.0.1", self.port, timeout=120)
        try:
            connection.request(method, path, body, {"Cookie": jar, **self.headers, **(headers or {})})
            response = connection.getresponse()
            reply = Reply(response.status, response.headers, response.read())
        finally:
            connection.close()
        for line in reply.headers.get_all("Set-Cookie", []):
            self.cookies = self.cookies | {(c.key, c["path"]): c.value for c in SimpleCookie(line).values()}
        return reply

    def get(self, path: str) -> Reply:
        return self.follow(self.send("GET", path))

    def follow(self, reply: Reply) -> Reply:
        return self.get(reply.location) if reply.status == 303 else reply

    def post(self, path: str, fields: Mapping[str, object], files: Mapping[str, bytes] | None = None) -> Reply:
        """With the CSRF token that an earlier page gave. A redirect is not followed."""
        fields = {"csrfmiddlewaretoken": self.cookies.get(("grader-csrf", "/"), ""), **fields}
        if not files:
            body = urlencode(fields, doseq=True).encode()
            return self.send("POST", path, body, {"Content-Type": "application/x-www-form-urlencoded"})
        parts = [(f'name="{name}"', str(value).encode()) for name, value in fields.items()]
        parts += [(f'name="{name}"; filename="{name}.csv"', data) for name, data in files.items()]
        body = b"".join(
            f"--{_BOUNDARY}\r\nContent-Disposition: form-data; {names}\r\n\r\n".encode() + data + b"\r\n"
            for names, data in parts
        )
        kind = {"Content-Type": f"multipart/form-data; boundary={_BOUNDARY}"}
        return self.send("POST", path, body + f"--{_BOUNDARY}--\r\n".encode(), kind)


class Server:
    """`grader serve` on a free port. `said` is what it printed at the start."""

    def __init__(
        self, data: Path, *quizzes: Path, environ: Mapping[str, str] | None = None, module: str = "grader"
    ) -> None:
        self._log = tempfile.TemporaryFile("a+")  # noqa: SIM115 (closed by `stop`)
        command = [sys.executable, "-m", module, "serve", *map(str, quizzes), "--port", "0", "--data", str(data)]
        self.process = subprocess.Popen(
            command, stdout=subprocess.PIPE, stderr=self._log, text=True, env=environment(environ)
        )
        self.said = ""
        for line in self.process.stdout or ():
            self.said += line
            if "grader admin password" in line:
                break
        else:
            raise RuntimeError(f"The server did not start: {self.log}")
        self.port = int(re.findall(r"Serving at http://127.0.0.1:(\d+)/", self.said)[0])
        self.url = f"http://127.0.0.1:{self.port}"
        self.password = "".join(re.findall(r"Password: (\S+)", self.said))
        self.quizzes: Sequence[str] = re.findall(r"Hosting .*(/instructor/quizzes/\w+/)", self.said)

    def __enter__(self) -> "Server":
        return self

    def __exit__(self, *error: object) -> None:
        self.stop()

    @property
    def log(self) -> str:
        self._log.seek(0)
        return self._log.read()

    def stop(self) -> None:
        self.process.terminate()
        self.process.communicate()
        self._log.close()

    def instructor(self, password: str = "") -> Client:
        client = Client(self.port)
        client.get("/instructor/")
        if client.post("/instructor/sign-in", {"password": password or self.password}).status != 303:
            raise RuntimeError("The password was refused.")
        return client


def environment(more: Mapping[str, str] | None = None) -> dict[str, str]:
    """Never the database or the address of whoever runs this."""
    own = {name: value for name, value in os.environ.items() if name not in ("DATABASE_URL", "GRADER_URL")}
    return own | dict(more or {})


def enrol(instructor: Client, quiz: str, students: Sequence[str]) -> dict[str, str]:
    """The path of each student's link."""
    instructor.post(f"{quiz}roster", {}, {"roster": "\n".join(["student", *students]).encode()})
    return {row["student"]: urlsplit(row["link"]).path for row in instructor.get(f"{quiz}links.csv").rows()}
