"""Turns pasted Unicode, LaTeX and HTML into plain text."""

from grader.answers.reading.tidied import Tidied
from grader.answers.unreadable import MAX_CHARACTERS, Unreadable


def tidy(typed: str) -> Tidied:
    if len(typed) > MAX_CHARACTERS:
        raise Unreadable(f"That is too long: an answer may have {MAX_CHARACTERS} characters.", MAX_CHARACTERS)
    tidied = Tidied(typed)
    if not (typed.isascii() and typed.isprintable()):
        from grader.answers.reading.lookalikes import tidy_unicode

        tidy_unicode(tidied)
    if "</" in tidied.text:
        tidied.rewrite(r"<su([pb])>([^<]*)</su\1>", lambda m: f"{'^' if m[1] == 'p' else '_'}{{{m[2]}}}")
    if "&" in tidied.text:
        tidied.rewrite("&([lg])t;", lambda m: "<" if m[1] == "l" else ">")
    if any(mark in tidied.text for mark in ("\\", "$", "`", "_{", "{,}")):
        from grader.answers.reading.latex import tidy_latex

        tidy_latex(tidied)
    if "^" in tidied.text and ("°" in tidied.text or "o" in tidied.text):
        tidied.rewrite(r"\^(?:°|\{°\}|o\b|\{o\})", lambda _: "°")
    if tidied.text.lstrip()[:1] in "\"'*":  # quotes, Markdown's bold, or a spreadsheet's mark for text
        tidied.rewrite(r"^ *(\"|'|\*\*)(.*?)(?:\1)? *$", lambda m: m[2])
    if "_(" in tidied.text:
        tidied.rewrite(r"_\((\w+)\)", lambda m: f"_{m[1]}")
    if "\n" in tidied.text:
        if "\n" in tidied.text.strip():
            raise tidied.placed(Unreadable("Give one answer, on one line.", tidied.text.strip().index("\n")))
        tidied.text = tidied.text.replace("\n", " ")
    return tidied
