"""A weekly series from a table: a column of weeks or dates, and one of values."""

import datetime
import math
from collections.abc import Sequence
from pathlib import Path

from ...errors import ClinicalError
from ...files import lines_with_ends
from ...temporal.weeks import numbered_week, week_of
from .columns import column_key
from .dates import parse_date
from .rows import NoHeader, delimited_rows

_WEEK_TITLES = ("week", "date", "weekstart", "weekending", "weekend")


def read_series(
    path: Path, column: str | None, monday: bool, day_first: bool | None
) -> dict[datetime.date, float]:
    """`column` may be left out where the table has only one besides the weeks."""

    def is_header(titles: Sequence[str]) -> bool:
        return len(titles) > 1 and any(column_key(title) in _WEEK_TITLES for title in titles)

    series: dict[datetime.date, float] = {}
    try:
        for place, cells, fault in delimited_rows(lines_with_ends(path, None), is_header, None):
            if fault:
                raise ClinicalError(f"{path}, {place}: {fault}")
            week_title = next(title for title in cells if column_key(title) in _WEEK_TITLES)
            titles = [
                t for t in cells if t != week_title and (not column or t.lower() == column.lower())
            ]
            if len(titles) != 1:
                raise ClinicalError(
                    f"{path}: name the column of values after a colon, as in {path.name}:cases"
                )
            text = cells[titles[0]].strip().rstrip("%")
            if text.lower() in ("", "na", "n/a", "nan", "-"):
                continue
            try:
                week = numbered_week(cells[week_title], monday)
                if week is None:
                    date = parse_date(cells[week_title], day_first)
                    week = week_of(datetime.date.fromisoformat(date or ""), monday)
                if not math.isfinite(value := float(text)):
                    raise ValueError
            except ValueError:
                raise ClinicalError(
                    f"{path}, {place}: expected a week like 2024-W05 and a number like 1.5; "
                    "a date like 01/02/2024 needs --day-first or --month-first"
                ) from None
            if week in series:
                raise ClinicalError(f"{path}, {place}: its week is given twice")
            series[week] = value
    except NoHeader:
        raise ClinicalError(f"{path}: expected a header with a column named week or date") from None
    return series
