"""The CRF's gradient on notes in which only some labels are annotated."""

from collections.abc import Sequence

import numpy as np
from spacy.tokens import Doc
from thinc.api import Model as Layer
from thinc.api import set_dropout_rate

from ...learning.chain import Chains, Posterior
from ...learning.crf import CRF
from ...learning.encodings import OUTSIDE
from ...learning.hashing import hash_strings
from ...learning.offsets import Backprop, Offsets, errors_of
from ..shared.batch import Batch
from ..shared.training import Annotated, tagged_batches
from .model import Model

_RULED_OUT = -60.0
# A new tag starts unlikely, and above all where it would continue no mention of its label.
_NEW_START, _NEW_STRAY = -2.0, -6.0
# The CRF is nearly always right on its own training notes, and would leave a tok2vec layer nothing
# to learn. So in this share of their sentences the layer must tag alone.
_ALONE = 0.5
# The share of features hidden in a step, so that no single word explains a correction.
_DROP = 0.7


def vector_keys(width: int) -> np.ndarray:
    """Each dimension of a token's vector is a feature, with its own row of weights."""
    return hash_strings(f"vector {at}" for at in range(width))


class Tuning:
    def __init__(self, base: Model, encoding: str) -> None:
        self.base = base
        self.encoding = encoding
        self.states = list(base.crf.states)
        self.transitions = base.crf.transitions
        # The labels that the notes so far have annotated.
        self.labels: set[str] = set()
        self._chooser = np.random.default_rng(0)

    @property
    def tags(self) -> list[str]:
        return self.base.crf.tags + self.states[len(self.base.crf.states) :]

    def _add_tags(self, tags: Sequence[str]) -> None:
        for new in sorted(set(tags) - set(self.tags)):
            self.states.append(new)
            self.transitions = np.pad(self.transitions, (0, 1))
            for at, tag in enumerate(self.tags):
                is_open = tag[0] not in "OSE" and tag[2:] == new[2:]
                self.transitions[at, -1] = (
                    _NEW_START if new[0] in "BSDH" else 0 if is_open else _NEW_STRAY
                )

    def _after(self) -> np.ndarray:
        """A transition is a feature of the second word: the first one's state."""
        return hash_strings(f"after {state}" for state in self.states)

    def _allowed(self, batch: Batch, notes: Sequence[Annotated], gold: Sequence[str]) -> np.ndarray:
        """Outside the gold mentions, any label that was not looked for may stand."""
        tags = np.array(self.tags)
        free = np.array(
            [
                [
                    tag != OUTSIDE
                    and tag[2:] not in (self.labels if note.labels is None else note.labels)
                    for tag in self.tags
                ]
                for note in notes
            ]
        )
        wanted = np.array(gold)[:, None]
        return (wanted == tags) | free[batch.doc_index] & (wanted == OUTSIDE)

    def learn(
        self, offsets: Offsets, notes: Sequence[Annotated], fitted: Sequence[Doc], drop: float
    ) -> float:
        """`fitted` are the notes that the base weights were fitted to."""
        self.labels |= {m.label for note in notes for m in note.mentions}
        self.labels |= {label for note in notes for label in note.labels or ()}
        batches = tagged_batches(notes, self.encoding)
        return sum(self._step(offsets, *own, fitted, drop) for own in batches if len(own[0]))

    def _step(
        self,
        offsets: Offsets,
        batch: Batch,
        notes: Sequence[Annotated],
        gold: Sequence[str],
        fitted: Sequence[Doc],
        drop: float,
    ) -> float:
        self._add_tags(gold)
        # What is not annotated keeps its weights, and with them its odds against no mention.
        pairs = zip(self.states, self.tags, strict=True)
        offsets.learning = {state for state, tag in pairs if tag[2:] in self.labels}
        base = self.base.emissions(batch)
        emissions = np.pad(base, ((0, 0), (0, len(self.states) - base.shape[1])))
        is_fitted = np.array([any(doc is own for own in fitted) for doc in batch.docs])[
            batch.doc_index
        ]
        is_alone = self._chooser.random(len(batch.sentence_lengths)) < _ALONE
        emissions[is_fitted & is_alone[batch.sentence]] = 0
        table = self.base.extractor.table(batch, ~is_fitted)
        table.values *= (self._chooser.random(len(table.values)) >= _DROP) / (1 - _DROP)
        words, learn_words = offsets.begin_update(table, self.states)
        emissions += words
        learners = [learn_words]
        for layer in offsets.model.layers:
            scores, learn_vectors = self._of_vectors(offsets, layer, batch, drop)
            emissions += scores
            learners.append(learn_vectors)
        transitions = self.transitions + offsets.of(self._after(), self.states)
        chains, penalties = (
            Chains(batch.sentence_lengths),
            _RULED_OUT * ~self._allowed(batch, notes, gold),
        )
        found, wanted = (
            Posterior(chains, own, transitions) for own in (emissions, emissions + penalties)
        )
        errors = errors_of(found.marginals, wanted.marginals)
        for learn in learners:
            learn(errors)
        if errors.any() and not is_fitted.any():
            gradient = found.transition_counts() - wanted.transition_counts()
            offsets.add_gradient(self._after(), self.states, gradient * (np.abs(gradient) > 0.1))
        return float((errors**2).sum())

    def _of_vectors(
        self, offsets: Offsets, layer: Layer, batch: Batch, drop: float
    ) -> tuple[np.ndarray, Backprop]:
        set_dropout_rate(layer, drop)
        outputs, learn_layer = layer.begin_update(list(batch.docs))
        vectors = batch.select([layer.ops.to_numpy(own) for own in outputs])
        keys = vector_keys(vectors.shape[1])
        weights = offsets.of(keys, self.states)
        weights[:, : len(self.base.crf.states)] += self.base.crf.lookup(keys)

        def backprop(errors: np.ndarray) -> None:
            offsets.add_gradient(keys, self.states, vectors.T @ errors)
            gradients = [np.zeros(own.shape, dtype=np.float32) for own in outputs]
            for number, own in enumerate(gradients):
                rows = slice(*batch.doc_bounds[number : number + 2])
                own[batch.token_index[rows]] = errors[rows] @ weights.T
            learn_layer([layer.ops.asarray2f(own) for own in gradients])

        return vectors @ weights, backprop

    def tuned(self, offsets: Offsets) -> Model:
        keys, weights = offsets.added_to(self.base.crf.keys, self.base.crf.weights, self.states)
        transitions = self.transitions + offsets.of(self._after(), self.states)
        return Model(CRF(self.states, keys, weights, transitions), self.base.extractor)
