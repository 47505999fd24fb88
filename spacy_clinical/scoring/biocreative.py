"""The official measure of the BioCreative II gene mention task."""

from collections.abc import Callable, Iterable
from typing import Any

from spacy.training import Example
from spacy.util import registry

from ..annotations import Annotations
from .mentions import MentionScorer, Tally, mention_pair


def score_biocreative(examples: Iterable[Example], **_: Any) -> dict[str, Any]:
    """A gene is found by its own span or by an alternative that overlaps it.

    A prediction is a false alarm only if it is neither a gene nor an alternative.
    """
    examples = list(examples)
    tally = Tally()
    for example in examples:
        predicted, genes = ({(m.start, m.end) for m in side} for side in mention_pair(example))
        alternatives = set(map(tuple, Annotations(example.reference).meta.get("alternatives", ())))
        accepted = predicted & alternatives
        found = sum(
            (start, end) in predicted or any(s < end and start < e for s, e in accepted)
            for start, end in genes
        )
        tally.add(found, found + len(predicted - genes - alternatives), found, len(genes))
    return MentionScorer(None)(examples) | tally.scores("biocreative_")


@registry.scorers("spacy_clinical.biocreative_scorer.v1")
def make_biocreative_scorer() -> Callable[..., dict[str, Any]]:
    return score_biocreative
