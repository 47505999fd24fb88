"""Inference in a skip-chain CRF: exact along each chain, belief propagation across the edges.

An edge's factor depends on how its two states relate, so a few weights serve any number of tags.
"""

from collections.abc import Sequence

import numpy as np

from .chain import Chains, Posterior
from .encodings import OUTSIDE

RELATIONS = 8
_DAMPING = 0.25
_TINY = 1e-12


def relation_table(tags: Sequence[str]) -> np.ndarray:
    """For each pair of states: 0 both outside; 1 to 4 one outside, and the other a whole mention
    or part of one; 5 the same tag; 6 the same label; 7 different labels."""

    def relation(one: str, other: str) -> int:
        if OUTSIDE in (one, other):
            inside = other if one == OUTSIDE else one
            return 0 if one == other else 1 + 2 * (one == OUTSIDE) + (inside[0] != "S")
        return 5 if one == other else 6 if one[2:] == other[2:] else 7

    return np.array([[relation(one, other) for other in tags] for one in tags])


class SkipChain:
    """`edges` has two rows of an emission table a line; `weights` has a log factor a relation."""

    def __init__(
        self,
        lengths: np.ndarray,
        emissions: np.ndarray,
        transitions: np.ndarray,
        tags: Sequence[str],
        edges: np.ndarray,
    ) -> None:
        # Chains without an edge have nothing to gain.
        chain_of = np.repeat(np.arange(len(lengths)), lengths)
        is_linked = np.zeros(len(lengths), dtype=bool)
        is_linked[chain_of[edges.ravel()]] = True
        self._rows = np.flatnonzero(is_linked[chain_of])
        self._chains = Chains(lengths[is_linked])
        self._all_emissions = emissions
        self._emissions = emissions[self._rows]
        self._transitions = transitions
        self._ends = self._rows.searchsorted(edges).T
        table = relation_table(tags)
        masks = np.stack([table == relation for relation in range(RELATIONS)]).astype(np.float32)
        # One product gives a belief's mass under each relation, for each state at the other end.
        self._masks = [np.hstack(list(masks)), np.hstack(list(masks.transpose(0, 2, 1)))]

    def _spread(self, side: int, beliefs: np.ndarray) -> np.ndarray:
        return (beliefs @ self._masks[side]).reshape(len(beliefs), RELATIONS, -1)

    def _with(self, messages: np.ndarray) -> np.ndarray:
        scores = self._emissions.copy()
        np.add.at(scores, self._ends.ravel(), np.log(messages).reshape(-1, scores.shape[1]))
        return scores

    def infer(self, weights: np.ndarray, rounds: int) -> tuple[np.ndarray, np.ndarray]:
        """The emissions with the edges' messages added, and each edge's relation probabilities."""
        factors = np.exp(weights.clip(-15, 15))[:, None, :]
        messages = np.ones((2, len(weights), self._emissions.shape[1]), dtype=np.float32)
        for number in range(rounds):
            marginals = Posterior(self._chains, self._with(messages), self._transitions).marginals
            # What each end believes without this edge's own message.
            cavities = marginals[self._ends].astype(np.float32) / messages + _TINY
            cavities /= cavities.sum(axis=2, keepdims=True)
            spread = [self._spread(side, cavities[side]) for side in (0, 1)]
            fresh = np.stack([(factors @ spread[1])[:, 0], (factors @ spread[0])[:, 0]])
            fresh /= fresh.max(axis=2, keepdims=True)
            messages = fresh ** (1 - _DAMPING) * messages**_DAMPING if number else fresh
        relations = factors[:, 0] * (spread[0] @ cavities[1][:, :, None])[:, :, 0]
        scores = self._all_emissions.copy()
        scores[self._rows] = self._with(messages)
        return scores, relations / relations.sum(axis=1, keepdims=True)
