"""The table of dates by event types."""

from collections.abc import Iterable
from typing import NamedTuple

from ..temporal.dates import Date
from .mention import DETAIL_LABELS, Mention


class TimelineRow(NamedTuple):
    """Without a date, `text` holds the note's words for the time; without those, it is empty."""

    date: Date | None
    text: str
    events: dict[str, list[Mention]]


class TimelineTable(list[TimelineRow]):
    """Rows in order of date, then those without one. `str` marks what did not happen."""

    @classmethod
    def of(cls, mentions: Iterable[Mention]) -> "TimelineTable":
        rows: dict[str | int, TimelineRow] = {}
        for mention in mentions:
            if mention.label not in DETAIL_LABELS:
                date, time = mention.date, mention.time
                key = date or (time.start if time else -1)
                row = rows.setdefault(key, TimelineRow(date, time.text if time else "", {}))
                row.events.setdefault(mention.label, []).append(mention)
        return cls(
            sorted(rows.values(), key=lambda row: (not row.date, row.date or "", not row.text))
        )

    def __str__(self) -> str:
        labels = list(dict.fromkeys(label for row in self for label in row.events))
        lines = [["date", *labels]]
        for row in self:
            cells = [
                ", ".join(dict.fromkeys(map(_marked, row.events.get(label, ()))))
                for label in labels
            ]
            lines.append([row.date or " ".join(row.text.split()) or "undated", *cells])
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        return "\n".join(" | ".join(map(str.ljust, line, widths)).rstrip() for line in lines)


def _marked(mention: Mention) -> str:
    text = " ".join(mention.text.split())
    return f"{text} [{', '.join(sorted(mention.modality))}]" if mention.modality else text
