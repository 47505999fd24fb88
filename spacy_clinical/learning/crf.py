"""The one CRF. CRFsuite trains it; its weights are then kept and applied as arrays."""

import tempfile
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from .hashing import KeyIndex

# One sequence: the feature hashes of each item, and each item's tag.
Labelled = tuple[Sequence[Sequence[int]], Sequence[str]]

# A second-order state is the previous tag and the current one, joined by this.
_THEN = "\u2192"


def attributes(items: Sequence[Sequence[int]]) -> list[list[str]]:
    """Feature hashes as the strings that CRFsuite takes."""
    return [list(map(hex, item)) for item in items]


def train_crfsuite(
    sequences: Iterable[Labelled],
    path: Path,
    *,
    order: int,
    c1: float,
    c2: float,
    iterations: int,
    many_labels: bool = False,
) -> list[str]:
    """Write a CRFsuite model, whose labels are positions in the returned list of states.

    With `many_labels`, a pass costs much, so it takes stochastic steps and drops rare features.
    """
    import pycrfsuite

    trainer = pycrfsuite.Trainer("l2sgd" if many_labels else "lbfgs", verbose=False)
    stochastic = {"feature.minfreq": 2, "calibration.samples": 300, "calibration.candidates": 3}
    own = stochastic if many_labels else {"c1": c1, "feature.possible_transitions": True}
    trainer.set_params({"c2": c2, "max_iterations": iterations, **own})
    states: dict[str, int] = {}
    for items, tags in sequences:
        if order == 2:
            # Only the previous tag's kind is kept. Its label is nearly always implied, and
            # would multiply the states by the number of labels.
            tags = [f"{a[0]}{_THEN}{b}" for a, b in zip(["O", *tags], tags, strict=False)]
        labels = [str(states.setdefault(tag, len(states))) for tag in tags]
        trainer.append(attributes(items), labels)
    trainer.train(str(path))
    return list(states)


class CRF:
    def __init__(
        self, states: Sequence[str], keys: np.ndarray, weights: np.ndarray, transitions: np.ndarray
    ) -> None:
        self.states = list(states)
        self.tags = [state.rpartition(_THEN)[2] for state in states]
        self.keys = keys
        # The last row is zero, for features that the model does not know.
        self.weights = weights
        self.transitions = transitions

    @classmethod
    def train(
        cls,
        sequences: Iterable[Labelled],
        *,
        order: int = 1,
        c1: float = 0.05,
        c2: float = 0.1,
        iterations: int = 100,
        many_labels: bool = False,
    ) -> "CRF":
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "model.crfsuite"
            states = train_crfsuite(
                sequences,
                path,
                order=order,
                c1=c1,
                c2=c2,
                iterations=iterations,
                many_labels=many_labels,
            )
            return cls.from_crfsuite(path, states)

    @classmethod
    def from_crfsuite(cls, path: Path, states: Sequence[str]) -> "CRF":
        import pycrfsuite

        tagger = pycrfsuite.Tagger()
        with tagger.open(str(path)):
            dump = tagger.info()
        transitions = np.zeros((len(states), len(states)), dtype=np.float32)
        for (source, target), weight in dump.transitions.items():
            transitions[int(source), int(target)] = weight
        pairs = dump.state_features
        hashes = np.array([int(feature, 16) for feature, _ in pairs], dtype=np.uint64)
        keys, rows = np.unique(hashes, return_inverse=True)
        weights = np.zeros((len(keys) + 1, len(states)), dtype=np.float32)
        weights[rows, [int(state) for _, state in pairs]] = list(pairs.values())
        return cls(states, keys, weights, transitions)

    @cached_property
    def index(self) -> KeyIndex:
        return KeyIndex(self.keys)

    def lookup(self, features: np.ndarray) -> np.ndarray:
        """The weights of each feature hash, one column a state."""
        return self.weights.take(self.index.find(features), axis=0)

    def to_state(self) -> dict[str, Any]:
        cells = np.flatnonzero(self.weights)
        return {
            "states": self.states,
            "keys": self.keys,
            "gaps": np.diff(cells, prepend=0).astype(np.uint32),
            "values": self.weights.ravel()[cells],
            "transitions": self.transitions,
        }

    @classmethod
    def from_state(cls, state: Mapping[str, Any]) -> "CRF":
        weights = np.zeros((len(state["keys"]) + 1, len(state["states"])), dtype=np.float32)
        weights.ravel()[np.cumsum(state["gaps"], dtype=np.int64)] = state["values"]
        return cls(state["states"], state["keys"], weights, state["transitions"])
