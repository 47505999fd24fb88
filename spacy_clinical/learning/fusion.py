"""Global ranking by data fusion, after Dai et al. (2010). Items and voters are numbered alike."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import permutations

import numpy as np

METHODS = ("borda", "weighted_borda", "linear")
# A run-on sentence would make the pairs grow with the square of its length.
_MAX_TOGETHER = 30

# For each voter, its score for each item that it ranks.
Votes = Mapping[int, Mapping[int, float]]


def mutual_information(sentences: Iterable[Collection[int]]) -> Votes:
    """P(a, b) / (P(a) P(b)), over the sentences that hold any item."""
    groups = [
        items[at : at + _MAX_TOGETHER]
        for items in (list(dict.fromkeys(sentence)) for sentence in sentences)
        for at in range(0, len(items), _MAX_TOGETHER)
    ]
    alone = Counter(item for group in groups for item in group)
    together = Counter(pair for group in groups for pair in permutations(group, 2))
    votes: dict[int, dict[int, float]] = {}
    for (voter, item), count in together.items():
        votes.setdefault(voter, {})[item] = count * len(groups) / (alone[voter] * alone[item])
    return votes


def _points(scores: Mapping[int, float]) -> dict[int, float]:
    """A voter that ranks m items gives m, m - 1, ...; equal scores share a rank."""
    ranks = {score: rank for rank, score in enumerate(sorted(set(scores.values()), reverse=True))}
    return {item: len(scores) - ranks[score] for item, score in scores.items()}


def fuse(votes: Votes, weights: Sequence[float], method: str) -> np.ndarray:
    """A total for each item. `weights` has one for each voter."""
    totals = np.zeros(len(weights))
    for voter, scores in votes.items():
        weight = 1.0 if method == "borda" else weights[voter]
        for item, value in (scores if method == "linear" else _points(scores)).items():
            totals[item] += weight * value
    return totals


def precision_at_ranks(rankings: Sequence[Sequence[bool]], depth: int = 20) -> list[float]:
    """How often the item at each rank is relevant. The last figure covers all lower ranks."""
    hits, counts = np.zeros(depth), np.zeros(depth)
    for ranking in rankings:
        for rank, is_relevant in enumerate(ranking):
            hits[min(rank, depth - 1)] += is_relevant
            counts[min(rank, depth - 1)] += 1
    return (hits / np.maximum(counts, 1)).round(4).tolist()
