"""Dates whose unknown parts stay unknown."""

import datetime
import re

from ..errors import ClinicalError

_FORM = re.compile(r"(\d{4}|XXXX)(?:-(\d\d)(?:-(\d\d))?)?")
# A leap year, so that 29 February is a date while its year is unknown.
_ANY_YEAR = 2000
DAYS = {"minute": 1 / 1440, "hour": 1 / 24, "day": 1, "week": 7}


class Date(str):
    """An ISO date as far as it is known: "2024-05-03", "2024-05", "2024", "XXXX-12"."""

    __slots__ = ()

    @classmethod
    def of(
        cls, year: int | None, month: int | None = None, day: int | None = None
    ) -> "Date | None":
        """None if there is no such date."""
        try:
            datetime.date(
                _ANY_YEAR if year is None else year,
                1 if month is None else month,
                1 if day is None else day,
            )
        except (ValueError, OverflowError):
            return None
        parts = [f"{year:04}" if year else "XXXX", *(f"{n:02}" for n in (month, day) if n)]
        return cls("-".join(parts)) if year or month else None

    @classmethod
    def parse(cls, value: "str | datetime.date") -> "Date":
        """From a date object or an ISO string; a time of day is dropped."""
        match = _FORM.fullmatch(re.split("[T ]", str(value).strip())[0])
        date = match and cls.of(*(int(p) if p and p.isdigit() else None for p in match.groups()))
        if not date:
            raise ClinicalError("a date must be written as 2024-05-03, 2024-05 or 2024")
        return date

    def _part(self, start: int, end: int) -> int | None:
        return int(self[start:end]) if self[start:end].isdigit() else None

    @property
    def year(self) -> int | None:
        return self._part(0, 4)

    @property
    def month(self) -> int | None:
        return self._part(5, 7)

    @property
    def day(self) -> int | None:
        return self._part(8, 10)

    def to_date(self) -> datetime.date | None:
        year, month, day = self.year, self.month, self.day
        return datetime.date(year, month, day) if year and month and day else None

    def shifted(self, amount: float, unit: str) -> "Date | None":
        """As precise as both the date and the unit: 2 years before 3 May 2024 is 2022."""
        year, month, day = self.year, self.month, self.day
        if not amount:
            return Date.of(year, *{"year": (), "month": (month,)}.get(unit, (month, day)))
        if unit == "year":
            return Date.of(year + round(amount)) if year else None
        if unit == "month":
            if not month:
                return None
            years, month = divmod(month - 1 + round(amount), 12)
            return Date.of(year and year + years, month + 1)
        if not (month and day):
            return None
        # Without a year the answer stands only if leap years do not change it.
        moved = set()
        for own in [year] if year else [y for y in (1999, 2000, 2001) if Date.of(y, month, day)]:
            try:
                date = datetime.date(own, month, day) + datetime.timedelta(
                    round(amount * DAYS[unit])
                )
            except OverflowError:
                return None
            moved.add(Date.of(date.year if year else None, date.month, date.day))
        return moved.pop() if len(moved) == 1 else None
