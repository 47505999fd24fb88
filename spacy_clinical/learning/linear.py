"""The one linear classifier: scikit-learn fits it; hashed weights are kept and applied in bulk."""

from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np

from .hashing import find, hash_strings

# Feature names with their values.
Features = Mapping[str, float]


def _flatten(rows: Sequence[Features]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The row, hash and value of every feature."""
    owners = np.repeat(np.arange(len(rows)), [len(row) for row in rows])
    values = np.fromiter(chain.from_iterable(row.values() for row in rows), dtype=np.float64)
    return owners, hash_strings(chain.from_iterable(rows)), values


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
        rows: Sequence[Features],
        answers: Sequence[bool],
        *,
        c: float = 1.0,
        min_count: int = 1,
    ) -> "LinearClassifier":
        """`answers` must hold both classes. Features in fewer than `min_count` rows are dropped."""
        from scipy.sparse import csr_matrix
        from sklearn.linear_model import LogisticRegression

        owners, hashes, values = _flatten(rows)
        keys, counts = np.unique(hashes, return_counts=True)
        keys = keys[counts >= min_count]
        columns = find(keys, hashes)
        kept = columns >= 0
        shape = (len(rows), len(keys) + 1)
        matrix = csr_matrix((values[kept], (owners[kept], columns[kept])), shape=shape)
        model = LogisticRegression(C=c, max_iter=2000).fit(matrix, answers)
        return cls(keys, model.coef_[0].astype(np.float32), float(model.intercept_[0]))

    def probabilities(self, rows: Sequence[Features]) -> np.ndarray:
        owners, hashes, values = _flatten(rows)
        sums = np.bincount(owners, self.weights[find(self.keys, hashes)] * values, len(rows))
        return 1 / (1 + np.exp(-(sums + self.bias).clip(-50, 50)))

    def to_state(self) -> dict[str, Any]:
        return {"keys": self.keys, "weights": self.weights, "bias": self.bias}

    @classmethod
    def from_state(cls, state: Mapping[str, Any]) -> "LinearClassifier":
        return cls(state["keys"], state["weights"], state["bias"])
