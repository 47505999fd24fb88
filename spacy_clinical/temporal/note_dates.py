"""What a note says of its own dates: when it was written, and how it orders day and month."""

import re
from collections.abc import Sequence

from .dates import Date
from .expressions import Expression

_BIRTH = re.compile(
    r"\b(?:dob|d\.o\.b\.?|date of birth|birth ?date|born(?: on| in)?)\W{0,5}$", re.I
)
_FIELD_END = (
    r"(?:\s?(?:/|and|&)\s?time)?\s?:[\s,[*]{0,6}(?:(?:mon|tue|wed|thu|fri|sat|sun)\w*,?\s)?$"
)
_NOTE_DATE = re.compile(
    rf"""(?:^|[\n,|\t]|\s\s)\W{{0,3}}(?:dos|(?:note|visit|service|encounter|exam|report|clinic|discharge|consult
    |study|procedure|surgery|letter|appointment|assessment|document|today['’]s)\sdate|reported|discharged
    |date(?:\sof\s(?:note|visit|service|encounter|exam\w*|consult\w*|discharge|procedure|surgery|operation
    |study|report|clinic|letter|assessment|evaluation)|\sseen)?){_FIELD_END}""",
    re.IGNORECASE | re.VERBOSE,
)
_SIGNED = re.compile(
    r"\b(?:signed|dictated|filed|authored|written|created|typed)\b[^\n\d]{0,38}$", re.I
)
_DONE = re.compile(
    rf"""\b(?:collected|(?:collection|procedure|surgery|study|exam)\sdate
    |date\s(?:collected|of\s(?:collection|procedure|surgery|operation|study|exam\w*))){_FIELD_END}""",
    re.IGNORECASE | re.VERBOSE,
)
# A title such as "ED PROVIDER NOTE", or nothing, before a date on the first line.
_TITLE = re.compile(
    r"\s*(?:(?:[^\n.]{0,50}\b(?:note|letter|report|clinic|consult\w*|round|review|visit"
    r"|seen)\b[^\n.\w]*)|\W*)"
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)\w*,?\s)?",
    re.IGNORECASE,
)
_NUMERIC = re.compile(
    r"(\d(?<![\d/.-]\d)\d?)([/.-])(\d\d?)\2(\d\d(?:\d\d)?)(?![\d/]|\s?(?:mg|mcg|%))"
)


def _has_label(pattern: re.Pattern[str], text: str, expression: Expression) -> bool:
    start = max(0, expression.start - 50)
    return bool(pattern.search(("x" if start else "") + text[start : expression.start]))


def is_birth_date(text: str, expression: Expression) -> bool:
    return _has_label(_BIRTH, text, expression)


def _labelled(
    pattern: re.Pattern[str], text: str, expressions: Sequence[Expression]
) -> list[Expression]:
    return [e for e in expressions if e.date and e.date.year and _has_label(pattern, text, e)]


def stated_date(text: str, expressions: Sequence[Expression]) -> Date | None:
    """The note's own date: from a field such as "Date of service:", its title, or its signature."""
    full = [e for e in expressions if e.date and e.date.to_date() and not is_birth_date(text, e)]
    titled = [
        e
        for e in full[:1]
        if e.start < 100
        and _TITLE.fullmatch(text, 0, e.start)
        and not re.match(r"[,:]? +[a-z]", text[e.end : e.end + 4])
    ]
    found = _labelled(_NOTE_DATE, text, expressions) or titled or _labelled(_SIGNED, text, full)
    return max((e.date for e in found if e.date), default=None)


def procedure_field(text: str, expressions: Sequence[Expression]) -> Expression | None:
    """The one date on which the specimen of a report was taken, or its procedure done."""
    found = _labelled(_DONE, text, expressions)
    return found[0] if len({e.date for e in found}) == 1 else None


def writes_day_first(text: str, note: Date | None) -> bool:
    """Whether some date of the text can only be read so, and none only the other way."""
    orders = set()
    for first, _, second, year in _NUMERIC.findall(text):
        pair = int(first), int(second)
        is_own = note and note[:4].endswith(year) and {note.month, note.day} == set(pair)
        if min(pair) <= 12 < max(pair) <= 31:
            orders.add(pair[0] > 12)
        elif note and is_own and pair[0] != pair[1]:
            orders.add(pair[0] == note.day)
    return orders == {True}
