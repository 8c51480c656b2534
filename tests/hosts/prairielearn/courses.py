"""Reads an exported course."""

import json


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def info(path):
    return json.loads(path.read_bytes())


def question_ids(assessment):
    questions = (question for zone in assessment["zones"] for question in zone["questions"])
    return [each["id"] for question in questions for each in question.get("alternatives", [question])]
