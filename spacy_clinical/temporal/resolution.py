"""Turns time expressions into dates, from the note's date and the dates before them."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from .dates import Date
from .expressions import Expression
from .note_dates import is_birth_date
from .patterns import ANCHORS, MONTHS, WEEKDAYS

_ANCHOR_WORDS = {
    name: re.compile(rf"\b(?:{start}{more})", re.IGNORECASE)
    for (name, start), more in zip(
        ANCHORS.items(), (r"|underwent|\w+(?:ectomy|otomy|ostomy|plasty)", "", ""), strict=True
    )
}
_FUTURE = re.compile(
    r"\b(?:will|scheduled|booked|due(?! to)|return|follow[- ]?up(?= (?:in|with|on|next))|f/u"
    r"|recheck|review|r/v|rv|repeat(?=.{0,30}\bin \w+ (?:day|week|month|year))|see\s\w+\sback)\b",
    re.I,
)
_STAY = re.compile(r"discharge (?:summary|letter|note|date)|date of discharge|hospital course")
_SINCE_SURGERY = re.compile(
    r"[ ,:-]*(?:s/p|status post|after|following|from|post)\b", re.IGNORECASE
)
# How many days a bare "3/10" may lie before or after a known date of its note.
_BARE_BEFORE, _BARE_AFTER = 60, 45
_LATEST_BARE_YEAR = "2040"
_HEADER = 300
_WEEKDAYS = [day[:3] for day in WEEKDAYS]


class Resolved(NamedTuple):
    start: int
    end: int
    date: Date | None
    # Whether the story moves on to this time, as opposed to glancing back or ahead.
    moves_on: bool
    # The date if the words point ahead, where they give no year or name only a weekday.
    ahead: Date | None = None


def _with_year(date: Date, near: Date | None, side: int) -> Date:
    """The year that puts a date just before `near` (side -1), or just after it (side 1)."""
    if date.year or not (near and near.year and near.month):
        return date
    own, theirs = (date.month, date.day or 0), (near.month, near.day or 0 if date.day else 0)
    if not theirs[1]:
        own = (date.month, 0)
    step = (own < theirs) if side > 0 else -(own > theirs)
    return Date.of(near.year + step, date.month, date.day) or date


def _in_calendar(expression: Expression, base: Date | None, is_future: bool) -> Date | None:
    step = int(expression.amount or 0)
    if expression.unit in MONTHS:
        month = MONTHS.index(expression.unit) + 1
        date = Date(f"XXXX-{month:02}")
        if base and base.year and (not step or base.month == month):
            return Date.of(base.year + step, month)
        return _with_year(date, base, step)
    day = base and base.to_date()
    if not base or not day:
        return None
    ahead = (_WEEKDAYS.index(expression.unit) - day.weekday()) % 7
    if step > 0 or (not step and is_future):
        return base.shifted(ahead or 7, "day")
    return base.shifted(ahead - 7 if ahead or step else 0, "day")


def _near(date: Date, known: Sequence[Date | None]) -> Date | None:
    """A day without a year, if it falls close to a known date."""
    for near in filter(None, known):
        for side in (-1, 1):
            whole = _with_year(date, near, side)
            day, other = whole.to_date(), near.to_date()
            if day and other and -_BARE_BEFORE <= (day - other).days <= _BARE_AFTER:
                return whole
    return None


class _Resolver:
    def __init__(self, text: str, bounds: Sequence[int], note: Date | None) -> None:
        self.text = text
        self.bounds = bounds
        self.note = note
        self.is_stay = tells_a_stay(text)
        self.anchors: dict[str, Date | None] = {"note": note, "previous": note}
        # The last full date that the story has reached, to give "on 5 May" its year.
        self.reached: Date | None = None

    def _yearless(self, expression: Expression, date: Date, is_future: bool) -> Date | None:
        known = (self.note, self.reached, self.anchors.get("admission"))
        words = self.text[expression.start : expression.end]
        if "/" in words and date.day:
            # Of the two orders of day and month, one may fit the note's time and the other not.
            swapped = Date.of(None, date.day, date.month)
            if near := _near(date, known):
                return near
            is_duration = words.endswith(("/7", "/12"))
            if (
                swapped
                and not is_duration
                and (near := _near(swapped, known))
                and expression.is_bare
            ):
                return near
            if expression.is_bare:
                return None
        if self.note:
            return _with_year(date, self.note, 1 if is_future else -1)
        return _with_year(date, self.reached and self.reached.shifted(-6, "month"), 1)

    def _counted(self, expression: Expression) -> Date | None:
        amount, anchor = expression.amount, expression.anchor
        if amount is None:
            return None
        words = self.text[max(0, expression.start - 3) : expression.end].lower()
        is_today = (
            not self.is_stay
            and not words.startswith("on ")
            and re.search(r"(?:pod|hd|day)\W*\d+$", words)
        )
        is_header = is_today and expression.start < _HEADER and anchor in ("surgery", "admission")
        if is_header and self.note and anchor not in self.anchors:
            # A progress note's own "POD 2" says when the surgery was.
            self.anchors[anchor] = self.note.shifted(-amount, "day")
        base = self.anchors.get(anchor)
        if anchor == "surgery" and is_today and _SINCE_SURGERY.match(self.text, expression.end):
            return base
        return base.shifted(amount, expression.unit) if base else None

    def _remember(self, expression: Expression, date: Date | None, low: int, high: int) -> None:
        self.anchors["previous"] = date
        if date and date.year and date.month:
            self.reached = date
        for name, pattern in _ANCHOR_WORDS.items():
            is_named = pattern.search(self.text, low, expression.start) or pattern.search(
                self.text, expression.end, high
            )
            if is_named and expression.anchor != name and date and date.day:
                self.anchors[name] = date

    def resolve(self, expression: Expression, after: int, before: int) -> Resolved | None:
        """`after` and `before` are where its neighbours end and start."""
        text, start, end = self.text, expression.start, expression.end
        at = bisect_right(self.bounds, start)
        low, high = max(self.bounds[at - 1], start - 200), min(self.bounds[at], end + 200)
        is_future = bool(_FUTURE.search(text, low, start))
        date, ahead = expression.date, None
        if date and not date.year:
            yearless = date
            date = self._yearless(expression, yearless, is_future)
            if not date:
                return None
            ahead = (
                _with_year(yearless, self.note, 1)
                if self.note and date < self.note[: len(date)]
                else None
            )
        elif expression.kind == "calendar":
            base = self.anchors.get(expression.anchor)
            date, ahead = (_in_calendar(expression, base, future) for future in (is_future, True))
        elif expression.kind == "offset":
            if (
                expression.anchor == "note"
                and text[start : start + 3].lower() == "in "
                and not is_future
                and "/" not in text[start:end]
            ):
                return None  # "lost 5 kg in 2 months" is a duration
            date = self._counted(expression)
        elif expression.is_bare and date and date > (self.note or _LATEST_BARE_YEAR):
            return None
        looks_back = (
            expression.kind == "offset"
            and (expression.amount or 0) < 0
            and expression.anchor != "note"
        )
        if not is_future and not looks_back:
            # Words between two dates name the second: "Admitted 3/9, discharged 3/14".
            self._remember(expression, date, max(low, after), end if before < high else high)
        return Resolved(start, end, date, not (is_future or looks_back), ahead)


def tells_a_stay(text: str) -> bool:
    """Whether a note looks back on a whole admission, whose events do not have its date."""
    return bool(_STAY.search(text.lower()))


def resolve(
    text: str, expressions: Sequence[Expression], bounds: Sequence[int], note: Date | None
) -> list[Resolved]:
    """`bounds` are the offsets of the sentences. Dates of birth are left out."""
    resolver = _Resolver(text, bounds, note)
    ends = [0, *(expression.end for expression in expressions)]
    starts = [*(expression.start for expression in expressions[1:]), len(text)]
    resolved = (
        resolver.resolve(expression, after, before)
        for expression, after, before in zip(expressions, ends, starts, strict=False)
        if not is_birth_date(text, expression)
    )
    return [time for time in resolved if time]
