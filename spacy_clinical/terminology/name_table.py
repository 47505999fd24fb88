"""Names as hashes of their stems. It finds every name within a statement, and holds no text."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import compress
from typing import Any, NamedTuple

import numpy as np
from spacy.strings import hash_string

from .strings import Strings

# Every subset of a statement's stems is looked up.
MAX_STEMS = 11
_MASK = (1 << 64) - 1


class Name(NamedTuple):
    """A name within a statement. Bit i of `bits` is set if it has the statement's stem i."""

    bits: int
    id: str
    kind: str
    uses: int


@lru_cache(maxsize=16)
def _subset_sums(stems: tuple[str, ...]) -> list[int]:
    """The sum of a subset stands at the position whose bits name its members."""
    sums = [0]
    for own in map(hash_string, stems):
        sums += [(other + own) & _MASK for other in sums]
    return sums


class NameTable:
    def __init__(self, state: Mapping[str, Any]) -> None:
        self.state = state
        self._sums: np.ndarray = state["sums"]
        self._ids = Strings(state["ids"])
        # Unlike a set, a dict of plain values is never visited by the garbage collector.
        self._known = dict.fromkeys(self._sums.tolist())
        self._named = lru_cache(maxsize=50_000)(self._read_names)

    @classmethod
    def build(cls, names: Iterable[tuple[Sequence[str], str, str]]) -> "NameTable":
        """From (stems, concept id, kind of name). Repeats are counted."""
        counts = Counter(
            (sum(map(hash_string, stems)) & _MASK, identifier, kind)
            for stems, identifier, kind in names
            if 0 < len(stems) <= MAX_STEMS
        )
        rows = sorted(counts)
        ids = {own: at for at, own in enumerate(sorted({row[1] for row in rows}))}
        kinds = {own: at for at, own in enumerate(sorted({row[2] for row in rows}))}
        return cls(
            {
                "sums": np.array([row[0] for row in rows], dtype=np.uint64),
                "concepts": np.array([ids[row[1]] for row in rows], dtype=np.int32),
                "kinds": np.array([kinds[row[2]] for row in rows], dtype=np.uint8),
                "uses": np.array([counts[row] for row in rows], dtype=np.int32),
                "ids": Strings.build(ids).state,
                "kind_names": list(kinds),
            }
        )

    def _read_names(self, total: int) -> tuple[tuple[str, str, int], ...]:
        state, row, found = self.state, int(self._sums.searchsorted(np.uint64(total))), []
        while row < len(self._sums) and self._sums.item(row) == total:
            kind = state["kind_names"][state["kinds"].item(row)]
            found.append((self._ids[state["concepts"].item(row)], kind, state["uses"].item(row)))
            row += 1
        return tuple(found)

    def within(self, stems: Sequence[str]) -> list[Name]:
        sums, known, names = _subset_sums(tuple(stems[:MAX_STEMS])), self._known, []
        for bits, total in compress(enumerate(sums), map(known.__contains__, sums)):
            names += [Name(bits, *own) for own in self._named(total)]
        return names
