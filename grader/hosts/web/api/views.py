"""The JSON API for other hosts. It keeps nothing between requests."""

import json
import re
from collections.abc import Callable, Mapping
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe

from grader.dealing.problem import Variant
from grader.errors import GraderError, did_you_mean
from grader.hosts.web.accounts.credentials import is_api_token
from grader.hosts.web.api.openapi import DESCRIPTION, DRAWING, GRADE_REQUEST, MAX_SEED
from grader.hosts.web.limits import API
from grader.hosts.web.practice.catalogue import all_problems, any_problem
from grader.hosts.web.refusals import RefusedRequestError, count_wrong_credential, within
from grader.marking.grade import grade as grade_answers
from grader.marking.result import result_data
from grader.parts.part import Prompt
from grader.presenting.statement import statement
from grader.typesetting.mathml import html
from grader.typesetting.rich_text import Rich, plain

_TYPES: dict[str, tuple[type, ...]] = {
    "string": (str,),
    "integer": (int,),
    "number": (int, float),
    "boolean": (bool,),
    "object": (dict,),
    "array": (list,),
}


def _endpoint(method: str) -> Callable[[Callable[..., dict[str, Any]]], Callable[..., HttpResponse]]:
    """No cookie opens the API, so it needs no CSRF token."""

    def guard(view: Callable[..., dict[str, Any]]) -> Callable[..., HttpResponse]:
        @csrf_exempt
        @wraps(view)
        def guarded(request: HttpRequest, **arguments: str) -> HttpResponse:
            scheme, _, token = request.headers.get("Authorization", "").partition(" ")
            if scheme.lower() != "bearer" or not is_api_token(token.strip()):
                count_wrong_credential(request)
                message = "Send the header 'Authorization: Bearer TOKEN'. `grader admin token` makes the token."
                raise RefusedRequestError(401, "", message, {"WWW-Authenticate": "Bearer"})
            within(API, None)
            if request.method != method:
                raise RefusedRequestError(405, "", f"Use {method} here.", {"Allow": method})
            return JsonResponse(view(request, **arguments))

        return guarded

    return guard


@require_safe
def description(request: HttpRequest) -> HttpResponse:
    return JsonResponse(DESCRIPTION)


@_endpoint("GET")
def problems(request: HttpRequest) -> dict[str, Any]:
    listed = [
        {"id": name, "title": each.title, "topic": each.topic, "difficulty": each.difficulty}
        for name, each in all_problems().items()
    ]
    return {"problems": listed}


@_endpoint("GET")
def variant(request: HttpRequest, name: str) -> dict[str, Any]:
    asked: dict[str, Any] = {"values": {}}
    for key, text in request.GET.dict().items():
        if pinned := re.fullmatch(r"values\[(.+)\]", key):
            asked["values"][pinned[1]] = text
        elif key in ("seed", "edition", "units", "parts"):
            asked[key] = text.split(",") if key == "parts" else text
        else:
            raise GraderError(
                f"{key[:80]!r} is unknown. The parameters are seed, edition, units, parts and values[NAME]."
            )
    for key in ("seed", "edition"):
        if re.fullmatch(r"[0-9]{1,18}", asked.get(key, "")):
            asked[key] = int(asked[key])
    _check(asked | {"answers": {}}, GRADE_REQUEST, "")
    drawn = _drawn(name, asked)
    stated = statement(drawn)
    return {
        "problem": name,
        "seed": drawn.seed,
        "edition": drawn.edition,
        "units": drawn.units,
        "values": drawn.record()["values"],
        "title": stated.title,
        "statement": [_words(each) for each in stated.paragraphs],
        "conventions": [_words(each) for each in stated.conventions],
        "figures": [{"svg": each.svg, "alt": each.alt} for each in stated.figures],
        "parts": [_part(each) for each in stated.prompts],
        "warnings": list(drawn.warnings),
    }


@_endpoint("POST")
def grade(request: HttpRequest, name: str) -> dict[str, Any]:
    try:
        asked = json.loads(request.body)
    except (RecursionError, ValueError):
        raise GraderError('The body must be JSON, like {"seed": 7, "answers": {"R_A": "8.5 kN"}}.') from None
    _check(asked, GRADE_REQUEST, "")
    options = {key: value for key, value in asked.items() if key not in (*DRAWING, "answers")}
    return result_data(grade_answers(_drawn(name, asked), asked["answers"], **options))


def _drawn(name: str, asked: Mapping[str, Any]) -> Variant:
    return any_problem(name).generate(
        asked["seed"],
        asked.get("units", "si"),
        asked.get("values"),
        parts=asked.get("parts"),
        edition=asked.get("edition"),
    )


def _check(value: Any, schema: Mapping[str, Any], place: str) -> None:
    """Holds a request to the published schema's types and keys. The marking itself checks what they mean."""
    kind, what = schema["type"], place or "The body"
    if type(value) not in _TYPES[kind]:
        raise GraderError(f"{what} must be {'an' if kind[0] in 'aio' else 'a'} {kind}.")
    if kind in ("integer", "number") and not 0 <= value <= MAX_SEED:
        raise GraderError(f"{what} must be from 0 to {schema.get('maximum', MAX_SEED)}.")
    for item in value if kind == "array" else ():
        _check(item, schema["items"], f"Each of {place}")
    for key, item in value.items() if kind == "object" else ():
        known = schema.get("properties", {})
        if not (inner := known.get(key) or schema["additionalProperties"]):
            raise GraderError(f"{key[:80]!r} is unknown.{did_you_mean(key[:80], known)}")
        _check(item, inner, f"{place}.{key[:80]}".lstrip("."))
    for key in schema.get("required", ()):
        if key not in value:
            raise GraderError(f"{key} is missing.")


def _words(text: Rich) -> dict[str, str]:
    return {"text": plain(text), "html": str(html(text))}


def _part(prompt: Prompt) -> dict[str, Any]:
    return {
        "name": prompt.name,
        "kind": prompt.kind,
        "symbol": _words(prompt.symbol),
        "prompt": _words(prompt.text),
        "help": prompt.help,
        "unit": prompt.unit,
        "options": [{"key": key, **_words(words)} for key, words in prompt.options],
    }
