"""The learned assertion: one choice for each mention, with the rules' verdict as a feature."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...learning.linear import OneOfMany, Table
from .assertion_features import Contexts

_MIN_COUNT = 2
_LIST_SHARE = 0.5
# A missed "no" misleads more than a missed "yes", so "present" must win by this margin.
_CAUTION = 0.5


def rows_of(notes: Sequence[tuple[Contexts, Sequence[int]]]) -> tuple[Table, list[str], list[str]]:
    """Some rows of each of several notes: their features, labels and the rules' verdicts."""
    return (
        Table.join(contexts.table.subset(rows) for contexts, rows in notes),
        [contexts.labels[row] for contexts, rows in notes for row in rows],
        [contexts.verdicts[row] for contexts, rows in notes for row in rows],
    )


def _list_means(contexts: Contexts, margins: np.ndarray) -> np.ndarray:
    """For each mention, the mean margins of its list, whose items mostly share an assertion."""
    keys = zip(contexts.leads.tolist(), contexts.verdicts, contexts.labels, strict=True)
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
        cls, table: Table, labels: Sequence[str], answers: Sequence[str], c: float
    ) -> "AssertionModel":
        classifier = OneOfMany.fit(table, answers, c=c, min_count=_MIN_COUNT)
        pairs = sorted(set(zip(labels, answers, strict=True)))
        return cls(
            classifier, {label: [a for own, a in pairs if own == label] for label, _ in pairs}
        )

    def margins(self, table: Table, verdicts: Sequence[str]) -> np.ndarray:
        margins = self.classifier.margins(table)
        if self.trust:
            margins += self.trust * (
                np.array(verdicts)[:, None] == np.array(self.classifier.classes)
            )
        return margins

    def predict(self, contexts: Contexts) -> list[str]:
        """An assertion that training never showed is left to the rules."""
        classes = self.classifier.classes
        handicaps = {
            label: [
                -_CAUTION * (name == "present") if name in seen else -np.inf for name in classes
            ]
            for label, seen in self.seen.items()
        }
        margins = self.margins(contexts.table, contexts.verdicts)
        margins += _LIST_SHARE * (_list_means(contexts, margins) - margins)
        best = (margins + [handicaps[label] for label in contexts.labels]).argmax(axis=1)
        return [
            classes[at] if verdict in classes else verdict
            for at, verdict in zip(best.tolist(), contexts.verdicts, strict=True)
        ]

    def evidence(self, contexts: Contexts, row: int, assertion: str) -> tuple[int, int] | None:
        """The word that speaks most for an assertion; None if no word round the mention does."""
        classifier = self.classifier
        hashes, words = contexts.possible_cues(row)
        if not words or assertion not in classifier.classes:
            return None
        at = classifier.index.find(hashes)
        weights = classifier.weights[at, classifier.classes.index(assertion)]
        return contexts.place(row, words[weights.argmax()]) if weights.max() > 0 else None

    def to_state(self) -> dict[str, Any]:
        return {"classifier": self.classifier.to_state(), "seen": self.seen, "trust": self.trust}

    @classmethod
    def from_state(cls, state: Mapping[str, Any]) -> "AssertionModel":
        return cls(OneOfMany(**state["classifier"]), state["seen"], state.get("trust", 0.0))
