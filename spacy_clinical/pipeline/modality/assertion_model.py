"""The learned assertion: one choice for each mention, with the rules' verdict as a feature."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...learning.hashing import find, hash_strings
from ...learning.linear import OneOfMany, Table
from .assertion_features import Context

_MIN_COUNT = 2
_LIST_SHARE = 0.5
# A missed "no" misleads more than a missed "yes", so "present" must win by this margin.
_CAUTION = 0.5


def feature_table(contexts: Sequence[Context], labels: Sequence[str]) -> Table:
    verdicts = [context.verdict for context in contexts]
    return Table([context.features for context in contexts]).also_within(labels, verdicts)


def _list_means(
    contexts: Sequence[Context], labels: Sequence[str], margins: np.ndarray
) -> np.ndarray:
    """For each mention, the mean margins of its list, whose items mostly share an assertion."""
    keys = [
        (id(own.sentence), own.sentence.leads[own.position], own.verdict, label)
        for own, label in zip(contexts, labels, strict=True)
    ]
    numbers: dict[tuple, int] = {}
    lists = np.array([numbers.setdefault(key, len(numbers)) for key in keys])
    sums = np.zeros((len(numbers), margins.shape[1]))
    np.add.at(sums, lists, margins)
    return (sums / np.bincount(lists)[:, None])[lists]


class AssertionModel:
    def __init__(
        self, classifier: OneOfMany, seen: Mapping[str, Sequence[str]], trust: float = 0.0
    ) -> None:
        # What the rules' verdict adds to its class, where no fitted weights speak for it.
        self.trust = trust
        self.classifier = classifier
        # The assertions that each label had in training.
        self.seen = seen

    @classmethod
    def fit(
        cls, contexts: Sequence[Context], labels: Sequence[str], answers: Sequence[str], c: float
    ) -> "AssertionModel":
        classifier = OneOfMany.fit(
            feature_table(contexts, labels), answers, c=c, min_count=_MIN_COUNT
        )
        pairs = sorted(set(zip(labels, answers, strict=True)))
        return cls(
            classifier, {label: [a for own, a in pairs if own == label] for label, _ in pairs}
        )

    def margins(self, contexts: Sequence[Context], table: Table) -> np.ndarray:
        margins = self.classifier.margins(table)
        if self.trust:
            verdicts = np.array([context.verdict for context in contexts])
            margins += self.trust * (verdicts[:, None] == np.array(self.classifier.classes))
        return margins

    def predict(self, contexts: Sequence[Context], labels: Sequence[str]) -> list[str]:
        """An assertion that training never showed is left to the rules."""
        classes = self.classifier.classes
        handicaps = {
            label: [
                -_CAUTION * (name == "present") if name in seen else -np.inf for name in classes
            ]
            for label, seen in self.seen.items()
        }
        margins = self.margins(contexts, feature_table(contexts, labels))
        margins += _LIST_SHARE * (_list_means(contexts, labels, margins) - margins)
        best = (margins + [handicaps[label] for label in labels]).argmax(axis=1)
        return [
            classes[at] if context.verdict in classes else context.verdict
            for at, context in zip(best.tolist(), contexts, strict=True)
        ]

    def evidence(self, context: Context, assertion: str) -> tuple[int, int] | None:
        """The word that speaks most for an assertion; None if no word round the mention does."""
        classifier = self.classifier
        places = context.places()
        if not places or assertion not in classifier.classes:
            return None
        at = find(classifier.keys, hash_strings(places))
        weights = classifier.weights[at, classifier.classes.index(assertion)]
        return list(places.values())[weights.argmax()] if weights.max() > 0 else None

    def to_state(self) -> dict[str, Any]:
        return {"classifier": self.classifier.to_state(), "seen": self.seen, "trust": self.trust}

    @classmethod
    def from_state(cls, state: Mapping[str, Any]) -> "AssertionModel":
        return cls(OneOfMany(**state["classifier"]), state["seen"], state.get("trust", 0.0))
