"""Clusters of characters that make words only among themselves, as digits do (Tsai et al. 2006)."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import combinations

import numpy as np

_ALPHA, _GAMMA = 0.02, 0.5
_CLUSTERS = 30
_CHARACTERS = 2000
_NEAR_ALL_ONES = 0.9


def _clusters(counts: np.ndarray, vectors: np.ndarray) -> Iterator[tuple[float, list[int]]]:
    """Cosine k-means. Each cluster comes with its share of internal co-occurrence."""
    from sklearn.cluster import KMeans

    vectors = vectors / np.linalg.norm(vectors, axis=1, keepdims=True)
    size = min(_CLUSTERS, len(np.unique(vectors, axis=0)))
    means = KMeans(size, n_init=1, random_state=0).fit(vectors)
    for number, centre in enumerate(means.cluster_centers_):
        members = np.flatnonzero(means.labels_ == number)
        evenness = centre.sum() / np.linalg.norm(centre) / np.sqrt(len(centre))
        if len(members) > 1 and evenness < _NEAR_ALL_ONES:
            inner = counts[np.ix_(members, members)].sum()
            yield inner / max(counts[members].sum(), 1), members.tolist()


def candidate_classes(words: Iterable[str]) -> list[str]:
    """The characters of each cluster, the most self-contained first."""
    distinct = sorted(set(words))
    common = Counter("".join(distinct)).most_common(_CHARACTERS)
    alphabet = [character for character, _ in common]
    numbers = {character: at for at, character in enumerate(alphabet)}
    # How often one character precedes another in a word: from its start, or from further in.
    initial, inner = np.zeros((2, len(alphabet), len(alphabet)), dtype=np.float32)
    for word in distinct:
        for (at, one), (_, other) in combinations(enumerate(word), 2):
            if one in numbers and other in numbers:
                (inner if at else initial)[numbers[one], numbers[other]] += 1

    def vectors(counts: np.ndarray) -> np.ndarray:
        return _ALPHA + (1 - _ALPHA) * np.minimum(counts, counts.T) ** _GAMMA

    total = initial + inner
    kinds = (vectors(total), np.hstack([vectors(initial), vectors(inner)]))
    ranked = sorted(
        (cluster for kind in kinds for cluster in _clusters(total + total.T, kind)), reverse=True
    )
    return list(dict.fromkeys("".join(alphabet[at] for at in members) for _, members in ranked))
