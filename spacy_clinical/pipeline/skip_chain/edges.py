"""Edge builders for the skip chain. Each is a registered function that a config can name."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from spacy.lang.en.stop_words import STOP_WORDS
from spacy.strings import hash_string
from spacy.util import registry

from ...errors import ClinicalError
from ..shared.batch import Batch

_NOT_A_KEYWORD = re.compile(r"[A-Z][a-z]+|[\d.,]+|.|[IVX]+|[ACGTU]{6,}")
_AFFIX = 2


@dataclass
class EdgeContext:
    batch: Batch
    # The tagger's probability that each word is part of a mention.
    inside: np.ndarray
    # Hashes of frequent keywords that were never mentions in training, such as "mmHg".
    non_entities: Collection[int]

    def keyword_rows(self) -> list[int]:
        known = [
            is_keyword(w) and hash_string(w) not in self.non_entities for w in self.batch.words
        ]
        return np.flatnonzero(np.array(known, dtype=bool)[self.batch.types]).tolist()


# Gives pairs of rows of the batch, the most wanted first.
EdgeBuilder = Callable[[EdgeContext], Iterable[tuple[int, int]]]


@lru_cache(maxsize=100_000)
def is_keyword(word: str) -> bool:
    """After Liu, Huang and Zhu (2010). Greek letters are single characters or plain words."""
    has_mark = any(character.isupper() or character.isdigit() for character in word)
    return has_mark and word.lower() not in STOP_WORDS and not _NOT_A_KEYWORD.fullmatch(word)


def _neighbours(groups: Collection[Sequence[int]], steps: int) -> Iterator[tuple[int, int]]:
    """Each member of a group with the next, then with the one after that, and so on."""
    for step in range(1, steps + 1):
        for rows in groups:
            yield from zip(rows, rows[step:], strict=False)


@dataclass
class _Repeats:
    min_probability: float

    def __call__(self, context: EdgeContext) -> Iterator[tuple[int, int]]:
        batch = context.batch
        is_content = [w.isalnum() and not w.isdigit() and w not in STOP_WORDS for w in batch.words]
        words = np.unique(batch.sequence.type_hashes, return_inverse=True)[1][batch.types]
        keys = batch.doc_index * len(batch.words) + words
        # Only words that could be a mention somewhere in their document.
        is_wanted = np.isin(keys, keys[context.inside >= self.min_probability])
        rows = np.flatnonzero(is_wanted & np.array(is_content, dtype=bool)[batch.types])
        rows = rows[np.argsort(keys[rows], kind="stable")]
        for step in (1, 2):
            same = keys[rows[step:]] == keys[rows[:-step]]
            yield from zip(rows[:-step][same].tolist(), rows[step:][same].tolist(), strict=True)


@registry.misc("spacy_clinical.repeat_edges.v1")
def repeat_edges(min_probability: float = 0.1) -> EdgeBuilder:
    return _Repeats(min_probability)


def _abbreviation_edges(context: EdgeContext) -> Iterator[tuple[int, int]]:
    for short, long in context.batch.abbreviations:
        yield long[-1], short[-1]


@registry.misc("spacy_clinical.abbreviation_edges.v1")
def abbreviation_edges() -> EdgeBuilder:
    return _abbreviation_edges


def _keyword_edges(context: EdgeContext) -> Iterator[tuple[int, int]]:
    batch = context.batch
    groups: list[dict[Hashable, list[int]]] = [defaultdict(list) for _ in range(4)]
    for row in context.keyword_rows():
        word = batch.words[batch.types[row]]
        keys = (word, re.sub(r"\d+", "", word), word[:_AFFIX], word[-_AFFIX - 1 :])
        for group, key in zip(groups, keys, strict=True):
            group[batch.doc_index[row], key].append(row)
    for group in groups:
        yield from _neighbours(group.values(), 1)


@registry.misc("spacy_clinical.keyword_edges.v1")
def keyword_edges() -> EdgeBuilder:
    return _keyword_edges


@dataclass
class _Dependencies:
    labels: Sequence[str]

    def __call__(self, context: EdgeContext) -> Iterator[tuple[int, int]]:
        batch = context.batch
        if any(len(doc) and not doc.has_annotation("DEP") for doc in batch.docs):
            raise ClinicalError("dependency edges need a parse; put a parser before the skip chain")
        keywords = {(batch.doc_index[r], batch.token_index[r]): r for r in context.keyword_rows()}
        for (doc, index), row in keywords.items():
            token = batch.docs[doc][index]
            head = keywords.get((doc, token.head.i))
            if head is not None and token.dep_ in self.labels:
                yield head, row


@registry.misc("spacy_clinical.dependency_edges.v1")
def dependency_edges(labels: Sequence[str] = ("conj", "compound", "appos", "nmod")) -> EdgeBuilder:
    return _Dependencies(labels)


@dataclass
class _Random:
    share: float

    def __call__(self, context: EdgeContext) -> Iterator[tuple[int, int]]:
        bounds = context.batch.doc_bounds.tolist()
        for start, stop in zip(bounds, bounds[1:], strict=False):
            # Seeded by the document alone, so that batching changes nothing.
            size = (round((stop - start) * self.share), 2)
            pairs = np.random.default_rng(stop - start).random(size) * (stop - start)
            yield from map(tuple, (start + pairs.astype(np.int64)).tolist())


@registry.misc("spacy_clinical.random_edges.v1")
def random_edges(share: float = 0.1) -> EdgeBuilder:
    return _Random(share)


def bounded_edges(
    builders: Sequence[EdgeBuilder], context: EdgeContext, max_edges: int
) -> tuple[np.ndarray, np.ndarray]:
    """Distinct edges, at most `max_edges` a word, and the number of each one's builder."""
    degrees = [0] * len(context.batch)
    kinds: dict[tuple[int, int], int] = {}
    for kind, builder in enumerate(builders):
        for one, other in builder(context):
            is_new = one != other and (one, other) not in kinds and (other, one) not in kinds
            if is_new and degrees[one] < max_edges and degrees[other] < max_edges:
                kinds[one, other] = kind
                degrees[one] += 1
                degrees[other] += 1
    edges = np.array(list(kinds), dtype=np.int64).reshape(-1, 2)
    return edges, np.array(list(kinds.values()), dtype=np.int64)
