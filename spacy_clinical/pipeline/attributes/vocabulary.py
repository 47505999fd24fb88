"""Reads the word lists, and turns text into items: numbers, known phrases and other words."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from ...errors import ClinicalError
from ...files import parse_yaml

_TOKEN = re.compile(
    r"""(?P<unreadable>\d+,\d{1,2}(?![\d,])(?=\s?[a-zA-Z%])|\d+(?:\.\d+){2,}|\d+:\d+(?:,\ ?000)*
    |(?<![\d.,/])0\d{3}\b)
    |(?P<number>(?:\d{1,3}(?:,\d{3})+(?!\d)|\d+)(?:\.\d+)?|(?<![\w.)%])\.\d+)
    |(?:[a-zA-Z]\.(?=[a-zA-Z]\b))+[a-zA-Z]|[^\W\d_²³⁹½¼¾]+|[^\s.]|\.(?=\s|$)""",
    re.VERBOSE,
)
_LETTERS = re.compile(r"[^\W\d_]+")


def _table(pairs: str) -> dict[str, str]:
    return dict(pair.split(":") for pair in pairs.split())


# The symbol of each word list. Grammars are regular expressions over these symbols.
DOSE_LISTS = _table(
    "dose_units:U units:u periods:T forms:F routes:R frequencies:Q times_of_day:D as_needed:P "
    "numbers:N limits:M dose_fillers:k"
)
RESULT_LISTS = _table(
    "dose_units:U units:U periods:T comparators:C interpretations:I trends:G limits:M "
    "result_fillers:k forms:F frequencies:Q"
)
STATUS_LISTS = _table("statuses:S switches:W")
MODIFIER_LISTS = _table("not_sides:w sides:S severities:V relatives:K local_findings:L")
TEST_LISTS = _table("blood_pressure:B may_be_negative:- without_number:0")
_GRAMMAR_WORDS = {
    "e": "every | q | each",
    "x": "x | × | times | time",
    "1": "once",
    "2": "twice",
    "3": "thrice",
    "a": "a | an | per",
    "f": "for",
    "t": "to",
    "m": "from",
    "h": "then | followed by",
    "&": "and | & | + | as well as",
    "o": "or",
    "y": "of",
    "c": "course",
    "-": "– | —",
    "g": "ago | old | later | prior",
}
_SIGNS = frozenset("-/(),:;|.*")
_KNOWN = {*DOSE_LISTS, *RESULT_LISTS, *STATUS_LISTS, *MODIFIER_LISTS, *TEST_LISTS}


class Item(NamedTuple):
    """`symbol` is N for a number, ? for one that is unsafe to read, and w for an unknown word."""

    symbol: str
    value: Any
    start: int
    end: int


class Found(NamedTuple):
    """An attribute's value, and the characters that it was read from."""

    value: Any
    start: int
    end: int


def found_in(value: Any, items: Sequence[Item]) -> Found:
    is_whole = isinstance(value, float) and value.is_integer()
    return Found(int(value) if is_whole else value, items[0].start, items[-1].end)


def symbols_of(items: Sequence[Item]) -> str:
    return "".join(item.symbol for item in items)


@lru_cache(maxsize=50_000)
def _key(token: str) -> str:
    return token.lower().replace(".", "") if token[0].isalpha() else token


