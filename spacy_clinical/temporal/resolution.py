"""Turns time expressions into dates, from the note's date and the dates before them."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from .dates import Date
from .expressions import ANCHORS, MONTHS, WEEKDAYS, Expression

_ANCHOR_WORDS = {
    name: re.compile(rf"\b(?:{start}{more})", re.IGNORECASE)
    for (name, start), more in zip(
        ANCHORS.items(), (r"|underwent|\w+(?:ectomy|otomy|ostomy|plasty)", "", ""), strict=True
    )
}
_FUTURE = re.compile(
    r"\b(?:will|scheduled|booked|due(?! to)|return|follow[- ]?up(?= (?:in|with|on|next))|f/u"
    r"|recheck|repeat(?=.{0,30}\bin \w+ (?:day|week|month|year))|see\s\w+\sback)\b",
    re.I,
)
_BIRTH = re.compile(
    r"\b(?:dob|d\.o\.b\.?|date of birth|birth ?date|born(?: on| in)?)\W{0,3}$", re.I
)
_NOTE_DATE = re.compile(
    r"""(?:^|[\n,]|\s\s)\W{0,3}(?:(?:note|visit|service|encounter|exam|report|clinic|discharge)\sdate|dos
    |date(?:\sof\s(?:note|visit|service|encounter|exam\w*|consult\w*|discharge|procedure|surgery))?)
    \s?:[\s,]{0,4}$""",
    re.IGNORECASE | re.VERBOSE,
)
_WEEKDAYS = [day[:3] for day in WEEKDAYS]


class Resolved(NamedTuple):
    start: int
    end: int
    date: Date | None
    # Whether the story moves on to this time, as opposed to glancing back or ahead.
    moves_on: bool


def _label_before(pattern: re.Pattern[str], text: str, expression: Expression) -> bool:
    start = max(0, expression.start - 40)
    return bool(pattern.search(("x" if start else "") + text[start : expression.start]))


def stated_date(text: str, expressions: Sequence[Expression]) -> Date | None:
    """The note's own date, from a field such as "Date of service:"."""
    stated = (
        e.date for e in expressions if e.date and e.date.year and _label_before(_NOTE_DATE, text, e)
    )
    return max(stated, default=None)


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


def resolve(
    text: str, expressions: Sequence[Expression], bounds: Sequence[int], note: Date | None
) -> list[Resolved]:
    """`bounds` are the offsets of the sentences. Dates of birth are left out."""
    resolved = []
    anchors: dict[str, Date | None] = {"note": note, "previous": note}
    # The last full date that the story has reached, to give "on 5 May" its year.
    reached: Date | None = None
    for one in expressions:
        if _label_before(_BIRTH, text, one):
            continue
        at = bisect_right(bounds, one.start)
        low, high = max(bounds[at - 1], one.start - 200), min(bounds[at], one.end + 200)
        is_future = bool(_FUTURE.search(text, low, one.start))
        base = anchors.get(one.anchor)
        date = one.date
        if date and not date.year:
            if note:
                date = _with_year(date, note, 1 if is_future else -1)
            elif reached:
                half_year_before = reached.shifted(-6, "month")
                date = _with_year(date, half_year_before, 1)
        elif one.kind == "calendar":
            date = _in_calendar(one, base, is_future)
        elif one.kind == "offset":
            if (
                one.anchor == "note"
                and text[one.start : one.start + 3].lower() == "in "
                and not is_future
            ):
                continue  # "lost 5 kg in 2 months" is a duration
            date = base.shifted(one.amount, one.unit) if base and one.amount is not None else None
        looks_back = one.kind == "offset" and (one.amount or 0) < 0 and one.anchor != "note"
        resolved.append(Resolved(one.start, one.end, date, not (is_future or looks_back)))
        if not is_future and not looks_back:
            anchors["previous"] = date
            reached = date if date and date.year and date.month else reached
            for name, pattern in _ANCHOR_WORDS.items():
                is_named = pattern.search(text, low, one.start) or pattern.search(
                    text, one.end, high
                )
                if is_named and one.anchor != name and date:
                    anchors[name] = date
    return resolved
