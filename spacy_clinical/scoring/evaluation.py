"""A pipeline's notes against annotated ones: counts by measure and label, and each error."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from spacy.tokens import Doc

from ..annotations import Annotations, Mention
from .mentions import mention_key

MEASURES = ("mentions", "overlapping", "assertions", "codes", "attributes", "relations")
ALL = "all"
_DRAWS = 1000
# The places of a note's counts.
_RIGHT, _FOUND, _GOLD = range(3)


class Error(NamedTuple):
    note: int
    kind: str
    label: str
    start: int
    end: int
    found: str
    expected: str


class Score(NamedTuple):
    measure: str
    label: str
    gold: int
    precision: float
    recall: float
    f1: float
    # The 95 percent interval of F1, from drawing the notes again; None for a single note.
    interval: tuple[float, float] | None


def _paired(found: Sequence[Mention], gold: Sequence[Mention]) -> dict[Mention, Mention]:
    """One to one: those of the same label and with the most shared characters first."""
    holders = defaultdict(list)
    for mention in found:
        for at in (at for part in mention.fragments for at in range(*part)):
            holders[at].append(mention)
    options = []
    for own in gold:
        shared = Counter(
            m for part in own.fragments for at in range(*part) for m in holders.get(at, ())
        )
        options += [
            ((other.label != own.label, mention_key(other) != mention_key(own), -size), own, other)
            for other, size in shared.items()
        ]
    pairs: dict[Mention, Mention] = {}
    taken = set()
    for _, own, other in sorted(options, key=lambda option: option[0]):
        if own not in pairs and other not in taken:
            pairs[own] = other
            taken.add(other)
    return pairs


def _ids(mention: Mention, prefixes: Collection[str]) -> set[str]:
    return {own.id for own in mention.concepts if own.id.rpartition(":")[0] in prefixes}


def _is_equal(found: Any, gold: Any) -> bool:
    if type(found) in (int, float) and type(gold) in (int, float):
        return abs(found - gold) <= 0.005 * abs(gold)
    return str(found).lower() == str(gold).lower()


class Evaluation:
    """What the gold notes never annotate, such as a label or a terminology, is not scored."""

    def __init__(self, found: Sequence[Doc], gold: Sequence[Doc]) -> None:
        self.errors: list[Error] = []
        self._counts: dict[tuple[str, str], np.ndarray] = defaultdict(
            lambda: np.zeros((len(gold), 3))
        )
        mentions = [mention for doc in gold for mention in Annotations(doc).mentions]
        self._labels = {mention.label for mention in mentions}
        self._marked = {
            (mention.label, mention.assertion) for mention in mentions if mention.assertion
        }
        self._keys = {key for mention in mentions for key in mention.attributes}
        self._relations = {
            relation.label for doc in gold for relation in Annotations(doc).relations
        }
        for self._note, (doc, reference) in enumerate(zip(found, gold, strict=True)):
            self._compare(Annotations(doc), Annotations(reference))
        self.errors.sort(key=lambda error: (error.note, error.start))

    def _count(
        self, measure: str, label: str, right: bool, found: bool = True, gold: bool = True
    ) -> None:
        for own in (label, ALL):
            self._counts[measure, own][self._note] += (right, found, gold)

    def _error(self, kind: str, mention: Mention, found: object, expected: object) -> None:
        texts = ("" if value is None else str(value) for value in (found, expected))
        self.errors.append(
            Error(self._note, kind, mention.label, mention.start, mention.end, *texts)
        )

    def _compare(self, ours: Annotations, theirs: Annotations) -> None:
        labels, gold = theirs.meta.get("labels") or self._labels, theirs.mentions
        pairs = _paired(ours.mentions, gold)
        same = {own: other for own, other in pairs.items() if own.label == other.label}
        for own in gold:
            other = pairs.get(own)
            is_exact = other is not None and mention_key(own) == mention_key(other)
            self._count("mentions", own.label, is_exact, own in same)
            self._count("overlapping", own.label, own in same, own in same)
            if other is None:
                self._error("missed", own, None, own.label)
            elif own not in same:
                self._error("label", own, other.label, own.label)
            else:
                if not is_exact:
                    self._error("boundaries", own, other.text, own.text)
                self._compare_details(other, own)
        placed, matched = set(pairs.values()), set(same.values())
        for other in ours.mentions:
            if other.label in labels and other not in matched:
                for measure in ("mentions", "overlapping"):
                    self._count(measure, other.label, False, gold=False)
                if other not in placed:
                    self._error("extra", other, other.label, None)
        self._compare_relations(ours, theirs, same)

    def _compare_details(self, found: Mention, gold: Mention) -> None:
        marked = {assertion for label, assertion in self._marked if label == gold.label}
        if marked:
            # Where only some assertions are marked, an unmarked mention has none of those.
            wanted = gold.assertion or "unmarked"
            given = (
                found.assertion
                if gold.assertion or found.assertion in marked - {"present"}
                else "unmarked"
            )
            self._count("assertions", wanted, given == wanted, given == wanted)
            if given != wanted:
                self._count("assertions", given or "none", False, gold=False)
                self._error("assertion", gold, found.assertion, wanted)
        if prefixes := {concept.id.rpartition(":")[0] for concept in gold.concepts}:
            given_ids, wanted_ids = (_ids(mention, prefixes) for mention in (found, gold))
            self._count("codes", gold.label, given_ids == wanted_ids, bool(given_ids))
            if given_ids != wanted_ids:
                self._error(
                    "code", gold, *(" ".join(sorted(ids)) for ids in (given_ids, wanted_ids))
                )
        ours, theirs = found.attributes, gold.attributes
        for key in sorted(self._keys & {*ours, *theirs}):
            is_right = key in ours and key in theirs and _is_equal(ours[key], theirs[key])
            self._count("attributes", key, is_right, key in ours, key in theirs)
            if not is_right:
                self._error(f"attribute {key}", gold, ours.get(key), theirs.get(key))

    def _compare_relations(
        self, ours: Annotations, theirs: Annotations, same: dict[Mention, Mention]
    ) -> None:
        labels = theirs.meta.get("relation_labels", self._relations)
        found = {
            (own.label, own.head, own.tail): own for own in ours.relations if own.label in labels
        }
        for own in theirs.relations:
            is_found = own.head in same and own.tail in same
            is_right = is_found and bool(
                found.pop((own.label, same[own.head], same[own.tail]), None)
            )
            self._count("relations", own.label, is_right, is_right)
            if not is_right:
                self._error("missed relation", own.head, None, f"{own.label} {own.tail.text}")
        for own in found.values():
            self._count("relations", own.label, False, gold=False)
            self._error("extra relation", own.head, f"{own.label} {own.tail.text}", None)

    def scores(self) -> Iterator[Score]:
        """A measure with several labels also has a row for all of them, which comes first."""
        for measure in MEASURES:
            labels = sorted(label for own, label in self._counts if own == measure and label != ALL)
            for label in [ALL, *labels] if len(labels) > 1 else labels:
                counts = self._counts[measure, label]
                right, found, gold = counts.sum(axis=0).tolist()
                shares = (
                    right / max(found, 1),
                    right / max(gold, 1),
                    2 * right / max(found + gold, 1),
                )
                yield Score(measure, label, int(gold), *shares, _interval(counts))


def _interval(counts: np.ndarray) -> tuple[float, float] | None:
    """Notes are drawn, not mentions, since the errors of one note go together."""
    notes = len(counts)
    if notes < 2:
        return None
    sums = np.random.default_rng(0).multinomial(notes, np.full(notes, 1 / notes), _DRAWS) @ counts
    sums = sums[sums[:, _FOUND] + sums[:, _GOLD] > 0]
    low, high = np.percentile(2 * sums[:, _RIGHT] / (sums[:, _FOUND] + sums[:, _GOLD]), [2.5, 97.5])
    return float(low), float(high)
