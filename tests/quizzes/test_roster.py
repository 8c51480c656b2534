import contextlib
import io
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.documents import tables, workbooks
from grader.errors import GraderError
from grader.quizzes.sheets.roster import parse_roster
from grader.quizzes.students import Directory, Student, student_key
from tests.quizzes.spreadsheets import workbook

PLAIN = "student,name\n007,Élève Un\ns002,Two\n"
CLASS = (Student("007", "Élève Un"), Student("s002", "Two"))


@pytest.mark.parametrize(
    "data",
    [
        *(PLAIN.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252", "mac_roman")),
        *(PLAIN.replace(",", separator) for separator in (";", "\t", "|", " , ")),
        *(PLAIN.replace("\n", ending) for ending in ("\r\n", "\r", "\n\n", "\n,\n", ",,\n")),
        "Statics, section 2\n\n" + PLAIN,
        "sep=;\n" + PLAIN.replace(",", ";"),
        "Student\n" + PLAIN,
        ' STUDENT ,"Name"\n="007", Élève\xa0 Un\n\u200bs002,Two',
        "name,Student ID\nE\u0301le\u0300ve Un,007\nTwo,s002\n",
        PLAIN + PLAIN,
        f"```csv\n{PLAIN}```\n",
        workbook(
            [["Notes"]], [["Class"], [], ["student", "name"], [7, "Élève Un"], ["s002", "Two"]], formats={"A4": "000"}
        ),
    ],
    ids=lambda data: repr(data[:24]) if data[:2] != b"PK" else "xlsx",
)
def test_a_list_reads_the_same_however_it_was_saved(data):
    assert parse_roster(data) == CLASS


def test_canvas():
    export = (
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (55)\n"
        ",,,,,Manual Posting\n"
        "    Points Possible,,,,,10.00\n"
        '"One, A",41,00123,aone,S1,\n'
        '"Two, B",42,,btwo,S1,\n'
        '"Student, Test",99,,8f3a,S1,\n'
    )
    assert parse_roster(export) == (Student("00123", "One, A", ("aone", "41")), Student("btwo", "Two, B", ("42",)))


@pytest.mark.parametrize(
    "headings",
    [
        '"First name","Last name","ID number",Institution,Department,"Email address"',
        '"First name",Surname,"ID number",Institution,Department,"Email address"',
        "Vorname,Nachname,ID-Nummer,Institution,Abteilung,E-Mail-Adresse",
        "Prénom,Nom,Numéro d’identification,Institution,Département,Adresse de courriel",
        "Etunimi,Sukunimi,Tunnistenumero,Organisaatio,Osasto,Sähköpostiosoite",
    ],
)
def test_moodle_in_any_language(headings):
    export = f"{headings}\nA,One,123,,,a@example.edu\nB,Two,,,,b@example.edu\n"
    assert parse_roster(export) == (Student("123", "A One", ("a@example.edu",)), Student("b@example.edu", "B Two"))


@pytest.mark.parametrize("ids", [["s001", "s002"], ["a@example.edu", "b@example.edu"]])
def test_a_bare_list_needs_no_heading(ids):
    assert [student.id for student in parse_roster("\n".join(ids))] == ids


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("", "The file is empty"),
        ("student\n", "no students"),
        ("who,what\nx,y\n", "Head their ids 'student'.*The first row has 'who', 'what'"),
        ("student,name\ns1,A\n,B\n", "row 3: This row has no student id"),
        ("student,name\ns1,A\nS1,B\n", "row 3: 'S1' is another student's id, in row 2"),
        ("student\n007\n7\n", "row 3: A spreadsheet cannot tell '7' and '007'"),
        ("student\n1.23457E+11\n", "row 2: A spreadsheet has turned"),
        ('student,name\ns1,"A\ns2,B\n', "row 2: A cell opens with a quote"),
        ("student\n" + "s" * 201, "longer than 200"),
        ("student\n" + "s" * 200_000, "A cell is too long"),
        ("student" + ",x" * 2000 + "\ns1", "too many columns"),
        (b"%PDF-1.7", "This is a PDF"),
        (b"\xd0\xcf\x11\xe0", "Save it as .xlsx"),
        (workbook([["student"], ["s1"]])[:900], "damaged"),
    ],
    ids=lambda value: repr(value[:20]) if value[:2] != b"PK" else "xlsx",
)
def test_errors_name_the_file_and_the_row(data, message):
    with pytest.raises(GraderError, match=f"^class.csv: .*{message}"):
        parse_roster(data, "class.csv")


def test_limits(monkeypatch):
    monkeypatch.setattr(tables, "MAX_ROWS", 3)
    rows = [["student"], ["s1"], ["s2"], ["s3"]]
    for data in ("\n".join(row[0] for row in rows), workbook(rows)):
        with pytest.raises(GraderError, match="limit is 3"):
            parse_roster(data)
    monkeypatch.setattr(workbooks, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(GraderError, match="too large"):
        parse_roster(workbook(rows))


def test_another_kind_of_zip_is_named():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("responses.csv", PLAIN)
    with pytest.raises(GraderError, match="Unzip it"):
        parse_roster(data.getvalue())


@given(st.binary(max_size=40) | st.text(alphabet='student,;"\n\r\t 1@.\0', max_size=40).map("student\n{}".format))
def test_no_file_gives_any_other_kind_of_error(data):
    with contextlib.suppress(GraderError):
        assert all(student.id for student in parse_roster(data))


@pytest.mark.parametrize("typed", ["00123", "123", " 123 ", "123.0", "'00123", "１２３", "123,00"])
def test_an_id_survives_a_spreadsheet(typed):
    assert student_key(typed) == "123"


def test_ids_that_differ_stay_apart():
    ids = ["s01", "s1", "10", "100", "1.5", "15", "0", "1.000"]
    assert len(set(map(student_key, ids))) == len(ids)


def test_a_student_is_found_by_id_then_alias_then_name():
    one, two = Student("41", "One, A", ("aone@example.edu",)), Student("btwo", "Twin", ("41",))
    find = Directory([one, two, Student("c", "Twin")]).find
    assert [find(text) for text in ("041", "AOne@example.edu", "aone", "a one")] == [one] * 4
    assert find("btwo@example.edu") == two
    assert [find(text) for text in ("", "?", "Twin", "aone@elsewhere.org", "42")] == [None] * 5
