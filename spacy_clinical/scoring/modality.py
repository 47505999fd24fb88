"""F1 of each modality class, over the mentions that both sides have."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any

from spacy.training import Example
from spacy.util import registry

from ..annotations import Annotations
from .mentions import Tally, mention_key, mention_pair


def score_modality(examples: Iterable[Example], **_: Any) -> dict[str, Any]:
    """Only classes that the gold data has, and that a document's annotators looked for, count."""
    tallies: dict[str, Tally] = defaultdict(Tally)
    for example in examples:
        marked = Annotations(example.reference).meta.get("modalities")
        predicted, gold = (
            {mention_key(m): m.modality for m in side} for side in mention_pair(example)
        )
        for key in predicted.keys() & gold.keys():
            for name in predicted[key] | gold[key]:
                if marked is None or name in marked:
                    tallies[name].add_sets({name} & predicted[key], {name} & gold[key])
    total = Tally()
    known = {name: tally for name, tally in sorted(tallies.items()) if tally.gold}
    for tally in known.values():
        total.add(tally.right, tally.predicted, tally.found, tally.gold)
    per_type = {name: tally.scores() for name, tally in known.items()}
    return {**total.scores("modality_"), "modality_per_type": per_type}


@registry.scorers("spacy_clinical.modality_scorer.v1")
def make_modality_scorer() -> Callable[..., dict[str, Any]]:
    return score_modality
