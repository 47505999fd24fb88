"""Weekly series, and how well one follows another."""

import datetime
import re
from collections.abc import Mapping
from statistics import StatisticsError, correlation

from .dates import Date

_NUMBERED = re.compile(r"(\d{4})[-.]?[Ww]?(\d\d)")

Series = Mapping[datetime.date, float]


def week_of(day: datetime.date, monday: bool) -> datetime.date:
    """The first day of the week: Monday as in ISO 8601, or Sunday as in the CDC's MMWR."""
    return day - datetime.timedelta((day.weekday() + (not monday)) % 7)


def numbered_week(text: str, monday: bool) -> datetime.date | None:
    """From 2014.05 or 2014-W05. In both systems, week 1 is the one that holds 4 January."""
    match = _NUMBERED.fullmatch(text.strip())
    if not match or not 1 <= int(match[2]) <= 53 or not Date.of(int(match[1])):
        return None
    first = week_of(datetime.date(int(match[1]), 1, 4), monday)
    return first + datetime.timedelta(weeks=int(match[2]) - 1)


def correlations(counts: Series, official: Series) -> dict[str, tuple[float | None, int]]:
    """Pearson's r and the number of shared weeks: in all, up to the official peak, and after it."""
    weeks = sorted(counts.keys() & official.keys())
    peak = weeks.index(max(weeks, key=lambda week: official[week])) + 1 if weeks else 0

    def pearson(part: list[datetime.date]) -> tuple[float | None, int]:
        try:
            r = correlation([counts[week] for week in part], [official[week] for week in part])
        except StatisticsError:  # too few weeks, or a series that never moves
            return None, len(part)
        return (r if len(part) > 2 else None), len(part)

    return {
        "all": pearson(weeks),
        "to peak": pearson(weeks[:peak]),
        "after peak": pearson(weeks[peak:]),
    }
