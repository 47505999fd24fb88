"""Transliteration as two-stage labelling, after Aramaki and Abekawa (2009)."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from heapq import nlargest
from itertools import chain, pairwise
from typing import Any

from ..errors import ClinicalError
from ..learning.chain import best_paths
from ..learning.crf import CRF
from ..learning.hashing import hash_strings
from .character_alignment import Chunks, align, learn_chunks, letters_of, units_of
from .stored import Stored

_INSIDE = "I"
_WINDOWS = [(a, b) for a in range(-3, 2) for b in range(max(a + 1, 0), 5) if b - a <= 4]
_MAX_SOUNDS = 130
_BEAM = 12
_MAX_LETTERS = 60
Rows = list[list[str]]


def _letter_features(letters: str) -> Rows:
    padded = f"^^^{letters}$$$$"
    return [
        [f"{a} {padded[at + a : at + b]}" for a, b in _WINDOWS]
        + [f"{padded[at : at + 2]} {letters[-2:]}"]
        for at in range(3, 3 + len(letters))
    ]


def _chunk_features(chunks: Sequence[str], marks: Sequence[str]) -> Rows:
    word, rows, end = f"^^^{''.join(chunks)}$$$", [], 3
    for chunk, mark in zip(chunks, marks, strict=True):
        start, end = end, end + len(chunk)
        before, after = word[start - 3 : start], word[end : end + 3]
        around = [(0, 0), (1, 0), (0, 1), (1, 1), (2, 0), (0, 2), (3, 0), (0, 3)]
        rows.append(
            [f"{before[3 - a :]}|{chunk}|{after[:b]}" for a, b in around]
            + [f"first {chunk[0]}", f"last {chunk[-1]}|{after[0]}", f"mark {chunk}{mark}"]
            + [f"ending {chunk} {word[-5:-3]}"]
        )
    return rows


def _hashed(rows: Rows) -> Any:
    return hash_strings(chain.from_iterable(rows)).reshape(len(rows), -1)


def _paths(crf: CRF, rows: Rows) -> Iterator[tuple[list[str], float]]:
    emissions = crf.lookup(_hashed(rows)).sum(axis=1)
    for path, share in best_paths(emissions, crf.transitions, _BEAM):
        yield [crf.tags[state] for state in path], share


class Transliterator(Stored):
    """One CRF cuts a word into chunks, and a second gives each its sound.

    Length marks go with the first, since a CRF's time grows with the square of its labels.
    """

    kind = "transliterator"

    def __init__(self, state: Mapping[str, Any]) -> None:
        super().__init__(state)
        self._cutter, self._labeller = map(CRF.from_state, (state["cutter"], state["labeller"]))
        chunks: Chunks = state["chunks"]
        # For each sound, the probability of each chunk given it.
        self._given = {
            sound: {chunk: share / total for chunk, share in own.items()}
            for sound, own in chunks.items()
            for total in [sum(own.values())]
        }
        self._likeliest = {
            s: nlargest(5, own.items(), key=lambda item: item[1]) for s, own in self._given.items()
        }
        self.sources = lru_cache(maxsize=20_000)(self._sources)

    @classmethod
    def train(cls, pairs: Iterable[tuple[str, str]]) -> "Transliterator":
        """From (Latin spelling, transliteration) pairs."""
        read = [(letters_of(source), units_of(target)) for source, target in pairs]
        counts = Counter(sound for _, units in read for sound, _ in units)
        common = dict(counts.most_common(_MAX_SOUNDS))
        read = [
            (letters, units)
            for letters, units in read
            if 0 < len(units) <= len(letters) <= _MAX_LETTERS and all(s in common for s, _ in units)
        ]
        if not read:
            raise ClinicalError("no pair of a word and its transliteration could be aligned")
        table = learn_chunks([(letters, [s for s, _ in units]) for letters, units in read])
        aligned = [
            (chunks, [sound for sound, _ in units], [marks[:1] for _, marks in units])
            for letters, units in read
            if (chunks := align(letters, [sound for sound, _ in units], table)[1])
        ]
        cuts = (
            (
                _hashed(_letter_features("".join(chunks))).tolist(),
                [
                    t
                    for c, m in zip(chunks, marks, strict=True)
                    for t in [f"B{m}", *_INSIDE * (len(c) - 1)]
                ],
            )
            for chunks, _, marks in aligned
        )
        labels = ((_hashed(_chunk_features(c, m)).tolist(), sounds) for c, sounds, m in aligned)
        cutter = CRF.train(cuts, c1=0.3, c2=2.0, iterations=40)
        labeller = CRF.train(labels, c2=0.5, iterations=4, many_labels=True)
        return cls({"chunks": table, "cutter": cutter.to_state(), "labeller": labeller.to_state()})

    def candidates(self, word: str, limit: int = 10) -> list[tuple[str, float]]:
        """Transliterations with their probabilities, the likeliest first."""
        letters = letters_of(word)
        if not 0 < len(letters) <= _MAX_LETTERS:
            return []
        found: dict[str, float] = defaultdict(float)
        for tags, share in _paths(self._cutter, _letter_features(letters)):
            starts = [at for at, tag in enumerate(tags) if tag != _INSIDE or not at]
            chunks = [letters[a:b] for a, b in pairwise([*starts, len(letters)])]
            marks = [tags[at][1:] for at in starts]
            if share > 0.02 or not found:
                for sounds, own in _paths(self._labeller, _chunk_features(chunks, marks)):
                    found["".join(map(str.__add__, sounds, marks))] += share * own
        return nlargest(limit, found.items(), key=lambda item: item[1])

    def _sources(self, word: str) -> dict[str, float]:
        """The likeliest Latin spellings behind a transliteration, the best first."""
        beam = {"": 1.0}
        for sound, _ in units_of(word)[:_MAX_LETTERS]:
            options = self._likeliest.get(sound) or [(sound, 1.0)]
            grown = {start + chunk: p * q for start, p in beam.items() for chunk, q in options}
            beam = dict(nlargest(2 * _BEAM, grown.items(), key=lambda item: item[1]))
        total = sum(beam.values())
        return {source: share / total for source, share in beam.items()}

    def fit(self, source: str, word: str) -> float:
        """How well `source` spells `word`: the geometric mean of its chunks' probabilities."""
        letters, sounds = letters_of(source), [sound for sound, _ in units_of(word)]
        if not 0 < len(sounds) <= len(letters) <= _MAX_LETTERS:
            return 0.0
        return math.exp(align(letters, sounds, self._given)[0] / len(sounds))

    def same_source(self, one: str, other: str) -> float:
        """The probability that two words were transliterated from one spelling."""
        theirs = self.sources(other)
        return sum(share * theirs.get(source, 0.0) for source, share in self.sources(one).items())
