"""Templates generated from pairs of labelled sequences, after Tsai et al. (2006)."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations, islice

# An item's descriptions from the most specific on, such as (word, entity type, tag).
Item = tuple[str, ...]
# For each slot: which description must match, and its value. Level -1 matches anything.
Template = tuple[tuple[int, str], ...]

_MAX_LENGTH = 6
_PAIRS = 3000
_TRIED = 150
_MIN_SUPPORT = 4
_MIN_PRECISION = 0.6


def align(one: Sequence[Item], other: Sequence[Item]) -> Template:
    """Each slot keeps the most specific description that both share, else a wildcard."""
    return tuple(
        next(
            ((level, a) for level, (a, b) in enumerate(zip(x, y, strict=True)) if a and a == b),
            (-1, ""),
        )
        for x, y in zip(one, other, strict=True)
    )


class Templates:
    def __init__(self, entries: Iterable[tuple[str, Sequence[Sequence]]]) -> None:
        self.entries = [(label, tuple((s[0], s[1]) for s in slots)) for label, slots in entries]
        self._by_start = defaultdict(list)
        for number, (_, slots) in enumerate(self.entries):
            self._by_start[len(slots), slots[0]].append(number)

    def matching(self, items: Sequence[Item]) -> list[int]:
        return [
            number
            for start in enumerate(items[0] if 0 < len(items) <= _MAX_LENGTH else ())
            for number in self._by_start.get((len(items), start), ())
            if all(
                level < 0 or item[level] == value
                for item, (level, value) in zip(items, self.entries[number][1], strict=True)
            )
        ]

    @classmethod
    def learn(cls, sequences: Sequence[Sequence[Item]], labels: Sequence[str]) -> "Templates":
        """Keep the templates that mostly match their own label. Only equal lengths are aligned."""
        alike = defaultdict(list)
        for items, label in zip(sequences, labels, strict=True):
            if 1 < len(items) <= _MAX_LENGTH:
                alike[label, len(items), items[0][0]].append(items)
        proposed: dict[str, Counter[Template]] = defaultdict(Counter)
        for (label, *_), group in alike.items():
            pairs = islice(combinations(group[:80], 2), _PAIRS)
            proposed[label].update(align(one, other) for one, other in pairs)
        tried = cls(
            (label, t) for label, own in proposed.items() for t, _ in own.most_common(_TRIED)
        )
        outcomes: Counter[tuple[int, bool]] = Counter()
        for items, label in zip(sequences, labels, strict=True):
            outcomes.update((at, tried.entries[at][0] == label) for at in tried.matching(items))
        return cls(
            entry
            for at, entry in enumerate(tried.entries)
            if (right := outcomes[at, True]) >= _MIN_SUPPORT
            and right / (right + outcomes[at, False]) >= _MIN_PRECISION
        )
