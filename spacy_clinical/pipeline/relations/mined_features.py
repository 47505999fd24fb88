"""Pair features mined from the user's corpus, where Aramaki et al. (2007) searched the web."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from spacy.lang.en.stop_words import STOP_WORDS
from spacy.strings import hash_string
from spacy.util import registry

from ...learning.hashing import hash_strings
from ...learning.linear import Table
from ...terminology.words import fold
from .scene import Pair, Scene

_MAX_GAP = 3
_TOP_PATTERNS = 10
_CLAUSE = re.compile(r"[^.;:!?\n]+")
_SIZE = re.compile(
    r"([a-z]+)\s?\((\d+(?:\.\d+)?)\s?(?:[cm]?m)?\s?[x×]\s?(\d+(?:\.\d+)?)[\d\s.x×]*([cm]?m)\)"
)
_METRES = {"mm": 0.001, "cm": 0.01, "m": 1.0}


def _nouns(scene: Scene, pair: Pair) -> list[str]:
    return [fold(scene.words[scene.extents[at][1] - 1].lower()) for at in pair]


class Mined:
    """A feature function with a table, which is saved with the model."""

    state: dict[str, Any]

    def mine(self, texts: Iterable[str]) -> None:
        raise NotImplementedError

    def fit(self, pairs: Sequence[tuple[Scene, Pair]], answers: Sequence[str]) -> None:
        pass


class Patterns(Mined):
    """The word sequences that stand between the two nouns elsewhere."""

    def mine(self, texts: Iterable[str]) -> None:
        counts: Counter[tuple[int, int]] = Counter()
        for text in texts:
            for clause in _CLAUSE.findall(text.lower()):
                words = re.findall(r"[^\W\d_]+", clause)
                nouns = [at for at, word in enumerate(words) if word not in STOP_WORDS]
                for number, first in enumerate(nouns):
                    for second in nouns[number + 1 : number + _MAX_GAP + 1]:
                        if second - first <= _MAX_GAP + 1:
                            key = hash_string(f"{fold(words[first])} {fold(words[second])}")
                            counts[key, hash_string(" ".join(words[first + 1 : second]))] += 1
        rows = np.array([(*key, n) for key, n in sorted(counts.items())], dtype=np.uint64)
        rows = rows.reshape(-1, 3)
        self.state = {"keys": rows[:, 0].copy(), "rows": rows[:, 1:].copy(), "top": []}

    def _counts(self, scene: Scene, pair: Pair) -> dict[str, float]:
        head, tail = _nouns(scene, pair)
        keys = self.state["keys"]
        found: dict[str, float] = {}
        for side, key in zip("><", hash_strings([f"{head} {tail}", f"{tail} {head}"]), strict=True):
            rows = self.state["rows"][keys.searchsorted(key) : keys.searchsorted(key, "right")]
            found |= {f"pattern {side} {pattern}": count for pattern, count in rows[:50].tolist()}
        return found

    def fit(self, pairs: Sequence[tuple[Scene, Pair]], answers: Sequence[str]) -> None:
        """Keep the patterns that a decision tree ranks highest."""
        from sklearn.tree import DecisionTreeClassifier

        keys, matrix = Table([self._counts(*pair) for pair in pairs]).matrix(1)
        tree = DecisionTreeClassifier(max_depth=30, random_state=0).fit(matrix, answers)
        importance = tree.feature_importances_[:-1]
        best = np.argsort(-importance, kind="stable")[:_TOP_PATTERNS]
        self.state["top"] = keys[best[importance[best] > 0]].tolist()

    def __call__(self, scene: Scene, pair: Pair) -> Iterator[tuple[str, float]]:
        for name, count in self._counts(scene, pair).items():
            yield name, 0.5
            if hash_string(name) in self.state["top"]:
                yield f"count of {name}", math.log1p(count)


@registry.misc("spacy_clinical.pair_patterns.v1")
def pair_patterns() -> Patterns:
    return Patterns()


class Sizes(Mined):
    """Which noun is larger, from expressions such as "book (20 x 25 cm)"."""

    def __init__(self, min_count: int) -> None:
        self.min_count = min_count

    def mine(self, texts: Iterable[str]) -> None:
        areas = defaultdict(list)
        for text in texts:
            for noun, width, height, unit in _SIZE.findall(text.lower()):
                areas[fold(noun)].append(float(width) * float(height) * _METRES[unit] ** 2)
        means = {
            noun: sum(own) / len(own) for noun, own in areas.items() if len(own) >= self.min_count
        }
        self.state = {"areas": means}

    def __call__(self, scene: Scene, pair: Pair) -> Iterator[str]:
        areas: Mapping[str, float] = self.state["areas"]
        first, second = (areas.get(noun) for noun in _nouns(scene, pair))
        if first is None or second is None:
            yield f"size unknown: {'both' if first is second else 'first' if second else 'second'}"
        else:
            larger = "first" if first > second else "second" if second > first else "neither"
            yield f"size larger: {larger}"


@registry.misc("spacy_clinical.pair_sizes.v1")
def pair_sizes(min_count: int = 10) -> Sizes:
    return Sizes(min_count)
