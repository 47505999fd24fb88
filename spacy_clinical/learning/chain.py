"""Exact inference on many linear chains at once."""

from functools import cached_property

import numpy as np

_TINY = 1e-30


class Chains:
    """Lays sequences out step by step, longest first, so that each step is one array slice."""

    def __init__(self, lengths: np.ndarray) -> None:
        lengths = np.asarray(lengths, dtype=np.int64)
        rank = np.empty(len(lengths), dtype=np.int64)
        rank[np.argsort(-lengths, kind="stable")] = np.arange(len(lengths))
        step = np.arange(lengths.sum()) - np.repeat(np.cumsum(lengths) - lengths, lengths)
        bounds = np.concatenate([[0], np.cumsum(np.bincount(step))])
        self.is_first = step == 0
        self.is_last = np.roll(self.is_first, -1)
        self.bounds: list[int] = bounds.tolist()
        self.position = bounds[step] + np.repeat(rank, lengths)
        self.order = np.empty_like(self.position)
        self.order[self.position] = np.arange(len(step))

    @cached_property
    def steps(self) -> list[tuple[slice, slice]]:
        """For each step after the first: the rows that lead into it, and its own rows."""
        bounds = self.bounds
        return [
            (slice(earlier, earlier + stop - start), slice(start, stop))
            for earlier, start, stop in zip(bounds, bounds[1:], bounds[2:], strict=False)
        ]

    def viterbi(self, emissions: np.ndarray, transitions: np.ndarray) -> np.ndarray:
        """The best state of each row."""
        if not len(emissions):
            return np.zeros(0, dtype=np.int64)
        best = emissions[self.order]
        table = transitions[:, None, :]
        for previous, current in self.steps:
            best[current] += (best[previous].T[:, :, None] + table).max(axis=0)
        # Back-pointers are worked out on the way back, for the chosen states only.
        path = best.argmax(axis=1)
        into = np.ascontiguousarray(transitions.T)
        for previous, current in reversed(self.steps):
            path[previous] = (best[previous] + into[path[current]]).argmax(axis=1)
        return path[self.position]


def best_paths(
    emissions: np.ndarray, transitions: np.ndarray, beam: int
) -> list[tuple[list[int], float]]:
    """The likeliest paths through one short chain, each with its share of the beam's mass."""
    paths: list[list[int]] = [[]]
    scores = np.zeros(1, dtype=np.float32)
    for row in emissions:
        table = (
            scores[:, None] + row + (transitions[[path[-1] for path in paths]] if paths[0] else 0)
        )
        flat = table.ravel()
        best = np.argpartition(-flat, min(beam, len(flat)) - 1)[:beam]
        best = best[np.argsort(-flat[best], kind="stable")]
        paths = [[*paths[at // len(row)], at % len(row)] for at in best.tolist()]
        scores = flat[best]
    mass = np.exp(scores - scores[0])
    return list(zip(paths, (mass / mass.sum()).tolist(), strict=True))


class Posterior:
    """The forward-backward pass, scaled at each step."""

    def __init__(self, chains: Chains, emissions: np.ndarray, transitions: np.ndarray) -> None:
        self._chains = chains
        self._factors = np.exp(transitions.astype(np.float64))
        scores = emissions[chains.order].astype(np.float64)
        local = np.exp(scores - scores.max(axis=1, keepdims=True))
        forward = local.copy()
        scale = np.ones((len(local), 1))
        ones = np.ones((local.shape[1], 1))
        first = slice(0, chains.bounds[1] if len(local) else 0)
        forward[first] /= forward[first] @ ones
        for previous, current in chains.steps:
            rows = forward[current]
            rows *= forward[previous] @ self._factors
            scale[current] = total = rows @ ones
            rows /= total
        local /= scale
        backward = np.ones_like(local)
        for previous, current in reversed(chains.steps):
            backward[previous] = (local[current] * backward[current]) @ self._factors.T
        self._forward, self._backward, self._local = forward, backward, local

    @property
    def marginals(self) -> np.ndarray:
        return (self._forward * self._backward)[self._chains.position]

    def transition_counts(self) -> np.ndarray:
        """How often each state is expected to follow each other."""
        onward = self._local * self._backward
        counts = np.zeros_like(self._factors)
        for previous, current in self._chains.steps:
            counts += self._forward[previous].T @ onward[current]
        return counts * self._factors

    def begin(self, rows: np.ndarray) -> np.ndarray:
        """The mass of each state at the rows. Mask it, `extend` it, and take its `total`."""
        return self._forward[self._chains.position[rows]]

    def extend(self, mass: np.ndarray, next_rows: np.ndarray) -> np.ndarray:
        return (mass @ self._factors) * self._local[self._chains.position[next_rows]]

    def total(self, mass: np.ndarray, rows: np.ndarray) -> np.ndarray:
        """The probability of all paths that pass through the masks applied so far."""
        return (mass * self._backward[self._chains.position[rows]]).sum(axis=1)

    def segment_probabilities(
        self, path: np.ndarray, firsts: np.ndarray, lasts: np.ndarray
    ) -> np.ndarray:
        """The probability that the rows from each first to its last have the path's states."""
        at = self._chains.position
        gains = self._local[at, path] * self._factors[np.roll(path, 1), path]
        total = np.cumsum(np.log(np.where(self._chains.is_first, 1.0, gains) + _TINY))
        ends = self._forward[at[firsts], path[firsts]] * self._backward[at[lasts], path[lasts]]
        return np.minimum(ends * np.exp(total[lasts] - total[firsts]), 1.0)
