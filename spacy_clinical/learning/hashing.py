"""Features as 64-bit hashes: quick to combine in bulk, and a model then stores no text."""

from collections.abc import Iterable

import numpy as np
from spacy.strings import hash_string

_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)
_SHIFT = np.uint64(29)
_MANY = 300


def hash_strings(strings: Iterable[str]) -> np.ndarray:
    return np.fromiter(map(hash_string, strings), dtype=np.uint64)


def combine(name: str, *columns: np.ndarray) -> np.ndarray:
    """One hash a row for the named conjunction of integer columns."""
    result = np.full(len(columns[0]), hash_string(name), dtype=np.uint64)
    for column in columns:
        result ^= column.astype(np.uint64, copy=False)
        result *= _MULTIPLIER
        result ^= result >> _SHIFT
    return result


def find(keys: np.ndarray, queries: np.ndarray) -> np.ndarray:
    """The position of each query among sorted keys, or -1."""
    if not len(keys):
        return np.full(queries.shape, -1)
    if queries.ndim == 1 and len(queries) > _MANY:
        # Sorted queries walk the keys in one direction, which suits the processor's cache.
        order = queries.argsort()
        at = np.empty(len(queries), dtype=np.intp)
        at[order] = keys.searchsorted(queries[order])
    else:
        at = keys.searchsorted(queries)
    at[at == len(keys)] = 0
    at[keys[at] != queries] = -1
    return at


class KeyIndex:
    """`find` for many queries. Hashes are spread evenly, so their first bits say where to look."""

    def __init__(self, keys: np.ndarray) -> None:
        bits = len(keys).bit_length() + 1
        self._shift = np.uint64(64 - bits)
        self._keys = np.append(keys, np.uint64(np.iinfo(np.uint64).max))
        counts = np.bincount((keys >> self._shift).astype(np.intp), minlength=1 << bits)
        self._firsts = (np.cumsum(counts) - counts).astype(np.int32)

    def find(self, queries: np.ndarray) -> np.ndarray:
        keys, shape, queries = self._keys, queries.shape, queries.ravel()
        at = self._firsts.take((queries >> self._shift).view(np.int64))
        behind = np.flatnonzero(keys.take(at) < queries)
        while len(behind):
            at[behind] += 1
            behind = behind[keys.take(at[behind]) < queries[behind]]
        return np.where((keys.take(at) == queries) & (at < len(keys) - 1), at, -1).reshape(shape)
