"""Reads each test's result: its number, comparator, unit and stated interpretation."""

import re
from collections.abc import Iterator, Sequence

from ..shared.passage import Passage, Target
from .doses import Attributes
from .tables import cell_of, is_table_row
from .vocabulary import Found, Item, Vocabulary, found_in, symbols_of, unit_of

_REACH = 160
_DATE = re.compile(
    r"(?<![\d./])(?:\d\d?/\d\d?/\d{2,4}|\d{4}-\d\d-\d\d|\d\d?/(?:19|20)\d\d)(?![\d/])"
)
# The symbols are those of vocabulary.py; d is a date.
_UNIT = r"(?:U(?:[/a]N?[UT]|U)*|/[UT]|T(?![gw]))"
_VALUE = re.compile(
    rf"(?P<comparator>C)?(?P<minus>-)?(?P<number>N)(?P<rest>(?:[/C]N)*)(?P<unit>{_UNIT})?"
)
_BEFORE_VALUE = re.compile(r"(?:[kvIyGtmd:|,-]|w(?=d)|\([wkdU/T]{1,5}\))*?(?=C?-?N|\?)")
_LATER_VALUE = re.compile(
    r"(?:[I*k]|\(I\)|[wk]?d|\(d\))*(?:,?[&h]?[kv]*(?:G+k*t?|M)|t|,?[&h][kv]*k)[kv]*(?=C?-?N)"
)
_FLAG = re.compile(r"[*,|k(-]*(?:(?:M:?)?\(?N-N[UT/]*\)?[*|]*\(?)?I")
_INTERPRETED = re.compile(r"(?:[kvd:|,(-]|w(?=d))*I(?![wN])")
_IMAGING = re.compile(r"(?:scop(?:y|ies)|grams?|graphs?|graphy)\b", re.IGNORECASE)
_AIM = re.compile(
    r"\b(?:goal|target|aim|keep|maintain|if|unless|until|hold for|call for|titrate to"
    r"|transfuse for)\b[^.,;\n]{0,16}$",
    re.I,
)
_JOINT = re.compile(r"\s*(?:[/,&+]|,?\s*and)\s*")
# Measures in two parts, each with its unit and how the parts add up to it.
_IN_TWO_PARTS = [
    (
        re.compile(r"([1-7]) ?(?:['’]|ft\b|feet|foot),? ?(?:and )?(1[01]|\d)(?![\d/-]|\.\d)"),
        "[in_i]",
        12,
        1,
    ),
    (
        re.compile(r"(\d+) ?(?:lbs?|pounds?),? ?(?:and )?(1[0-5]|\d) ?(?:oz|ounce)"),
        "[lb_av]",
        1,
        1 / 16,
    ),
]
_WEIGHT_CHANGE = re.compile(
    r"\b(?:up|down|rose|fell|dropped) (?:by |about |around |approximately )*"
    r"[\d.]+(?: ?(?:to|-) ?[\d.]+)? ?(?:lbs?|pounds?|kgs?|kilo\w*|grams)\b",
    re.IGNORECASE,
)
_NOT_DONE = ("planned", "hypothetical", "absent")


