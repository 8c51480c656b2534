import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.documents.text import decode, read_text
from grader.errors import GraderError

TEXT = 'title = "Poutre à console"\nmoment = "3 kN·m"\n'


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman"]
)
def test_a_file_reads_the_same_however_it_was_saved(encoding, ending):
    assert decode(TEXT.replace("\n", ending).encode(encoding)) == TEXT


@pytest.mark.parametrize(
    ("words", "encoding"),
    [
        ("Балка на двух опорах", "cp1251"),
        ("Този Бесоти", "cp1251"),
        ("Belka swobodnie podparta, obciążenie ciągłe", "cp1250"),
        ("Łukasz Wałęsa", "cp1250"),
        ("敦舌表グィサゴ", "cp932"),
        ("単純梁のたわみと曲げモーメント", "cp932"),
    ],
)
def test_other_code_pages_are_detected(words, encoding):
    assert decode(f'title = "{words}"\n'.encode(encoding)) == f'title = "{words}"\n'


def test_a_stray_byte_does_not_spoil_the_rest_of_a_utf8_file():
    assert decode(TEXT.encode() + b"# caf\xe9\n") == f"{TEXT}# café\n"


def test_a_named_encoding_is_obeyed_unless_the_file_has_a_mark():
    assert decode("Δ".encode("cp1253"), encoding="cp1253") == decode("Δ".encode("utf-16"), encoding="cp1253") == "Δ"


@pytest.mark.parametrize(
    ("data", "says"),
    [(b"PK\x03\x04", "Word, Excel or zip"), (b"%PDF-1.7", "a PDF"), (b"{\\rtf1", "rich text"), (b"\0\0\0", "damaged")],
)
def test_what_is_not_text_is_named(data, says):
    with pytest.raises(GraderError, match=f"^beam.toml: .*{says}"):
        decode(data, "beam.toml")


def test_a_file_that_cannot_be_read(tmp_path):
    (tmp_path / "beam.toml").write_text("12345")
    for path, says in (("beem.toml", "no such file. Did you mean 'beam.toml'"), ("", "folder"), ("beam.toml", "large")):
        with pytest.raises(GraderError, match=says):
            read_text(tmp_path / path, limit=4)


@given(st.binary(max_size=60))
def test_any_bytes_give_text_or_a_plain_error(data):
    try:
        text = decode(data)
    except GraderError as error:
        assert "plain text" in str(error)
    else:
        assert "\r" not in text and "\0" not in text


def test_a_guess_at_a_code_page_is_never_silent(caplog):
    assert decode("student,name\ns001,façade".encode(), "class.csv") and not caplog.text
    name = decode("student,name\ns001,předmět".encode("cp1250"), "class.csv").rpartition(",")[2]
    assert "class.csv" in caplog.text and name in caplog.text and "UTF-8" in caplog.text
