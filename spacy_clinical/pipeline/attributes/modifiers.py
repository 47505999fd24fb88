"""The side, severity, stage and relative of a problem or procedure."""

import re
from collections.abc import Iterator, Sequence

from ..shared.passage import Passage, Target
from .doses import Attributes
from .vocabulary import Found, Item, Vocabulary, found_in, symbols_of

_REACH = 120
_EVENTS = ("PROBLEM", "DRUG", "TEST", "TREATMENT")
_LEVEL = r"(?:[0-4][a-d]?\d?|5|(?-i:(?:IV|I{1,3}|V)[A-Ca-c]?\d?|[A-D])|one|two|three|four|five)\b"
_STAGE = re.compile(
    r"\b(?:(?:stage|grade|class|nyha|gold|child[- ]pugh)[ :]*g?|(?<=ckd)[ -]?g?)"
    rf"(?P<level>{_LEVEL})(?![/-]\w|\.\d|\s(?:to|or)\s)|\bckd(?P<joined>{_LEVEL})",
    re.IGNORECASE,
)
_STAGE_WORD = re.compile("stage|grade|class|nyha|gold|pugh|ckd")
_PLACE_WORDS = frozenset(
    """
    of in on to at over into along around involving within affecting under behind from the his her
    """.split()
)
_BREAKS = frozenset(
    """
    with but no not nil without denies due after for was were is has had who which than s vs
    """.split()
)


def _around(items: Sequence[Item], step: int, reach: int) -> Iterator[Item]:
    """The items on one side of a mention, as far as its own phrase goes."""
    for item in items[::step][:reach]:
        if item.symbol in ",;:.&o/\n|E" or item.value in _BREAKS:
            return
        yield item


def _one(items: Sequence[Item], symbol: str) -> Found | None:
    own = [item for item in items if item.symbol == symbol]
    values = {item.value for item in own}
    if values == {"left", "right"} and all(
        item.symbol in "S&w" and item.value != "to"
        for item in items
        if own[0].start < item.start < own[-1].start
    ):
        return found_in("bilateral", own) if "&" in (item.symbol for item in items) else None
    return found_in(own[0].value, own[:1]) if len(values) == 1 else None


