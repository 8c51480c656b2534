"""A user's file as text, whatever program saved it."""

import codecs
import re
from itertools import islice
from os import PathLike
from pathlib import Path

from grader.errors import GraderError, did_you_mean

MAX_BYTES = 1_000_000

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a Word, Excel or zip file",
    b"\xd0\xcf\x11\xe0": "a Word or Excel file",
    b"%PDF-": "a PDF",
    b"{\\rtf": "rich text",
}
# What Windows and the classic Mac save as plain text, the commonest first.
_CODE_PAGES = (
    *("cp1252", "mac_roman", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"),
    *("cp932", "gb18030", "cp949", "cp950", "cp874"),
)
_LATIN_PAGES = ("cp1252", "mac_roman", "cp1250", "cp1254", "cp1257")


def read_text(path: str | PathLike[str], limit: int = MAX_BYTES, encoding: str | None = None) -> str:
    """The text of a file of at most `limit` bytes, as `decode` gives it."""
    return decode(read_bytes(path, limit), str(path), encoding)


def read_bytes(path: str | PathLike[str], limit: int = MAX_BYTES) -> bytes:
    """The bytes of a file, of which no more than `limit` are ever held."""
    file = Path(path)
    try:
        with file.open("rb") as stream:
            data = stream.read(limit + 1)
    except FileNotFoundError:
        raise GraderError(f"{path}: There is no such file.{did_you_mean(file.name, _neighbours(file))}") from None
    except (OSError, ValueError) as error:
        cause = "it is a folder" if isinstance(error, IsADirectoryError) else getattr(error, "strerror", None) or error
        raise GraderError(f"{path}: The file cannot be read: {str(cause).lower()}.") from None
    if len(data) > limit:
        raise GraderError(f"{path}: The file is too large. The limit is {limit:,} bytes.")
    return data


def decode(data: bytes, name: str = "", encoding: str | None = None) -> str:
    """Text with no byte-order mark and with \\n ending its lines. Errors begin with `name`.

    A byte-order mark is obeyed, then `encoding`. Otherwise the bytes are UTF-8 or UTF-16 if they can be, and
    failing that the likeliest legacy code page.
    """
    place = f"{name}: " if name else ""
    for signature, kind in _NOT_TEXT.items():
        if data.startswith(signature):
            raise GraderError(f"{place}This is {kind}, not plain text. Save it as plain text in UTF-8.")
    marked = "utf-8" if data.startswith(codecs.BOM_UTF8) else next((e for m, e in _MARKS if data.startswith(m)), None)
    if not (marked or encoding):
        data = _with_strays_mended(data)
    is_guess = not (marked or encoding)
    encoding = marked or encoding or _unmarked_encoding(data)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise GraderError(f"{place}'{encoding}' is not an encoding. Name one like utf-8 or cp1252.") from None
    except UnicodeError:
        text = "\0"
    if "\0" in text:
        raise GraderError(f"{place}This is not plain text, or it is damaged. Save it as plain text in UTF-8.")
    if is_guess and not encoding.startswith("utf"):
        _warn_of_guess(text, place, encoding)
    # DOS programs end a file with Ctrl-Z.
    return re.sub(r"\r\r?\n|\r", "\n", text.lstrip("\ufeff").rstrip("\x1a"))


def _warn_of_guess(text: str, place: str, encoding: str) -> None:
    """A few letters are too few to tell code pages apart for sure, so the user is shown some as they were read."""
    import logging

    foreign = (word[0] for word in re.finditer(r"[^\W\d_]{2,30}", text) if not word[0].isascii())
    if words := ", ".join(islice(foreign, 3)):
        mend = "If that is wrong, save the file in UTF-8."
        logging.getLogger("grader").warning(
            "Warning: %sThis was read as %s, as in: %s. %s", place, encoding, words, mend
        )


def _neighbours(file: Path) -> list[str]:
    try:
        return [other.name for other, _ in zip(file.parent.iterdir(), range(2000), strict=False)]
    except OSError:
        return []


def _with_strays_mended(data: bytes) -> bytes:
    """UTF-8 into which an older editor has put a few Western letters, as UTF-8 all through."""
    if data.isascii() or b"\0" in data:
        return data
    text = data.decode("utf-8", errors="surrogateescape")
    stray = re.compile("[\udc80-\udcff]")
    if not 0 < len(stray.findall(text)) <= len(re.findall("[\xa0-\xff\u2010-\u2212]", text)):
        return data
    return stray.sub(lambda m: bytes([ord(m[0]) - 0xDC00]).decode("cp1252", errors="replace"), text).encode()


def _unmarked_encoding(data: bytes) -> str:
    if b"\0" in data:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return _code_page(data)
    return "utf-8"


def _code_page(data: bytes) -> str:
    """Detection needs more evidence than a few accents give, so Western text is known first by its look."""
    for western in _CODE_PAGES[:2]:
        if _looks_western(data.decode(western, errors="replace")):
            return western
    from charset_normalizer import from_bytes

    # The lines that are all ASCII say nothing of the code page, and would drown those that do.
    telling = b"\n".join(line for line in data.splitlines() if not line.isascii())
    # No word in a Latin alphabet has an accent on every letter.
    foreign = re.search(rb"(?<![A-Za-z\x80-\xff])[\x80-\xff]{4,}(?![A-Za-z\x80-\xff])", telling)
    pages = [page for page in _CODE_PAGES if not (foreign and page in _LATIN_PAGES)]
    # Detection cannot tell the Latin pages apart by a few letters, but the wrong ones put signs inside words.
    pages = [p for p in pages if p in _LATIN_PAGES and _looks_western(telling.decode(p, errors="replace"))] or pages
    best = from_bytes(telling, cp_isolation=pages, preemptive_behaviour=False).best()
    return best.encoding if best else "cp1252"


_ODD_IN_WESTERN_TEXT = re.compile(
    r"[\ufffdƒ†‡ˆ‰˜¤¦¨¬¯¸¶˘˙˚˝˛ˇ]"  # signs that hardly anyone types
    r"|[^\W\x00-\x7f]{4}"  # a word wholly in another alphabet
    r"|[a-z][À-ÖØ-ÞŠŒŽŸ]"  # a capital inside a word
    r"|[A-Za-z][^\w\x00-\x7f’´·×–—…\xa0\xad][a-z]|[A-Za-z][¹²³¼½¾][a-z]"  # a sign inside a word
    r"|[À-ÿ][^\w\x00-\x7f’´·–—…\xa0\xad][À-ÿ]"  # or between two accented letters
    r"|(?<![A-Za-z])[£¥][a-z]"
)


def _looks_western(text: str) -> bool:
    return not _ODD_IN_WESTERN_TEXT.search(text)
