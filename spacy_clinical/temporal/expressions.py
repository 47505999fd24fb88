"""Finds what a text says about time. Resolving it against other dates comes after."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .dates import Date
from .patterns import ANCHORS, MONTHS, NUMBERS, TRIGGER, UNITS, WEEKDAYS, patterns_for

# After a number, these show that it is a measure: "2000 mg", "2/6 murmur", "4/5 strength".
_MEASURE = re.compile(
    r"""\s?(?:[%/+x×]|\.\d|-?(?:mg|mcg|[μµu]g|g|grams?|kg|ml|l|cc|units?|iu|u|mm\w*|cm|meq|k?cal\w*
        |cgy|gy|hz|tab\w*|caps?|pain|murmurs?|systolic|diastolic|holosystolic|sem|strength|power
        |nodes?|lymph|bottles?|cultures?|vision|inch\w*|ns|normal|hours?|hrs|of|patients|cells
        |hx|history|h/o|ago|sets?|cores?|tubes?|pulses|pitting|sm|esm|psm|in\ severity|sided)\b)""",
    re.IGNORECASE | re.VERBOSE,
)
_SCORE = re.compile(
    r"""\b(?:bp|pressure|strength|power|pain|murmur|grade|score|apgars?|gcs|mmse|vision|acuity
    |reflexes|rated?|ratio|titer|dose|increased?|decreased?|improved?|reduced?|dropped)\b
    [^.,;]{0,15}\b(?:from|by)\s$""",
    re.IGNORECASE | re.VERBOSE,
)
# Before a bare number, these show a score, a count, a duration or a time of day.
_COUNTED = re.compile(
    r"""(?:\b(?:pain|ache|strength|power|murmur|grade|score[ds]?|apgars?|gcs|mmse|moca|vision|acuity|va|rate[ds]?
    |severity|reflexes|pulses|positive|negative|intensity|peak\w*|worst|best)\b[^.;,\n\d]{0,14}
    |(?:\b(?:at|for|x|in|to|now|approx|about|over|last|past|room|ext|no)|[@~×=→])\.?\s?)$""",
    re.IGNORECASE | re.VERBOSE,
)
_PER_UNITS = {"24": "hour", "7": "day", "52": "week", "12": "month"}
_PER = re.compile(r"\b(?:a|per|each|every|one|same|next|following) $")
# Without a year, these are likelier a fraction or a score than a day.
_FRACTIONS = ((1, 2), (1, 4), (3, 4), (5, 5), (24, 7))
# Verbs and shorthand, unless they are written as names.
_NOT_MONTHS = ("may", "MAY", "march", "mar", "MAR", "dec", "OCT")

_ODD_SPACE = re.compile("[\xa0\u2000-\u200a\u202f]")
_MARGIN = 45


class Expression(NamedTuple):
    start: int
    end: int
    # "absolute" has a date; "calendar" a month or weekday in `unit`; "offset" an amount of a unit.
    kind: str
    date: Date | None = None
    amount: float | None = None
    unit: str = ""
    # What it counts from: "note", "previous", a key of ANCHORS, or "" for something unknown.
    anchor: str = "note"
    # A number or month with nothing to mark it as a date. Its place in the note must confirm it.
    is_bare: bool = False


def _number(text: str) -> float | None:
    """None for a vague amount or a range."""
    text = text.lower()
    if re.fullmatch(r"\d+(\.\d)?(st|nd|rd|th)?", text):
        return float(text.rstrip("stndrh"))
    words = re.split(r"[- ]", text)
    is_compound = len(words) == 1 or (len(words) == 2 and words[0].endswith("ty"))
    return sum(NUMBERS[w] for w in words) if is_compound and set(words) <= set(NUMBERS) else None


def _month(text: str) -> int:
    return int(text) if text.isdigit() else MONTHS.index(text[:3].casefold()) + 1


def anchor_named(word: str, default: str = "") -> str:
    return next((name for name, start in ANCHORS.items() if re.match(start, word, re.I)), default)


class _Reader:
    def __init__(self, text: str, day_first: bool, latest_year: int | None) -> None:
        self.text = text
        self.day_first = day_first
        self.latest_year = latest_year

    def _year(self, digits: str | None) -> int | None:
        digits = digits and digits.lstrip("'’")
        if not digits or len(digits) == 4:
            return int(digits) if digits else None
        # Without the note's year, the POSIX convention: 69 to 99 are in the 1900s.
        limit = self.latest_year + 10 if self.latest_year else 2068
        return limit - (limit - int(digits)) % 100

    def _absolute(self, kind: str, parts: dict[str, str], start: int, end: int) -> Date | None:
        is_whole = all(parts.get(name) for name in ("year", "month")) or kind == "numeric"
        measure = _MEASURE.match(self.text, end)
        if measure and (not is_whole or kind == "numeric" and measure[0].strip() != "of"):
            return None
        if kind in ("short", "year") and _SCORE.search(self.text, max(0, start - 40), start):
            return None
        if kind in ("bare day", "bare year", "short year") and _COUNTED.search(
            self.text, max(0, start - 40), start
        ):
            return None
        year = self._year(parts.get("year"))
        if "a" in parts:
            first, second = int(parts["a"]), int(parts["b"])
            is_version = parts.get("s") == "." and end - start < len("01.02.24")
            # Where it opens a line or heads a result, even 5/5 is a date.
            is_heading = self.text[start - 1 : start] in "\n" or self.text[end : end + 1] == ":"
            is_fraction = kind in ("short", "bare day") and (first, second) in _FRACTIONS
            if is_version or is_fraction and not is_heading:
                return None
            is_swapped = first > 12 or (self.day_first and second <= 12)
            return Date.of(year, *((second, first) if is_swapped else (first, second)))
        name, day = parts.get("month"), parts.get("day")
        if name in _NOT_MONTHS and not year and not (day and name.isupper()):
            return None
        return Date.of(
            year, _month(name) if name else None, int(day.rstrip("stndrhSTNDRH")) if day else None
        )

    def _named(self, name: str, side: str, start: int, end: int) -> Expression | None:
        step = side.endswith(("next", "following")) - side.endswith(("last", "past", "previous"))
        anchor = "previous" if side.startswith("the") else "note"
        if name in _NOT_MONTHS and side == "this":
            return None
        name = name.lower()
        if name in WEEKDAYS or name[:3] in MONTHS:
            return Expression(start, end, "calendar", None, step, name[:3], anchor)
        if self.text[max(0, start - 4) : start].lower() == "the ":
            return None  # "for the last week" is a duration
        unit = {"wk": "week", "mth": "month", "yr": "year"}.get(name, name)
        unit = unit if unit in ("week", "month", "year") else "day"
        return Expression(start, end, "offset", None, step, unit, anchor)

    def _numbered_day(self, match: re.Match[str]) -> Expression | None:
        start, end = match.start(), max(match.end("count"), match.end("anchor"))
        named = anchor_named(match["of"] or "")
        is_measure = not match["of"] and _MEASURE.match(self.text, end)
        if is_measure or _PER.search(self.text, max(0, start - 10), start):
            return None
        anchor = anchor_named(match["anchor"]) or named
        # The day of admission is hospital day 1; the day of surgery is postoperative day 0.
        is_from_one = anchor == "admission" and " after " not in match[0].lower()
        amount = _number(match["count"])
        days = amount and amount - is_from_one
        return Expression(start, match.end() if named else end, "offset", None, days, "day", anchor)

    def _offset(self, kind: str, match: re.Match[str], side: str) -> Expression:
        (start, end), amount = match.span(), _number(match["count"])
        unit = next(
            full for short, full in UNITS.items() if match["unit"].lower().startswith(short)
        )
        if kind != "offset":
            anchor = {"in": "note", "after": "previous", "within": "", "": ""}[side]
            return Expression(start, end, "offset", None, amount, unit, anchor)
        word = (match["anchor"] or "").lower()
        takes_object = side in ("after", "following", "post", "before", "prior to")
        anchor = anchor_named(word if takes_object else side)
        if not (takes_object and anchor):
            end = match.end("side")
            is_unknown = takes_object and word not in ("", "that", "which")
            anchor = anchor or ("note" if side == "ago" else "" if is_unknown else "previous")
        if amount and side in ("ago", "earlier", "previously", "before", "prior to", "prior"):
            amount = -amount
        return Expression(start, end, "offset", None, amount, unit, anchor)

    def read(self, kind: str, match: re.Match[str]) -> Expression | None:
        parts = match.groupdict("")
        start, end = match.span("whole" if "whole" in parts else 0)
        side = parts.get("side", "").lower()
        if not parts.keys().isdisjoint(("year", "month", "a")):
            date = self._absolute(kind, parts, start, end)
            is_bare = kind.startswith("bare")
            return Expression(start, end, "absolute", date, is_bare=is_bare) if date else None
        if "per" in parts:
            count = _number(parts["count"])
            amount = count and (-count if side == "ago" else count)
            return Expression(start, end, "offset", None, amount, _PER_UNITS[parts["per"]])
        if kind == "today":
            days = {"today": 0, "tonight": 0, "tomorrow": 1, "tmrw": 1, "yesterday": -1, "yest": -1}
            return Expression(start, end, "offset", None, days.get(match[0].lower(), -2), "day")
        if kind in ("named", "weekday"):
            return self._named(parts["name"], side, start, end)
        if kind == "age":  # a time, though its date cannot be known
            return Expression(start, end, "offset", anchor="")
        if kind == "at event":
            return Expression(start, end, "offset", None, 0, "day", anchor_named(parts["anchor"]))
        if kind in ("numbered", "nth"):
            return self._numbered_day(match)
        return self._offset(kind, match, side)


def _windows(text: str) -> Iterator[tuple[int, int]]:
    low = high = 0
    # The dotted capital I is the one letter that grows when it is lowered.
    for trigger in TRIGGER.finditer(text.replace("İ", "I").lower()):
        if trigger.start() - _MARGIN > high:
            yield low, high
            low = trigger.start() - _MARGIN
        high = trigger.end() + _MARGIN
    yield low, high


def find_expressions(
    text: str, day_first: bool, latest_year: int | None = None, *, with_bare: bool = False
) -> list[Expression]:
    """In the order of the text. Of two that overlap, the longer is kept."""
    text = _ODD_SPACE.sub(" ", text)
    reader = _Reader(text, day_first, latest_year)
    found: list[Expression] = []
    for low, high in _windows(text):
        candidates = [
            expression
            for kind, pattern in patterns_for(text[low:high])
            if with_bare or not kind.startswith("bare")
            for match in pattern.finditer(text, low, high)
            if (expression := reader.read(kind, match))
        ]
        taken: set[int] = set()
        for expression in sorted(candidates, key=lambda e: (e.is_bare, e.start - e.end)):
            if taken.isdisjoint(range(expression.start, expression.end)):
                taken.update(range(expression.start, expression.end))
                found.append(expression)
    return sorted(found, key=lambda expression: expression.start)
