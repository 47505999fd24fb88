"""Tag scores for a batch, which the tagger and the skip chain both decode into mentions."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...annotations import Annotations, Mention
from ...learning.chain import Chains
from ...learning.crf import CRF
from ...learning.decoding import Decoder, Scored
from .batch import Batch


@dataclass
class Lattice:
    """A tagger's scores for a batch, from which mentions are decoded."""

    batch: Batch
    crf: CRF
    emissions: np.ndarray

    def decoder(self) -> Decoder:
        chains = Chains(self.batch.sentence_lengths)
        return Decoder(chains, self.emissions, self.crf.transitions, self.crf.tags)

    def chunks(self, threshold: float | None, gap_threshold: float) -> list[Scored]:
        decoder = self.decoder()
        return (
            decoder.best_path() if threshold is None else decoder.probable(threshold, gap_threshold)
        )

    def write(
        self, source: str, threshold: float | None, gap_threshold: float
    ) -> list[tuple[Mention, Sequence[int]]]:
        """Put the mentions on the Docs, in place of any that `source` left there before."""
        batch = self.batch
        annotations = [Annotations(doc) for doc in batch.docs]
        for note in annotations:
            note.remove_mentions([mention for mention in note.mentions if mention.source == source])
        batch.adopt_entities({tag[2:] for tag in self.crf.tags})
        written: list[tuple[Mention, Sequence[int]]] = []
        for chunk, score in self.chunks(threshold, gap_threshold):
            if mention := batch.add_mention(chunk, source, score):
                written.append((mention, chunk.positions))
        for note in annotations:
            note.refresh()
        return written
