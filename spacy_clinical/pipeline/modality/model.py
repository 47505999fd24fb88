"""The learned layer: one linear classifier a class, after Aramaki et al. (2009, 2011)."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from spacy.attrs import IDX, IS_SPACE, LOWER
from spacy.tokens import Doc

from ...annotations import Annotations, Cue, text_of
from ...learning.hashing import hash_strings
from ...learning.linear import LinearClassifier, Table
from ..shared.passage import Target

FEATURE_SETS = ("sentence", "window")
_WINDOW = 6
# Bounds the bag of words of a run-on sentence.
_REACH = 30
_RULE_VALUE = 2.0


@dataclass
class Described:
    features: dict[str, float]
    crossed: list[str]
    # For each feature that stands for a word of the text: that word's characters.
    places: dict[str, tuple[int, int]]
    ruled: frozenset[str]


def describe(
    doc: Doc, targets: Sequence[Target], cues: Sequence[list[Cue]], bounds: Sequence[int], kind: str
) -> list[Described]:
    """Targets must be in the order of the text."""
    table = doc.to_array([LOWER, IDX, IS_SPACE])
    tokens = np.flatnonzero(table[:, 2] == 0).tolist()
    words = [doc.vocab.strings[word] for word in table[tokens, 0].tolist()]
    starts = table[tokens, 1].tolist()
    text, has_parse = text_of(doc), doc.has_annotation("DEP")
    sections = Annotations(doc).sections
    section_starts = [section.start for section in sections]
    described: list[Described] = []
    for number, (target, own) in enumerate(zip(targets, cues, strict=True)):
        first = max(0, bisect_right(starts, target.start) - 1)
        stop = max(first + 1, bisect_left(starts, target.end))
        sentence = bisect_right(bounds, target.start) - 1
        low, high = (bisect_left(starts, bounds[sentence + side]) for side in (0, 1))
        low, high = max(low, first - _REACH), min(high, stop + _REACH)
        if kind == "window":
            low, high = max(0, first - _WINDOW), min(len(words), stop + _WINDOW)
        around = {f"before {words[at]}": at for at in range(low, first)}
        around |= {f"after {words[at]}": at for at in reversed(range(stop, high))}
        ruled = frozenset(cue.modality for cue in own)
        verdict = f"rules {sorted(ruled)}"
        features = dict.fromkeys(around, 1.0 if kind == "window" else 0.4)
        features |= {f"rule {name}": _RULE_VALUE for name in ruled}
        if kind == "window":
            crossed = list(around)
        else:
            near = {f"at {at - first} {words[at]}": at for at in range(max(low, first - 3), first)}
            near |= {f"at +{at - stop} {words[at]}": at for at in range(stop, min(high, stop + 3))}
            around |= near
            at = bisect_right(section_starts, target.start) - 1
            is_near = number > 0 and targets[number - 1].start >= bounds[sentence]
            crossed = [
                *near,
                verdict,
                f"label {target.label}",
                f"head {words[min(stop, len(words)) - 1] if words else ''}",
                f"section {sections[at].name if at >= 0 else None}",
                f"previous {is_near and (targets[number - 1].label, sorted(described[-1].ruled))}",
                f"opening {words[low] if low < len(words) else ''}",
                f"room {min(first - low, 3)} {min(high - stop, 3)}",
                f"capitals {text[bounds[sentence] : bounds[sentence + 1]][:80].isupper()}",
                *(f"cue {cue.modality} {cue.text.lower()}" for cue in own[:2]),
            ]
            if has_parse and words:
                parent = doc[tokens[first] : tokens[min(stop, len(words)) - 1] + 1].root.head
                crossed += [f"parent {parent.lower_}", f"grandparent {parent.head.lower_}"]
            features |= dict.fromkeys(crossed, 1.0)
            features |= {f"bag {word[:6]}": 0.7 for word in words[low:high]}
            inside = {f"word {words[at]}": at for at in range(first, min(stop, high))}
            features |= dict.fromkeys(inside, 0.7)
            around |= inside
        places = {name: (starts[at], starts[at] + len(words[at])) for name, at in around.items()}
        described.append(Described(features, crossed, places, ruled))
    return described


def class_table(described: Sequence[Described]) -> Table:
    return Table(
        [mention.features for mention in described], [mention.crossed for mention in described]
    )


class ModalityModel:
    def __init__(
        self, classifiers: Mapping[str, LinearClassifier], combinations: list[list[str]]
    ) -> None:
        self.classifiers = classifiers
        self.combinations = combinations

    @classmethod
    def fit(
        cls,
        described: Sequence[Described],
        gold: Sequence[frozenset[str]],
        marked: Sequence[Collection[str] | None],
        groups: Sequence[int],
    ) -> "ModalityModel | None":
        """`marked` names the classes that each mention's annotators looked for; None for all."""
        classifiers = {}
        for name in sorted(frozenset().union(*gold)):
            rows = [at for at, own in enumerate(marked) if own is None or name in own]
            answers = [name in gold[at] for at in rows]
            if len(set(answers)) == 2:
                table = class_table([described[at] for at in rows])
                classifiers[name] = LinearClassifier.tuned(
                    table, answers, [groups[at] for at in rows]
                )
        combinations = sorted({tuple(sorted(own & set(classifiers))) for own in gold} | {()})
        return cls(classifiers, list(map(list, combinations))) if classifiers else None

    def predict(self, described: Sequence[Described]) -> list[list[str]]:
        """Of the combinations seen in training, the one with the largest summed margin."""
        table = class_table(described)
        margins = np.stack(
            [classifier.margins(table) for classifier in self.classifiers.values()], axis=1
        )
        members = np.array(
            [[name in own for own in self.combinations] for name in self.classifiers]
        )
        return [self.combinations[at] for at in (margins @ members).argmax(axis=1).tolist()]

    def evidence(self, described: Described, modality: str, target: Target, text: str) -> Cue:
        """The word that speaks most for a class that no rule gave."""
        start, end = target.start, target.end
        if described.places:
            weights = self.classifiers[modality].weights_of(hash_strings(described.places))
            start, end = list(described.places.values())[int(weights.argmax())]
        return Cue(text[start:end], modality, start, end)

    def to_state(self) -> dict[str, Any]:
        classifiers = {name: classifier.to_state() for name, classifier in self.classifiers.items()}
        return {"classifiers": classifiers, "combinations": self.combinations}

    @classmethod
    def from_state(cls, state: Mapping[str, Any]) -> "ModalityModel":
        classifiers = {n: LinearClassifier.from_state(s) for n, s in state["classifiers"].items()}
        return cls(classifiers, state["combinations"])