class _Reader:
    def __init__(
        self, passage: Passage, vocabulary: Vocabulary, dates: Sequence[tuple[int, int]]
    ) -> None:
        self.passage = passage
        self.text = passage.text
        self.vocabulary = vocabulary
        self.dates = dict(dates)

    def scan(self, start: int, end: int) -> list[Item]:
        dates = {match.start(): match.end() for match in _DATE.finditer(self.text, start, end)}
        items: list[Item] = []
        covered = 0
        for item in self.vocabulary.results.scan(self.text, start, end):
            if stop := self.dates.get(item.start) or dates.get(item.start):
                items.append(Item("d", None, item.start, stop))
                covered = stop
            elif item.start >= covered:
                # Alone after a number, L is a flag; litres are written out or follow a slash.
                is_flag = (
                    self.text[item.start : item.end] == "L"
                    and items[-1:]
                    and items[-1].symbol != "/"
                )
                items.append(item._replace(symbol="I", value="low") if is_flag else item)
        return items

    def kinds(self, test: Target) -> str:
        """B for a blood pressure, - where a result may be negative, and 0 where it is no number."""
        kinds = symbols_of(
            [
                i
                for i in self.vocabulary.tests.scan(self.text, test.start, test.end)
                if i.value is True
            ]
        )
        return kinds + "0" * bool(_IMAGING.search(self.text, test.start, test.end))

    def value(self, items: Sequence[Item], match: re.Match[str], kinds: str) -> Attributes:
        numbers = [
            item for item in items[match.start("number") : match.end("rest")] if item.symbol == "N"
        ]
        symbols, number = match.string, numbers[0]
        following = symbols[match.end() : match.end() + 2]
        is_range = re.match(r"[-t]C?N", symbols[match.end() :]) or re.match(
            "-N", symbols[match.end("rest") :]
        )
        is_glued = (
            self.text[numbers[-1].end : numbers[-1].end + 1].isalpha()
            and not match["unit"]
            and following[:1] != "I"
        )
        is_other = (
            following[:1] in ("x", "F", "Q", "T", "?")
            or self.text.startswith(("'", "’"), number.end)
            or self.text[numbers[-1].end :][:1] == "+"
            and not self.text[numbers[-1].end + 1 :][:1].isalpha()
        )
        units = items[slice(*match.span("unit"))] if match["unit"] else []
        is_period = units and units[0].symbol == "T" and units[0].value != "s"
        if (
            is_range
            or is_glued
            or is_other
            or is_period
            or units
            and following[:2] == "NU"
            or units
            and units[0].value == "[ft_i]"
        ):
            return {}
        found = {"unit": found_in(unit_of(units), units)} if units else {}
        if "B" in kinds:
            if len(numbers) != 2 or not 300 >= number.value > numbers[1].value >= 15:
                return {}
            return found | {
                "systolic": found_in(number.value, [number]),
                "diastolic": found_in(numbers[1].value, numbers[1:]),
            }
        # A score may be given out of its maximum.
        if len(numbers) > 1 and not (
            len(numbers) == 2
            and number.value <= numbers[1].value <= 100
            and type(number.value) is int
        ):
            return {}
        if match["comparator"]:
            found["comparator"] = found_in(
                items[match.start()].value, items[match.start() : match.start() + 1]
            )
        sign = items[match.start("minus")] if match["minus"] else None
        is_minus = (
            sign
            and "-" in kinds
            and sign.end == number.start
            and not self.text[sign.start - 1].isalpha()
        )
        return found | {
            "value": Found(-number.value, sign.start, number.end)
            if sign and is_minus
            else found_in(number.value, [number])
        }

    def result(self, items: Sequence[Item], kinds: str) -> Attributes:
        symbols = symbols_of(items)
        lead = None if "0" in kinds else _BEFORE_VALUE.match(symbols)
        match = lead and _VALUE.match(symbols, lead.end())
        if (
            not lead
            or not match
            or "," in lead[0]
            and "I" not in lead[0]
            or lead[0].endswith("I")
            and items[lead.end() - 1].value == "negative"
        ):
            stated = _INTERPRETED.match(symbols)
            return (
                {
                    "interpretation": found_in(
                        items[stated.end() - 1].value, items[stated.end() - 1 : stated.end()]
                    )
                }
                if stated
                else {}
            )
        for pattern, unit, large, small in _IN_TWO_PARTS:
            if parts := pattern.match(self.text, items[match.start("number")].start):
                total = round(int(parts[1]) * large + int(parts[2]) * small, 2)
                return {"value": Found(total, *parts.span()), "unit": Found(unit, *parts.span())}
        first, is_trend = match, "m" in lead[0]
        # Of a series, the latest; but "130 to 150" without a word of change is a range.
        while joint := _LATER_VALUE.match(symbols, match.end()):
            is_up_to = (
                "M" in joint[0]
                and self.text[items[joint.start() + joint[0].index("M")].start :][:2].lower()
                == "up"
            )
            is_plain = joint[0].strip("k") == "t" and not (
                is_trend or "G" in lead[0] or "I" in lead[0]
            )
            if (
                "M" in joint[0]
                and not is_up_to
                or is_plain
                or not (later := _VALUE.match(symbols, joint.end()))
            ):
                break
            match = later
        if (
            is_trend
            and match is first
            or re.match(r"[I*]*,?N(?![-/wT])|(?:[I*k]|\(?d\)?)+,N", symbols[match.end() :])
        ):
            return {}  # only an earlier value, or several whose order is not known
        found = self.value(items, match, kinds)
        if found and "unit" not in found and first["unit"]:
            units = items[slice(*first.span("unit"))]
            found["unit"] = found_in(unit_of(units), units)
        flag = _FLAG.match(symbols, match.end())
        at = (
            flag.end() - 1
            if flag
            else -1
            if match is not first or "t" in lead[0]
            else lead[0].rfind("I")
        )
        # A word before the next test, as in "Na 131, low K", is that test's.
        if (
            at >= 0
            and not (flag and "," in flag[0] and at + 1 == len(items))
            and symbols[at + 1 : at + 2] not in ("w", ":")
            and not (flag and symbols[at + 1 : at + 3] in ("N-", "CN", "M", "MN", "M:"))
        ):
            found["interpretation"] = found_in(items[at].value, items[at : at + 1])
        return found

    def before(self, test: Target, low: int) -> Attributes:
        """ "Raised CRP"."""
        items = self.scan(max(low, test.start - 30), test.start)
        is_flag = re.search(r"N[U/*]*I$", symbols_of(items))
        if (
            items
            and items[-1].symbol == "I"
            and not is_flag
            and (items[-1].end - items[-1].start > 2 or self.text[items[-1].start] in "↑↓")
        ):
            is_shared = (
                len(items) == 1 and low > self.passage.bounds[self.passage.sentence(test.start)]
            )
            return {} if is_shared else {"interpretation": found_in(items[-1].value, items[-1:])}
        return {}

    def shared(self, group: Sequence[Target], items: Sequence[Item]) -> list[Attributes] | None:
        """ "AST/ALT 45/62", "AST and ALT were 45 and 62" and "AST and ALT were normal"."""
        symbols = symbols_of(items)
        lead = re.match(r"[kvy:d-]*", symbols)
        assert lead is not None
        run = re.compile(
            rf"(?:C?N{_UNIT}?(?:,?&|[/,])){{{len(group) - 1}}}C?N{_UNIT}?(?![-/]N)"
        ).match(symbols, lead.end())
        kinds = [self.kinds(test) for test in group]
        if run and not any("0" in own or "B" in own for own in kinds):
            values = re.finditer(
                r"(?P<comparator>C)?(?P<minus>-)?(?P<number>N)(?P<rest>)(?P<unit>U(?:/U)*)?",
                symbols[: run.end()],
            )
            return [
                self.value(items, match, "") for match in values if match.start() >= run.start()
            ]
        is_slashed = self.text[group[-2].end : group[-1].start].strip() == "/"
        if is_slashed and re.match(r"C?N", symbols[lead.end() :]):
            return [{} for _ in group]
        return None


