"""Gradients for the classifier of each relation label."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ...learning.linear import LinearClassifier, Table
from ...learning.offsets import Offsets
from .candidates import Candidate
from .scene import Scene

Types = list[tuple[str, str]]


@dataclass
class Learned:
    classifier: LinearClassifier
    threshold: float
    types: Types


def types_of(scene: Scene, candidate: Candidate) -> tuple[str, str]:
    return scene.labels[candidate.pair.head], scene.labels[candidate.pair.tail]


class Tuning:
    def __init__(self, learned: Mapping[str, Learned]) -> None:
        self.base = dict(learned)
        # The labels that the notes so far have annotated.
        self.marked: set[str] = set()

    @property
    def types(self) -> Types:
        return sorted({pair for label in self.marked for pair in self.base[label].types})

    def note_marks(self, gold: Mapping[tuple, tuple[str, str]]) -> None:
        for (label, *_), ends in gold.items():
            if all(ends):
                own = self.base.get(label) or Learned(LinearClassifier.doubtful(), 0.5, [])
                self.base[label] = replace(own, types=sorted({*own.types, ends}))
                self.marked.add(label)

    def learn(
        self,
        offsets: Offsets,
        scene: Scene,
        candidates: Sequence[Candidate],
        gold: Mapping[tuple, tuple[str, str]],
        looked_for: Sequence[str] | None,
    ) -> float:
        loss = 0.0
        for label in sorted(self.marked if looked_for is None else self.marked & set(looked_for)):
            base = self.base[label]
            if own := [
                candidate for candidate in candidates if types_of(scene, candidate) in base.types
            ]:
                answers = [(label, *candidate.key) in gold for candidate in own]
                table = Table([candidate.features for candidate in own])
                loss += offsets.learn_binary(base.classifier, label, table, answers)
        return loss

    def tuned(self, offsets: Offsets) -> dict[str, Learned]:
        return {
            label: replace(own, classifier=offsets.tuned(own.classifier, label))
            for label, own in self.base.items()
        }
