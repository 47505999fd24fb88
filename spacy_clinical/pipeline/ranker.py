"""clinical_ranker: the concepts of a note, the most important first."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ..annotations import Annotations, Mention
from ..archive import pack, unpack
from ..errors import ClinicalError, TrainingError
from ..learning.fusion import METHODS, Votes, fuse, mutual_information, precision_at_ranks
from ..learning.linear import LinearClassifier, Table
from ..scoring.ranking import relevant_keys
from .shared.component import Component
from .shared.note_concepts import Item, by_sentence, collect_items, describe, frequency_scores
from .shared.training import (
    GetExamples,
    annotated,
    gold_mentions,
    load_examples,
    with_gold_mentions,
)

_CHOICES = {
    "local": ("trained", "frequency"),
    "voters": ("mutual_information", "relations"),
    "fusion": (None, *METHODS),
}
_FOLDS = 5


class Ranker(Component):
    def __init__(
        self,
        name: str,
        *,
        local: str,
        voters: str,
        fusion: str | None,
        fusion_share: float,
        ignore_labels: Sequence[str],
        ignore_modality: Sequence[str],
        scorer: Callable[..., dict[str, Any]] | None,
    ) -> None:
        for setting, value in (("local", local), ("voters", voters), ("fusion", fusion)):
            if value not in _CHOICES[setting]:
                raise ClinicalError(f"{name}: {setting} must be one of {_CHOICES[setting]}")
        if not 0 <= fusion_share <= 1:
            raise ClinicalError(f"{name}: fusion_share must lie between 0 and 1")
        self.name = name
        self.local = local
        self.voters = voters
        self.fusion = fusion
        self.fusion_share = fusion_share
        self.ignore_labels = frozenset(ignore_labels)
        self.ignore_modality = frozenset(ignore_modality)
        self.scorer = scorer
        self.model: LinearClassifier | None = None
        # For each local model, the weight of a voter at each local rank.
        self.weights: dict[str, list[float]] = {}

    def _items(self, doc: Doc) -> list[Item]:
        mentions = [
            mention
            for mention in Annotations(doc).mentions_or_entities()
            if mention.label not in self.ignore_labels
            and self.ignore_modality.isdisjoint(mention.modality)
        ]
        return collect_items(doc, mentions) if mentions else []

    def initialize(
        self, get_examples: GetExamples, *, nlp: Language | None = None, c: float = 1.5
    ) -> None:
        """Learn from notes that say which concepts matter. Without any, it ranks by frequency."""
        examples = load_examples(self.name, get_examples, nlp)
        examples = [one for one in examples if relevant_keys(one.reference)]
        data = annotated(examples, nlp, self.name)
        if not data:
            return
        prepared = [Example(one.doc, e.reference) for one, e in zip(data, examples, strict=True)]
        notes = []
        for example in with_gold_mentions(prepared, concepts=True):
            items, relevant = self._items(example.predicted), relevant_keys(example.reference)
            answers = [item.key in relevant for item in items]
            notes.append((describe(example.predicted, items), answers, frequency_scores(items)))

        def fit(part: Sequence[tuple]) -> LinearClassifier:
            answers = [answer for note in part for answer in note[1]]
            if len(set(answers)) < 2:
                raise TrainingError(
                    f"{self.name}: needs several notes in which only some concepts matter"
                )
            return LinearClassifier.fit(
                Table([row for note in part for row in note[0]]), answers, c=c, min_count=2
            )

        held_out = []
        for fold in range(min(_FOLDS, len(notes))):
            model = fit([note for at, note in enumerate(notes) if at % _FOLDS != fold])
            held_out += [
                (model.probabilities(Table(rows)), answers)
                for rows, answers, _ in notes[fold::_FOLDS]
            ]
        self.model = fit(notes)
        self.weights = {
            local: precision_at_ranks([[answers[at] for at in _order(s)] for s, answers in scored])
            for local, scored in (
                ("trained", held_out),
                ("frequency", [(n[2], n[1]) for n in notes]),
            )
        }

    def _votes(self, doc: Doc, items: Sequence[Item]) -> Votes:
        if self.voters == "mutual_information":
            return mutual_information(by_sentence(items).values())
        numbers: dict[Mention, int] = {
            m: at for at, item in enumerate(items) for m in item.mentions
        }
        votes: dict[int, dict[int, float]] = {}
        for relation in Annotations(doc).relations:
            head, tail = numbers.get(relation.head), numbers.get(relation.tail)
            if head is not None and tail is not None and head != tail:
                for voter, item in ((head, tail), (tail, head)):
                    own = votes.setdefault(voter, {})
                    own[item] = own.get(item, 0.0) + relation.score
        return votes

    def _rank(self, doc: Doc, items: Sequence[Item]) -> list[tuple[Item, float]]:
        local = "trained" if self.local == "trained" and self.model else "frequency"
        if self.model and local == "trained":
            scores = self.model.probabilities(Table(describe(doc, items)))
        else:
            scores = np.array(frequency_scores(items))
        order = _order(scores)
        if self.fusion:
            precisions = self.weights.get(local) or [1 / rank for rank in range(1, 21)]
            weights = [precisions[min(rank, len(precisions) - 1)] for rank in np.argsort(order)]
            fused = fuse(self._votes(doc, items), weights, self.fusion)
            share = self.fusion_share
            scores = share * fused / max(fused.max(), 1e-9) + (1 - share) * scores / scores.max()
            order = order[_order(scores[order])]
        return [(items[at], round(scores.item(at), 4)) for at in order.tolist()]

    def annotate(self, docs: Sequence[Doc]) -> None:
        for doc in docs:
            items = self._items(doc)
            ranked = self._rank(doc, items) if items else []
            Annotations(doc).set_ranking(
                (item.concept, item.mentions, score) for item, score in ranked
            )

    def score(self, examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
        """Scores for gold mentions and concepts, so that they measure the ranking alone."""
        examples = [one for one in examples if gold_mentions(one) and relevant_keys(one.reference)]
        if self.scorer is None or not examples:
            return {}
        given = with_gold_mentions(examples, concepts=True)
        self.annotate([example.predicted for example in given])
        return self.scorer(given)

    def to_files(self) -> dict[str, bytes]:
        if self.model is None:
            return {}
        return {
            "model.zip": pack("ranker", {"model": self.model.to_state(), "weights": self.weights})
        }

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        state = unpack("ranker", files["model.zip"], where)
        self.model = LinearClassifier.from_state(state["model"])
        self.weights = state["weights"]


def _order(scores: Sequence[float] | np.ndarray) -> np.ndarray:
    return np.argsort(-np.asarray(scores), kind="stable")


@Language.factory(
    "clinical_ranker",
    assigns=["doc._.clinical"],
    default_config={
        "local": "trained",
        "voters": "mutual_information",
        "fusion": None,
        "fusion_share": 1.0,
        "ignore_labels": ["ACTION", "ANATOMY", "DOSAGE", "VALUE"],
        "ignore_modality": ["negation", "family", "hypothetical"],
        "scorer": {"@scorers": "spacy_clinical.ranking_scorer.v1"},
    },
)
def make_ranker(
    nlp: Language,
    name: str,
    local: str,
    voters: str,
    fusion: str | None,
    fusion_share: float,
    ignore_labels: list[str],
    ignore_modality: list[str],
    scorer: Callable | None,
) -> Ranker:
    return Ranker(
        name,
        local=local,
        voters=voters,
        fusion=fusion,
        fusion_share=fusion_share,
        ignore_labels=ignore_labels,
        ignore_modality=ignore_modality,
        scorer=scorer,
    )
