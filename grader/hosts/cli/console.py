"""What the commands share for output: text that any terminal can show, JSON, and pages written to a file."""

import json
import re
import shutil
import sys
import textwrap
import unicodedata
from pathlib import Path

import typer

from grader.answers.characters import RAISED
from grader.errors import GraderError

_IN_ASCII = str.maketrans(
    {"−": "-", "·": "*", "×": "x", "°": " deg", "∫": "integral of ", "μ": "u", "⟨": "<", "⟩": ">", "√": "sqrt"}
    | {"≤": "<=", "≥": ">=", "\u0304": "_bar", "…": "...", "“": '"', "”": '"', "‘": "'", "’": "'"}
)
_WIDEST = 100


def printable(text: str) -> str:
    """The text in ASCII where the output lacks our signs, as a file redirected on Windows does."""
    try:
        f"{text}−⁴".encode(sys.stdout.encoding or "utf-8")
    except UnicodeEncodeError:
        raised = re.sub(f"[{RAISED}]+", r"^\g<0>", text)
        spelt = re.sub("[Α-Ωα-ω]", _spelt, unicodedata.normalize("NFKD", raised).translate(_IN_ASCII))
        return spelt.encode("ascii", "ignore").decode()
    return text


def inert(text: str) -> str:
    """Without the control characters by which a user's text could drive the terminal."""
    return "".join(each if each == "\n" or unicodedata.category(each) not in ("Cc", "Cs") else " " for each in text)


def say(text: str = "", *, indent: str = "", bold: bool = False, dim: bool = False, colour: str | None = None) -> None:
    """Prints a paragraph, folded to the terminal. Lines after the first take `indent`."""
    width = min(shutil.get_terminal_size((_WIDEST, 24)).columns, _WIDEST)
    lines = textwrap.wrap(
        printable(inert(text)), width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )
    typer.secho("\n".join(lines), bold=bold or None, dim=dim or None, fg=colour)


def warn(text: str) -> None:
    typer.echo(printable(inert(f"Warning: {text}")), err=True)


def print_json(data: object) -> None:
    print(json.dumps(data, indent=2))


def write_page(path: Path, page: str, source: Path | None = None) -> None:
    """Writes a page, but never over the file that it was made from."""
    try:
        if source and source.exists() and path.exists() and path.samefile(source):
            raise GraderError(f"{path}: The page would overwrite the file that it shows. Give --html another name.")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(page, encoding="utf-8", errors="replace")
    except OSError as error:
        raise GraderError(f"{path}: The page cannot be written: {str(error.strerror).lower()}.") from None


def _spelt(letter: re.Match[str]) -> str:
    name = unicodedata.name(letter[0], "").rpartition(" ")[2]
    return name.title() if letter[0].isupper() else name.lower()
