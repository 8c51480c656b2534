"""The Unicode that comes with pasting from a PDF, a word processor or a phone."""

import re
import unicodedata

from grader.answers.characters import RAISED
from grader.answers.reading.tidied import Tidied
from grader.answers.unreadable import MAX_CHARACTERS, Unreadable

_LOOKALIKES = {
    **dict.fromkeys("−–—‒‐‑―﹣－➖˗", "-"),
    **dict.fromkeys("⋅∙•・･⸱", "·"),
    **dict.fromkeys("✕✖⨯╳", "×"),
    **dict.fromkeys("∕⁄÷", "/"),
    **dict.fromkeys("⟨〈〈‹⧼❬«《", "<"),
    **dict.fromkeys("⟩〉〉›⧽❭»》", ">"),
    **dict.fromkeys("′’‘´ʹ", "'"),
    **dict.fromkeys("″”“ʺ", '"'),
    **dict.fromkeys("º˚∘", "°"),
    **dict.fromkeys("≈≅≃", "="),
    **dict.fromkeys("\t\x0b\x0c", " "),
    **dict.fromkeys("\r\n\u2028\u2029", "\n"),
    "∗": "*", "ˆ": "^", "∣": "|", "∆": "Δ", "ℓ": "l", "。": ".", "〖": "(", "〗": ")",
    # Cyrillic letters that cannot be told from Latin ones on the page.
    **dict(zip("хХРМКАЕТСаеск", "xXPMKAETCaeck", strict=True)),
}  # fmt: skip
_RAISED = dict(zip(f"{RAISED}⁺ⁿ⁽⁾", "0123456789-+n()", strict=True))


def tidy_unicode(tidied: Tidied) -> None:
    """Superscripts become powers, and each lookalike becomes the character that it looks like."""
    raised = "".join(_RAISED)
    if any(char in _RAISED for char in tidied.text):
        tidied.rewrite(f"[{raised}]+", lambda m: "^{" + "".join(map(_RAISED.__getitem__, m[0])) + "}")
        tidied.rewrite(r"\^\^(?=\{)", lambda _: "^")
    tidied.rewrite(r"[^ -~]+", _plain)
    if len(tidied.text) > 4 * MAX_CHARACTERS:
        raise Unreadable(f"That is too long: an answer may have {MAX_CHARACTERS} characters.")


def _plain(match: re.Match[str]) -> str:
    plain, lowered = "", False
    after_digit = match.string[: match.start()].rstrip()[-1:].isdigit()
    for char in match[0]:
        form = unicodedata.decomposition(char)
        normal = unicodedata.normalize("NFKC", char)
        if char in _LOOKALIKES:
            plain += _LOOKALIKES[char]
        elif form.startswith("<sub>"):
            plain += normal if lowered else f"_{normal}"
        elif form.startswith("<fraction>"):
            fraction = normal.replace("⁄", "/")
            plain += f" {fraction} " if after_digit else f"({fraction})"
        elif char in "ȳ\u0304\u0305":
            plain += "y_bar" if char == "ȳ" else "_bar"
        elif form.startswith(("<super>", "<circle>")):  # flattening would turn a power into a factor
            plain += char
        elif form.startswith("<square>"):
            plain += normal.replace("∕", "/")
        elif unicodedata.category(char) != "Cf" and char not in "\ufe0e\ufe0f":
            plain += normal
        lowered = form.startswith("<sub>")
    return plain
