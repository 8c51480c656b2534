"""Reads a problem file's `ask`, in any of its spellings: "max_moment", "M_C", "shear left of a", or a table."""

import re
from collections.abc import Collection
from dataclasses import replace

from grader.answers.units.unit import Dimension
from grader.answers.unreadable import quoted
from grader.documents.document import Entry, Table
from grader.errors import did_you_mean
from grader.problem_files.asks import ALIASES, ASKS, METHODS, Request
from grader.problem_files.formula_text import Scope
from grader.problem_files.prose import read_sentences
from grader.problem_files.structure import Structure, has_beam, read_given

MAX_ASKS = 30

_KEYS = ("type", "at", "side", "between", "method", "prompt", "letters", "magnitude")
_PHRASE = re.compile(r"(.+?) (?:(?:just )?(left|right) of|at|(between|along)) (.+)")
_CALL = re.compile(r"(V|M|theta|v)\((.+)\)")
_LETTERED = re.compile(r"(R|V|M|theta|v|sigma|sigma_top|sigma_bottom)_([A-Z])([A-Z])?(?:_(left|right))?")
_BY_NAME = {ask.name: kind for kind, ask in ASKS.items() if ask.name}
_NEEDS = {
    "beam": "a beam. Give its length, supports and loads.",
    "rigidity": 'a beam with E, and with I or a section; or with EI. Add a line like E = "200 GPa" at the top.',
    "section": "a section.",
    "moment": "a section, and either a beam or a moment.",
}


def result_named(name: str, table: Table) -> Request | None:
    """The request for the one number with this name, such as R_A or I, if the file has what might give it."""
    request = _named(name, table.entry)
    if (
        request is None
        or request.between
        or (ASKS[request.kind].name in ("R", "V", "M", "theta", "v") and not request.at)
    ):
        return None
    on_beam = ASKS[request.kind].needs in ("beam", "rigidity")
    return request if (has_beam(table) if on_beam else "section" in table) else None


def result_dimension(name: str, table: Table) -> Dimension | None:
    request = result_named(name, table)
    return None if request is None else ASKS[request.kind].dimension


def read_requests(
    entry: Entry, structure: Structure, scope: Scope, values: Collection[str], steps: Collection[str]
) -> list[Request]:
    items = [entry] if isinstance(entry.value, str) else entry.items(MAX_ASKS)
    if not items:
        raise entry.error('Nothing is asked. Name what to find, as in ask = ["reactions"].')
    if (structure.beam or structure.section) and (hidden := sorted(ASKS.keys() & steps)):
        raise entry.error(f"Here {hidden[0]} would name a result and a step of yours. Give the step another name.")
    reader = _Reader(structure, scope, values, steps)
    return [reader.read(item) for item in items]


def check_request(request: Request, structure: Structure) -> None:
    """Refuses a request that the file lacks the means for."""
    needs = ASKS[request.kind].needs
    has = {
        "beam": structure.beam,
        "rigidity": structure.beam and structure.has_rigidity,
        "section": structure.section,
        "moment": structure.section and (structure.beam or "moment" in structure.undrawn),
    }
    if not has[needs]:
        raise request.entry.error(f"For {request.kind}, the file needs {_NEEDS[needs]}")
    if request.at is not None and structure.beam is None:
        raise request.entry.error("There is no beam for this place to be on. Leave it out.")


def _named(name: str, entry: Entry) -> Request | None:
    if name in _BY_NAME:
        return Request(_BY_NAME[name], entry)
    if not (found := _LETTERED.fullmatch(name)):
        return None
    kind = _BY_NAME.get(found[1], "max_stress")
    if (found[3] or found[4]) and "side" not in ASKS[kind].takes:
        return None
    return (
        Request(kind, entry, between=found[2] + found[3])
        if found[3]
        else Request(kind, entry, found[2], found[4] or "")
    )


