"""TOML or JSON text as plain data, forgiving what a word processor does to it."""

import json
import re
import tomllib
from typing import Any

from grader.errors import GraderError

MAX_DEPTH = 20

# Every string or comment, closed or not, so that one pass never starts again inside one.
_QUOTED = (
    r'"""(?:[^"\\]|\\[\s\S]|"(?!""))*+"{0,5}'
    r"|'''(?:[^']|'(?!''))*+'{0,5}"
    r'|"(?:[^"\\\n]|\\.)*+"?'
    r"|'[^'\n]*+'?"
    r"|#.*"
)
# A word processor may have curled both quotes of a string, or only one.
_TYPOGRAPHY = re.compile(
    r"(?P<triple>[“”„]{3})(?P<block>(?:[^“”]|[“”](?![“”]{2}))*+)[“”]{0,3}"
    r'|"(?P<half>[^"”\\\n]*+)”(?=[ \t]*+(?:[}\]:=#]|$|,[ \t]*+(?:$|["“{\[]|[\w-]++[ \t]*+=)))'
    rf"|{_QUOTED}"
    r'|[“”„«](?P<double>[^“”»"\n]*+)[“”»"]?'
    r"|[‘’‚](?P<single>(?:[^‘’'\n]|’(?=\w))*+)[‘’']?"
    r"|(?P<space>[\xa0\u2000-\u200a\u202f\u3000])|(?P<unseen>[\u200b\u2060\ufeff])|(?P<minus>[−–])",
    re.MULTILINE,
)
_FENCED = re.compile(r"(\s*+)```[^\n]*+(\n.*\n)```\s*+", re.DOTALL)
_OPENS_AS_JSON = re.compile(r"(?:\s++|(?://|#).*+)*+(\{|\[\s*[{\]])")
_LONG_DOTTED_KEY = re.compile(rf"\.(?:[\w \t-]*+\.){{{MAX_DEPTH}}}")


def parse(text: str, name: str) -> Any:
    """The data in `text`, which is JSON if it opens as JSON does and otherwise TOML. Errors begin with `name`."""
    if fenced := _FENCED.fullmatch(text):  # its lines keep their numbers
        text = fenced[1] + fenced[2]
    try:
        return _parse(text, name)
    except GraderError:
        # Only text that fails is mended, so curly quotes inside a sound file's strings are kept.
        mended = _TYPOGRAPHY.sub(_straightened, text)
        if mended == text:
            raise
    return _parse(mended, name)


def _straightened(match: re.Match[str]) -> str:
    kind = match.lastgroup
    if kind is None:
        return match[0]
    if kind == "block":
        return f'"""{match[kind]}"""'
    return {"space": " ", "unseen": "", "minus": "-"}.get(kind, f'"{match[kind]}"')


def _parse(text: str, name: str) -> Any:
    _check_depth(text, name)
    try:
        if _OPENS_AS_JSON.match(text):
            return json.loads(text, object_pairs_hook=lambda pairs: _without_repeats(pairs, name))
        return tomllib.loads(text)
    except json.JSONDecodeError as error:
        raise _syntax_error(text, name, "JSON", error.msg, error.lineno) from None
    except tomllib.TOMLDecodeError as error:
        cause, _, place = str(error).partition(" (at ")
        line = re.match(r"line (\d+)", place)
        raise _syntax_error(text, name, "TOML", cause, int(line[1]) if line else None) from None
    except GraderError:
        raise
    except ValueError:
        raise GraderError(f"{name}: A number has too many digits.") from None


def _check_depth(text: str, name: str) -> None:
    """Both parsers recurse into brackets, and TOML's takes quadratic time over the parts of a dotted key."""
    bare = re.sub(_QUOTED, "", text)
    depth = 0
    for bracket in re.findall(r"[][{}]", bare):
        depth += 1 if bracket in "[{" else -1
        if depth > MAX_DEPTH:
            break
    if depth > MAX_DEPTH or _LONG_DOTTED_KEY.search(bare):
        raise GraderError(f"{name}: Lists and tables are nested more than {MAX_DEPTH} deep. Is a bracket left open?")


def _without_repeats(pairs: list[tuple[str, Any]], name: str) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise GraderError(f"{name}: The key {key[:40]!r} is given twice in one table. Keep one.")
        table[key] = value
    return table


def _syntax_error(text: str, name: str, language: str, cause: str, line: int | None) -> GraderError:
    cause = cause.removesuffix(" at").removesuffix(" starting")
    message = f"This is not valid {language}: {cause[:1].lower()}{cause[1:100]}."
    if line is None:
        return GraderError(f"{name}: {message} Is a bracket or a quote left open?")
    lines = text.split("\n")
    before = next((other for other in reversed(lines[: line - 1]) if other.strip()), "")
    return GraderError(f"{name}: line {line}: {message}{_mend(language, cause, before, lines[line - 1])}")


def _mend(language: str, cause: str, before: str, line: str) -> str:
    if language == "JSON" and re.search(r"//|/\*|#", re.sub(r'"[^"]*"', "", line[:500])):
        return " JSON allows no comments."
    before, bare = (re.sub(_QUOTED, '""', each.partition("#")[0][:500]).strip() for each in (before, line))
    if "overwrite" in cause or "twice" in cause:
        return " A key is given twice; keep one."
    if unquoted := re.search(r"[=:]\s*(?!true\b|false\b|null\b)(-?[\d.]+ *[^\W\d][^,}\]]*|[^\W\d][^,}\]]*)", bare):
        word = unquoted[1].strip()[:40]
        return f" Write {word.lower()}." if word.lower() in ("true", "false") else f' Put text in quotes: "{word}".'
    if before.endswith(("}", "]", '"')) and bare.startswith(("{", "[", '"')):
        return " Is a comma missing from the line before?"
    if language == "JSON" and re.search(r",\s*[}\]]", before[-1:] + bare):
        return " JSON allows no comma before a closing bracket."
    if language == "TOML" and bare.count("{") > bare.count("}"):
        return " Keep a table in braces on one line."
    return ""
