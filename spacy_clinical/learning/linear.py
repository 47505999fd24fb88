"""The one linear classifier: scikit-learn fits it; hashed weights are kept and applied in bulk."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np

from .hashing import combine, find, hash_strings

# Pairs are many; at full value they would drown the features themselves.
_PAIR_VALUE = 0.3
_FOLDS = 5
_PENALTIES = (1.0, 10.0, 100.0)
_SHIFTS = (0.0, 0.5, -0.5, 1.0, -1.0, 1.5, -1.5, 2.0, 3.0)

# Feature names with their values.
Features = Mapping[str, float]


class Table:
    """Rows of features, hashed once for any number of classifiers.

    Each pair among a row's `crossed` names is a feature too, as under a degree-2 kernel.
    """

    def __init__(self, rows: Sequence[Features], crossed: Sequence[Sequence[str]] = ()) -> None:
        self.size = len(rows)
        owners = [np.repeat(np.arange(len(rows)), [len(row) for row in rows])]
        hashes = [hash_strings(chain.from_iterable(rows))]
        values = [np.fromiter(chain.from_iterable(r.values() for r in rows), dtype=np.float64)]
        by_length = defaultdict(list)
        for row, names in enumerate(crossed):
            by_length[len(names)].append(row)
        for length, own in by_length.items():
            atoms = hash_strings(name for row in own for name in crossed[row]).reshape(len(own), -1)
            first, second = np.triu_indices(length, 1)
            owners.append(np.repeat(own, len(first)))
            hashes.append(combine("pair", (atoms[:, first] + atoms[:, second]).ravel()))
            values.append(np.full(len(own) * len(first), _PAIR_VALUE))
        self.owners, self.hashes, self.values = map(np.concatenate, (owners, hashes, values))

    def matrix(self, min_count: int) -> tuple[np.ndarray, Any]:
        """The sorted hashes, and a sparse matrix with a column for each and an empty last one."""
        from scipy.sparse import csr_matrix

        keys, counts = np.unique(self.hashes, return_counts=True)
        keys = keys[counts >= min_count]
        columns = find(keys, self.hashes)
        kept = columns >= 0
        cells = (self.values[kept], (self.owners[kept], columns[kept]))
        return keys, csr_matrix(cells, shape=(self.size, len(keys) + 1))


def _regression(c: float) -> Any:
    from sklearn.linear_model import LogisticRegression

    return LogisticRegression(C=c, max_iter=2000)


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
    def fit(
        cls,
        table: Table,
        answers: Sequence[bool],
        *,
        c: float = 1.0,
        min_count: int = 1,
    ) -> "LinearClassifier":
        """`answers` must hold both classes. Features in fewer than `min_count` rows are dropped."""
        keys, matrix = table.matrix(min_count)
        model = _regression(c).fit(matrix, answers)
        return cls(keys, model.coef_[0].astype(np.float32), float(model.intercept_[0]))

    @classmethod
    def tuned(
        cls, table: Table, answers: Sequence[bool], groups: Sequence[int]
    ) -> "LinearClassifier":
        """Fit with the penalty and threshold that cross-validate best, by the two classes' mean F1.

        Rows of one group stay in one fold.
        """
        truth, folds = np.array(answers), np.array(groups) % _FOLDS
        _, matrix = table.matrix(1)
        splits = [held for held in (folds == fold for fold in range(_FOLDS)) if held.any()]
        if any(len(set(truth[~held].tolist())) < 2 for held in splits):
            return cls.fit(table, answers, c=_PENALTIES[1])
        results = []
        for c in _PENALTIES:
            margins = np.zeros(len(truth))
            for held in splits:
                model = _regression(c).fit(matrix[~held], truth[~held])
                margins[held] = model.decision_function(matrix[held])
            results += [(_mean_f(margins + shift > 0, truth), c, shift) for shift in _SHIFTS]
        _, c, shift = max(results, key=lambda result: result[0])
        classifier = cls.fit(table, answers, c=c)
        classifier.bias += shift
        return classifier

    def weights_of(self, hashes: np.ndarray) -> np.ndarray:
        return self.weights[find(self.keys, hashes)]

    def margins(self, table: Table) -> np.ndarray:
        terms = self.weights_of(table.hashes) * table.values
        return np.bincount(table.owners, terms, table.size) + self.bias

    def probabilities(self, table: Table) -> np.ndarray:
        return 1 / (1 + np.exp(-self.margins(table).clip(-50, 50)))

    def to_state(self) -> dict[str, Any]:
        return {"keys": self.keys, "weights": self.weights, "bias": self.bias}

    @classmethod
    def from_state(cls, state: Mapping[str, Any]) -> "LinearClassifier":
        return cls(state["keys"], state["weights"], state["bias"])
