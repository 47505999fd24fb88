"""The one linear classifier: scikit-learn fits it; hashed weights are kept and applied in bulk."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, cached_property
from itertools import chain
from typing import Any

import numpy as np
from spacy.strings import hash_string

from .hashing import KeyIndex, combine, hash_strings

# Pairs are many; at full value they would drown the features themselves.
_PAIR_VALUE = 0.3
_BIG = 1_000_000
_CACHED = 20_000
_FOLDS = 5
_SMALLEST_WEIGHT = 0.02
_PENALTIES = (1.0, 10.0, 100.0)
_SHIFTS = (0.0, 0.5, -0.5, 1.0, -1.0, 1.5, -1.5, 2.0, 3.0)

# Feature names with their values.
Features = Mapping[str, float]


@cache
def _pairs(length: int) -> tuple[np.ndarray, ...]:
    return np.triu_indices(length, 1)


class Table:
    """Rows of features, hashed once for any number of classifiers.

    Each pair among a row's `crossed` names is a feature too, as under a degree-2 kernel.
    """

    def __init__(self, rows: Sequence[Features], crossed: Sequence[Sequence[str]] = ()) -> None:
        self.size = len(rows)
        self._matrices: dict[int, tuple[np.ndarray, Any]] = {}
        owners = [np.repeat(np.arange(len(rows)), [len(row) for row in rows])]
        hashes = [hash_strings(chain.from_iterable(rows))]
        values = [np.fromiter(chain.from_iterable(r.values() for r in rows), dtype=np.float64)]
        by_length = defaultdict(list)
        for row, names in enumerate(crossed):
            by_length[len(names)].append(row)
        for length, own in by_length.items():
            atoms = hash_strings(name for row in own for name in crossed[row]).reshape(len(own), -1)
            first, second = _pairs(length)
            owners.append(np.repeat(own, len(first)))
            hashes.append(combine("pair", (atoms[:, first] + atoms[:, second]).ravel()))
            values.append(np.full(len(own) * len(first), _PAIR_VALUE))
        self.owners, self.hashes, self.values = map(np.concatenate, (owners, hashes, values))

    @classmethod
    def of_cells(
        cls, size: int, owners: np.ndarray, hashes: np.ndarray, values: np.ndarray
    ) -> "Table":
        table = cls([])
        table.size, table.owners, table.hashes, table.values = size, owners, hashes, values
        return table

    @classmethod
    def join(cls, parts: Iterable["Table"]) -> "Table":
        tables = [cls([]), *parts]
        offsets = np.cumsum([table.size for table in tables])
        owners = [
            table.owners + end - table.size for table, end in zip(tables, offsets, strict=True)
        ]
        hashes, values = ([getattr(t, name) for t in tables] for name in ("hashes", "values"))
        return cls.of_cells(int(offsets[-1]), *map(np.concatenate, (owners, hashes, values)))

    def also_within(self, *groupings: Sequence[str]) -> "Table":
        """Each feature again for its row's group, so that groups may weigh it differently."""
        hashes = [self.hashes]
        for number, groups in enumerate(groupings):
            hashes.append(
                combine(f"within {number}", self.hashes, hash_strings(groups)[self.owners])
            )
        copies = len(hashes)
        owners, values = np.tile(self.owners, copies), np.tile(self.values, copies)
        return self.of_cells(self.size, owners, np.concatenate(hashes), values)

    def beside(self, other: "Table") -> "Table":
        """The same rows, with the features of both tables."""
        cells = (
            [getattr(t, name) for t in (self, other)] for name in ("owners", "hashes", "values")
        )
        return self.of_cells(self.size, *map(np.concatenate, cells))

    def subset(self, rows: Sequence[int]) -> "Table":
        numbers = np.full(self.size, -1)
        numbers[list(rows)] = np.arange(len(rows))
        owners = numbers[self.owners]
        kept = owners >= 0
        return self.of_cells(len(rows), owners[kept], self.hashes[kept], self.values[kept])

    def matrix(self, min_count: int) -> tuple[np.ndarray, Any]:
        """The sorted hashes, and a sparse matrix with a column for each and an empty last one."""
        from scipy.sparse import csr_matrix

        if min_count not in self._matrices:
            keys, inverse, counts = np.unique(self.hashes, return_inverse=True, return_counts=True)
            is_common = counts >= min_count
            kept = is_common[inverse]
            columns = (np.cumsum(is_common) - 1)[inverse[kept]]
            cells = (self.values[kept], (self.owners[kept], columns))
            shape = (self.size, is_common.sum() + 1)
            self._matrices[min_count] = keys[is_common], csr_matrix(cells, shape=shape)
        return self._matrices[min_count]


