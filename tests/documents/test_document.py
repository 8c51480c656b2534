import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.documents.document import check_format, parse_document
from grader.errors import GraderError

DATA = {"length": "5 m", "loads": [{"force": "-2 kN"}]}


def document(text):
    return parse_document(text, "f")


@pytest.mark.parametrize(
    "text",
    [
        'length = "5 m"\nloads = [{ force = "-2 kN" }]',
        "length = '5 m'\n[[loads]]\nforce = '-2 kN'",
        '\ufeff{"length": "5 m", "loads": [{"force": "-2 kN"}]}',
        "length\xa0=\xa0“5 m”\nloads = [{ force = ‘-2 kN’ }]",
        'length = "5 m”\nloads = [{ force = "-2 kN" }]',
        "{“length”: “5 m”, “loads”: [{“force”: “-2 kN”}]}",
        '\n```toml\nlength = "5 m"\nloads = [{ force = "-2 kN" }]\n```\n',
    ],
)
def test_toml_and_json_as_they_are_typed_and_pasted(text):
    assert document(text).value == DATA


def test_curly_quotes_in_a_sound_file_are_kept():
    assert document('title = "The “T” beam"').value == {"title": "The “T” beam"}


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("", "f: The file is empty"),
        ("a = 1\nlength = 5 m", 'line 2: .* Put text in quotes: "5 m"'),
        ("```\na = 1\nhole = True\n```", "line 3: .* Write true"),
        ("a = 1\na = 2\n", "given twice"),
        ('{"a": 1, "a": 2}', "given twice"),
        ("loads = [\n{a = 1}\n{a = 2}\n]", "line 3: .* comma missing"),
        ('{"a": [1,]}', "no comma before a closing bracket"),
        ('// a beam\n{"a": 1}', "line 1: .* JSON allows no comments"),
        ("a = {b = 1,\nc = 2}", "on one line"),
        ("a = " + "[" * 5000, "nested more than 20 deep"),
        ("a" + ".b" * 5000 + " = 1", "nested more than 20 deep"),
        ('{"a": ' + "9" * 5000 + "}", "too many digits"),
        ("[{}]", "must be a table"),
    ],
    ids=lambda value: value[:20],
)
def test_a_syntax_error_gives_the_line_and_the_mend(text, says):
    with pytest.raises(GraderError, match=says):
        document(text)


def test_keys_may_be_in_any_case_and_under_an_alias():
    table = document('End-Intensity = 1\nCentre = "a"').table(("end_intensity", "center"), {"centre": "center"})

    assert (table["end_intensity"].integer(), table["center"].text()) == (1, "a")


@pytest.mark.parametrize(
    ("text", "read", "says"),
    [
        ("lenght = 1", lambda d: d.table(["length"]), "f: lenght: This key is unknown here. Did you mean 'length'"),
        ("a = 1\nA = 2", lambda d: d.table(["a"]), "f: A: This repeats a"),
        ("[s]\na = 1", lambda d: d.table(["a", "s"])["s"].table(["b"]), "move it above the first"),
        ("a = 1", lambda d: d.table(["a", "b"])["b"], "'b' is missing"),
        ("a = [1, 'x']", lambda d: d.peek("a").items()[1].number(), r"f: a\[2\]: This must be a number, not 'x'"),
        ("a = nan", lambda d: d.peek("a").number(), "must be a number"),
        ("a = 1.5", lambda d: d.peek("a").integer(), "a whole number"),
        ("a = 'maybe'", lambda d: d.peek("a").boolean(), "true or false"),
        ("a = 'roler'", lambda d: d.peek("a").choice(["pin", "roller"]), "Did you mean 'roller'"),
        ("a = [1, 2, 3]", lambda d: d.peek("a").items(2), "The limit is 2"),
        ("format = 2", lambda d: check_format(d, 1), "Upgrade beam-grader"),
    ],
)
def test_an_error_names_its_place(text, read, says):
    with pytest.raises(GraderError, match=says):
        read(document(text))


@given(st.lists(st.sampled_from([*"a1 =:,.[]{}\"'“”\n#\\−", "```", "//", '"""', "true"]), max_size=20).map("".join))
def test_any_text_gives_a_table_or_one_plain_line(text):
    try:
        assert document(text).named()
    except GraderError as error:
        assert str(error).startswith("f: ") and "\n" not in str(error)
