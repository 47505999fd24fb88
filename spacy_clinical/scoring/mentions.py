"""Mention scores on character offsets, so that a tokenizer's faults count too."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from spacy.training import Example
from spacy.util import registry

from ..annotations import Annotations, Mention, text_of


@dataclass
class Tally:
    """Precision and recall have their own hit counts, as overlap need not be one to one."""

    right: int = 0
    predicted: int = 0
    found: int = 0
    gold: int = 0

    def add(self, right: int, predicted: int, found: int, gold: int) -> None:
        self.right += right
        self.predicted += predicted
        self.found += found
        self.gold += gold

    def add_sets(self, predicted: set, gold: set) -> None:
        hits = len(predicted & gold)
        self.add(hits, len(predicted), hits, len(gold))

    def scores(self, prefix: str = "") -> dict[str, float]:
        p = self.right / self.predicted if self.predicted else 0.0
        r = self.found / self.gold if self.gold else 0.0
        return {f"{prefix}p": p, f"{prefix}r": r, f"{prefix}f": 2 * p * r / (p + r) if p else 0.0}


def mention_pair(example: Example) -> tuple[list[Mention], list[Mention]]:
    """(predicted, gold), for the labels that the document's annotators looked for."""
    reference = Annotations(example.reference)
    labels = reference.meta.get("labels")
    predicted = Annotations(example.predicted).mentions_or_entities()
    kept = [mention for mention in predicted if labels is None or mention.label in labels]
    return kept, reference.mentions_or_entities()


def mention_key(mention: Mention) -> tuple:
    """Fragments that only white space parts are one fragment."""
    text = text_of(mention.doc)
    edges: list[int] = []
    for start, end in mention.fragments:
        if edges and not text[edges[-1] : start].strip():
            edges[-1] = end
        else:
            edges += (start, end)
    return (mention.label, *edges)


def _overlapping(mentions: Sequence[Mention], others: Sequence[Mention]) -> int:
    covered = {(m.label, at) for m in others for part in m.fragments for at in range(*part)}
    return sum(
        any((m.label, at) in covered for part in m.fragments for at in range(*part))
        for m in mentions
    )


def _inconsistent(mentions: Sequence[Mention], hits: set, right_texts: set) -> int:
    return sum(mention_key(m) not in hits and (m.label, m.text) in right_texts for m in mentions)


@dataclass
class MentionScorer:
    labels: Sequence[str] | None

    def __call__(self, examples: Iterable[Example], **_: Any) -> dict[str, Any]:
        strict, relaxed, discontinuous = Tally(), Tally(), Tally()
        by_label: dict[str, Tally] = defaultdict(Tally)
        false_alarms = misses = 0
        for example in examples:
            predicted, gold = (
                [m for m in side if self.labels is None or m.label in self.labels]
                for side in mention_pair(example)
            )
            ours, theirs = set(map(mention_key, predicted)), set(map(mention_key, gold))
            strict.add_sets(ours, theirs)
            discontinuous.add_sets(*({k for k in side if len(k) > 3} for side in (ours, theirs)))
            for label in {key[0] for key in ours | theirs}:
                sides = ({key for key in side if key[0] == label} for side in (ours, theirs))
                by_label[label].add_sets(*sides)
            right, found = _overlapping(predicted, gold), _overlapping(gold, predicted)
            relaxed.add(right, len(predicted), found, len(gold))
            right_texts = {(m.label, m.text) for m in gold if mention_key(m) in ours}
            false_alarms += _inconsistent(predicted, theirs, right_texts)
            misses += _inconsistent(gold, ours, right_texts)
        per_type = {label: by_label[label].scores() for label in sorted(by_label)}
        return {
            # `spacy evaluate` prints these two families of keys; tools read one or the other.
            **strict.scores("spans_clinical_"),
            **strict.scores("ents_"),
            "spans_clinical_per_type": per_type,
            "ents_per_type": per_type,
            **relaxed.scores("relaxed_"),
            **discontinuous.scores("discontinuous_"),
            "inconsistent_false_alarms": false_alarms,
            "inconsistent_misses": misses,
        }


@registry.scorers("spacy_clinical.mention_scorer.v1")
def make_mention_scorer(labels: list[str] | None = None) -> Callable[..., dict[str, Any]]:
    return MentionScorer(labels)
