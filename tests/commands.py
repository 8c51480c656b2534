"""Runs the command line in this process, as its entry point does."""

import io
import sys
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple
from unittest import mock

from grader.hosts.cli.app import main


class Done(NamedTuple):
    status: int
    stdout: str
    stderr: str


def run(*arguments, typed=""):
    stdout, stderr, status = io.StringIO(), io.StringIO(), 0
    with (
        mock.patch.object(sys, "argv", ["grader", *map(str, arguments)]),
        mock.patch.object(sys, "stdin", io.StringIO(typed)),
        mock.patch.dict("os.environ", COLUMNS="100"),
        redirect_stdout(stdout),
        redirect_stderr(stderr),
    ):
        try:
            main()
        except SystemExit as stop:
            status = stop.code or 0
    return Done(status, stdout.getvalue(), stderr.getvalue())
