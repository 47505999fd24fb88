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

    def positions(self, sequence: WordSequence) -> np.ndarray:
        """Each token's place in the longest name that covers it, or zero."""
        places = np.zeros(len(sequence.types), dtype=np.uint8)
        for length, rows, _ in self.phrases.matches(sequence):
            for inner in range(1, length - 1):
                places[rows + inner] = INSIDE
            places[rows] = BEGIN
            places[rows + length - 1] = END if length > 1 else SINGLE
        return places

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
