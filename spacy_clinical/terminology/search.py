"""Finds the names of a terminology that equal, or are near, a mention's words."""

import threading
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache

import numpy as np

from .index import Terminology
from .variants import is_misspelling, most_edits, order_matters
from .words import is_acronym

CANDIDATES = 300
_FEW = 30
# Bounds the work for a mention, however large the terminology.
_POSTINGS = 3000
_NEAR_WORDS = 6
_BIG_VOCABULARY = 100_000

Groups = tuple[str, ...] | None
# For a word: the words that may stand for it, each with a similarity up to 1.
Substitutes = Mapping[str, Mapping[str, float]]


class Search:
    def __init__(self, terminology: Terminology) -> None:
        self.terminology = terminology
        self._of_thread = threading.local()
        self._block = lru_cache(maxsize=4096)(self._read_block)
        self._of_lengths = lru_cache(maxsize=1024)(self._read_lengths)
        self._start_length = 1 if len(terminology.vocabulary) < _BIG_VOCABULARY else 3
        self.near_words = lru_cache(maxsize=50_000)(self._near_words)
        self.corrected = lru_cache(maxsize=50_000)(self._corrected)

    def __reduce__(self) -> tuple[type, tuple[Terminology]]:
        return Search, (self.terminology,)

    def _read_block(self, start: str) -> tuple[int, tuple[str, ...]]:
        """The number of the first word that begins with `start`, and all such words."""
        vocabulary: Sequence[str] = self.terminology.vocabulary  # type: ignore[assignment]
        first, stop = bisect_left(vocabulary, start), bisect_left(vocabulary, start + "\U0010ffff")
        return first, tuple(self.terminology.vocabulary.take(np.arange(first, stop)))

    def _start_of(self, word: str) -> str:
        """Near words are sought among those with the same start; a longer one where many are."""
        return word[: self._start_length]

    def _block_of(self, word: str) -> tuple[int, tuple[str, ...]]:
        return self._block(self._start_of(word))

    def _read_lengths(self, start: str, low: int, high: int) -> tuple[str, ...]:
        return tuple([word for word in self._block(start)[1] if low <= len(word) <= high])

    def word_number(self, word: str) -> int | None:
        first, block = self._block_of(word)
        at = bisect_left(block, word)
        return first + at if at < len(block) and block[at] == word else None

    @cached_property
    def _rarity(self) -> np.ndarray:
        counts = np.ediff1d(self.terminology.postings.bounds).astype(np.float64)
        return np.log1p(len(self.terminology.names) / counts).astype(np.float32)

    def rarity(self, word: str) -> float:
        """Inverse document frequency; an unknown word counts as fairly rare."""
        number = self.word_number(word)
        if number is None:
            return 0.8 * float(np.log1p(len(self.terminology.names)))
        return self._rarity.item(number)

    def _corrected(self, word: str) -> str | None:
        """The one word of the terminology that `word` is a typing error for."""
        from rapidfuzz import process
        from rapidfuzz.distance import OSA

        most = most_edits(word)
        words = self._of_lengths(self._start_of(word), len(word) - most, len(word) + most)
        near = process.extract(word, words, scorer=OSA.distance, score_cutoff=most, limit=2)
        nearest = [(known, edits) for known, edits, _ in near if edits == near[0][1]]
        if len(nearest) != 1 or not is_misspelling(word, *nearest[0]):
            return None
        known = nearest[0][0]
        return known if known.startswith(word) or not self._is_clipped_drug(word) else None

    def _is_clipped_drug(self, word: str) -> bool:
        """Notes cut drug names short: "norflox" is norfloxacin, and no error for Norflex."""
        block = self._block_of(word)[1]
        following = block[bisect_left(block, word) :][:1]
        return self.terminology.has_any(("DRUG",)) and any(w.startswith(word) for w in following)

    def _near_words(self, word: str) -> list[tuple[int, float]]:
        from rapidfuzz import process
        from rapidfuzz.distance import Indel

        first, block = self._block_of(word)
        cutoff = 0.65 if len(word) > 3 else 1.0
        near = process.extract(
            word, block, scorer=Indel.normalized_similarity, score_cutoff=cutoff, limit=_NEAR_WORDS
        )
        return [(first + at, similarity) for _, similarity, at in near]

    def exact(self, words: Sequence[str], text: str, groups: Groups) -> list[int]:
        """The concepts with a name of exactly these words, best first."""
        terminology = self.terminology
        names = terminology.exact(words)
        if not len(names):
            return []
        concepts = terminology.name_concepts[names]
        allowed = terminology.in_groups(concepts, groups)
        key = " ".join(words)
        ranked = []
        for name, concept in zip(names[allowed].tolist(), concepts[allowed].tolist(), strict=True):
            reordered = terminology.keys[name] != key
            spelling = terminology.names[name]
            if reordered and order_matters(words):
                continue
            if len(spelling) < 4 and is_acronym(spelling) and spelling != text.removesuffix("s"):
                continue
            rank = terminology.name_ranks[name]
            ranked.append((rank > 0, reordered, rank, terminology.information[concept], concept))
        return list(dict.fromkeys(row[-1] for row in sorted(ranked)))

    def with_rarest(self, words: Sequence[str], groups: Groups) -> np.ndarray:
        """The names that have a word like the mention's rarest, and most of its other words.

        Quicker than `nearest`, and enough where every word must be matched.
        """
        terminology = self.terminology
        near = [[number for number, _ in self.near_words(word)] for word in dict.fromkeys(words)]
        lists = [[terminology.postings[number] for number in own] for own in near if own]
        if not lists:
            return np.zeros(0, dtype=np.int32)
        rarest = min(lists, key=lambda own: sum(map(len, own)))
        names = np.concatenate(rarest)[:_POSTINGS]
        if groups is not None:
            names = names[terminology.in_groups(terminology.name_concepts[names], groups)]
        if len(names) <= _FEW:
            return np.unique(names)
        numbers, starts = terminology.name_words.take(names)
        wanted = [number for own in near for number in own]
        self._scratch[wanted] = 3
        # A matched word counts twice as much as a spare one costs.
        scores = np.add.reduceat(self._scratch[numbers] - 1, starts)
        self._scratch[wanted] = 0
        return np.unique(names[np.argsort(-scores, kind="stable")[:_FEW]])

    def nearest(
        self, words: Sequence[str], groups: Groups, substitutes: Substitutes | None = None
    ) -> np.ndarray:
        """The names that share the most, and the rarest, like words with the mention."""
        terminology = self.terminology
        weights: dict[int, float] = {}
        total = 0.0
        for word in dict.fromkeys(words):
            rarity = self.rarity(word)
            total += rarity
            others = substitutes.get(word, {}).items() if substitutes else ()
            for number, like in [
                *self.near_words(word),
                *((self.word_number(w), s) for w, s in others),
            ]:
                if number is not None:
                    shared = like * like * (rarity + self._rarity.item(number))
                    weights[number] = max(weights.get(number, 0.0), shared)
        if not weights:
            return np.zeros(0, dtype=np.int32)
        # Rare words first: each list may use an equal share of what the earlier ones left.
        lists = sorted((terminology.postings[number] for number in weights), key=len)
        room = _POSTINGS
        for at, names in enumerate(lists):
            lists[at] = names[: room // (len(lists) - at)]
            room -= len(lists[at])
        names = np.concatenate(lists)
        if groups is not None:
            names = names[terminology.in_groups(terminology.name_concepts[names], groups)]
        if not len(names):
            return names
        numbers, starts = terminology.name_words.take(names)
        self._scratch[list(weights)] = list(weights.values())
        matched = np.add.reduceat(self._scratch[numbers], starts)
        self._scratch[list(weights)] = 0
        scores = matched / (total + np.add.reduceat(self._rarity[numbers], starts))
        if len(names) > CANDIDATES:
            good = scores >= np.partition(scores, -CANDIDATES)[-CANDIDATES]
            names, scores = names[good], scores[good]
        names = names[np.lexsort((names, -scores))]
        return names[np.append(True, names[1:] != names[:-1])][:CANDIDATES]

    @property
    def _scratch(self) -> np.ndarray:
        """Zeros, one for each word. A search writes to them, so each thread has its own."""
        own = self._of_thread
        if not hasattr(own, "scratch"):
            own.scratch = np.zeros(len(self.terminology.vocabulary), dtype=np.float32)
        return own.scratch
