"""Moves from an ICD-10-CM code to the codes of its category that a statement supports."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from .index import Terminology
from .stems import LACKING, Stemmer
from .strings import Lists, Strings

CATEGORY = len("ICD10CM:A00")
_CACHED_TITLES = 50_000
_ASIDE = re.compile(r"\[[^]]*\]|\([^)]*\)")
# What a coder assumes where the note is silent.
_DEFAULT = re.compile(
    r"\b(?:without [^,]*|not (?:intractable|elsewhere classified|specified as [^,]*)|uncomplicated"
    r"|unspecified (?:whether|as to|if) [^,]*"
    r"|unspecified (?:severity|trimester|laterality|duration)"
    r"|\w+ through stage 4 chronic kidney disease, or|episode unspecified)\b"
)
_EITHER = re.compile(r"(\w+) (and/or|or|and) (?=(\w+))")


class Title(NamedTuple):
    id: str
    # The statement must have one stem of each set.
    needs: tuple[frozenset[str], ...]
    stems: frozenset[str]
    # With those of the codes above it in its category.
    all_stems: frozenset[str]
    is_leaf: bool


class Step(NamedTuple):
    """Another code, with the stems that its title adds unasked and those that it drops."""

    title: Title
    assumed: list[str]
    lost: list[str]


def _needs(title: str, stemmer: Stemmer) -> list[frozenset[str]]:
    stems = stemmer.of_text
    text = _DEFAULT.sub("", _ASIDE.sub("", title))
    needs = {stem: frozenset([stem]) for stem in stems(text)}
    for first, joint, second in _EITHER.findall(text):
        pair = frozenset(stems(first) + stems(second))
        # "Ankle and foot" is either of them, while "perforation and abscess" is both.
        if joint != "and" or pair <= stemmer.sites:
            needs |= dict.fromkeys(sorted(pair & needs.keys()), pair)
    return list(dict.fromkeys(needs.values()))


class Category(NamedTuple):
    rows: dict[str, int]
    # The codes whose titles have each stem.
    by_stem: dict[str, tuple[str, ...]]


class Refiner:
    """It holds each title as numbered sets of stems, so that no process reads the titles again."""

    def __init__(self, state: Mapping[str, Any], stemmer: Stemmer) -> None:
        self.state = state
        self.stemmer = stemmer
        self._codes = Strings(state["codes"])
        self._needs, self._stems = Lists(state["needs"]), Lists(state["stems"])
        self._set = lru_cache(maxsize=None)(self._read_set)
        self.title = lru_cache(maxsize=_CACHED_TITLES)(self._read_title)
        self._category = lru_cache(maxsize=None)(self._read_category)

    def __reduce__(self) -> tuple[type, tuple[Mapping[str, Any], Stemmer]]:
        return Refiner, (self.state, self.stemmer)

    @classmethod
    def build(cls, terminology: Terminology, stemmer: Stemmer) -> "Refiner":
        rows = sorted(zip(terminology.ids, terminology.titles, strict=True))
        rows = [(code, title.lower()) for code, title in rows if "-" not in code]
        sets: dict[str, int] = {}

        def numbered(own: Iterable[Iterable[str]]) -> list[int]:
            return [sets.setdefault(" ".join(sorted(stems)), len(sets)) for stems in own]

        needs = [numbered(_needs(title, stemmer)) for _, title in rows]
        # A comma ends what "without" governs, as "with" does.
        stems = [
            numbered([stem] for stem in stemmer.of_text(title.replace(", ", " with ")))
            for _, title in rows
        ]
        categories: dict[str, list[int]] = {}
        for at, (code, _) in enumerate(rows):
            categories.setdefault(code[:CATEGORY], [at, at])[1] = at + 1
        state = {
            "codes": Strings.build(code for code, _ in rows).state,
            "needs": Lists.build(needs).state,
            "stems": Lists.build(stems).state,
            "sets": list(sets),
            "categories": categories,
        }
        return cls(state, stemmer)

    def _read_category(self, name: str) -> Category:
        rows = np.arange(*self.state["categories"].get(name, (0, 0)))
        codes = self._codes.take(rows)
        by_set: dict[int, list[str]] = {}
        for row, code in zip(rows.tolist(), codes, strict=True):
            for number in self._stems[row].tolist():
                by_set.setdefault(number, []).append(code)
        by_stem = {self.state["sets"][number]: tuple(own) for number, own in by_set.items()}
        return Category(dict(zip(codes, rows.tolist(), strict=True)), by_stem)

    def _read_title(self, code: str) -> Title | None:
        row = self.category(code).rows.get(code)
        if row is None:
            return None
        names = self.state["sets"]
        stems = frozenset([names[number] for number in self._stems[row].tolist()])
        above = self.title(code[:-1].rstrip(".")) if len(code) > CATEGORY else None
        return Title(
            code,
            tuple([self._set(number) for number in self._needs[row].tolist()]),
            stems,
            stems | above.all_stems if above else stems,
            row + 1 == len(self._codes) or not self._codes[row + 1].startswith(code),
        )

    def _read_set(self, number: int) -> frozenset[str]:
        return frozenset(self.state["sets"][number].split())

    def category(self, identifier: str) -> Category:
        return self._category(identifier[:CATEGORY])

    def plain_names(self, identifier: str) -> Iterator[list[str]]:
        """The stems of a code's title without its defaults, and then without its side."""
        if title := self.title(identifier):
            stems = [min(need) for need in title.needs]
            yield stems
            yield [stem for stem in stems if stem not in self.stemmer.sides]

    def steps(self, base: Title, said: frozenset[str], spare: Collection[str]) -> Iterator[Step]:
        """The codes that use one of the `spare` stems or lie below `base`, and claim no more than
        the statement and `base` do."""
        rows, by_stem = self.category(base.id)
        others = dict.fromkeys(code for stem in spare for code in by_stem.get(stem, ()))
        known, optional = said.union(*base.needs), self.stemmer.optional
        if not base.is_leaf:
            below = [code for code in rows if code.startswith(base.id) and code != base.id]
            others |= dict.fromkeys(below)
            # What every code below says goes without saying: epicondylitis is of the elbow.
            known |= frozenset.intersection(
                *(t.stems for t in filter(None, map(self.title, below)))
            )
        denied = {stem.removeprefix(LACKING) for stem in said if stem.startswith(LACKING)}
        others.pop(base.id, None)
        for title in filter(None, map(self.title, others)):
            unmet = [need for need in title.needs if need.isdisjoint(known)]
            if any(need.isdisjoint(optional) for need in unmet):
                continue
            lost = [min(need) for need in base.needs if need.isdisjoint(title.all_stems)]
            if len(set(lost) - optional) <= 1 and denied.isdisjoint(title.stems):
                yield Step(title, [min(need & optional) for need in unmet], lost)
