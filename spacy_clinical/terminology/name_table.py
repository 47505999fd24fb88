"""Names as hashes of their stems. It finds every name within a statement, and holds no text."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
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


class NameTable:
    def __init__(self, state: Mapping[str, Any]) -> None:
        self.state = state
        self._sums: np.ndarray = state["sums"]
        self._ids = Strings(state["ids"])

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

    def within(self, stems: Sequence[str]) -> Iterator[Name]:
        if not len(self._sums):
            return
        # The sum of a subset stands at the position whose bits name its members.
        sums = [0]
        for own in map(hash_string, stems[:MAX_STEMS]):
            sums += [(other + own) & _MASK for other in sums]
        wanted, known, state = np.array(sums, dtype=np.uint64), self._sums, self.state
        firsts = known.searchsorted(wanted)
        for bits in np.flatnonzero(known.take(firsts, mode="clip") == wanted).tolist():
            row = firsts.item(bits)
            while row < len(known) and known.item(row) == sums[bits]:
                kind = state["kind_names"][state["kinds"].item(row)]
                identifier = self._ids[state["concepts"].item(row)]
                yield Name(bits, identifier, kind, state["uses"].item(row))
                row += 1
