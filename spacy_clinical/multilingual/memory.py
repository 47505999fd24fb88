"""Collects translation examples from aligned trees, after Aramaki et al. (2003)."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import Any, NamedTuple

from .alignment import Aligner, Links, phrases
from .bilingual import key_of
from .trees import Tree

_MIN_RATIO = 0.3
_MAX_WORDS = 4


class Fragment(NamedTuple):
    # (lemma, word as written, position of its parent) for each source word, parents first.
    words: list[tuple[str, str, int]]
    # (lemma, tag) of the words next to it in the tree.
    context: list[tuple[str, str]]
    translation: list[str]
    confidence: float
    # The share of its sentence pair's content words that were linked.
    ratio: float


def context_of(tree: Tree, nodes: Collection[int]) -> list[tuple[str, str]]:
    near = {
        other
        for at in nodes
        for other in (tree.parents[at], *tree.children[at])
        if other is not None
    }
    return [
        (key_of(tree.words[at].lemma), tree.words[at].pos) for at in sorted(near.difference(nodes))
    ]


def attachment(tree: Tree, at: int) -> list[str]:
    """How a word hangs on its parent, the most exact description first."""
    dep = tree.words[at].dep
    cases = [
        tree.words[own].text.lower()
        for own in tree.function_words(at)
        if tree.words[own].dep == "case"
    ]
    return [" ".join([dep, *cases]), dep]


def _fragment(
    source: Tree,
    target: Tree,
    own: Collection[int],
    theirs: Collection[int],
    supported: Collection[int],
    ratio: float,
) -> Fragment:
    order = sorted(own, key=lambda at: len(source.lineage(at)))
    places: dict[int | None, int] = {at: place for place, at in enumerate(order)}
    words = [
        (
            key_of(source.words[at].lemma),
            source.words[at].text.lower(),
            places.get(source.parents[at], -1),
        )
        for at in order
    ]
    inner = [f for at in theirs if target.parents[at] in theirs for f in target.function_words(at)]
    known = sum(at in supported for at in own)
    confidence = 1.0 if known == len(own) == len(theirs) else 0.8 if known else 0.5
    translation = [target.words[at].text for at in sorted([*theirs, *inner])]
    return Fragment(words, context_of(source, own), translation, confidence, round(ratio, 3))


def _joints(
    source: Tree, target: Tree, links: Links
) -> Iterator[tuple[str, tuple[bool, tuple[str, ...]]]]:
    """For dependencies in both trees: whether the dependent comes first, and what joins them."""
    for s, t in links:
        parent = target.parents[t]
        if parent is not None and (source.parents[s], parent) in links:
            low, high = sorted((t, parent))
            between = tuple(
                target.words[at].text for at in target.function_words(t) if low < at < high
            )
            yield from ((name, (t < parent, between)) for name in attachment(source, s))


def collect(pairs: Iterable[tuple[Tree, Tree]], aligner: Aligner) -> dict[str, Any]:
    fragments = []
    joints: dict[str, Counter] = defaultdict(Counter)
    for source, target in pairs:
        links = aligner.words(source, target)
        ratio = 2 * len(links) / max(len(source.content) + len(target.content), 1)
        if ratio < _MIN_RATIO:
            continue
        supported = {s for (s, _), kind in links.items() if kind != "leaf"}
        parts: list[tuple[Collection[int], Collection[int]]] = [([s], [t]) for s, t in links]
        parts += [
            (phrase.source, phrase.target)
            for phrase in phrases(source, target, links)
            if phrase.kind in ("minimal", "unbranched") and len(phrase.source) <= _MAX_WORDS
        ]
        fragments += [_fragment(source, target, *part, supported, ratio) for part in parts]
        for name, joint in _joints(source, target, links):
            joints[name][joint] += 1
    return {
        "fragments": fragments,
        "joints": {name: own.most_common(1)[0][0] for name, own in joints.items()},
    }
