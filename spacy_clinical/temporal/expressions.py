"""Finds what a text says about time. Resolving it against other dates comes after."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from .dates import Date

MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()
WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday".split()
_CARDINALS = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen "
    "fifteen sixteen seventeen eighteen nineteen twenty"
).split()
_ORDINALS = "- first second third fourth fifth sixth seventh eighth ninth tenth".split()
_NUMBERS = {word: at for words in (_CARDINALS, _ORDINALS) for at, word in enumerate(words)}
_NUMBERS |= {"a": 1, "an": 1, "thirty": 30, "forty": 40, "fifty": 50, "sixty": 60}
_UNITS = {"min": "minute", "h": "hour", "d": "day", "w": "week", "mo": "month", "y": "year"}
# What a count of days may start from, by the start of the word that names it.
ANCHORS = {
    "surgery": "post[- ]?op|pod|surg|operat|procedure|transplant|resect",
    "admission": "admi|hospitali[sz]|hospital day|hd|present(?:ed|ation)",
    "discharge": "discharg",
}

_MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
    r"|sep(?:t(?:ember)?)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\b"
)
_DAY = r"(?:[12]\d|3[01]|0?[1-9])(?:st|nd|rd|th)?\b"
_YEAR = r"(?:19|20)\d\d\b"
_SPELLED = rf"(?:(?:twenty|thirty|forty)[- ])?(?:{'|'.join(_CARDINALS)})|thirty|forty|fifty|sixty"
_COUNT = rf"(?:\d{{1,3}}(?:\.\d)?|{_SPELLED}|an?(?=\s))"
_VAGUE = r"(?:a\ few|few|several|some|many|a\ couple\ of)"
_NTH = rf"(?:\d{{1,3}}(?:st|nd|rd|th)|{'|'.join(_ORDINALS[1:])})"
_UNIT = r"(?:minutes?|mins?|hours?|hrs?|h|days?|d|weeks?|wks?|months?|mos?|years?|yrs?)\b"
_AMOUNT = rf"(?P<count>{_VAGUE}|{_COUNT}(?:\s?(?:-|–|to|or)\s?{_COUNT})?)[\s-]?(?P<unit>{_UNIT})"
# After a number, these show that it is a measure: "2000 mg", "2/6 murmur", "4/5 strength".
_MEASURE = re.compile(
    r"""\s?(?:[%/+x×]|\.\d|-?(?:mg|mcg|[μµu]g|g|grams?|kg|ml|l|cc|units?|iu|u|mm\w*|cm|meq|k?cal\w*
        |cgy|gy|hz|tab\w*|caps?|pain|murmurs?|systolic|diastolic|holosystolic|sem|strength|power
        |nodes?|lymph|bottles?|cultures?|vision|inch\w*|ns|normal|hours?|hrs|of|patients|cells)\b)""",
    re.IGNORECASE | re.VERBOSE,
)
_SCORE = re.compile(
    r"""\b(?:bp|pressure|strength|power|pain|murmur|grade|score|apgars?|gcs|mmse|vision|acuity
    |reflexes|rated?|ratio|titer|dose|increased?|decreased?|improved?|reduced?|dropped)\b
    [^.,;]{0,15}\b(?:from|by)\s$""",
    re.IGNORECASE | re.VERBOSE,
)
_PER = re.compile(r"\b(?:a|per|each|every|one|same|next|following) $")
# Without a year, these are likelier a fraction or a score than a day.
_FRACTIONS = ((1, 2), (1, 4), (3, 4), (5, 5), (24, 7))
# Verbs and shorthand, unless they are written as names.
_NOT_MONTHS = ("may", "MAY", "march", "mar", "MAR", "dec", "OCT")

_WEEKDAY = "|".join(WEEKDAYS)
_POSTOPERATIVE = r"(?:post[\s-]?op(?:erative)?|hospital)\s"
_OF_ANCHOR = r"(?:\s(?:of|after)\s(?:(?:the|his|her)\s)?(?P<of>[a-z]+))?"
_SOURCES = {
    "iso": r"""(?<![.-])(?P<year>(?:19|20)\d\d)(?P<s>[-/.])(?P<month>\d\d?)(?P=s)
        (?P<day>\d\d?)(?!\d)""",
    "numeric": r"(?<![.-])(?P<a>\d\d?)(?P<s>[-/.])(?P<b>\d\d?)(?P=s)(?P<year>(?:19|20)?\d\d)\b",
    "day first": rf"""(?P<day>{_DAY})(?:\s+of\s+|[\s-]+)(?P<month>{_MONTH})
        (?:\.?(?:,?\s+|-)(?P<year>{_YEAR}|(?<=-)\d\d\b))?""",
    "month first": rf"""(?P<month>{_MONTH})\.?\s+(?:the\s)?(?P<day>{_DAY})
        (?:,?\s*(?P<year>{_YEAR}))?""",
    "month year": rf"""(?P<month>{_MONTH}|(?:1[0-2]|0?[1-9])(?=/))
        (?:\.?,?\s+(?:of\s)?|[/-])(?P<year>{_YEAR})""",
    "short": r"(?:on|since|from|dated?|until|till|by):?\s(?P<whole>(?P<a>\d\d?)/(?P<b>\d\d?))\b",
    "year": rf"""(?:(?:in|since|from|until|during|of|early|late|year|circa|dx)\s|\()
        (?P<whole>(?P<year>{_YEAR}))""",
    "month": rf"(?:in|since|from|until|during|early|late|mid)[\s-](?P<whole>(?P<month>{_MONTH}))",
    "named": rf"""(?P<side>last|this(?:\ past)?|next|the\ (?:next|following|previous|same))\s
        (?P<name>{_MONTH}|{_WEEKDAY}|night|morning|evening|afternoon|day|week|month|year)\b""",
    "weekday": rf"(?:on|since)\s(?P<whole>(?P<name>{_WEEKDAY}))\b",
    "today": r"(?P<name>(?:the\ day\ before\ )?yesterday|today|tonight|tomorrow)\b",
    "offset": rf"""{_AMOUNT}\s(?P<side>ago|later|earlier|previously|thereafter|afterwards?
        |post-?operatively|(?:after|following|post|before|prior\ to|prior)\b)
        (?:[\s-](?:(?:the|his|her|this|initial|first)\s){{0,2}}(?P<anchor>[a-z]+))?""",
    "ahead": rf"(?P<side>in|after|within)\s(?:about\s|approximately\s)?{_AMOUNT}(?![\s-]old)",
    "age": rf"""(?:at|since|from|by)\s(?:(?:the\s)?age\s(?:of\s)?{_COUNT}\b(?:\s{_UNIT})?
        |{_COUNT}\s{_UNIT}\s(?:of\sage|old))""",
    "follow-up": rf"{_AMOUNT}\s(?:of\s)?follow[\s-]?up",
    "numbered": rf"""(?P<anchor>(?:{_POSTOPERATIVE})?day|pod|hd)\s?(?:[\#+]|no\.?|number)?\s?
        (?P<count>\d{{1,3}}|{_SPELLED})\b{_OF_ANCHOR}""",
    "nth": rf"(?P<count>{_NTH})\s(?P<anchor>(?:{_POSTOPERATIVE})?day|pod)\b{_OF_ANCHOR}",
    "at event": r"""(?:on|at|upon)\s(?:the\s(?:day|time)\sof\s)?
        (?P<anchor>admission|presentation|discharge)\b(?!\s(?:medic|summ))""",
}
# Every expression holds one of these, so only their surroundings need searching.
_TRIGGER = re.compile(
    rf"""\d[-.]\d\d?[-.]\d|\d/\d|(?<![a-z])(?:{_YEAR}|{_MONTH}|{_UNIT}|age\b|pod|hd|{_WEEKDAY}|yesterday
    |to(?:day|night|morrow)|night|morning|evening|afternoon|admission|presentation|discharge|day)""",
    re.VERBOSE,
)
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


@cache
def _patterns() -> dict[str, re.Pattern[str]]:
    """Compiled at first use: every spaCy pipeline imports this module."""
    flags = re.IGNORECASE | re.VERBOSE | re.ASCII
    return {
        kind: re.compile(rf"(?<![\w/])(?:{source})", flags) for kind, source in _SOURCES.items()
    }


def _number(text: str) -> float | None:
    """None for a vague amount or a range."""
    text = text.lower()
    if re.fullmatch(r"\d+(\.\d)?(st|nd|rd|th)?", text):
        return float(text.rstrip("stndrh"))
    words = re.split(r"[- ]", text)
    is_compound = len(words) == 1 or (len(words) == 2 and words[0].endswith("ty"))
    return sum(_NUMBERS[w] for w in words) if is_compound and set(words) <= set(_NUMBERS) else None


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
        year = self._year(parts.get("year"))
        if "a" in parts:
            first, second = int(parts["a"]), int(parts["b"])
            is_version = parts.get("s") == "." and end - start < len("01.02.24")
            if is_version or (kind == "short" and (first, second) in _FRACTIONS):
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
        unit = name if name in ("week", "month", "year") else "day"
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
            full for short, full in _UNITS.items() if match["unit"].lower().startswith(short)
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
            return Expression(start, end, "absolute", date) if date else None
        if kind == "today":
            days = {"today": 0, "tonight": 0, "tomorrow": 1, "yesterday": -1}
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
    for trigger in _TRIGGER.finditer(text.replace("İ", "I").lower()):
        if trigger.start() - _MARGIN > high:
            yield low, high
            low = trigger.start() - _MARGIN
        high = trigger.end() + _MARGIN
    yield low, high


def find_expressions(
    text: str, day_first: bool, latest_year: int | None = None
) -> list[Expression]:
    """In the order of the text. Of two that overlap, the longer is kept."""
    text = _ODD_SPACE.sub(" ", text)
    reader = _Reader(text, day_first, latest_year)
    found: list[Expression] = []
    for low, high in _windows(text):
        candidates = [
            expression
            for kind, pattern in _patterns().items()
            for match in pattern.finditer(text, low, high)
            if (expression := reader.read(kind, match))
        ]
        taken: set[int] = set()
        for one in sorted(candidates, key=lambda one: one.start - one.end):
            if taken.isdisjoint(range(one.start, one.end)):
                taken.update(range(one.start, one.end))
                found.append(one)
    return sorted(found, key=lambda one: one.start)