class _Reader:
    def __init__(self, structure: Structure, scope: Scope, values: Collection[str], steps: Collection[str]) -> None:
        self._structure, self._scope, self._values, self._steps = structure, scope, values, steps

    def read(self, entry: Entry) -> Request:
        if isinstance(entry.value, dict):
            table = entry.table(_KEYS, {"what": "type", "step": "type", "quantity": "type"})
            request = self._with_keys(replace(self._phrase(table["type"]), entry=entry), table)
        else:
            request = self._phrase(entry)
        takes = () if request.kind in self._steps else ASKS[request.kind].takes
        given: dict[str, object] = {"at": request.at is not None, "side": request.side, "between": request.between}
        given["method"] = request.method != METHODS[0]
        if stray := next((key for key, used in given.items() if used and key not in takes), None):
            raise entry.error(f"{request.kind} takes no '{stray}'. Leave it out.")
        if request.at is not None and request.between:
            raise entry.error("Ask at a place or between two, and not both.")
        if (request.side or given["method"]) and request.at is None:
            raise entry.error("A side or a method goes with one place. Name it with 'at'.")
        if request.kind not in self._steps:
            check_request(request, self._structure)
        return request

    def _phrase(self, entry: Entry) -> Request:
        text = " ".join(entry.text(300).split())
        if found := _CALL.fullmatch(text):
            return self._placed(Request(_BY_NAME[found[1]], entry), entry, found[2])
        if not (found := _PHRASE.fullmatch(text)):
            return self._kind(entry, text)
        request = self._kind(entry, found[1])
        if found[3]:
            return replace(request, between=self._stretch(entry, found[4]))
        return self._placed(replace(request, side=found[2] or ""), entry, found[4])

    def _kind(self, entry: Entry, word: str) -> Request:
        if word in self._steps:
            return Request(word, entry)
        folded = re.sub(r"[- ]", "_", word)
        if kind := next((ALIASES.get(k, k) for k in (*ASKS, *ALIASES) if k.lower() == folded.lower()), None):
            return Request(kind, entry)
        if word in self._values:
            raise entry.error(f"{word} is in [values], so the student is told it. Ask for a step or a result.")
        if request := _named(word, entry):
            return request
        known = [*self._steps, *(ASKS if self._structure.beam or self._structure.section else ())]
        mend = (
            did_you_mean(folded[:60], known)
            or f" Choose from {', '.join(known) or 'the [steps], once there are some'}."
        )
        raise entry.error(f"There is no {quoted(word)} to ask for.{mend}")

    def _with_keys(self, request: Request, table: Table) -> Request:
        if "at" in table:
            request = self._placed(request, table["at"], table["at"].text(300))
        if "side" in table:
            request = replace(request, side=table["side"].choice(("left", "right")))
        if "between" in table:
            ends = table["between"]
            text = "".join(end.text(9) for end in ends.items(2)) if isinstance(ends.value, list) else ends.text(30)
            request = replace(request, between=self._stretch(ends, text))
        if "method" in table:
            request = replace(request, method=table["method"].choice(METHODS))
        if "prompt" in table:
            request = replace(request, prompt=read_sentences(table["prompt"], self._values, self._steps))
        letters = tuple(dict.fromkeys(each.text(40) for each in table.items_of("letters", 12) if each.text(40) != "x"))
        return replace(request, letters=letters, magnitude="magnitude" in table and table["magnitude"].boolean())

    def _placed(self, request: Request, entry: Entry, text: str) -> Request:
        text = re.sub(r"^x *= *", "", text)
        if text == "x":
            return request
        if re.fullmatch("[A-Z]", text) and (text in self._structure.points or not self._is_length(text)):
            return replace(request, at=text)
        return replace(request, at=read_given(entry, self._scope, self._values, "length", text), place=text)

    def _is_length(self, name: str) -> bool:
        return name in self._values and self._scope.dimensions[name] == Dimension(length=1)

    @staticmethod
    def _stretch(entry: Entry, text: str) -> str:
        if text in ("each", "each stretch"):
            return "each"
        if not (found := re.fullmatch(r"([A-Z])(?: and |-|)([A-Z])", text)):
            raise entry.error('A stretch is named by the letters at its ends, as in "AC"; or write "each".')
        return found[1] + found[2]
