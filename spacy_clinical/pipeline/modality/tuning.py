"""Gradients for the assertion classifier and for those of single classes."""

from collections.abc import Collection, Sequence

import numpy as np

from ...annotations import Mention
from ...annotations.assertion import ASSERTIONS, BUILT_IN
from ...learning.hashing import hash_strings
from ...learning.linear import LinearClassifier, OneOfMany
from ...learning.offsets import Offsets, errors_of
from .assertion_features import Contexts
from .assertion_model import AssertionModel, rows_of
from .model import Described, ModalityModel, class_table

_TRUST_IN_RULES = 5.0


def _rules_alone() -> AssertionModel:
    size = len(ASSERTIONS)
    silent = OneOfMany(
        ASSERTIONS, np.zeros(0, dtype=np.uint64), np.zeros((1, size)), np.zeros(size)
    )
    return AssertionModel(silent, {}, _TRUST_IN_RULES)


def _rule_alone(name: str) -> LinearClassifier:
    """A class that no classifier has judged so far starts as the rules have it."""
    weights = np.array([_TRUST_IN_RULES / 2, 0], dtype=np.float32)
    return LinearClassifier(hash_strings([f"rule {name}"]), weights, -2.0)


def _softmax(margins: np.ndarray) -> np.ndarray:
    mass = np.exp(margins - margins.max(axis=1, keepdims=True))
    return mass / mass.sum(axis=1, keepdims=True)


class Tuning:
    def __init__(self, assertions: AssertionModel | None, classes: ModalityModel | None) -> None:
        # A component that was fitted to classes goes on with them.
        self.assertions = assertions or (None if classes else _rules_alone())
        self.seen = dict(self.assertions.seen) if self.assertions else {}
        self.classifiers = dict(classes.classifiers) if classes else {}
        self.combinations = {tuple(own) for own in (classes.combinations if classes else [[]])}
        # The assertions and classes that the notes so far have marked.
        self.marked: set[str] = set()

    def note_marks(self, mentions: Sequence[Mention]) -> None:
        for mention in mentions:
            self.marked |= mention.modality | {f"is {mention.assertion}"}
            own = mention.modality - BUILT_IN if self.assertions else mention.modality
            for name in own - self.classifiers.keys():
                self.classifiers[name] = _rule_alone(name)
            self.combinations.add(tuple(sorted(mention.modality & self.classifiers.keys())))

    def learn_assertions(
        self, offsets: Offsets, notes: Sequence[Contexts], mentions: Sequence[Mention]
    ) -> float:
        """A mention without a mark has none of the assertions that others are marked with."""
        if not self.assertions or not mentions:
            return 0.0
        classes = self.assertions.classifier.classes
        unmarked = [name == "present" or f"is {name}" not in self.marked for name in classes]
        allowed = np.array(
            [
                [name == m.assertion for name in classes] if m.assertion in classes else unmarked
                for m in mentions
            ]
        )
        for mention in mentions if not allowed.all() else ():
            usual = self.seen.get(mention.label) or [name for name in classes if name != "allergy"]
            self.seen[mention.label] = sorted({*usual, mention.assertion or "present"})
        table, _, verdicts = rows_of([(own, range(len(own.numbers))) for own in notes])
        margins, backprop = offsets.begin_update(table, [f"is {name}" for name in classes])
        margins = margins + self.assertions.margins(table, verdicts)
        errors = errors_of(_softmax(margins), _softmax(np.where(allowed, margins, -np.inf)))
        backprop(errors)
        return float((errors**2).sum())

    def learn_classes(
        self, offsets: Offsets, described: Sequence[Described], gold: Sequence[Collection[str]]
    ) -> float:
        table = class_table(described)
        return sum(
            offsets.learn_binary(base, name, table, [name in own for own in gold])
            for name, base in self.classifiers.items()
            if name in self.marked and described
        )

    def tuned(self, offsets: Offsets) -> tuple[AssertionModel | None, ModalityModel | None]:
        assertions = None
        if self.assertions:
            base = self.assertions.classifier
            keys, weights = offsets.added_to(
                base.keys, base.weights, [f"is {n}" for n in base.classes]
            )
            # Saved weights have half the precision, and a saved pipeline must say the same.
            classifier = OneOfMany(base.classes, keys, weights.astype(np.float16), base.biases)
            assertions = AssertionModel(classifier, dict(self.seen), self.assertions.trust)
        classifiers = {name: offsets.tuned(base, name) for name, base in self.classifiers.items()}
        combinations = list(map(list, sorted(self.combinations)))
        return assertions, ModalityModel(classifiers, combinations) if classifiers else None
