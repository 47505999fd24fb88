"""A list of names as evidence for a tagger: whole matches, and what its words look like."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from ..learning.hashing import find, hash_strings
from .phrases import PhraseTable, WordSequence
from .words import split_words

_ENDING = 5
SINGLE, BEGIN, INSIDE, END = 1, 2, 3, 4


def _magnitude(count: int) -> int:
    """0, 1, 2 to 4, 5 to 29, or more."""
    return (count > 0) + (count > 1) + (count > 4) + (count > 29)


def _ending(word: str) -> str:
    return "-" + word.lower().removesuffix("s")[-_ENDING:]


class Lexicon:
    def __init__(self, phrases: PhraseTable, keys: np.ndarray, codes: np.ndarray) -> None:
        self.phrases = phrases
        self.keys = keys
        self.codes = codes

    @classmethod
    def build(cls, names: Iterable[str]) -> "Lexicon":
        distinct = sorted(set(names))
        anywhere: Counter[str] = Counter()
        final: Counter[str] = Counter()
        for name in distinct:
            words = [word for word in split_words(name) if word.isalpha()]
            anywhere.update(words)
            final.update(words[-1:])
        codes = {w: _magnitude(n) * 4 + (3 * final[w] + n - 1) // n for w, n in anywhere.items()}
        endings = Counter(_ending(word) for word in final if len(word) > _ENDING)
        codes |= {ending: _magnitude(count) for ending, count in endings.items() if count > 1}
        keys = hash_strings(codes)
        order = keys.argsort()
        values = np.fromiter(codes.values(), dtype=np.uint8, count=len(codes))
        return cls(PhraseTable.build((name, 1) for name in distinct), keys[order], values[order])

    def word_codes(self, hashes: np.ndarray) -> np.ndarray:
        """How common each word or ending is in the names, and how often the word ends one."""
        at = find(self.keys, hashes)
        return np.where(at >= 0, self.codes[at], 0) if len(self.keys) else at + 1

    @staticmethod
    def word_hashes(words: Sequence[str]) -> np.ndarray:
        return hash_strings(" ".join(split_words(word)) for word in words)

    @staticmethod
    def ending_hashes(words: Sequence[str]) -> np.ndarray:
        return hash_strings(map(_ending, words))

    def to_state(self) -> dict[str, Any]:
        return {"phrases": self.phrases.to_state(), "keys": self.keys, "codes": self.codes}

    @classmethod
    def from_state(cls, state: Mapping[str, Any]) -> "Lexicon":
        return cls(PhraseTable.from_state(state["phrases"]), state["keys"], state["codes"])


class MergedNames:
    """The names of several lexicons in one table, so that one search finds them all."""

    def __init__(self, lexicons: Sequence[Lexicon]) -> None:
        self._count = len(lexicons)
        # Sorting takes a tenth of the time of `np.unique`, and this runs at every start.
        keys = np.sort(np.concatenate([lexicon.phrases.keys for lexicon in lexicons]))
        keys = np.append(keys[:1], keys[1:][keys[1:] != keys[:-1]])
        # For each key, one bit for each lexicon that has it as a whole name.
        self._holders = np.zeros((len(keys), (self._count + 7) // 8), dtype=np.uint8)
        for number, lexicon in enumerate(lexicons):
            whole = lexicon.phrases.keys[lexicon.phrases.values > 0]
            self._holders[keys.searchsorted(whole), number // 8] |= 128 >> number % 8
        numbers = np.arange(1, len(keys) + 1, dtype=np.uint32) * self._holders.any(axis=1)
        self._phrases = PhraseTable(keys, numbers)

    def positions(self, sequence: WordSequence) -> np.ndarray:
        """For each lexicon, each token's place in the longest name that covers it, or zero."""
        places = np.zeros((self._count, len(sequence.types)), dtype=np.uint8)
        for length, firsts, numbers in self._phrases.matches(sequence):
            matches, lexicons = np.unpackbits(self._holders[numbers - 1], axis=1).nonzero()
            rows = firsts[matches]
            for inner in range(1, length - 1):
                places[lexicons, rows + inner] = INSIDE
            places[lexicons, rows] = BEGIN
            places[lexicons, rows + length - 1] = END if length > 1 else SINGLE
        return places
