"""A note's mentions and resolved times, in the offsets of its plain text."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property

from spacy.tokens import Doc

from ...annotations import Mention
from ...annotations.assertion import PLANS
from ...annotations.mention import DETAIL_LABELS
from ...annotations.text import plain_text_of
from ...temporal.dates import Date
from ...temporal.expressions import Expression, find_expressions
from ...temporal.note_dates import procedure_field, stated_date, writes_day_first
from ...temporal.resolution import Resolved, resolve, tells_a_stay
from ..sentences import sentence_bounds
from ..shared.passage import Passage, targets_of

_PARAGRAPH = re.compile(r"\n[ \t\r]*\n")
# Such events lie outside the story's own time, unless their sentence dates them.
_ELSEWHEN = PLANS | {"historical", "family", "hypothetical"}
_BESIDE = 25


def is_elsewhen(mention: Mention) -> bool:
    return not _ELSEWHEN.isdisjoint(mention.modality)


class Story(Passage):
    def __init__(
        self, doc: Doc, mentions: Sequence[Mention], note: Date | None, day_first: bool
    ) -> None:
        text = plain_text_of(doc).text
        day_first = day_first or writes_day_first(text, note)
        expressions = find_expressions(text, day_first, note.year if note else None, with_bare=True)
        super().__init__(
            doc,
            targets_of(mentions),
            sentence_bounds(doc) if expressions else [0, len(plain_text_of(doc).original)],
        )
        self.mentions = mentions
        self.note = note or stated_date(text, expressions)
        expressions = [e for e in expressions if not e.is_bare or self._confirms(e)]
        self.times = resolve(text, expressions, self.bounds, self.note)
        self.starts = [time.start for time in self.times]
        field = procedure_field(text, expressions)
        self.procedure_time = field and next(
            (t for t in self.times if t.start == field.start), None
        )
        paragraphs = [match.end() for match in _PARAGRAPH.finditer(text)] if self.times else []
        self._restarts = sorted([section.start for section in self.sections] + paragraphs)

    @cached_property
    def is_stay(self) -> bool:
        return tells_a_stay(self.text)

    def _confirms(self, expression: Expression) -> bool:
        """A bare number is no date inside a dose or value; a bare year or month needs an event."""
        at = bisect_left(self._target_starts, expression.end)
        before = self.targets[at - 1] if at else None
        if before and before.end > expression.start:
            return False
        if expression.date and expression.date.day:
            # Beside a problem, 3/10 is its score, and 3/7 or 3/12 how long it has lasted.
            is_usual = self.text[expression.start : expression.end].endswith(("/10", "/7", "/12"))
            return not is_usual or not any(
                label == "PROBLEM"
                and self.text[min(end, expression.end) : max(start, expression.start)]
                in (" ", ", ")
                for start, end, label in self.targets[max(0, at - 1) : at + 1]
            )
        if not before or expression.start - before.end > _BESIDE:
            return False
        is_month = bool(expression.date and expression.date.month)
        is_written_so = not is_month or self.text[expression.start : expression.end].istitle()
        is_beside = (
            before.label not in DETAIL_LABELS
            or self.text[before.end : expression.start].strip() in "(,-"
            or is_month
        )
        return (
            is_written_so
            and is_beside
            and self.sentence(before.start) == self.sentence(expression.start)
        )

    def times_in(self, sentence: int) -> range:
        return range(*(bisect_left(self.starts, self.bounds[sentence + side]) for side in (0, 1)))

    def is_one_passage(self, time: Resolved, offset: int) -> bool:
        """Whether no new paragraph or section lies between them."""
        return bisect_right(self._restarts, time.start) == bisect_right(self._restarts, offset)
