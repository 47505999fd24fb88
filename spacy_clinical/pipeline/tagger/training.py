"""Fits the tagger's CRF to annotated Docs."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from spacy.strings import hash_string

from ...learning.crf import CRF, Labelled
from ...terminology.lexicon import Lexicon
from ..shared.training import Annotated, split_folds, tagged_batches
from .features import FeatureSet, Resources
from .model import Extractor, Model

_LEXICON_FOLDS = 5
# A feature that counts ten times is a hundred times cheaper under L2 than the words beside it.
_MARKER_STRENGTH = 10
_SEEN = "(mentions):"


@dataclass
class Recipe:
    sets: Sequence[FeatureSet]
    resources: Resources
    encoding: str
    mention_lexicons: bool
    crf_settings: Mapping[str, Any]

    def _extractor(self, data: Sequence[Annotated], labels: Sequence[str]) -> Extractor:
        lexicons = {
            n: lexicon for n, lexicon in self.resources.lexicons.items() if not n.startswith(_SEEN)
        }
        if self.mention_lexicons:
            texts = defaultdict(list)
            for note in data:
                for mention in note.mentions:
                    texts[mention.label].append(mention.text)
            lexicons |= {f"{_SEEN}{label}": Lexicon.build(texts[label]) for label in labels}
        return Extractor(self.sets, Resources(lexicons, self.resources.clusters))

    def sequences(self, data: Sequence[Annotated], labels: Sequence[str]) -> Iterator[Labelled]:
        # A lexicon that held a document's own mentions would look perfect, and be over-trusted.
        folds = _LEXICON_FOLDS if self.mention_lexicons else 1
        for rest, held in split_folds(data, folds):
            extractor = self._extractor(rest, labels)
            for batch, part, tags in tagged_batches(held, self.encoding):
                items = extractor.items(batch)
                bounds = batch.sentence_bounds.tolist()
                for start, stop in zip(bounds, bounds[1:], strict=False):
                    note = part[batch.doc_index[start]]
                    yield _with_markers(items[start:stop], note, labels), tags[start:stop]

    def fit(self, data: Sequence[Annotated]) -> Model:
        labels = sorted({mention.label for note in data for mention in note.mentions})
        crf = CRF.train(self.sequences(data, labels), **self.crf_settings)
        return Model(crf, self._extractor(data, labels))


def _with_markers(
    items: list[list[int]], note: Annotated, labels: Sequence[str]
) -> list[list[int]]:
    """Let features that never fire at run time account for what a corpus leaves out.

    CRFsuite has no partial labels. But where a label was not looked for, a marker can take the
    blame for its absence, so that the words themselves do not learn to be negative examples.
    """
    unlabelled = [label for label in labels if note.labels is not None and label not in note.labels]
    if not unlabelled:
        return items
    markers = [hash_string(f"unlabelled {unlabelled}")] * _MARKER_STRENGTH
    return [item + markers for item in items]
