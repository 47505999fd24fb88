"""Relation scores. Every gold relation counts, whether or not it was ever a candidate."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from statistics import fmean
from typing import Any

from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import registry

from ..annotations import Annotations
from .mentions import Tally, mention_key


def _triples(doc: Doc, level: str) -> set[tuple]:
    annotations = Annotations(doc)
    if level == "concept":
        stated = set(map(tuple, annotations.meta.get("concept_relations", ())))
        return stated | {(r.label, *r.concepts) for r in annotations.relations if r.concepts}
    return {(r.label, mention_key(r.head), mention_key(r.tail)) for r in annotations.relations}


def _scores(
    examples: Iterable[Example], labels: Collection[str] | None, level: str, prefix: str
) -> dict[str, Any]:
    total = Tally()
    by_label: dict[str, Tally] = defaultdict(Tally)
    for example in examples:
        marked = Annotations(example.reference).meta.get("relation_labels")
        predicted, gold = (_triples(doc, level) for doc in (example.predicted, example.reference))
        for label in {triple[0] for triple in predicted | gold}:
            if all(known is None or label in known for known in (labels, marked)):
                sides = [
                    {relation for relation in side if relation[0] == label}
                    for side in (predicted, gold)
                ]
                total.add_sets(*sides)
                by_label[label].add_sets(*sides)
    per_type = {label: by_label[label].scores() for label in sorted(by_label)}
    macro = fmean(scores["f"] for scores in per_type.values()) if per_type else 0.0
    return {**total.scores(prefix), f"{prefix}macro_f": macro, f"{prefix}per_type": per_type}


def score_relations(
    examples: Iterable[Example],
    *,
    given: Iterable[Example] = (),
    labels: Collection[str] | None = None,
    level: str = "mention",
    **_: Any,
) -> dict[str, Any]:
    """A relation is right if its label is, and the spans and labels (or ids) of both its ends."""
    return _scores(examples, labels, level, "relations_") | _scores(
        given, labels, level, "relations_given_"
    )


@registry.scorers("spacy_clinical.relation_scorer.v1")
def make_relation_scorer() -> Callable[..., dict[str, Any]]:
    return score_relations
