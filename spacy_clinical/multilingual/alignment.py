"""Word and phrase links between parallel trees, after Watanabe, Kurohashi and Aramaki (2000)."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from itertools import combinations
from typing import NamedTuple

from .bilingual import Bilingual
from .transliteration import Transliterator
from .trees import Tree, Word
from .variants import KATAKANA

_NEAR = 3
_MIN_FIT = 0.1
# Endings that make an adjective of a noun, and that dictionaries leave off.
_ENDINGS = "的性"

# (source word, target word): the class of the link, which is the rule that made it.
Links = dict[tuple[int, int], str]


class Phrase(NamedTuple):
    source: frozenset[int]
    target: frozenset[int]
    # "minimal", "unbranched", "branched", or "attached" if it holds leftover words.
    kind: str


class Aligner:
    def __init__(
        self,
        dictionary: Bilingual,
        transliterator: Transliterator | None = None,
        leaves: bool = True,
    ) -> None:
        self.dictionary = dictionary
        self.transliterator = transliterator
        self.leaves = leaves

    def corresponds(self, source: Word, target: Word) -> bool:
        forms = {target.text, target.lemma, target.text.rstrip(_ENDINGS)}
        if source.text.lower() == target.text.lower() or any(
            not forms.isdisjoint(self.dictionary.related(word))
            for word in (source.lemma, source.text)
        ):
            return True
        return bool(
            self.transliterator
            and len(target.text) > 2
            and KATAKANA.fullmatch(target.text)
            and max(self.transliterator.fit(w, target.text) for w in {source.text, source.lemma})
            >= _MIN_FIT
        )

    def words(self, source: Tree, target: Tree) -> Links:
        proposed = [
            (s, t)
            for s in source.content
            for t in target.content
            if self.corresponds(source.words[s], target.words[t])
        ]
        links = dict.fromkeys(_unique(proposed), "unique")
        while True:
            added = dict.fromkeys(_nearest(source, target, _free(proposed, links), links), "near")
            if self.leaves and not added:
                added = dict.fromkeys(_leaves(source, target, links), "leaf")
            if not added:
                return links | dict.fromkeys(_unique(_free(proposed, links)), "free")
            links |= added


def _unique(pairs: Collection[tuple[int, int]]) -> list[tuple[int, int]]:
    sources, targets = (Counter(pair[side] for pair in pairs) for side in (0, 1))
    return [(s, t) for s, t in pairs if sources[s] == targets[t] == 1]


def _free(pairs: Collection[tuple[int, int]], links: Links) -> list[tuple[int, int]]:
    sources, targets = ({link[side] for link in links} for side in (0, 1))
    return [(s, t) for s, t in pairs if s not in sources and t not in targets]


def _nearest(
    source: Tree, target: Tree, pairs: Collection[tuple[int, int]], links: Links
) -> list[tuple[int, int]]:
    """Of the candidates closest to the links on both sides, those that no rival ties with."""
    closeness: dict[tuple[int, int], float] = {}
    for s, t in pairs:
        steps = [(len(source.path(s, a)) - 1, len(target.path(t, b)) - 1) for a, b in links]
        if near := [sum(both) for both in steps if max(both) <= _NEAR]:
            closeness[s, t] = round(sum(1 / distance for distance in near), 6)
    for least in sorted(set(closeness.values()), reverse=True):
        if found := _unique([pair for pair, own in closeness.items() if own >= least]):
            return found
    return []


def _leaves(source: Tree, target: Tree, links: Links) -> list[tuple[int, int]]:
    pairs = [
        (source.children[s][0], target.children[t][0])
        for s, t in links
        if len(source.children[s]) == len(target.children[t]) == 1
    ]
    return [
        (s, t) for s, t in _free(pairs, links) if not source.children[s] and not target.children[t]
    ]


def _closed(
    source: Tree, target: Tree, seed: set[int], forward: Mapping[int, int]
) -> tuple[set[int], set[int]]:
    """The paths between linked words, grown until no link leads out of them."""
    while True:
        first = min(seed)
        own = set().union(*(source.path(first, s) for s in seed))
        theirs = set().union(*(target.path(forward[first], forward[s]) for s in seed))
        grown = seed | {s for s, t in forward.items() if s in own or t in theirs}
        if grown == seed:
            return own, theirs
        seed = grown


def phrases(source: Tree, target: Tree, links: Links) -> Iterator[Phrase]:
    """Paths between neighbouring links, merged until two share at most a linked word."""
    forward = dict(links.keys())
    parts = [
        _closed(source, target, {s, above[0]}, forward)
        for s in forward
        if (above := [node for node in source.lineage(s)[1:] if node in forward])
    ]

    def overlap(one: tuple[set[int], set[int]], other: tuple[set[int], set[int]]) -> bool:
        shared = one[0] & other[0]
        return (
            len(shared) > 1 or not shared <= forward.keys() or len(one[1] & other[1]) > len(shared)
        )

    while pair := next((pair for pair in combinations(parts, 2) if overlap(*pair)), None):
        seed = (pair[0][0] | pair[1][0]) & forward.keys()
        parts = [part for part in parts if part not in pair] + [
            _closed(source, target, seed, forward)
        ]
    covered = [set().union(*(part[side] for part in parts)) for side in (0, 1)]
    for part in parts:
        sides = list(zip((source, target), part, covered, strict=True))
        branches = any(
            len(own.intersection(tree.children[at])) > 1 for tree, own, _ in sides for at in own
        )
        is_minimal = len(part[0]) == len(part[1]) == 2
        yield Phrase(
            frozenset(part[0]),
            frozenset(part[1]),
            "minimal" if is_minimal else "branched" if branches else "unbranched",
        )
        left = [
            {
                at
                for at in tree.content
                if at not in taken
                and next((a for a in tree.lineage(at) if a in taken), None) in own
            }
            for tree, own, taken in sides
        ]
        if any(left):
            yield Phrase(frozenset(part[0] | left[0]), frozenset(part[1] | left[1]), "attached")
