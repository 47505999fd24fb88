"""What the training mentions teach: their concepts, and which words stand for each other."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from .entries import Entry, Source
from .index import Terminology
from .search import Search, Substitutes
from .words import content_words, is_acronym

_JOIN = "\t"
_MAX_CONCEPTS = 200_000
_MAX_NAMES = 60
_MAX_SUBSTITUTES = 8

# A training mention: its text with short forms spelled out, its label, and its concept ids.
Taught = tuple[str, str, tuple[str, ...]]


class Memory:
    """Training mentions as a small terminology, whose groups are their labels."""

    def __init__(self, terminology: Terminology, counts: Mapping[str, int]) -> None:
        self.search = Search(terminology)
        self.counts = counts

    @classmethod
    def build(cls, mentions: Iterable[Taught]) -> "Memory | None":
        senses: dict[tuple[str, str], Counter] = defaultdict(Counter)
        spellings = {}
        counts: Counter[str] = Counter()
        for text, label, ids in mentions:
            key = (text if is_acronym(text) else " ".join(content_words(text)), label)
            if key[0]:
                senses[key][ids] += 1
                spellings[key] = text
                counts.update(ids)
        entries = []
        for key, own in senses.items():
            # An abbreviation with several senses must be decided by its note.
            if len(own) == 1 or not is_acronym(spellings[key]):
                ids = own.most_common(1)[0][0]
                entries.append(Entry(_JOIN.join([key[1], *ids]), spellings[key], groups=[key[1]]))
        return cls(Terminology.build(Source("training", "", entries)), counts) if entries else None

    def extended(self, mentions: Sequence[Taught]) -> "Memory | None":
        """The new mentions replace those with the same words."""
        terminology = self.search.terminology
        new = {(*content_words(text), label) for text, label, _ in mentions}
        known = [
            (name, terminology.groups_of(entry)[0], self.ids_of(entry))
            for name, entry in zip(
                terminology.names, terminology.name_concepts.tolist(), strict=True
            )
        ]
        memory = self.build(
            [*(own for own in known if (*content_words(own[0]), own[1]) not in new), *mentions]
        )
        return memory and Memory(memory.search.terminology, {**memory.counts, **self.counts})

    def ids_of(self, entry: int) -> tuple[str, ...]:
        return tuple(self.search.terminology.ids[entry].split(_JOIN)[1:])

    def recall(self, text: str, label: str) -> tuple[str, ...]:
        entries = self.search.exact(content_words(text), text, (label,))
        return self.ids_of(entries[0]) if entries else ()

    def has_seen(self, text: str) -> bool:
        return len(self.search.terminology.exact(content_words(text))) > 0

    def to_state(self) -> dict[str, Any]:
        return {"terminology": self.search.terminology.state, "counts": self.counts}

    @classmethod
    def from_state(cls, state: Mapping[str, Any]) -> "Memory":
        return cls(Terminology(state["terminology"]), state["counts"])


def mine_substitutes(terminologies: Sequence[Terminology]) -> Substitutes:
    """Word pairs such as renal and kidney: all that tells two names of one concept apart."""
    names: dict[str, dict[frozenset[str], None]] = defaultdict(dict)
    for terminology in terminologies:
        for key, concept in zip(terminology.keys, terminology.name_concepts.tolist(), strict=True):
            if concept < _MAX_CONCEPTS:
                names[terminology.ids[concept]][frozenset(key.split())] = None
    together: Counter[tuple[str, str]] = Counter()
    concepts_with: Counter[str] = Counter()
    for bags in names.values():
        fillers = defaultdict(list)
        for bag in list(bags)[:_MAX_NAMES]:
            for word in bag:
                if len(word) > 2:
                    fillers[bag - {word}].append(word)
        together.update({(a, b) for own in fillers.values() for a in own for b in own if a != b})
        concepts_with.update({word for own in fillers.values() for word in own})
    found: dict[str, list[tuple[float, str]]] = defaultdict(list)
    for (word, other), count in together.items():
        share = count / (min(concepts_with[word], concepts_with[other]) + 3)
        if count > 1 and share > 0.03:
            found[word].append((round(0.6 + 0.4 * min(1, 2 * share) ** 0.5, 3), other))
    return {
        word: {other: like for like, other in sorted(own, reverse=True)[:_MAX_SUBSTITUTES]}
        for word, own in sorted(found.items())
    }
