"""A trained tagger without its spaCy wrapping: features in, scores and mentions out."""

from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np

from ...learning.crf import CRF
from ...learning.hashing import combine, find, hash_strings
from ..shared.batch import Batch
from .features import FeatureSet, Resources

_CACHED_WORDS = 50_000


class Extractor:
    """Turns a batch into feature hashes, the same way for training and for decoding."""

    def __init__(self, sets: Sequence[FeatureSet], resources: Resources) -> None:
        self.sets = sets
        self.resources = resources
        self.offsets = sorted({offset for one in sets for offset in one.window})

    def of_words(self, words: Sequence[str]) -> Iterator[tuple[int, np.ndarray, np.ndarray]]:
        """(offset, hashes, the word that each hash belongs to, ascending) for each set."""
        for one in self.sets:
            if one.window:
                described = one.describe(words, self.resources)
                hashes = hash_strings(chain.from_iterable(described))
                owners = np.repeat(np.arange(len(words)), [len(own) for own in described])
                for offset in one.window:
                    yield offset, combine(f"at{offset}", hashes), owners

    def columns(self, batch: Batch) -> Iterator[np.ndarray]:
        for one in self.sets:
            yield from one.columns(batch, self.resources)

    def items(self, batch: Batch) -> list[list[int]]:
        """Every feature of every word, spelled out for CRFsuite."""
        by_offset: dict[int, list[list[int]]] = {
            offset: [[] for _ in range(len(batch.words) + 1)] for offset in self.offsets
        }
        for offset, hashes, owners in self.of_words(batch.words):
            for value, owner in zip(hashes.tolist(), owners.tolist(), strict=True):
                by_offset[offset][owner].append(value)
        columns = list(self.columns(batch))
        table = np.stack([np.zeros(len(batch), dtype=np.uint64), *columns], axis=1)
        items = [list(filter(None, row)) for row in table.tolist()]
        for offset, features in by_offset.items():
            for item, word in zip(
                items, batch.shift(batch.types, offset, -1).tolist(), strict=True
            ):
                item += features[word]
        return items


class Model:
    """A CRF with its features, and the summed weights of the words that it has met."""

    def __init__(self, crf: CRF, extractor: Extractor) -> None:
        self.crf = crf
        self.extractor = extractor
        self._forget()

    def __reduce__(self) -> tuple[type, tuple[CRF, Extractor]]:
        return Model, (self.crf, self.extractor)

    def _forget(self, room: int = 0) -> None:
        # Row 0 stays zero, for offsets beyond the sentence. Untouched rows take no memory.
        self._rows: dict[str, int] = {}
        shape = (len(self.extractor.offsets), max(room, _CACHED_WORDS) + 1, len(self.crf.states))
        self._sums = np.zeros(shape, dtype=np.float32)

    def _word_rows(self, words: list[str]) -> np.ndarray:
        new = [word for word in words if word not in self._rows]
        if len(self._rows) + len(new) >= self._sums.shape[1]:
            self._forget(len(words))
            new = words
        if new:
            first = len(self._rows) + 1
            added = np.zeros((len(self._sums), len(new), self._sums.shape[2]), dtype=np.float32)
            for offset, hashes, owners in self.extractor.of_words(new):
                at = find(self.crf.keys, hashes)
                known = at >= 0
                owners, starts = np.unique(owners[known], return_index=True)
                if len(owners):
                    sums = np.add.reduceat(self.crf.weights[at[known]], starts)
                    added[self.extractor.offsets.index(offset), owners] += sums
            self._sums[:, first : first + len(new)] = added
            self._rows.update(zip(new, range(first, first + len(new)), strict=True))
        return np.array([self._rows[word] for word in words], dtype=np.int64)

    def emissions(self, batch: Batch) -> np.ndarray:
        rows = self._word_rows(batch.words)[batch.types]
        scores = np.zeros((len(batch), len(self.crf.states)), dtype=np.float32)
        for sums, offset in zip(self._sums, self.extractor.offsets, strict=True):
            scores += sums.take(batch.shift(rows, offset), axis=0)
        for column in self.extractor.columns(batch):
            rows = column.nonzero()[0]
            if len(rows) == len(column):
                scores += self.crf.lookup(column)
            else:
                scores[rows] += self.crf.lookup(column[rows])
        return scores
