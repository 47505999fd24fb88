"""Fine-tuning: a thinc model of what is added to fitted weights, held near zero."""

from collections.abc import Callable, Collection, Sequence

import numpy as np
from thinc.api import Model

from .hashing import find
from .linear import LinearClassifier, Table

# An optimizer needs parameters of a fixed shape, so new features fill blocks of this size.
_BLOCK = 1 << 15
# Adam takes a full step on any gradient, so what is already right must give none.
_SMALLEST_ERROR = 0.05

Backprop = Callable[[np.ndarray], None]


def errors_of(predicted: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """The gradient of a row's cross-entropy; zero for rows that are nearly right."""
    errors = (predicted - wanted).astype(np.float32)
    return errors * (np.abs(errors).max(axis=1, keepdims=True) >= _SMALLEST_ERROR)


def _forward(
    model: Model, given: tuple["Offsets", Table, Sequence[str]], is_train: bool
) -> tuple[np.ndarray, Callable[[np.ndarray], None]]:
    offsets, table, columns = given
    keys, matrix = table.matrix(1)
    matrix = matrix[:, :-1].astype(np.float32)
    weights = offsets.of(keys, columns)

    def backprop(errors: np.ndarray) -> None:
        gradient = matrix.T @ errors
        at = np.flatnonzero(np.abs(gradient).max(axis=1, initial=0) > 0)
        offsets.add_gradient(keys[at], columns, gradient[at] + offsets.pull * weights[at])

    return matrix @ weights, backprop


class Offsets:
    """One row a feature hash and one column a class; both grow as training meets new ones."""

    def __init__(self, scale: float, pull: float, layers: Sequence[Model] = ()) -> None:
        """`scale` suits the weights to spaCy's usual learning rate; `pull` is their L2 penalty."""
        self.model: Model = Model("spacy_clinical.offsets", _forward, layers=list(layers))
        self.scale = scale
        self.pull = pull
        self.rows: dict[int, int] = {}
        # If set, the other columns stay as they are.
        self.learning: Collection[str] | None = None

    def begin_update(self, table: Table, columns: Sequence[str]) -> tuple[np.ndarray, Backprop]:
        return self.model.begin_update((self, table, columns))

    def _blocks(self, rows: np.ndarray) -> list[tuple[int, np.ndarray, np.ndarray]]:
        """(block, positions among `rows`, positions in the block). A row of -1 is in none."""
        places = [
            (block, np.flatnonzero(rows // _BLOCK == block))
            for block in range(len(self.rows) // _BLOCK + 1)
        ]
        return [(block, at, rows[at] % _BLOCK) for block, at in places if len(at)]

    def of(self, keys: np.ndarray, columns: Sequence[str]) -> np.ndarray:
        rows = np.array([self.rows.get(key, -1) for key in keys.tolist()], dtype=np.int64)
        weights = np.zeros((len(keys), len(columns)), dtype=np.float32)
        known = set(self.model.param_names)
        for block, at, inner in self._blocks(rows):
            for number, column in enumerate(columns):
                if (name := f"{column} {block}") in known:
                    weights[at, number] = self.scale * self.model.get_param(name)[inner]
        return weights

    def add_gradient(self, keys: np.ndarray, columns: Sequence[str], gradient: np.ndarray) -> None:
        rows = [self.rows.setdefault(key, len(self.rows)) for key in keys.tolist()]
        for block, at, inner in self._blocks(np.array(rows, dtype=np.int64)):
            for number, column in enumerate(columns):
                if self.learning is None or column in self.learning:
                    name, own = f"{column} {block}", np.zeros(_BLOCK, dtype=np.float32)
                    if name not in self.model.param_names:
                        self.model.set_param(name, own.copy())
                    own[inner] = gradient[at, number]
                    self.model.inc_grad(name, own)

    def added_to(
        self, keys: np.ndarray, weights: np.ndarray, columns: Sequence[str]
    ) -> tuple[np.ndarray, np.ndarray]:
        """Sorted keys with their weights and a last row of zeros. New columns come last."""
        own = np.fromiter(self.rows, dtype=np.uint64, count=len(self.rows))
        offsets = self.of(own, columns)
        has_moved = offsets.any(axis=1)
        own, offsets = own[has_moved], offsets[has_moved]
        merged = np.union1d(keys, own)
        summed = np.zeros((len(merged) + 1, len(columns)), dtype=np.float32)
        summed[merged.searchsorted(keys), : weights.shape[1]] = weights[:-1]
        summed[find(merged, own)] += offsets
        return merged, summed

    def learn_binary(
        self, base: LinearClassifier, column: str, table: Table, answers: Sequence[bool]
    ) -> float:
        """One step's gradient for a classifier whose offsets stand in `column`; gives the loss."""
        margins, backprop = self.begin_update(table, [column])
        margins = margins + base.margins(table)[:, None]
        errors = errors_of(1 / (1 + np.exp(-margins.clip(-50, 50))), np.array(answers)[:, None])
        backprop(errors)
        return float((errors**2).sum())

    def tuned(self, base: LinearClassifier, column: str) -> LinearClassifier:
        keys, weights = self.added_to(base.keys, base.weights[:, None], [column])
        return LinearClassifier(keys, weights[:, 0], base.bias)
