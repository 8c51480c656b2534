import json
import re
from pathlib import Path
from urllib.parse import urlencode

import pytest
from jsonschema import Draft202012Validator
from openapi_spec_validator import validate

import grader as package
from bench.web_client import Client
from grader.hosts.web.api.openapi import DESCRIPTION
from tests.hosts.web.courses import RIGHT, SLIPPED, grader

VALUES = {"P": "2 kN", "a": "1 m", "L": "4 m", "w": "3 kN/m"}
PROBLEMS = "/api/v1/problems"


@pytest.fixture(scope="module")
def api(site):
    token = grader("admin", "token", "--data", site.data).stdout.strip()
    return Client(site.port, {"Authorization": f"Bearer {token}"})


def described(reply, schema):
    assert reply.status == (200 if schema != "Error" else reply.status), reply.text
    Draft202012Validator({**DESCRIPTION, "$ref": f"#/components/schemas/{schema}"}).validate(reply.json())
    assert reply.json().keys() == DESCRIPTION["components"]["schemas"][schema]["properties"].keys()
    return reply.json()


def mark(api, body, problem="overhang"):
    return api.send(
        "POST", f"{PROBLEMS}/{problem}/grade", body if isinstance(body, bytes) else json.dumps(body).encode()
    )


def test_the_description_is_valid_and_needs_no_token(site):
    served = Client(site.port).get("/api/v1/openapi.json").json()
    validate(served)
    assert served == DESCRIPTION


@pytest.mark.parametrize("header", ["", "Bearer", "Bearer wrong", "Basic é"])
def test_a_token_is_needed(site, api, header):
    stranger = Client(site.port, {"Authorization": header})
    for reply in (stranger.get(PROBLEMS), stranger.get(f"{PROBLEMS}/overhang/variant?seed=1"), mark(stranger, {})):
        assert reply.status == 401 and "Bearer" in described(reply, "Error")["error"]


def test_every_problem_is_dealt_and_its_own_values_mark_it_right(api):
    for problem in described(api.get(PROBLEMS), "Problems")["problems"]:
        name = problem["id"]
        variant = described(api.get(f"{PROBLEMS}/{name}/variant?seed=0"), "Variant")
        answers = {part: str(answer) for part, answer in package.problem(name).generate(0).answers.items()}
        assert [part["name"] for part in variant["parts"]] == list(answers)
        # With the values sent back, the seed no longer matters.
        result = described(mark(api, {"seed": 1, "values": variant["values"], "answers": answers}, name), "Result")
        assert result["score"] == 1, name


def test_a_variant_has_no_answer_and_a_submission_is_marked(api):
    query = {"seed": 1, "parts": "R_A,R_B,M_A", **{f"values[{name}]": value for name, value in VALUES.items()}}
    reply = api.get(f"{PROBLEMS}/overhang/variant?{urlencode(query)}")
    assert "P = 2 kN" in reply.json()["statement"][0]["text"] and "Set-Cookie" not in reply.headers
    assert not re.search(r"[85]\.5\W*kN|[85]500", json.dumps(reply.json(), ensure_ascii=False))
    asked = {"seed": 1, "values": VALUES, "parts": list(RIGHT)}
    assert mark(api, asked | {"answers": RIGHT}).json()["score"] == 1
    result = described(mark(api, asked | {"answers": SLIPPED, "carry_credit": 0.75}), "Result")
    assert [part["status"] for part in result["parts"].values()] == ["incorrect", "carried", "incorrect"]
    assert result["score"] == 0.25 and result["parts"]["M_A"]["mistake"]


def test_practice_does_not_deal_another_hosts_seeds(api):
    def loads(words):
        return re.findall(r"\b([LaPw]) ?= ?([\d.]+)", words)[:4]

    dealt = [loads(api.get(f"{PROBLEMS}/overhang/variant?seed={n}").json()["statement"][0]["text"]) for n in (1, 2)]
    practised = [loads(api.get(f"/practice/overhang/si/{n}").words) for n in (1, 2)]
    assert len(dealt[0]) == len(practised[0]) == 4 and dealt != practised


@pytest.mark.parametrize(
    ("body", "why"),
    [
        (b"{", "must be JSON"),
        (b"[" * 30_000, "must be JSON"),
        (b"\xff", "must be JSON"),
        ([], "must be an object"),
        ({"answers": {}}, "seed is missing"),
        ({"seed": True, "answers": {}}, "seed must be an integer"),
        ({"seed": 10**400, "answers": {}}, "seed must be from 0"),
        ({"seed": 1, "answer": {}}, "Did you mean 'answers'"),
        ({"seed": 1, "answers": {"R_A": 8.5}}, "answers.R_A must be a string"),
        ({"seed": 1, "answers": {"RA": "1 kN"}}, "Did you mean 'R_A'"),
        ({"seed": 1, "answers": {}, "units": "cgs"}, "'si' or 'us'"),
        ({"seed": 1, "answers": {}, "rtol": float("nan")}, "rtol"),
        ({"seed": 1, "answers": {}, "values": {"P": "2 m"}}, "a force is needed"),
        ({"seed": 1, "answers": {}, "values": {"P": "\ud800"}}, "P"),
        ({"seed": 1, "answers": {}, "parts": []}, "one or more"),
    ],
    ids=lambda value: str(value)[:30].encode(errors="replace").decode(),
)
def test_a_bad_request_is_told_why(api, body, why):
    reply = mark(api, body)
    assert reply.status == 400 and why in described(reply, "Error")["error"]


def test_other_refusals_are_json_too(api):
    paths = ["overhang/variant", "overhang/variant?seed=x", "overhang/variant?seed=1&unit=us", "overhang/grade"]
    paths += ["overhung/variant?seed=1", "pyproject.toml/variant?seed=1", "overhang"]
    replies = [*(api.get(f"{PROBLEMS}/{path}") for path in paths), mark(api, b" " * 70_000)]
    assert [reply.status for reply in replies] == [400, 400, 400, 405, 404, 404, 404, 413]
    assert all(described(reply, "Error") for reply in replies)


def test_the_example_in_the_docs(api):
    page = (Path(__file__).parents[3] / "docs" / "api.md").read_text("utf-8")
    request, response = map(json.loads, re.findall(r"```json.*?\n(.*?)```", page, re.DOTALL))
    result = mark(api, request).json()
    assert result["score"] == response["score"]
    assert all(part.items() <= result["parts"][name].items() for name, part in response["parts"].items())


@pytest.mark.parametrize(("named", "edition"), [({}, 1), ({"edition": 2}, 2)])
def test_the_edition_that_is_named_is_dealt_and_marked(api, named, edition):
    asked, here = {"seed": 5} | named, package.problem("overhang").generate(5, edition=edition)
    assert api.get(f"{PROBLEMS}/overhang/variant?{urlencode(asked)}").json()["edition"] == edition
    answers = {part: str(answer) for part, answer in here.answers.items()}
    assert mark(api, asked | {"answers": answers}).json()["score"] == 1
    assert mark(api, asked | {"edition": 3 - edition, "answers": answers}).json()["score"] < 1