class Scanner:
    def __init__(self, phrases: Iterator[tuple[str, str, Any]]) -> None:
        """From (wording, symbol, value). Of two equal wordings, the first counts."""
        self._trie: dict[Any, Any] = {}
        self._openers: dict[str, set[str]] = defaultdict(set)
        for wording, symbol, value in phrases:
            self._openers[symbol].update(_LETTERS.findall(wording.lower())[:1])
            node = self._trie
            for token in _TOKEN.finditer(wording):
                node = node.setdefault(_key(token[0]), {})
            node.setdefault(None, (symbol, value, wording.isupper()))

    def may_find(self, text: str, start: int, end: int, symbols: str) -> bool:
        """False if no phrase with one of the symbols begins with any word of the range."""
        words = _LETTERS.findall(text[start:end].lower())
        return any(not self._openers[symbol].isdisjoint(words) for symbol in symbols)

    def scan(self, text: str, start: int, end: int) -> list[Item]:
        tokens = list(_TOKEN.finditer(text, start, end))
        keys = list(map(_key, map(re.Match.group, tokens)))
        items: list[Item] = []
        value: Any
        at = 0
        while at < len(tokens):
            token, key, stop = tokens[at], keys[at], at + 1
            if token.lastgroup == "number":
                number = float(key.replace(",", ""))
                symbol, value = "N", int(number) if number.is_integer() else number
            else:
                symbol, value = "?" if token.lastgroup else key if key in _SIGNS else "w", key
            node = self._trie
            for last in range(at, len(tokens)) if key in node else ():
                if (node := node.get(keys[last])) is None:  # type: ignore[assignment]
                    break
                if None in node and self._fits(
                    text, token.start(), tokens[last].end(), node[None], items
                ):
                    symbol, value, _ = node[None]
                    stop = last + 1
            # The full stop of "p.o." or "tab." ends no sentence.
            if symbol != "." or not items or items[-1].symbol in "wN)?":
                items.append(Item(symbol, value, token.start(), tokens[stop - 1].end()))
            at = stop
        return items

    @staticmethod
    def _fits(
        text: str, start: int, end: int, entry: tuple[str, Any, bool], before: list[Item]
    ) -> bool:
        symbol, _, in_capitals = entry
        if symbol in "Uu" and text[start].isdigit():  # 10^9 is a unit only after a number or slash
            return bool(before) and before[-1].symbol in "N/"
        if not in_capitals:
            return True
        # Among other capitals, a word such as "ON" is no shorthand.
        words = text[start:end]
        return words.isupper() and (
            len(words) == 1 or not text[max(0, start - 12) : end + 12].isupper()
        )


class WordLists:
    def __init__(self, source: str, where: str) -> None:
        table = parse_yaml(source, where) or {}
        if not isinstance(table, dict) or not _KNOWN.issuperset(table):
            raise ClinicalError(f"{where}: expected lists named {', '.join(sorted(_KNOWN))}")
        self.lists: dict[str, list[tuple[str, Any]]] = {}
        for name, entries in table.items():
            entries = entries if isinstance(entries, dict) else {True: entries}
            if name in ("frequencies", "numbers") and not all(
                type(value) in (int, float) for value in entries
            ):
                raise ClinicalError(f"{where}: each value of {name} must be a number")
            self.lists[name] = [
                (wording, value)
                for value, wordings in entries.items()
                for part in (wordings if isinstance(wordings, list) else str(wordings).split("|"))
                if (wording := str(part).strip().strip('"'))
            ]


class Vocabulary:
    """One scanner a job, since "L" is a litre in a dose, low in a result and left in a problem."""

    def __init__(self, sources: Sequence[WordLists]) -> None:
        def scanner(lists: Mapping[str, str], grammar: Mapping[str, str]) -> Scanner:
            own = [
                (w.strip(), symbol, w.strip())
                for symbol, words in grammar.items()
                for w in words.split("|")
            ]
            listed = [
                (wording, symbol, value)
                for source in sources
                for name, symbol in lists.items()
                for wording, value in source.lists.get(name, ())
            ]
            return Scanner(iter([*own, *listed]))

        self.doses = scanner(DOSE_LISTS, _GRAMMAR_WORDS)
        self.results = scanner(RESULT_LISTS, {"v": "is | was | were", **_GRAMMAR_WORDS})
        self.statuses = scanner(STATUS_LISTS, {key: _GRAMMAR_WORDS[key] for key in "tm&o"})
        self.modifiers = scanner(MODIFIER_LISTS, {key: _GRAMMAR_WORDS[key] for key in "&o"})
        self.tests = scanner(TEST_LISTS, {})


def unit_of(items: Sequence[Item]) -> str:
    """The UCUM code of units and periods with slashes between: mg/dL, ug/kg/min, mg/(5.mL)."""
    parts, count = [], None
    for item in items:
        if item.symbol == "N":
            count = item.value
        elif item.symbol in "UuT":
            parts.append(f"({count}.{item.value})" if count not in (None, 1) else item.value)
            count = None
    unit = "/".join(parts).replace("//", "/")
    return f"/{unit}" if items[0].symbol == "/" else unit