def _regression(
    matrix: Any, truth: np.ndarray, c: float, positive_weight: float = 1.0
) -> tuple[np.ndarray, float]:
    """Weights and bias. Where all answers agree, there is nothing to weigh."""
    from sklearn.linear_model import LogisticRegression

    if truth.all() or not truth.any():
        return np.zeros(matrix.shape[1]), math.log(len(truth) + 1) * (1 if truth.any() else -1)
    # The dual solver is many times quicker on big, sparse problems.
    solver = {"solver": "liblinear", "dual": True, "tol": 0.1} if matrix.size > _BIG else {}
    weights = {True: positive_weight, False: 1.0}
    model = LogisticRegression(C=c, max_iter=2000, class_weight=weights, random_state=0, **solver)
    model.fit(matrix, truth)
    return model.coef_[0], float(model.intercept_[0])


def _held_out_margins(
    matrix: Any, truth: np.ndarray, groups: Sequence[int], c: float, positive_weight: float = 1.0
) -> np.ndarray:
    """Rows of one group stay in one fold."""
    folds, margins = np.array(groups) % _FOLDS, np.zeros(len(truth))
    for held in (folds == fold for fold in range(_FOLDS)):
        if held.any():
            weights, bias = _regression(matrix[~held], truth[~held], c, positive_weight)
            margins[held] = matrix[held] @ weights + bias
    return margins


def _sigmoid(margins: np.ndarray) -> np.ndarray:
    return 1 / (1 + np.exp(-margins.clip(-50, 50)))


def best_threshold(scores: np.ndarray, answers: Sequence[bool], positives: int) -> float:
    """The one with the best F1, midway between two scores. `positives` counts those unseen too."""
    order = np.argsort(-scores, kind="stable")
    ranked = np.append(scores[order], 0.0)
    f = 2 * np.cumsum(np.array(answers)[order]) / (np.arange(1, len(order) + 1) + positives)
    at = int(np.where(ranked[:-1] > ranked[1:], f, 0).argmax())
    return float(ranked[at : at + 2].mean())


def _mean_f(found: np.ndarray, truth: np.ndarray) -> float:
    errors = (found != truth).sum()
    hits = [(found & truth).sum(), (~found & ~truth).sum()]
    return sum(2 * hit / max(2 * hit + errors, 1) for hit in hits) / 2


class LinearClassifier:
    """Binary logistic regression."""

    def __init__(self, keys: np.ndarray, weights: np.ndarray, bias: float) -> None:
        self.keys = keys
        # The last weight is zero, for features that the model does not know.
        self.weights = weights
        self.bias = bias

    @classmethod
    def doubtful(cls) -> "LinearClassifier":
        """One that knows no feature and says no, from which a new class is fine-tuned."""
        return cls(np.zeros(0, dtype=np.uint64), np.zeros(1, dtype=np.float32), -2.0)

    @classmethod
    def fit(
        cls,
        table: Table,
        answers: Sequence[bool],
        *,
        c: float = 1.0,
        min_count: int = 1,
    ) -> "LinearClassifier":
        """Features in fewer than `min_count` rows are dropped."""
        keys, matrix = table.matrix(min_count)
        weights, bias = _regression(matrix, np.array(answers), c)
        return cls(keys, weights.astype(np.float32), bias)

    @classmethod
    def calibrated(
        cls,
        table: Table,
        answers: Sequence[bool],
        groups: Sequence[int],
        *,
        c: float,
        positive_weight: float,
        min_count: int,
    ) -> tuple["LinearClassifier", np.ndarray]:
        """Fit with class weights, then rescale (Platt) so that held-out probabilities are true.

        Those probabilities are returned too.
        """
        truth = np.array(answers)
        keys, matrix = table.matrix(min_count)
        margins = _held_out_margins(matrix, truth, groups, c, positive_weight)
        (slope,), shift = _regression(margins[:, None], truth, 1.0)
        weights, bias = _regression(matrix, truth, c, positive_weight)
        if slope <= 0:  # too little data to hold any out
            return cls(keys, weights.astype(np.float32), bias), _sigmoid(matrix @ weights + bias)
        classifier = cls(keys, (slope * weights).astype(np.float32), float(slope * bias + shift))
        return classifier, _sigmoid(slope * margins + shift)

    @classmethod
    def tuned(
        cls, table: Table, answers: Sequence[bool], groups: Sequence[int]
    ) -> "LinearClassifier":
        """Fit with the penalty and threshold that cross-validate best, by the classes' mean F1."""
        truth, (_, matrix) = np.array(answers), table.matrix(1)
        results = []
        for c in _PENALTIES:
            margins = _held_out_margins(matrix, truth, groups, c)
            results += [(_mean_f(margins + shift > 0, truth), c, shift) for shift in _SHIFTS]
        _, c, shift = max(results, key=lambda result: result[0])
        classifier = cls.fit(table, answers, c=c)
        classifier.bias += shift
        return classifier

    @cached_property
    def index(self) -> KeyIndex:
        return KeyIndex(self.keys)

    def weights_of(self, hashes: np.ndarray) -> np.ndarray:
        return self.weights[self.index.find(hashes)]

    def margins(self, table: Table) -> np.ndarray:
        terms = self.weights_of(table.hashes) * table.values
        return np.bincount(table.owners, terms, table.size) + self.bias

    def probabilities(self, table: Table) -> np.ndarray:
        return _sigmoid(self.margins(table))

    def to_state(self) -> dict[str, Any]:
        return {"keys": self.keys, "weights": self.weights, "bias": self.bias}

    @classmethod
    def from_state(cls, state: Mapping[str, Any]) -> "LinearClassifier":
        return cls(state["keys"], state["weights"], state["bias"])


