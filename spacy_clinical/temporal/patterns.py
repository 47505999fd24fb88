"""The regular expressions of dates and times, by kind."""

import re
from functools import cache

MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()
WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday".split()
_CARDINALS = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen "
    "fifteen sixteen seventeen eighteen nineteen twenty"
).split()
_ORDINALS = "- first second third fourth fifth sixth seventh eighth ninth tenth".split()
NUMBERS = {word: at for words in (_CARDINALS, _ORDINALS) for at, word in enumerate(words)}
NUMBERS |= {"a": 1, "an": 1, "thirty": 30, "forty": 40, "fifty": 50, "sixty": 60}
UNITS = {
    "min": "minute",
    "h": "hour",
    "d": "day",
    "w": "week",
    "mo": "month",
    "mt": "month",
    "y": "year",
}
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
# De-identified notes shift their dates by centuries. Such a year counts only beside a month.
_ANY_YEAR = r"(?:19|2[0-2])\d\d"
_SHORT_YEAR = r"['’]\d\d\b"
_SPELLED = rf"(?:(?:twenty|thirty|forty)[- ])?(?:{'|'.join(_CARDINALS)})|thirty|forty|fifty|sixty"
_COUNT = rf"(?:\d{{1,3}}(?:\.\d)?|{_SPELLED}|an?(?=\s))"
_VAGUE = r"(?:a\ few|few|several|some|many|a\ couple\ of)"
_NTH = rf"(?:\d{{1,3}}(?:st|nd|rd|th)|{'|'.join(_ORDINALS[1:])})"
_UNIT = r"(?:minutes?|mins?|hours?|hrs?|h|days?|d|weeks?|wks?|w|months?|mths?|mos?|years?|yrs?|y)\b"
_AMOUNT = rf"(?P<count>{_VAGUE}|{_COUNT}(?:\s?(?:-|–|to|or)\s?{_COUNT})?)[\s-]?(?P<unit>{_UNIT})"

