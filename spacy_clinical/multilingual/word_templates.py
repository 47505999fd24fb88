"""Wildcard templates that join long words which the CRF split (Tsai et al. 2006)."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, combinations

_WILDCARD = "\0"
_LENGTHS = range(3, 9)
_BUCKET = 40
_ACCURATE, _MIDDLING = 0.9, 0.5


def _candidates(words: Iterable[str]) -> dict[str, set[str]]:
    """Each template with its words: those of one length that share over half their characters."""
    buckets = defaultdict(list)
    for word in sorted({word for word in words if len(word) in _LENGTHS}):
        for place in enumerate(word):
            buckets[len(word), place].append(word)
    found: dict[str, set[str]] = defaultdict(set)
    for bucket in buckets.values():
        for one, other in combinations(bucket[:_BUCKET], 2):
            template = "".join(a if a == b else _WILDCARD for a, b in zip(one, other, strict=True))
            if 2 * template.count(_WILDCARD) < len(template):
                found[template] |= {one, other}
    return found


class Templates:
    """Each maps to the characters that each of its slots allows, or to no limits."""

    def __init__(self, slots: Mapping[str, Sequence[str]]) -> None:
        self.slots = slots
        self._masks = defaultdict(set)
        for template in slots:
            self._masks[len(template)].add(tuple(part == _WILDCARD for part in template))

    @classmethod
    def learn(
        cls, words: Iterable[str], held_out: Iterable[Sequence[str]], classes: Sequence[str]
    ) -> "Templates":
        sources = _candidates(words)
        every = cls(dict.fromkeys(sources, ()))
        outcomes: Counter[tuple[str, bool]] = Counter()
        for sentence in held_out:
            for first, stop, template in every._matches(sentence):
                outcomes[template, stop - first == 1] += 1
        slots: dict[str, Sequence[str]] = {}
        for template, own in sources.items():
            right, wrong = outcomes[template, True], outcomes[template, False]
            accuracy = right / max(right + wrong, 1)
            fillers = [{w[at] for w in own} for at, c in enumerate(template) if c == _WILDCARD]
            limits = [
                next((members for members in classes if seen <= set(members)), "")
                for seen in fillers
            ]
            if accuracy >= _ACCURATE:
                slots[template] = ()
            elif accuracy >= _MIDDLING and all(limits):
                slots[template] = limits
        return cls(slots)

    def _matches(self, words: Sequence[str]) -> Iterator[tuple[int, int, str]]:
        """(first word, stop, template) for each run of whole words that fits one."""
        for first in range(len(words)):
            for stop, text in enumerate(accumulate(words[first : first + _LENGTHS[-1]]), first + 1):
                for mask in self._masks.get(len(text), ()):
                    pairs = list(zip(text, mask, strict=True))
                    template = "".join(_WILDCARD if is_slot else c for c, is_slot in pairs)
                    fillers = [c for c, is_slot in pairs if is_slot]
                    limits = self.slots.get(template)
                    if limits is not None and all(map(str.__contains__, limits, fillers)):
                        yield first, stop, template

    def join(self, words: list[str]) -> list[str]:
        if not self.slots:
            return words
        stops = {first: stop for first, stop, _ in self._matches(words)}
        joined, at = [], 0
        while at < len(words):
            stop = stops.get(at, at + 1)
            joined.append("".join(words[at:stop]))
            at = stop
        return joined
