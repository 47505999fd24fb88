"""The date of a note, as databases, spreadsheets, SAS and HL7 write it."""

import datetime
import re
from typing import Any

from ...temporal.dates import Date
from ...temporal.expressions import find_expressions
from .columns import is_null

_LONGEST = 200
_TIME_OF_DAY = re.compile(r"(?:T|,?\s+(?:at )?)\d\d?(?::\d\d|\.\d\d\.\d\d(?!\d)).*")
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(?:(\d\d)T?(?:\d\d){0,3}(?:\.\d+)?)?(?:[+-]\d{4}|Z)?")
_SAS_OR_ORACLE = re.compile(r"(\d\d?)-?([A-Za-z]{3})-?(\d{4}|\d\d)(?::\d.*)?")
_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()
_EXCEL_EPOCH = datetime.date(1899, 12, 30)
# Below this, a day number is as likely to be a recent one of SAS as one of Excel before 1971.
_FIRST_EXCEL_DAY = 26_000
# What databases store where a date is required and unknown.
_PLACEHOLDERS = ("0000", "0001", "1753-01-01", "1840-12-31", "1899-12-3", "1900-01-01", "9999")
_CENTURY_PIVOT = 69


class AmbiguousDate(ValueError):
    """It reads as one date with the day first, and as another with the month first."""


def _as_iso(text: str) -> str:
    if compact := _COMPACT.fullmatch(text):
        return "-".join(filter(None, compact.groups()))
    if (named := _SAS_OR_ORACLE.fullmatch(text)) and named[2].lower() in _MONTHS:
        year = int(named[3])
        if len(named[3]) == 2:
            year += 2000 if year < _CENTURY_PIVOT else 1900
        return f"{year:04}-{_MONTHS.index(named[2].lower()) + 1:02}-{int(named[1]):02}"
    return re.sub(r"^(\d{4})\s?[年.]\s?(\d\d?)\s?[月.]\s?(\d\d?)\s?[日.]?$", r"\1-\2-\3", text)


def parse_date(value: Any, day_first: bool | None) -> Date | None:
    """A table's date in any common spelling. ValueError if it is none."""
    text = "" if value is None else str(value).strip()
    if len(text) > _LONGEST:
        raise ValueError
    # The T of OCT and the colon of SAS must not be taken for the start of an ISO time.
    text = text if _SAS_OR_ORACLE.fullmatch(text) else _TIME_OF_DAY.sub("", text).strip()
    if is_null(text):
        return None
    if re.fullmatch(r"[2-6]\d{4}(\.\d+)?", text):
        if int(text[:5]) < _FIRST_EXCEL_DAY:
            raise ValueError
        return Date.parse(_EXCEL_EPOCH + datetime.timedelta(int(text[:5])))
    text = _as_iso(text)
    if re.fullmatch(r"\d{4}(-\d\d){0,2}", text):
        if text.startswith(_PLACEHOLDERS):
            raise ValueError
        return Date.parse(text)
    orders = (False, True) if day_first is None else (day_first,)
    readings = {tuple(e.date for e in find_expressions(text, order)) for order in orders}
    if len(readings) > 1:
        raise AmbiguousDate
    dates = [date for date in readings.pop() if date and date.year]
    if len(dates) != 1 or str(dates[0]).startswith(_PLACEHOLDERS):
        raise ValueError
    return dates[0]
