"""Who gets which variant, and the record of it. Neither may change between releases."""

import hashlib
import hmac
from collections import Counter
from pathlib import Path

import pytest

from grader.errors import GraderError
from grader.quizzes.dealing import deal
from grader.quizzes.files.record import as_dealt, paper_for, parse_record, record_bytes, record_of
from grader.quizzes.students import Student
from tests.quizzes.samples import BEAM, asking, quiz_of

FROZEN = Path(__file__).with_name("dealt-format-1.json").read_bytes()


def records(quiz, student):
    return [dealt.variant.record() for dealt in deal(quiz, Student(student)).questions]


def test_a_seed_is_a_keyed_hash_of_the_id_and_the_problem():
    digest = hmac.new(b"0123456789abcdef", b'["seed", "s001", "overhang", 0]', hashlib.sha256).hexdigest()
    assert records(quiz_of(asking("overhang")), " S001")[0]["seed"] == int(digest[:12], 16)


def test_other_questions_do_not_move_a_problem_s_values():
    first, again = records(quiz_of(asking("overhang", "overhang")), "s001")
    assert records(quiz_of(asking("t-section", "overhang")), "s001")[1] == first != again


def test_a_pool_is_dealt_evenly_and_without_repeats():
    quiz = quiz_of('[[questions]]\npool = ["galileo", "t-section"]\n' * 2)
    dealt = Counter(tuple(each["problem"] for each in records(quiz, f"s{number}")) for number in range(40))
    assert dealt.keys() == {("galileo", "t-section"), ("t-section", "galileo")} and min(dealt.values()) >= 12


def test_a_record_of_format_1_opens():
    record = parse_record(FROZEN)
    quiz, changes = as_dealt(quiz_of(asking("overhang")), record)
    answers = paper_for(quiz, Student("7"), record).questions[0].variant.answers
    assert record.students == (Student("007", "A", ("s007@example.edu",)),) and changes == []
    assert {name: str(each) for name, each in answers.items()} == {"R_A": "8.5 kN", "R_B": "5.5 kN", "M_A": "-2 kN*m"}


def test_a_record_holds_no_secret_and_no_answer():
    quiz = quiz_of(BEAM)
    data = record_bytes(record_of(quiz, [deal(quiz, Student("s001"))]))
    assert b"3.0 kN/m" in data and quiz.secret.encode() not in data and b"8.5" not in data


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (FROZEN[:-20], "damaged"),
        (b"[]", "dealt.json"),
        (FROZEN.replace(b'{"format": 1, "quiz"', b'{"format": 2, "quiz"'), "format"),
        (FROZEN.replace(b'"questions": [', b'"questions": [3, '), "damaged"),
        (FROZEN.replace(b'"4.0 m"', b'"4.0 kN"'), "dealt.json"),
    ],
)
def test_a_damaged_record_is_refused(data, message):
    with pytest.raises(GraderError, match=message):
        paper_for(quiz_of(asking("overhang")), Student("007"), parse_record(data, "dealt.json"))