class _Clause:
    """The items of one sentence, and where each event's own items lie among them."""

    def __init__(
        self, passage: Passage, vocabulary: Vocabulary, sentence: int, numbers: Sequence[int]
    ) -> None:
        self.text = passage.text
        self.items: list[Item] = []
        self.inside: dict[int, list[Item]] = {}
        self.positions: dict[int, int] = {}
        at, end = passage.bounds[sentence : sentence + 2]
        for number in numbers:
            target = passage.targets[number]
            self.items += self._scan(vocabulary, at, target.start) if at < target.start else []
            self.inside[number] = self._scan(vocabulary, target.start, target.end)
            self.positions[number] = len(self.items)
            self.items.append(Item("E", number, target.start, target.end))
            at = max(at, target.end)
        self.items += self._scan(vocabulary, at, end) if at < end else []
        self.sides = [
            item
            for own in (self.items, *self.inside.values())
            for item in own
            if item.symbol == "S"
        ]
        self.has_one_side = len({item.value for item in self.sides}) == 1

    def _scan(self, vocabulary: Vocabulary, start: int, end: int) -> list[Item]:
        return [
            item._replace(symbol="w") if item.symbol == "S" and self._is_no_side(item) else item
            for item in vocabulary.modifiers.scan(self.text, start, end)
        ]

    def _is_no_side(self, item: Item) -> bool:
        """As in "L4", "2 L", "R>L" and "both hypertension and gout"."""
        words, before, after = (
            self.text[item.start : item.end],
            self.text[max(0, item.start - 2) : item.start],
            self.text[item.end : item.end + 16],
        )
        if words.lower() == "both":
            return not re.match(r" (?:\w+ )?(?:\w{2,}[^su]s|feet)\b", after.lower())
        return len(words) == 1 and bool(
            re.search(r"[\d<>&/-] ?$", before.replace("- ", ""))
            or not re.match(r"\)?\s[A-Za-z]|\)|[.,;]|\s*$", after)
        )

    def neighbours(self, number: int) -> tuple[list[Item], list[Item]]:
        at = self.positions[number]
        return self.items[max(0, at - 12) : at], self.items[at + 1 : at + 13]

    def side(self, number: int) -> Found | None:
        before, after = self.neighbours(number)
        inside, near = self.inside[number], list(_around(before, -1, 4))
        if any(item.symbol == "S" for item in inside):
            is_pair = [item.symbol for item in before[-2:]] == ["S", "&"] and inside[
                0
            ].symbol == "S"
            return _one([*before[-2:], *inside] if is_pair else inside, "S")
        near = near[
            : next((at for at, item in enumerate(near) if item.value in _PLACE_WORDS), len(near))
        ]
        if near and "S" in (item.symbol for item in near):
            return _one(
                before[-len(near) - 2 :]
                if [i.symbol for i in before[-len(near) - 2 : -len(near)]] == ["S", "&"]
                else near[::-1],
                "S",
            )
        opens = after[1:] if after and after[0].symbol in ",(-:" else after
        phrase = list(_around(opens, 1, 8))
        next_event = opens[len(phrase) : len(phrase) + 1]
        is_next_ones = (
            next_event
            and next_event[0].symbol == "E"
            and not any(i.value in _PLACE_WORDS for i in phrase[-1:])
        )
        is_place = phrase and (
            phrase[0].symbol == "S"
            or opens is after
            and any(i.value in _PLACE_WORDS for i in phrase[:3])
        )
        if is_place and not is_next_ones and "S" in (item.symbol for item in phrase):
            return _one(
                opens[: len(phrase) + 2]
                if [i.symbol for i in opens[len(phrase) : len(phrase) + 2]] == ["&", "S"]
                else phrase,
                "S",
            )
        # A bare finding, such as "swelling", is where its sentence is.
        is_bare = inside and all(
            i.symbol in "LV" or i.value in ("to", "on", "palpation", "the", "touch") for i in inside
        )
        # So is any local finding after a lead-in such as "XR R wrist:".
        colon = next((item.start for item in self.items[:12] if item.symbol == ":"), -1)
        is_bare = (
            is_bare or "L" in symbols_of(inside) and self.sides[0].start < colon < inside[0].start
        )
        if is_bare and self.has_one_side and not (is_place and opens is after and not is_next_ones):
            nearest = min(self.sides[:20], key=lambda side: abs(side.start - inside[0].start))
            return (
                found_in(nearest.value, [nearest])
                if abs(nearest.start - inside[0].start) < _REACH
                else None
            )
        return None

    def severity(self, number: int) -> Found | None:
        before, after = self.neighbours(number)
        near = list(_around(before, -1, 4))
        # "Mild to moderate" is two readings.
        own = (
            [*before[-len(near) - 2 :], *self.inside[number]]
            if near
            and near[-1].symbol == "V"
            and symbols_of(before[-len(near) - 2 : -len(near)]) == "V/"
            else [*near, *self.inside[number]]
        )
        opens = (
            after[1:]
            if after and (after[0].symbol in ",(-:" or after[0].value in ("is", "was"))
            else []
        )
        if (
            opens
            and opens[0].symbol == "V"
            and symbols_of(opens[1:2]) in ("", ",", ".", ")", ";", "\n")
        ):
            own.append(opens[0])
        return _one(own, "V")

    def relative(self, number: int) -> Found | None:
        at = self.positions[number]
        before, after = self.items[max(0, at - 40) : at], self.items[at + 1 : at + 8]
        first = next((item for item in self.items[:60] if item.symbol in "EK"), None)
        # A list names its relatives either before their problems or after them.
        if first and first.symbol == "K" and "K" in symbols_of(before):
            nearest = symbols_of(before).rindex("K")
            return _one(
                before[max(0, nearest - 2) : nearest + 1]
                if symbols_of(before[:nearest])[-2:] == "K&"
                else before[nearest : nearest + 1],
                "K",
            )
        own = after[: next((n for n, item in enumerate(after) if item.symbol in ",;E"), len(after))]
        return _one(own, "K")


def _stage(text: str, target: Target, low: int, high: int) -> Found | None:
    for match in _STAGE.finditer(text, max(low, target.start - 30), min(high, target.end + 30)):
        before, after = text[match.end() : target.start], text[target.end : match.start()]
        if re.fullmatch(r"(?: [\w-]+){0,2} ?", before) and re.fullmatch(
            r"[ ,(:-]*(?:\w+ )?", after
        ):
            group = "level" if match["level"] else "joined"
            return Found(match[group], *match.span(group))
    return None


def read_modifiers(
    passage: Passage,
    vocabulary: Vocabulary,
    kinds: Sequence[str | None],
    assertions: Sequence[str | None],
) -> Iterator[tuple[int, Attributes]]:
    for sentence, numbers in passage.by_sentence().items():
        events = [number for number in numbers if kinds[number] in _EVENTS]
        if all(kinds[number] == "DRUG" for number in events):
            continue
        low, high = passage.bounds[sentence : sentence + 2]
        has_words = vocabulary.modifiers.may_find(passage.text, low, high, "SVK")
        clause = _Clause(passage, vocabulary, sentence, events) if has_words else None
        has_stage = _STAGE_WORD.search(passage.text[low:high].lower())
        if not (clause or has_stage):
            continue
        edges = [
            passage.bounds[sentence],
            *(edge for n in events for edge in passage.targets[n][:2]),
            passage.bounds[sentence + 1],
        ]
        for at, number in enumerate(events):
            found: dict[str, Found | None] = {}
            if clause and clause.sides and kinds[number] != "DRUG":
                found["side"] = clause.side(number)
            if kinds[number] == "PROBLEM":
                found["severity"] = clause.severity(number) if clause else None
                if has_stage:
                    reach = min(edges[2 * at : 2 * at + 2]), max(edges[2 * at + 2 : 2 * at + 4])
                    found["stage"] = _stage(passage.text, passage.targets[number], *reach)
                if clause and assertions[number] == "other_person":
                    found["relative"] = clause.relative(number)
            yield number, {key: value for key, value in found.items() if value}
