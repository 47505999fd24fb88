"""Candidates for a mention that no name matches, described for the learned re-ranker."""

import math
import re
from collections.abc import Iterator, Sequence
from os.path import commonprefix
from typing import NamedTuple

from .memory import Memory
from .search import Groups, Search, Substitutes
from .similarity import dice, grams, similarity
from .variants import conflict, is_derivative, supports

_DIGITS = re.compile(r"\d.*")
_NAMES_DESCRIBED = 60
_CONCEPTS_KEPT = 20
# Its codes claim exactly what their names say, so a name must be backed by the text.
_LITERAL = "ICD10CM"


class Candidate(NamedTuple):
    ids: tuple[str, ...]
    features: dict[str, float]


class Describer:
    def __init__(
        self, searches: Sequence[Search], memory: Memory | None, substitutes: Substitutes
    ) -> None:
        self.searches = searches
        self.memory = memory
        self.substitutes = substitutes

    def _likeness(self, word: str, other: str) -> float:
        from rapidfuzz.distance import Indel

        if word == other:
            return 1.0
        mined = self.substitutes.get(word, {}).get(other, 0.0)
        if min(len(word), len(other)) < 4:
            return mined
        spelled = Indel.normalized_similarity(word, other)
        root = len(commonprefix([word, other]))
        if is_derivative(word, other, root=4):
            return max(mined, 0.95)
        return max(mined, spelled**2 if spelled >= 0.7 else 0.0, 0.5 if root >= 5 else 0.0)

    def _names(
        self, words: Sequence[str], label: str, groups: Groups
    ) -> Iterator[tuple[tuple[str, ...], list[str], bool]]:
        """(ids, a name's words, whether it is a training mention)"""
        for search in self.searches:
            terminology = search.terminology
            names = search.nearest(words, groups, self.substitutes)[:_NAMES_DESCRIBED]
            for key, concept in zip(
                terminology.keys.take(names), terminology.name_concepts[names], strict=True
            ):
                if terminology.name != _LITERAL or supports(words, key.split()):
                    yield (terminology.ids[concept],), key.split(), False
        if self.memory:
            terminology = self.memory.search.terminology
            names = self.memory.search.nearest(words, (label,), self.substitutes)[:_CONCEPTS_KEPT]
            for key, entry in zip(
                terminology.keys.take(names), terminology.name_concepts[names], strict=True
            ):
                ids = self.memory.ids_of(entry)
                if not ids[0].startswith(_LITERAL) or supports(words, key.split()):
                    yield ids, key.split(), True

    def candidates(self, words: Sequence[str], label: str, groups: Groups) -> list[Candidate]:
        fitting = (search for search in self.searches if search.terminology.has_any(groups))
        rarity = next(fitting, self.searches[0]).rarity
        weights = [rarity(word) for word in words]
        trigrams = grams(" ".join(words), 3)
        by_ids: dict[tuple[str, ...], list[tuple[dict[str, float], list[float], list[str]]]] = {}
        for ids, others, is_taught in self._names(words, label, groups):
            if conflict(words, others):
                continue
            table = [[self._likeness(word, other) for other in others] for word in words]
            covered = [max(row) for row in table]
            backed = [max(column) for column in zip(*table, strict=True)]
            their_weights = [rarity(other) for other in others]
            recall = _mean(covered, weights)
            precision = _mean(backed, their_weights)
            features = {
                "f": 2 * recall * precision / (recall + precision + 1e-9),
                "recall": recall,
                "precision": precision,
                "all backed": min(backed),
                "all covered": min(covered),
                "unbacked rarity": max(
                    (1 - b) * w for b, w in zip(backed, their_weights, strict=True)
                )
                / 10,
                "rarest covered": covered[weights.index(max(weights))],
                "last covered": covered[-1],
                "first covered": covered[0],
                "trigrams": dice(trigrams, grams(" ".join(others), 3)),
                "equal words": dice(set(words), set(others)),
                "taught": float(is_taught),
                **{f"drops {w}": 0.5 for w, like in zip(words, covered, strict=True) if not like},
                **{f"adds {w}": 0.5 for w, like in zip(others, backed, strict=True) if not like},
            }
            by_ids.setdefault(ids, []).append((features, covered, others))
        candidates = []
        for ids, names in by_ids.items():
            features, _, others = max(names, key=lambda name: _strength(name[0]))
            anywhere = [max(column) for column in zip(*(name[1] for name in names), strict=True)]
            count = self.memory.counts.get(ids[0], 0) if self.memory else 0
            features |= {
                "published": similarity(words, others),
                "covered by any name": _mean(anywhere, weights),
                "any taught": max(name[0]["taught"] for name in names),
                "names": math.log(len(names)) / 3,
                "training count": math.log1p(count) / 3,
                "in training": float(count > 0),
                "several ids": float(len(ids) > 1),
                # MESH:D, MESH:C and OMIM: differ in how specific their concepts are.
                f"kind {_DIGITS.sub('', ids[0])[:8]}": 1.0,
                f"concept {ids[0]}": 0.3,
            }
            candidates.append(Candidate(ids, features))
        candidates.sort(key=lambda candidate: -_strength(candidate.features))
        return _with_margins(candidates[:_CONCEPTS_KEPT])


def _mean(values: Sequence[float], weights: Sequence[float]) -> float:
    return sum(value * weight for value, weight in zip(values, weights, strict=True)) / sum(weights)


def _strength(features: dict[str, float]) -> float:
    return features["f"] + 0.3 * features["precision"] + 0.2 * features["trigrams"]


def _with_margins(candidates: list[Candidate]) -> list[Candidate]:
    """A candidate is judged alone, so its features must say how it compares with its rivals."""
    for name in ("f", "trigrams", "covered by any name", "precision"):
        best = max((candidate.features[name] for candidate in candidates), default=0.0)
        for candidate in candidates:
            candidate.features[f"{name} behind"] = best - candidate.features[name]
    for rank, candidate in enumerate(candidates):
        candidate.features["rank"] = 1 / (1 + rank)
    return candidates
