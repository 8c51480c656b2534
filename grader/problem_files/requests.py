"""Reads a problem file's `ask`, in any of its spellings: "max_moment", "M_C", "shear left of a", or a table."""

import re
from collections.abc import Collection
from dataclasses import replace

from grader.answers.units.unit import Dimension
from grader.answers.unreadable import quoted
from grader.documents.document import Entry, Table
from grader.errors import did_you_mean
from grader.members.in_files import MemberInFile, Request
from grader.problem_files.formula_text import Scope
from grader.problem_files.prose import read_sentences
from grader.problem_files.values import read_given

MAX_ASKS = 30

_KEYS = ("type", "at", "side", "between", "method", "prompt", "letters", "magnitude")
_PHRASE = re.compile(r"(.+?) (?:(?:just )?(left|right) of|at|(between|along)) (.+)")


_CALL = re.compile(r"(\w+)\((.+)\)")


def read_requests(
    entry: Entry, member: MemberInFile, table: Table, scope: Scope, values: Collection[str], steps: Collection[str]
) -> list[Request]:
    """A word that names one of the file's own `steps` means that step, whatever else it may mean."""
    items = [entry] if isinstance(entry.value, str) else entry.items(MAX_ASKS)
    if not items:
        raise entry.error('Nothing is asked. Name what to find, as in ask = ["reactions"].')
    offered = member.ASKS if member.is_in(table) else ()
    reader = _Reader(member, offered, scope, values, steps)
    return [reader.read(item) for item in items]


class _Reader:
    def __init__(
        self,
        member: MemberInFile,
        offered: Collection[str],
        scope: Scope,
        values: Collection[str],
        steps: Collection[str],
    ) -> None:
        self._member, self._offered = member, offered
        self._scope, self._values, self._steps = scope, values, steps

    def read(self, entry: Entry) -> Request:
        if isinstance(entry.value, dict):
            table = entry.table(_KEYS, {"what": "type", "step": "type", "quantity": "type"})
            request = self._with_keys(replace(self._phrase(table["type"]), entry=entry), table)
        else:
            request = self._phrase(entry)
        takes = () if request.is_own else self._member.ASKS[request.kind].takes
        given: dict[str, object] = {"at": request.at is not None, "side": request.side, "between": request.between}
        given["method"] = request.method not in ("", *self._member.METHODS[:1])
        if stray := next((key for key, used in given.items() if used and key not in takes), None):
            raise entry.error(f"{request.kind} takes no '{stray}'. Leave it out.")
        if request.at is not None and request.between:
            raise entry.error("Ask at a place or between two, and not both.")
        if (request.side or given["method"]) and request.at is None:
            raise entry.error("A side or a method goes with one place. Name it with 'at'.")
        if not request.is_own:
            self._member.check_request(request)
        return request

    def _phrase(self, entry: Entry) -> Request:
        text = " ".join(entry.text(300).split())
        if (found := _CALL.fullmatch(text)) and (called := self._member.request_named(found[1], entry)):
            return self._placed(called, entry, found[2])
        if not (found := _PHRASE.fullmatch(text)):
            return self._kind(entry, text)
        request = self._kind(entry, found[1])
        if found[3]:
            return replace(request, between=self._stretch(entry, found[4]))
        return self._placed(replace(request, side=found[2] or ""), entry, found[4])

    def _kind(self, entry: Entry, word: str) -> Request:
        if word in self._steps:
            return Request(word, entry, is_own=True)
        folded, aliases = re.sub(r"[- ]", "_", word), self._member.ASK_ALIASES
        if kind := next(
            (aliases.get(k, k) for k in (*self._member.ASKS, *aliases) if k.lower() == folded.lower()), None
        ):
            return Request(kind, entry)
        if word in self._values:
            raise entry.error(f"{word} is in [values], so the student is told it. Ask for a step or a result.")
        if request := self._member.request_named(word, entry):
            return request
        known = [*self._steps, *self._offered]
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
            request = replace(request, method=table["method"].choice(self._member.METHODS))
        if "prompt" in table:
            request = replace(request, prompt=read_sentences(table["prompt"], self._values, self._steps))
        letters = tuple(dict.fromkeys(each.text(40) for each in table.items_of("letters", 12) if each.text(40) != "x"))
        return replace(request, letters=letters, magnitude="magnitude" in table and table["magnitude"].boolean())

    def _placed(self, request: Request, entry: Entry, text: str) -> Request:
        text = re.sub(r"^x *= *", "", text)
        if text == "x":
            return request
        if re.fullmatch("[A-Z]", text) and (text in self._member.points or not self._is_length(text)):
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
