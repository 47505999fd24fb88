"""The clinical_ranker component and its factory."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ...annotations import Annotations
from ...archive import pack, unpack
from ...errors import ClinicalError, TrainingError
from ...learning.fusion import METHODS, Votes, fuse, mutual_information, precision_at_ranks
from ...learning.linear import Features, LinearClassifier, Table
from ...scoring.ranking import main_codes, relevant_keys
from ..shared.component import Component
from ..shared.note_concepts import Item, by_sentence, collect_items, describe, frequency_scores
from ..shared.training import (
    GetExamples,
    annotated,
    gold_mentions,
    load_examples,
    with_gold_mentions,
)
from .features import diagnosis_features
from .merging import merged
from .votes import Explanations, along_relations, for_explanations, learn_explanations

_CHOICES = {
    "local": ("trained", "frequency"),
    "voters": ("mutual_information", "relations", "explanations"),
    "fusion": (None, *METHODS, "stacked"),
    "features": ("general", "diagnosis"),
}
_FOLDS = 5


class Lesson(NamedTuple):
    doc: Doc
    items: list[Item]
    rows: list[Features]
    answers: list[bool]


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
        features: str = "general",
        merge: bool = False,
    ) -> None:
        for setting, value in zip(_CHOICES, (local, voters, fusion, features), strict=True):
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
        self.features = features
        self.merge = merge
        self.explanations: Explanations = {}
        # For `fusion = "stacked"`: the model that also sees the fused votes.
        self.final: LinearClassifier | None = None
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
        items = collect_items(doc, mentions) if mentions else []
        return merged(items) if self.merge else items

    def _describe(self, doc: Doc, items: Sequence[Item]) -> list[Features]:
        return (diagnosis_features if self.features == "diagnosis" else describe)(doc, items)

    def lesson(self, doc: Doc, codes: tuple[str, ...], relevant: Collection[str] = ()) -> Lesson:
        items = self._items(doc)
        answers = [item.key in relevant or item.key.startswith(codes) for item in items]
        return Lesson(doc, items, self._describe(doc, items), answers)

    def _lessons(self, examples: Sequence[Example], nlp: Language | None) -> list[Lesson]:
        """A note with a main code teaches on what the pipeline finds, others on gold mentions."""
        lessons = []
        for note, example in zip(annotated(examples, nlp, self.name), examples, strict=False):
            doc, codes = note.doc, main_codes(example.reference)
            if not (codes and Annotations(doc).mentions):
                given = Example(doc, example.reference)
                doc = with_gold_mentions([given], concepts=True)[0].predicted
            lessons.append(self.lesson(doc, codes, relevant_keys(example.reference)))
        return lessons

    def _fit(self, lessons: Sequence[Lesson], c: float) -> LinearClassifier:
        answers = [answer for lesson in lessons for answer in lesson.answers]
        if len(set(answers)) < 2:
            raise TrainingError(
                f"{self.name}: needs several notes in which only some concepts matter"
            )
        rows = [row for lesson in lessons for row in lesson.rows]
        return LinearClassifier.fit(Table(rows), answers, c=c, min_count=2)

    def learn(self, lessons: Sequence[Lesson], c: float) -> None:
        if self.features == "diagnosis":
            # Where the main problem was missed or got no code, the rest are no fair negatives.
            lessons = [lesson for lesson in lessons if any(lesson.answers)] or lessons

        def explained(part: Iterable[Lesson]) -> Explanations:
            is_wanted = self.voters == "explanations"
            return (
                learn_explanations((lesson.items, lesson.answers) for lesson in part)
                if is_wanted
                else {}
            )

        held_out = []
        for fold in range(min(_FOLDS, len(lessons))):
            rest = [lesson for at, lesson in enumerate(lessons) if at % _FOLDS != fold]
            model, explanations = self._fit(rest, c), explained(rest)
            held_out += [
                (lesson, model.probabilities(Table(lesson.rows)), explanations)
                for lesson in lessons[fold::_FOLDS]
            ]
        self.model, self.explanations = self._fit(lessons, c), explained(lessons)
        self.weights = {
            local: precision_at_ranks(
                [[lesson.answers[at] for at in _order(s)] for lesson, s in scored]
            )
            for local, scored in (
                ("trained", [(lesson, scores) for lesson, scores, _ in held_out]),
                ("frequency", [(lesson, frequency_scores(lesson.items)) for lesson in lessons]),
            )
        }
        if self.fusion == "stacked":
            stacked = []
            for lesson, scores, explanations in held_out:
                if lesson.items:
                    fused = self._fused(lesson.doc, lesson.items, scores, explanations)
                    pairs = zip(lesson.rows, fused, strict=True)
                    stacked.append(lesson._replace(rows=[{**row, **own} for row, own in pairs]))
            self.final = self._fit(stacked, c)

    def initialize(
        self, get_examples: GetExamples, *, nlp: Language | None = None, c: float = 1.5
    ) -> None:
        """Learn from notes that say which concepts matter. Without any, it ranks by frequency."""
        examples = load_examples(self.name, get_examples, nlp)
        examples = [example for example in examples if relevant_keys(example.reference)]
        if lessons := self._lessons(examples, nlp):
            self.learn(lessons, c)

    def _votes(self, doc: Doc, items: Sequence[Item], explanations: Explanations) -> Votes:
        if self.voters == "mutual_information":
            return mutual_information(by_sentence(items).values())
        if self.voters == "relations":
            return along_relations(doc, items)
        return for_explanations(doc, items, explanations)

    def _voter_weights(self, local: str, scores: np.ndarray) -> list[float]:
        precisions = self.weights.get(local) or [1 / rank for rank in range(1, 21)]
        return [precisions[min(rank, len(precisions) - 1)] for rank in np.argsort(_order(scores))]

    def _fused(
        self,
        doc: Doc,
        items: Sequence[Item],
        scores: np.ndarray,
        explanations: Explanations,
    ) -> list[dict[str, float]]:
        """Each way of fusing the votes, as a further feature of each item."""
        votes, weights = (
            self._votes(doc, items, explanations),
            self._voter_weights("trained", scores),
        )
        totals = {method: fuse(votes, weights, method) for method in METHODS}
        totals["sum"] = fuse(votes, [1.0] * len(items), "linear")
        shares = {name: (own / max(own.max(), 1e-9)).tolist() for name, own in totals.items()}
        return [
            {f"fused {name}": own[at] for name, own in shares.items()} for at in range(len(items))
        ]

    def _rank(self, doc: Doc, items: Sequence[Item]) -> list[tuple[Item, float]]:
        local = "trained" if self.local == "trained" and self.model else "frequency"
        if self.model and local == "trained":
            table = Table(self._describe(doc, items))
            scores = self.model.probabilities(table)
            if self.fusion == "stacked" and self.final:
                votes_table = Table(self._fused(doc, items, scores, self.explanations))
                scores = self.final.probabilities(table.beside(votes_table))
        else:
            scores = np.array(frequency_scores(items))
        order = _order(scores)
        if self.fusion in METHODS:
            votes = self._votes(doc, items, self.explanations)
            fused = fuse(votes, self._voter_weights(local, scores), self.fusion)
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
        examples = [
            example
            for example in examples
            if gold_mentions(example) and relevant_keys(example.reference)
        ]
        if self.scorer is None or not examples:
            return {}
        given = with_gold_mentions(examples, concepts=True)
        self.annotate([example.predicted for example in given])
        return self.scorer(given)

    def to_files(self) -> dict[str, bytes]:
        if self.model is None:
            return {}
        state = {
            "model": self.model.to_state(),
            "weights": self.weights,
            "explanations": self.explanations,
            "final": self.final and self.final.to_state(),
        }
        return {"model.zip": pack("ranker", state)}

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        state = unpack("ranker", files["model.zip"], where)
        self.model = LinearClassifier.from_state(state["model"])
        self.weights = state["weights"]
        self.explanations = state.get("explanations", {})
        self.final = LinearClassifier.from_state(state["final"]) if state.get("final") else None


def _order(scores: Sequence[float] | np.ndarray) -> np.ndarray:
    return np.argsort(-np.asarray(scores), kind="stable")


@Language.factory(
    "clinical_ranker",
    assigns=["doc._.clinical"],
    default_config={
        "local": "trained",
        "features": "general",
        "merge": False,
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
    features: str = "general",
    merge: bool = False,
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
        features=features,
        merge=merge,
    )
