"""The API's description. Requests are checked against these same schemas."""

from typing import Any

from grader.answers.verdict import Status
from grader.chain.measures import SYSTEMS
from grader.dealing.editions import EDITIONS
from grader.parts.rules import FEEDBACK_LEVELS

Schema = dict[str, Any]

MAX_SEED = 2**53 - 1  # the greatest that every reader of JSON holds exactly


def _of(kind: str | list[str], description: str = "", **more: object) -> Schema:
    return {"type": kind, **({"description": description} if description else {}), **more}


def _record(**properties: Schema) -> Schema:
    return _of("object", properties=properties, required=list(properties))


def _list(items: Schema, description: str = "") -> Schema:
    return _of("array", description, items=items)


def _by_name(values: Schema, description: str) -> Schema:
    return _of("object", description, additionalProperties=values)


def _share(description: str, **more: object) -> Schema:
    return _of("number", description, minimum=0, maximum=1, **more)


def _named(name: str) -> Schema:
    return {"$ref": f"#/components/schemas/{name}"}


def _json(description: str, name: str) -> Schema:
    return {"description": description, "content": {"application/json": {"schema": _named(name)}}}


def _responses(name: str, *errors: str) -> Schema:
    return {"200": _json("Success.", name), **{code: _json(_ERRORS[code], "Error") for code in (*errors, "401", "429")}}


_ERRORS = {
    "400": "The request is at fault.",
    "401": "The token is missing or wrong.",
    "404": "There is no such problem.",
    "413": "The body is too large.",
    "429": "Too many requests. Retry-After gives the seconds to wait.",
}
_TEXT = _of("string")
_WORDS = {"text": _of("string", "Plain Unicode."), "html": _of("string", "Escaped HTML, with MathML.")}
DRAWING = {
    "seed": _of("integer", "With the problem and the units, it fixes the variant.", minimum=0, maximum=MAX_SEED),
    "edition": _of("integer", "How the seed becomes values. Give 2 in new work.", enum=list(EDITIONS)),
    "units": _of("string", enum=list(SYSTEMS), default="si"),
    "values": _by_name(_TEXT, "Given values to pin, such as P: '2 kN'. Send a variant's own to have it again."),
    "parts": _list(_TEXT, "The parts to ask, if not all."),
}

GRADE_REQUEST = _of(
    "object",
    required=["seed", "answers"],
    additionalProperties=False,
    properties={
        **DRAWING,
        "answers": _by_name(_TEXT, "What the student typed, by part. A part that is left out is blank."),
        "rtol": _share("The relative tolerance.", default=0.01),
        "atol": _of("string", "An absolute tolerance, such as '0.1 kN'."),
        "figures": _of("integer", "Significant figures, in place of rtol.", minimum=1, maximum=12),
        "decimal_comma": _of("boolean", default=False),
        "feedback": _of("string", "How much the messages tell.", enum=list(FEEDBACK_LEVELS), default="hints"),
        "carry_credit": _share("The score of an answer that follows from an earlier slip.", default=1),
        "mistake_credit": _share("The score of an answer with a named mistake.", default=0),
        "weights": _by_name(_of("number", minimum=0), "Each part's weight, if not 1."),
    },
)

_SCHEMAS = {
    "Problems": _record(problems=_list(_record(id=_TEXT, title=_TEXT, topic=_TEXT, difficulty=_of("integer")))),
    "Words": _record(**_WORDS),
    "Part": _record(
        name=_TEXT,
        kind=_of(
            "string", "number, formula, choice or drawing. Later releases may add kinds; every answer is plain text."
        ),
        symbol=_named("Words"),
        prompt=_named("Words"),
        help=_of("string", "How to type the answer."),
        unit=_of("string", "The unit that suits the answer, or empty."),
        options=_list(_record(key=_TEXT, **_WORDS), "A choice is answered with one key."),
    ),
    "Variant": _record(
        problem=_TEXT,
        seed=DRAWING["seed"],
        edition=DRAWING["edition"],
        units=DRAWING["units"],
        values=_by_name(_TEXT, "The given values and the layout. Store them, and send them back to mark."),
        title=_TEXT,
        statement=_list(_named("Words"), "Paragraphs."),
        conventions=_list(_named("Words"), "Sentences on signs."),
        figures=_list(_record(svg=_TEXT, alt=_TEXT)),
        parts=_list(_named("Part")),
        warnings=_list(_TEXT, "What is amiss with pinned values. These are for the instructor, not the student."),
    ),
    "GradeRequest": GRADE_REQUEST,
    "Verdict": _record(
        status=_of("string", "invalid is unreadable text, and should cost no attempt.", enum=list(Status)),
        score=_share("The part's own score."),
        message=_TEXT,
        read_as=_TEXT,
        mistake=_of(["string", "null"], "The stable id of the mistake that explains the answer."),
        followed=_list(_TEXT, "The student's own earlier answers that a carried one follows from."),
        places=_list(_list(_of("number")), "Where each numbered note on a drawing points: from x to x, in metres."),
    ),
    "Result": _record(score=_share("The weighted score."), parts=_by_name(_named("Verdict"), "By part.")),
    "Error": _record(error=_of("string", "The cause and the mend.")),
}

_ID = {"name": "id", "in": "path", "required": True, "schema": _TEXT, "example": "overhang"}
_QUERY = [
    {"name": "seed", "in": "query", "required": True, "schema": DRAWING["seed"]},
    {"name": "edition", "in": "query", "schema": DRAWING["edition"]},
    {"name": "units", "in": "query", "schema": DRAWING["units"]},
    {"name": "values", "in": "query", "style": "deepObject", "explode": True, "schema": DRAWING["values"]},
    {"name": "parts", "in": "query", "style": "form", "explode": False, "schema": DRAWING["parts"]},
]

DESCRIPTION = {
    "openapi": "3.1.0",
    "info": {"title": "beam-grader", "version": "1", "description": "Deals and marks problems, and keeps no state."},
    "servers": [{"url": "/api/v1"}],
    "security": [{"token": []}],
    "paths": {
        "/problems": {
            "get": {"operationId": "listProblems", "summary": "List the problems.", "responses": _responses("Problems")}
        },
        "/problems/{id}/variant": {
            "get": {
                "operationId": "getVariant",
                "summary": "Get a variant, without its answers.",
                "parameters": [_ID, *_QUERY],
                "responses": _responses("Variant", "400", "404"),
            }
        },
        "/problems/{id}/grade": {
            "post": {
                "operationId": "grade",
                "summary": "Mark a submission.",
                "parameters": [_ID],
                "requestBody": {"required": True, **_json("The variant, the answers and the rules.", "GradeRequest")},
                "responses": _responses("Result", "400", "404", "413"),
            }
        },
    },
    "components": {"schemas": _SCHEMAS, "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}}},
}