def _groups(passage: Passage, numbers: Sequence[int]) -> Iterator[list[int]]:
    """Runs of tests with only a joint between them."""
    group: list[int] = []
    for number in numbers:
        if group and not _JOINT.fullmatch(
            passage.text[passage.targets[group[-1]].end : passage.targets[number].start].replace(
                "\n", "x"
            )
        ):
            yield group
            group = []
        group.append(number)
    yield group


def read_results(
    passage: Passage,
    numbers: Sequence[int],
    vocabulary: Vocabulary,
    dates: Sequence[tuple[int, int]],
    assertions: Sequence[str | None],
) -> Iterator[tuple[int, Attributes]]:
    reader, targets, text = _Reader(passage, vocabulary, dates), passage.targets, passage.text
    events = sorted(
        {
            *numbers,
            *(n for n, t in enumerate(targets) if t.label in ("PROBLEM", "DRUG", "TREATMENT")),
        }
    )
    following = dict(zip(events, events[1:], strict=False))
    preceding = {later: earlier for earlier, later in following.items()}
    for group in _groups(passage, numbers):
        last, first = targets[group[-1]], targets[group[0]]
        sentence = passage.sentence(last.start)
        low = max(
            passage.bounds[passage.sentence(first.start)],
            targets[preceding[group[0]]].end if group[0] in preceding else 0,
        )
        if _AIM.search(text, max(low, first.start - 30), first.start):
            continue
        high = min(
            passage.bounds[sentence + 1],
            last.end + _REACH,
            targets[following[group[-1]]].start if group[-1] in following else len(text),
        )
        if change := _WEIGHT_CHANGE.search(text, last.end, high):
            high = change.start()
        cell = cell_of(passage, last, reader.scan) if is_table_row(text, last) else None
        items = reader.scan(*(cell or (last.end, max(last.end, high))))
        results = (
            reader.shared([targets[number] for number in group], items) if len(group) > 1 else None
        )
        if results is None:
            results = [*({} for _ in group[1:]), reader.result(items, reader.kinds(last))]
            is_joint = len(group) > 1 and set(results[-1]) == {"interpretation"}
            if is_joint and (
                "," not in text[first.end : last.start]
                or text[targets[group[-2]].end : last.start].strip() != ","
                or "all" in text[last.end : last.end + 12]
            ):
                results = [results[-1]] * len(group)
        results[0] = reader.before(first, low) | results[0]
        for number, found in zip(group, results, strict=False):
            if (
                assertions[number] not in _NOT_DONE
                or ("value" in found or "systolic" in found)
                and "comparator" not in found
                and assertions[number] != "hypothetical"
            ):
                yield number, found
