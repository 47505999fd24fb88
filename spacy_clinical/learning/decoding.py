"""From a CRF's scores to mentions with probabilities."""

from collections.abc import Iterator, Sequence

import numpy as np

from .chain import Chains, Posterior
from .encodings import OUTSIDE, Chunk, decode

Scored = tuple[Chunk, float]

_GAP_KINDS = "NHDC"
# Mentions with gaps are rare, so the best path seldom holds one; this brings them forward to be
# judged by their probability.
_GAP_BONUS = 1.5


class Decoder:
    def __init__(
        self, chains: Chains, emissions: np.ndarray, transitions: np.ndarray, tags: Sequence[str]
    ) -> None:
        self.chains = chains
        self.emissions = emissions
        self.transitions = transitions
        self.tags = tags
        self.posterior = Posterior(chains, emissions, transitions)
        self.kinds = np.array([tag[0] for tag in tags])

    def best_path(self, gap_bonus: float = 0.0) -> list[Scored]:
        """The mentions of the likeliest tag sequence, as CRFsuite would tag it."""
        bonus = np.float32(gap_bonus) * np.isin(self.kinds, list(_GAP_KINDS))
        path = self.chains.viterbi(self.emissions + bonus, self.transitions)
        rows = np.flatnonzero(self.kinds[path] != OUTSIDE)
        tags = [self.tags[state] for state in path[rows].tolist()]
        chunks = decode(zip(rows.tolist(), tags, self.chains.is_first[rows].tolist(), strict=True))
        if not chunks:
            return []
        firsts = np.array([chunk.positions[0] for chunk in chunks])
        lasts = np.array([chunk.positions[-1] for chunk in chunks])
        # Without a closing tag, only the next word's tag says that the mention has ended.
        lasts += np.isin(self.kinds[path[lasts]], ["B", "I"]) & ~self.chains.is_last[lasts]
        scores = self.posterior.segment_probabilities(path, firsts, lasts)
        return list(zip(chunks, scores.tolist(), strict=True))

    def _continuous(self, threshold: float) -> Iterator[Scored]:
        """Every run of words that is a mention with at least this probability."""
        labels = sorted({tag[2:] for tag in self.tags} - {""})
        single, begin, inside, end = (
            np.array([[tag == f"{kind}-{label}" for tag in self.tags] for label in labels], float)
            for kind in "SBIE"
        )

        def passing(starts: np.ndarray, own: np.ndarray, size: int, p: np.ndarray) -> Iterator:
            at = p >= threshold
            for row, label, score in zip(*(a[at].tolist() for a in (starts, own, p)), strict=True):
                yield Chunk(labels[label], tuple(range(row, row + size))), min(score, 1.0)

        posterior = self.posterior
        marginals = posterior.marginals
        alone = marginals @ single.T
        rows, own = np.nonzero(alone >= threshold)
        yield from passing(rows, own, 1, alone[rows, own])

        has_closing_tags = single.any() or end.any()
        rows, own = np.nonzero(marginals @ begin.T >= threshold)
        mass = posterior.begin(rows) * begin[own]
        size = 1
        while len(rows):
            last = rows + size - 1
            so_far = posterior.total(mass, last)
            following = np.minimum(last + 1, len(marginals) - 1)
            onward = posterior.extend(mass, following) * ~self.chains.is_last[last, None]
            mass = onward * inside[own]
            going_on = posterior.total(mass, following)
            if has_closing_tags:
                closed = posterior.total(onward * end[own], following)
                yield from passing(rows, own, size + 1, closed)
            else:
                yield from passing(rows, own, size, so_far - going_on)
            alive = going_on >= threshold
            rows, own, mass, size = rows[alive], own[alive], mass[alive], size + 1

    def _with_gaps(self, threshold: float) -> list[Scored]:
        """Probable mentions with gaps, and the mentions that share their words."""
        if not np.isin(self.kinds, list(_GAP_KINDS)).any():
            return []
        scored = self.best_path(_GAP_BONUS)
        rows = {
            row
            for (_, positions), score in scored
            if positions[-1] - positions[0] >= len(positions) and score >= threshold
            for row in positions
        }
        return [found for found in scored if not rows.isdisjoint(found[0].positions)]

    def probable(self, threshold: float, gap_threshold: float) -> list[Scored]:
        """The likeliest mentions first, down to the threshold, skipping those that overlap.

        The best path drops a likely mention whose boundary is in doubt; this keeps it.
        """
        chosen = self._with_gaps(gap_threshold)
        taken = {row for chunk, _ in chosen for row in chunk.positions}
        for chunk, score in sorted(self._continuous(threshold), key=lambda scored: -scored[1]):
            if taken.isdisjoint(chunk.positions):
                taken.update(chunk.positions)
                chosen.append((chunk, score))
        return chosen
