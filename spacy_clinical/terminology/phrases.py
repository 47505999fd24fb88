"""Finds known names in a batch of words, a whole batch at a time, from hashes alone."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from spacy.strings import hash_string

from ..learning.hashing import find, hash_strings
from .words import is_acronym, split_words

_BASE = 0x100000001B3
_MODULUS = 1 << 64
_MAX_WORDS = 12


def _extend(value: int, word: str) -> int:
    return (value * _BASE + hash_string(word)) % _MODULUS


@lru_cache(maxsize=60_000)
def _token_hash(token: str) -> tuple[int, int]:
    """A token's hash, and the factor that appends it to a phrase's hash.

    A token may hold no word, or several, so matches do not depend on the tokenizer.
    """
    value = 0
    words = split_words(token)
    for word in words:
        value = _extend(value, word)
    return value, pow(_BASE, len(words), _MODULUS)


class WordSequence:
    """Tokens as indexes into their distinct texts, with the number left in each one's sentence."""

    def __init__(self, words: Sequence[str], types: np.ndarray, after: np.ndarray) -> None:
        table = np.array([_token_hash(word) for word in words], dtype=np.uint64).reshape(-1, 2)
        self.types = types
        self.after = after
        self.type_hashes = np.ascontiguousarray(table[:, 0])
        self.hashes = self.type_hashes[types]
        self.factors = table[types, 1]
        self.type_spellings = hash_strings(words)


class PhraseTable:
    """Names with a positive number each. Their prefixes have zero, so a search stops early."""

    def __init__(self, keys: np.ndarray, values: np.ndarray) -> None:
        self.keys = keys
        self.values = values

    @cached_property
    def _occupied(self) -> np.ndarray:
        table = np.zeros(1 << (len(self.keys).bit_length() + 3), dtype=bool)
        table[self.keys & np.uint64(len(table) - 1)] = True
        return table

    def _find(self, hashes: np.ndarray) -> np.ndarray:
        """Most hashes are no name's; their low bits show that without a search."""
        maybe = np.flatnonzero(self._occupied[hashes & np.uint64(len(self._occupied) - 1)])
        at = np.full(len(hashes), -1)
        at[maybe] = find(self.keys, hashes[maybe])
        return at

    @classmethod
    def build(cls, names: Iterable[tuple[str, int]]) -> "PhraseTable":
        """Where two names fold to one, the first keeps its number."""
        table: dict[int, int] = {}
        for name, number in names:
            if is_acronym(name):
                value = hash_string(name) ^ 1
            else:
                words = split_words(name)
                if not 0 < len(words) <= _MAX_WORDS:
                    continue
                value = 0
                for word in words:
                    value = _extend(value, word)
                    table.setdefault(value, 0)
            table[value] = table.get(value) or number
        keys = np.fromiter(table, dtype=np.uint64, count=len(table))
        values = np.fromiter(table.values(), dtype=np.uint16, count=len(table))
        order = keys.argsort()
        return cls(keys[order], values[order])

    def number_of(self, name: str) -> int:
        """The number of one name, or zero."""
        key = hash_string(name) ^ 1 if is_acronym(name) else _token_hash(name)[0]
        at = int(find(self.keys, np.array([key], dtype=np.uint64))[0])
        return int(self.values[at]) if at >= 0 else 0

    def matches(self, sequence: WordSequence) -> Iterator[tuple[int, np.ndarray, np.ndarray]]:
        """For each length in tokens, ascending: (length, first rows, numbers) of all matches."""
        at = self._find(sequence.type_spellings ^ np.uint64(1))[sequence.types]
        rows = np.flatnonzero(at >= 0)
        yield 1, rows, self.values[at[rows]]

        at = self._find(sequence.type_hashes)[sequence.types]
        hashes = sequence.hashes
        rows = np.arange(len(at))
        for length in range(1, 2 * _MAX_WORDS):
            known = at >= 0
            rows, hashes, numbers = rows[known], hashes[known], self.values[at[known]]
            if not len(rows):
                return
            whole = (numbers > 0) & (sequence.hashes[rows + length - 1] != 0)
            yield length, rows[whole], numbers[whole]
            room = sequence.after[rows] >= length
            rows = rows[room]
            hashes = hashes[room] * sequence.factors[rows + length] + sequence.hashes[rows + length]
            at = self._find(hashes)

    def to_state(self) -> dict[str, Any]:
        return {"keys": self.keys, "values": self.values}

    @classmethod
    def from_state(cls, state: Mapping[str, Any]) -> "PhraseTable":
        return cls(state["keys"], state["values"])
