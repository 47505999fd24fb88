"""Finds the names of a terminology that are near a mention's words."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from .index import Terminology
from .variants import is_misspelling, order_matters
from .words import is_acronym


class Search:
    def __init__(self, terminology: Terminology) -> None:
        self.terminology = terminology
        self._block = lru_cache(maxsize=2048)(self._read_block)

    def __reduce__(self) -> tuple[type, tuple[Terminology]]:
        return Search, (self.terminology,)

    def _read_block(self, start: str) -> tuple[int, list[str]]:
        """The number of the first word that begins with `start`, and all such words."""
        vocabulary: Sequence[str] = self.terminology.vocabulary  # type: ignore[assignment]
        first, stop = bisect_left(vocabulary, start), bisect_left(vocabulary, start + "\U0010ffff")
        return first, self.terminology.vocabulary.take(np.arange(first, stop))

    def word_number(self, word: str) -> int | None:
        first, block = self._block(word[:2])
        at = bisect_left(block, word)
        return first + at if at < len(block) and block[at] == word else None

    def corrected(self, word: str) -> str | None:
        """The one word of the terminology that `word` is a typing error for."""
        from rapidfuzz import process
        from rapidfuzz.distance import OSA

        if len(word) < 5:
            return None
        # A big vocabulary is searched only where the second letter is right too.
        _, block = self._block(word[: 1 if len(self.terminology.vocabulary) < 100_000 else 2])
        near = process.extract(word, block, scorer=OSA.distance, score_cutoff=2, limit=4)
        nearest = [(known, edits) for known, edits, _ in near if edits == near[0][1]]
        return nearest[0][0] if len(nearest) == 1 and is_misspelling(word, *nearest[0]) else None

    def exact(
        self, words: Sequence[str], acronym: str | None, groups: Sequence[str] | None
    ) -> list[int]:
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
            if len(spelling) < 4 and is_acronym(spelling) and spelling != acronym:
                continue
            rank = terminology.name_ranks[name]
            ranked.append((rank > 0, reordered, rank, terminology.information[concept], concept))
        return list(dict.fromkeys(row[-1] for row in sorted(ranked)))