class OneOfMany:
    """Chooses among classes: a LinearClassifier for each against the rest, on shared features."""

    def __init__(
        self, classes: Sequence[str], keys: np.ndarray, weights: np.ndarray, biases: np.ndarray
    ) -> None:
        self.classes = list(classes)
        self.keys = keys
        # One column a class. The last row is zero, for features that the model does not know.
        self.weights = weights.astype(np.float32)
        self.biases = biases

    @classmethod
    def fit(cls, table: Table, answers: Sequence[str], *, c: float, min_count: int) -> "OneOfMany":
        classes = sorted(set(answers))
        fitted = [
            LinearClassifier.fit(
                table, [answer == name for answer in answers], c=c, min_count=min_count
            )
            for name in classes
        ]
        weights = np.stack([classifier.weights for classifier in fitted], axis=1).astype(np.float16)
        matters = np.abs(weights[:-1]).max(axis=1) >= _SMALLEST_WEIGHT
        biases = np.array([classifier.bias for classifier in fitted])
        return cls(classes, fitted[0].keys[matters], weights[np.append(matters, True)], biases)

    @cached_property
    def index(self) -> KeyIndex:
        return KeyIndex(self.keys)

    def margins(self, table: Table) -> np.ndarray:
        at = self.index.find(table.hashes)
        known = np.flatnonzero(at >= 0)
        terms, owners = (
            self.weights.take(at[known], axis=0).T * table.values[known],
            table.owners[known],
        )
        return (
            np.stack([np.bincount(owners, own, table.size) for own in terms], axis=1) + self.biases
        )

    def to_state(self) -> dict[str, Any]:
        weights = self.weights.astype(np.float16)
        return {
            "classes": self.classes,
            "keys": self.keys,
            "weights": weights,
            "biases": self.biases,
        }


class RowScorer:
    """A classifier applied to a few rows at a time, for which a Table costs more than it saves.

    A row's `crossed` names count singly and in pairs.
    """

    def __init__(self, classifier: LinearClassifier) -> None:
        self.classifier = classifier
        self._weights = dict(
            zip(classifier.keys.tolist(), classifier.weights.tolist(), strict=False)
        )
        self._crossed: dict[tuple[str, ...], float] = {}

    @staticmethod
    def table(rows: Sequence[Features], crossed: Sequence[tuple[str, ...]]) -> Table:
        """The same rows, for training."""
        pairs = zip(rows, crossed, strict=True)
        return Table([{**row, **dict.fromkeys(names, 1.0)} for row, names in pairs], crossed)

    def probability(self, row: Features, crossed: tuple[str, ...]) -> float:
        margin, weight = self._crossed.get(crossed), self._weights.get
        if margin is None:
            if len(self._crossed) >= _CACHED:
                self._crossed.clear()
            atoms, (first, second) = hash_strings(crossed), _pairs(len(crossed))
            pairs = combine("pair", atoms[first] + atoms[second]).tolist()
            margin = self.classifier.bias + sum([weight(key, 0.0) for key in atoms.tolist()])
            margin += _PAIR_VALUE * sum([weight(key, 0.0) for key in pairs])
            self._crossed[crossed] = margin
        margin += sum([weight(hash_string(name), 0.0) * value for name, value in row.items()])
        return 1 / (1 + math.exp(min(-margin, 50)))
