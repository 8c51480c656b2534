"""A diagram as a part. Nearly every beam offers two and few ask for them, so its code is loaded on first use."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from grader.answers.mistakes import Mistake
from grader.chain.chain import Changes
from grader.chain.evaluation import Values
from grader.chain.worked import WorkedChain
from grader.parts.attempts import Attempt
from grader.parts.diagram.subject import Subject
from grader.parts.part import Part, Prompt, Setting
from grader.parts.rules import Rules
from grader.typesetting.rich_text import Rich
from grader.typesetting.values import filled

if TYPE_CHECKING:
    from grader.parts.diagram.drawing import DrawingReading
    from grader.typesetting.figures.figure import Figure

_FORM = "Put a break point wherever the loading changes, and give its values, each shape and any peak."
_AS_TEXT = "Type it as in 0: 5; level; 2: 5 | -3; arch, peak 4 at 3; 6: 0. The other shapes are straight and bowl."


@dataclass(frozen=True, kw_only=True)
class DiagramPart(Part):
    subject: Subject

    is_drawn = True

    def describe(self, worked: WorkedChain) -> Prompt:
        text, unit = filled(worked, self.prompt[:1].upper() + self.prompt[1:]), worked.chain.unit_of(self.name).pretty
        in_terminal = f", in {unit}. {_FORM} {_AS_TEXT}"
        return Prompt(self.name, "drawing", "pad", (), text, _FORM, unit=unit, in_terminal=in_terminal)

    def read(self, setting: Setting, text: str) -> "DrawingReading":
        from grader.parts.diagram.drawing import read_whole

        axis, shown_in = setting.chain.axis, setting.chain.unit_of(self.name)
        return read_whole(text, axis, shown_in, setting.value(self.edges[-1]), decimal_comma=setting.decimal_comma)

    def attempt(self, worked: WorkedChain, reading: "DrawingReading", rules: Rules) -> Attempt:
        from grader.parts.diagram.attempt import DrawingAttempt

        return DrawingAttempt(worked, self.subject, reading, rules)

    def shown_key(self, worked: WorkedChain) -> Rich:
        return (str(self.key(worked)),)

    def typed(self, worked: WorkedChain, values: Values, figures: int = 6, changes: Changes = None) -> str:
        from grader.parts.diagram.diagram import typed_drawing

        # A student who has only rounded writes the zero that they expect at the end.
        closes = values is not worked.reference and changes is None
        return typed_drawing(worked, self.subject, values, figures, closes=closes)

    def wrong_answers(self, worked: WorkedChain, *, decimal_comma: bool = False) -> Iterator[str]:
        from grader.parts.diagram.students import flat_drawing

        text = flat_drawing(worked, self.subject)
        yield text.replace(".", ",") if decimal_comma else text

    def broken_rules(self, worked: WorkedChain) -> Iterator[tuple[Mistake, str]]:
        from grader.parts.diagram.students import broken_drawings

        return broken_drawings(worked, self.subject)

    def explained(self, worked: WorkedChain, why: Rich) -> list[Rich]:
        from grader.parts.diagram.explanation import drawing_steps

        return [why, *drawing_steps(worked, self.subject)]

    def posted(self, worked: WorkedChain, field: str, form: Mapping[str, object]) -> str:
        """Without the script, a drawing comes as the cells of its table."""
        from grader.parts.diagram.drawing import units_text
        from grader.parts.diagram.table import posted_drawing

        return posted_drawing(field, units_text(worked.chain.axis, worked.chain.unit_of(self.name)), form)

    def editor(self, worked: WorkedChain, text: str, *, decimal_comma: bool) -> object:
        from grader.parts.diagram.pictures import pad

        return pad(worked, self.subject, text, decimal_comma=decimal_comma)

    def picture(
        self, worked: WorkedChain, text: str, places: Sequence[Sequence[float]], *, decimal_comma: bool
    ) -> "Figure | None":
        from grader.parts.diagram.pictures import own_drawing

        return own_drawing(worked, self.subject, text, places, decimal_comma=decimal_comma) if text.strip() else None

    def printed(self, worked: WorkedChain, *, blank: bool) -> "Figure":
        from grader.parts.diagram.pictures import printed

        return printed(worked, self.subject, blank=blank)
