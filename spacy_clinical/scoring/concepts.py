"""Concept scores: accuracy on gold mentions, and F1 of span and code together."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from spacy.training import Example
from spacy.util import registry

from ..annotations import Mention
from .mentions import Tally, mention_key, mention_pair


@dataclass
class ConceptScorer:
    """A mention is right if its first concept is one of the gold ids. "all" asks for equal sets.

    Gold mentions without an id are left out.
    """

    labels: Sequence[str] | None

    def __call__(
        self,
        examples: Iterable[Example],
        *,
        given: Iterable[Example] = (),
        main_id: Callable[[str], str] = str,
        is_taught: Callable[[Mention], bool] = bool,
        **_: Any,
    ) -> dict[str, Any]:
        def ids_by_key(mentions: Sequence[Mention]) -> dict[tuple, list[str]]:
            return {
                mention_key(mention): [main_id(concept.id) for concept in mention.concepts]
                for mention in mentions
                if self.labels is None or mention.label in self.labels
            }

        lenient, strict = Tally(), Tally()
        for example in examples:
            predicted, gold = map(ids_by_key, mention_pair(example))
            answers = {key: ids for key, ids in predicted.items() if ids and gold.get(key) != []}
            wanted = sum(map(bool, gold.values()))
            right = sum(ids[0] in gold.get(key, ()) for key, ids in answers.items())
            equal = sum(set(ids) == set(gold.get(key, ())) for key, ids in answers.items())
            lenient.add(right, len(answers), right, wanted)
            strict.add(equal, len(answers), equal, wanted)

        counts: Counter[str] = Counter()
        for example in given:
            ours, theirs = mention_pair(example)
            predicted, gold = ids_by_key(ours), ids_by_key(theirs)
            for mention in theirs:
                key = mention_key(mention)
                if gold.get(key):
                    ids = predicted.get(key, [])
                    is_right, is_new = bool(ids) and ids[0] in gold[key], not is_taught(mention)
                    counts.update(
                        total=1,
                        answered=bool(ids),
                        right=is_right,
                        equal=set(ids) == set(gold[key]),
                        new=is_new,
                        new_right=is_new and is_right,
                    )

        def share(part: str, whole: str) -> float | None:
            return counts[part] / counts[whole] if counts[whole] else None

        return {
            "concept_acc": share("right", "total"),
            "concept_acc_all": share("equal", "total"),
            "concept_acc_unseen": share("new_right", "new"),
            "concept_acc_answered": share("right", "answered"),
            **lenient.scores("concept_"),
            **strict.scores("concept_all_"),
        }


@registry.scorers("spacy_clinical.concept_scorer.v1")
def make_concept_scorer(labels: list[str] | None = None) -> Callable[..., dict[str, Any]]:
    return ConceptScorer(labels)
