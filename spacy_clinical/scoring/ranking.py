"""Ranking scores: NDCG and the area under the interpolated precision-recall curve."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from math import log2
from statistics import fmean
from typing import Any

from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import registry

from ..annotations import Annotations


def main_codes(doc: Doc) -> tuple[str, ...]:
    """The starts of ids that name a note's main problem, from meta["main"]: "J18 J13"."""
    return tuple(f"ICD10CM:{code}" for code in Annotations(doc).meta.get("main", "").split())


def relevant_keys(doc: Doc) -> set[str]:
    """The ids that matter in a gold Doc: meta["main"] or ["relevant"], else those in relations."""
    meta = Annotations(doc).meta
    if codes := main_codes(doc):
        concepts = (own for mention in Annotations(doc).mentions for own in mention.concepts)
        return {concept.id for concept in concepts if concept.id.startswith(codes)} or set(codes)
    if "relevant" in meta:
        return set(meta["relevant"])
    return {identifier for _, *ends in meta.get("concept_relations", ()) for identifier in ends}


def ndcg(hits: Sequence[bool], relevant: int, depth: int) -> float:
    gain = sum(hit / log2(rank + 2) for rank, hit in enumerate(hits[:depth]))
    return gain / sum(1 / log2(rank + 2) for rank in range(min(relevant, depth)))


def interpolated_area(hits: Sequence[bool], relevant: int) -> float:
    """At each recall, the best precision at that recall or a higher one."""
    ranks = [rank for rank, hit in enumerate(hits, 1) if hit]
    precisions = [found / rank for found, rank in enumerate(ranks, 1)]
    return sum(max(precisions[at:]) for at in range(len(precisions))) / relevant


def score_ranking(examples: Iterable[Example], **_: Any) -> dict[str, Any]:
    """Means over the documents that have a relevant concept."""
    scores = defaultdict(list)
    for example in examples:
        relevant = relevant_keys(example.reference)
        if relevant:
            ranking = Annotations(example.predicted).ranking
            hits = [(entry.id or entry.name.lower()) in relevant for entry in ranking]
            for depth in (1, 3, 5):
                scores[f"ranking_ndcg_{depth}"].append(ndcg(hits, len(relevant), depth))
            scores["ranking_auc"].append(interpolated_area(hits, len(relevant)))
    return {name: fmean(values) for name, values in scores.items()}


@registry.scorers("spacy_clinical.ranking_scorer.v1")
def make_ranking_scorer() -> Callable[..., dict[str, Any]]:
    return score_ranking
