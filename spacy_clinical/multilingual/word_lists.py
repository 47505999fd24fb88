"""Counted strings as evidence for word boundaries: from a dictionary, or mined from raw text."""

import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from ..learning.hashing import combine, find

LONGEST = 6
_MAX_EVIDENCE = 7


@lru_cache(maxsize=20_000)
def _code(character: str) -> int:
    plain = unicodedata.normalize("NFKC", character)[:1].lower()[:1] or character
    return ord("0" if plain.isdecimal() else plain)


class Text:
    """Pieces of text end to end, as codes in which width, letter case and digits are folded."""

    def __init__(self, pieces: Sequence[str]) -> None:
        self.characters = "".join(pieces)
        self.lengths = np.array([len(piece) for piece in pieces], dtype=np.int64)
        self.codes = np.fromiter(map(_code, self.characters), dtype=np.uint64)
        ends = np.repeat(np.cumsum(self.lengths), self.lengths)
        self.after = ends - np.arange(len(ends)) - 1
        self.before = np.repeat(self.lengths, self.lengths) - self.after - 1

    def __len__(self) -> int:
        return len(self.codes)

    def shift(self, values: np.ndarray, offset: int) -> np.ndarray:
        """The neighbour's value, or zero beyond the piece."""
        inside = self.after >= offset if offset > 0 else self.before >= -offset
        return np.roll(values, -offset) * inside

    def strings(self) -> Iterator[np.ndarray]:
        """For each length from 1: the hash of the string at each place; zero where none fits."""
        hashes = np.zeros(len(self), dtype=np.uint64)
        for extra in range(LONGEST):
            hashes = combine("string", hashes, np.roll(self.codes, -extra))
            yield hashes * (self.after >= extra)


class WordList:
    def __init__(self, keys: np.ndarray, counts: np.ndarray) -> None:
        self.keys = keys
        self.counts = counts

    @classmethod
    def _of(cls, hashes: np.ndarray, counts: np.ndarray) -> "WordList":
        keys, inverse = np.unique(hashes, return_inverse=True)
        return cls(keys, np.bincount(inverse, counts, len(keys)).astype(np.float32))

    @classmethod
    def from_counts(cls, counts: Mapping[str, int]) -> "WordList":
        words = [word for word in counts if 0 < len(word) <= LONGEST]
        text = Text(words)
        hashes = np.stack(list(text.strings()))[text.lengths - 1, np.flatnonzero(text.before == 0)]
        return cls._of(hashes, np.array([counts[word] for word in words], dtype=np.float64))

    @classmethod
    def mined(cls, pieces: Iterable[str]) -> "WordList":
        """Term-contributed frequencies (Jiang et al. 2010): a string's count, less the uses
        that lie inside a longer repeated string. Sorted hashes stand in for the suffix array.
        """
        text = Text(list(pieces))
        places = np.arange(len(text))
        covered_to = np.zeros(len(text), dtype=np.int64)
        found = []
        for length, hashes in reversed(list(enumerate(text.strings(), 1))):
            free = np.flatnonzero((hashes != 0) & (covered_to < places + length))
            _, inverse, counts = np.unique(hashes[free], return_inverse=True, return_counts=True)
            repeated = free[counts[inverse] > 1]
            found.append(hashes[repeated])
            covered_to[repeated] = places[repeated] + length
            covered_to = np.maximum.accumulate(covered_to)
        uses = np.concatenate(found)
        return cls._of(uses, np.ones(len(uses)))

    def _table(self, text: Text) -> np.ndarray:
        """The count of the string of each length (row) at each place (column)."""
        counts = np.append(self.counts, np.float32(0))
        return np.stack([counts[find(self.keys, hashes)] for hashes in text.strings()])

    def _likeliest_words(self, table: np.ndarray) -> np.ndarray:
        """Each character's place in, and the length of, its word on the likeliest path."""
        counts = table.copy()
        counts[0] += 0.5
        with np.errstate(divide="ignore"):
            gains = (np.log(counts) - np.log(self.counts.sum() + 1)).T.tolist()
        best, sizes = [0.0] * (len(gains) + LONGEST), [1] * len(gains)
        for at in range(len(gains) - 1, -1, -1):
            totals = list(map(float.__add__, gains[at], best[at + 1 : at + 1 + LONGEST]))
            best[at] = max(totals)
            sizes[at] = totals.index(best[at]) + 1
        marks: list[int] = []
        while len(marks) < len(sizes):
            size = sizes[len(marks)]
            marks += [size * 4 + (at == 0) + 2 * (at == size - 1) for at in range(size)]
        return np.array(marks, dtype=np.uint64)

    def columns(self, name: str, text: Text) -> Iterator[np.ndarray]:
        table = self._table(text)
        marks = self._likeliest_words(table)
        yield combine(f"{name} word", marks)
        yield combine(f"{name} word here", marks % np.uint64(4), text.codes)
        yield combine(f"{name} words", marks, text.shift(marks, -1), text.shift(marks, 1))
        evidence = np.minimum(np.ceil(np.log1p(table) / 1.4), _MAX_EVIDENCE).astype(np.uint64)
        for extra, starting in enumerate(evidence[:4]):
            # The strings that begin here, end here, end just before, and hold this character.
            for offset in {0, 1, -extra, -extra - 1, -(extra // 2)}:
                yield combine(f"{name} {extra} {offset}", text.shift(starting, offset))

    def to_state(self) -> dict[str, Any]:
        return {"keys": self.keys, "counts": self.counts}