_WEEKDAY = "|".join(WEEKDAYS)
_POSTOPERATIVE = r"(?:post[\s-]?op(?:erative)?|hospital)\s"
_OF_ANCHOR = r"(?:\s(?:of|after)\s(?:(?:the|his|her)\s)?(?P<of>[a-z]+))?"
_SOURCES = {
    "iso": rf"""(?<![.-])(?P<year>{_ANY_YEAR})(?P<s>[-/.])(?P<month>\d\d?)(?P=s)
        (?P<day>\d\d?)(?!\d)""",
    "numeric": rf"(?<![.-])(?P<a>\d\d?)(?P<s>[-/.])(?P<b>\d\d?)(?P=s)(?P<year>{_ANY_YEAR}|\d\d)\b",
    "compact": rf"(?P<day>\d\d?)(?P<month>{'|'.join(MONTHS)})(?P<year>{_ANY_YEAR}|\d\d)\b",
    "masked": r"(?<=\[\*\*)(?P<month>\d\d?)-(?P<day>\d\d?)(?=\*\*\])",
    "day first": rf"""(?P<day>{_DAY})(?:\s+of\s+|[\s/-]+)(?P<month>{_MONTH})
        (?:\.?(?:,?\s+|[/-])(?P<year>{_ANY_YEAR}\b|{_SHORT_YEAR}|(?<=[/-])\d\d\b))?""",
    "month first": rf"""(?P<month>{_MONTH})\.?\s+(?:the\s)?(?P<day>{_DAY})
        (?:,?\s*(?P<year>{_ANY_YEAR}\b|{_SHORT_YEAR}))?""",
    "month year": rf"""(?P<month>{_MONTH}|(?:1[0-2]|0?[1-9])(?=/))
        (?:\.?,?\s+(?:of\s)?|[/-]|(?=['’]))(?P<year>{_YEAR}|(?<!/){_ANY_YEAR}\b|{_SHORT_YEAR})""",
    "short year": rf"(?<!['’\d])(?P<year>{_SHORT_YEAR})(?!['’s\"])",
    "bare year": rf"(?<![.,:#@+<>=-])(?P<year>{_YEAR})(?![,:]\d|-\w|s\b)",
    "bare day": r"(?<![.~+])(?P<a>\d\d?)/(?P<b>\d\d?)(?![\w/+]|-\w)",
    "bare month": rf"(?P<month>{_MONTH})",
    # British shorthand: 3/7 is three days, 2/52 two weeks and 6/12 six months.
    "fraction ago": r"(?P<count>\d\d?(?:-\d\d?)?)/(?P<per>7|52|12|24)\s(?P<side>ago)\b",
    "fraction ahead": r"(?P<side>in)\s(?P<count>\d\d?(?:-\d\d?)?)/(?P<per>7|52|12|24)\b(?!/)",
    "short": r"(?:on|since|from|dated?|until|till|by):?\s(?P<whole>(?P<a>\d\d?)/(?P<b>\d\d?))\b",
    "year": rf"""(?:(?:in|since|from|until|during|of|early|late|year|circa|dx)\s|\()
        (?P<whole>(?P<year>{_YEAR}))""",
    "month": rf"(?:in|since|from|until|during|early|late|mid)[\s-](?P<whole>(?P<month>{_MONTH}))",
    "named": rf"""(?P<side>last|this(?:\ past)?|next
        |previous(?=\syear['’]s)|the\ (?:next|following|previous|same))\s
        (?P<name>{_MONTH}|{_WEEKDAY}
        |night|morning|evening|afternoon|am|pm|day|week|wk|month|mth|year|yr)\b""",
    "weekday": rf"(?:on|since)\s(?P<whole>(?P<name>{_WEEKDAY}))\b(?!,?\s\d\d?[/\s])",
    "today": r"(?P<name>(?:the\ day\ before\ )?yesterday|yest|today|tonight|tomorrow|tmrw)\b",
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
TRIGGER = re.compile(
    rf"""\d[-.]\d\d?[-.]\d|\d/\d|['’]\d\d|\*\*\d|(?<![a-z])(?:{_ANY_YEAR}|(?:{"|".join(MONTHS)})(?=\d)|tmrw|am\b|pm\b|{_MONTH}|{_UNIT}|age\b|pod|hd|
    {_WEEKDAY}|yest
    |to(?:day|night|morrow)|night|morning|evening|afternoon|admission|presentation|discharge|day)""",
    re.VERBOSE,
)
# What lower-case text must hold for some kinds to match. A scan for it is far quicker than theirs.
_NEEDS = {
    r"\d[-/.]\d": (
        "iso",
        "numeric",
        "masked",
        "bare day",
        "short",
        "fraction ago",
        "fraction ahead",
    ),
    "|".join(MONTHS): ("compact", "day first", "month first", "bare month", "month"),
    r"\d\d": ("month year", "short year", "bare year", "year"),
    "day|pod|hd": ("weekday", "numbered", "nth"),
    "yest|today|tonight|tomorrow|tmrw": ("today",),
    "age|old": ("age",),
    "follow": ("follow-up",),
    "admission|presentation|discharge": ("at event",),
    "last|this|next|following|previous|same": ("named",),
    "ago|later|earlier|previously|after|post|following|before|prior": ("offset",),
}


def patterns_for(text: str) -> list[tuple[str, re.Pattern[str]]]:
    """Those that may match somewhere in a text, each with its kind."""
    text = text.lower()
    ruled_out = {
        kind for need, kinds in _NEEDS.items() if not re.search(need, text) for kind in kinds
    }
    return [(kind, pattern) for kind, pattern in _patterns().items() if kind not in ruled_out]


@cache
def _patterns() -> dict[str, re.Pattern[str]]:
    """Compiled at first use: every spaCy pipeline imports this module."""
    flags = re.IGNORECASE | re.VERBOSE | re.ASCII
    return {
        kind: re.compile(rf"(?<![\w/])(?:{source})", flags) for kind, source in _SOURCES.items()
    }
