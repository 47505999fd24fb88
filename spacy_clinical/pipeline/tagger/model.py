"""A trained tagger without its spaCy wrapping: features in, scores and mentions out."""

import threading
from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np

from ...learning.crf import CRF
from ...learning.hashing import combine, hash_strings
from ...learning.linear import Table
from ...terminology.strings import Lists
from ..shared.batch import Batch
from .features import FeatureSet, Resources

_CACHED_WORDS = 50_000


class Extractor:
    """Turns a batch into feature hashes, the same way for training and for decoding."""

    def __init__(self, sets: Sequence[FeatureSet], resources: Resources) -> None:
        self.sets = sets
        self.resources = resources
        self.offsets = sorted({offset for feature_set in sets for offset in feature_set.window})

    def of_words(self, words: Sequence[str]) -> Iterator[tuple[int, np.ndarray, np.ndarray]]:
        """(offset, hashes, the word that each hash belongs to, ascending) for each set."""
        for feature_set in self.sets:
            if feature_set.window:
                described = feature_set.describe(words, self.resources)
                hashes = hash_strings(chain.from_iterable(described))
                owners = np.repeat(np.arange(len(words)), [len(own) for own in described])
                for offset in feature_set.window:
                    yield offset, combine(f"at{offset}", hashes), owners

    def columns(self, batch: Batch) -> Iterator[np.ndarray]:
        for feature_set in self.sets:
            yield from feature_set.columns(batch, self.resources)

    def table(self, batch: Batch, is_wanted: np.ndarray) -> Table:
        """The features of the wanted words, for training by gradient."""
        rows = np.flatnonzero(is_wanted)
        owners, hashes = [rows[:0]], [np.zeros(0, dtype=np.uint64)]
        for offset, own, words in self.of_words(batch.words) if len(rows) else ():
            # The last list is empty, for offsets beyond the sentence.
            by_word = Lists.group(words, np.arange(len(own)), len(batch.words) + 1)
            neighbours = batch.shift(batch.types, offset, len(batch.words))[rows]
            owners.append(np.repeat(rows, np.diff(by_word.bounds.astype(np.int64))[neighbours]))
            hashes.append(own[by_word.take(neighbours)[0]])
        for column in self.columns(batch) if len(rows) else ():
            owners.append(rows[column[rows] != 0])
            hashes.append(column[owners[-1]])
        cells = np.concatenate(hashes)
        return Table.of_cells(len(batch), np.concatenate(owners), cells, np.ones(len(cells)))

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


class _WordSums:
    """The summed weights of words at each offset. Rows are only added, so readers need no lock."""

    def __init__(self, offsets: int, room: int, states: int) -> None:
        # Row 0 stays zero, for offsets beyond the sentence. Untouched rows take no memory.
        self.sums = np.zeros((offsets, room + 1, states), dtype=np.float32)
        self.rows: dict[str, int] = {}
        self._used = 1
        self._lock = threading.Lock()

    def add(self, words: Sequence[str], sums: np.ndarray) -> bool:
        """False if there is no room."""
        with self._lock:
            first, stop = self._used, self._used + len(words)
            if stop > self.sums.shape[1]:
                return False
            self._used = stop
        self.sums[:, first:stop] = sums
        self.rows.update(zip(words, range(first, stop), strict=True))
        return True


class Model:
    """A CRF with its features, and the summed weights of the words that it has met."""

    def __init__(self, crf: CRF, extractor: Extractor) -> None:
        self.crf = crf
        self.extractor = extractor
        self._cache = self._empty_cache()

    def __reduce__(self) -> tuple[type, tuple[CRF, Extractor]]:
        return Model, (self.crf, self.extractor)

    def _empty_cache(self, room: int = 0) -> _WordSums:
        offsets, states = len(self.extractor.offsets), len(self.crf.states)
        return _WordSums(offsets, max(room, _CACHED_WORDS), states)

    def _summed(self, words: Sequence[str]) -> np.ndarray:
        offsets = self.extractor.offsets
        summed = np.zeros((len(offsets), len(words), len(self.crf.states)), dtype=np.float32)
        for offset, hashes, owners in self.extractor.of_words(words):
            at = self.crf.index.find(hashes)
            known = at >= 0
            owners, starts = np.unique(owners[known], return_index=True)
            if len(owners):
                sums = np.add.reduceat(self.crf.weights[at[known]], starts)
                summed[offsets.index(offset), owners] += sums
        return summed

    def _cache_with(self, words: Sequence[str]) -> _WordSums:
        """A full cache is replaced, never cleared: another thread may still be reading it."""
        cache = self._cache
        new = [word for word in words if word not in cache.rows]
        if new and not cache.add(new, self._summed(new)):
            cache = self._empty_cache(len(words))
            cache.add(words, self._summed(words))
            self._cache = cache
        return cache

    def emissions(self, batch: Batch) -> np.ndarray:
        cache = self._cache_with(batch.words)
        rows = np.array([cache.rows[word] for word in batch.words], dtype=np.int64)[batch.types]
        scores = np.zeros((len(batch), len(self.crf.states)), dtype=np.float32)
        for sums, offset in zip(cache.sums, self.extractor.offsets, strict=True):
            scores += sums.take(batch.shift(rows, offset), axis=0)
        for column in self.extractor.columns(batch):
            rows = column.nonzero()[0]
            if len(rows) == len(column):
                scores += self.crf.lookup(column)
            else:
                scores[rows] += self.crf.lookup(column[rows])
        return scores
