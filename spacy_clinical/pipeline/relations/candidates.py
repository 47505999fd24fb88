"""What the relation classifier judges: pairs of mentions, or pairs of a note's concepts."""

import math
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator, Sequence
from typing import NamedTuple

from ...annotations import Annotations
from ..shared.note_concepts import collect_items, describe
from .features import PairFeatures
from .scene import Pair, Scene

# Of concepts that never stand near each other, only each label's commonest are paired.
_FAR_CONCEPTS = 15
_EVIDENCE_PAIRS = 6


class Candidate(NamedTuple):
    # The mentions that stand for it; for concepts, their closest two.
    pair: Pair
    # What a gold relation must equal: the pair, or the two concept ids.
    key: tuple[Hashable, Hashable]
    features: dict[str, float]


def _features(scene: Scene, pair: Pair, functions: Sequence[PairFeatures]) -> dict[str, float]:
    found: dict[str, float] = {}
    for function in functions:
        for feature in function(scene, pair):
            if isinstance(feature, str):
                found[feature] = 1.0
            else:
                found[feature[0]] = feature[1]
    return found


def mention_candidates(
    scene: Scene, pairs: Iterator[Pair], functions: Sequence[PairFeatures]
) -> list[Candidate]:
    return [Candidate(pair, pair, _features(scene, pair, functions)) for pair in pairs]


def concept_candidates(
    scene: Scene,
    pairs: Iterator[Pair],
    functions: Sequence[PairFeatures],
    types: Collection[tuple[str, str]],
) -> list[Candidate]:
    items = collect_items(scene.doc, [mention for mention in scene.mentions if mention.concept])
    numbers = {mention: at for at, mention in enumerate(scene.mentions)}
    owners = defaultdict(list)
    for number, item in enumerate(items):
        for mention in item.mentions:
            owners[numbers[mention]].append(number)
    near: dict[tuple[int, int], list[Pair]] = defaultdict(list)
    for pair in pairs:
        for key in ((head, tail) for head in owners[pair.head] for tail in owners[pair.tail]):
            near[key].append(pair)
    commonest = defaultdict(list)
    for number in sorted(range(len(items)), key=lambda at: -len(items[at].mentions)):
        commonest[items[number].label].append(number)
    for heads, tails in ((commonest[head], commonest[tail]) for head, tail in types):
        for key in ((h, t) for h in heads[:_FAR_CONCEPTS] for t in tails[:_FAR_CONCEPTS]):
            near.setdefault(key, [])

    def distance(pair: Pair) -> int:
        return abs(scene.mentions[pair.head].start - scene.mentions[pair.tail].start)

    # How much each concept matters in the note says much about the pair.
    standing = describe(scene.doc, items)
    together = {
        key: {
            scene.sentences[p.head]
            for p in own
            if scene.sentences[p.head] == scene.sentences[p.tail]
        }
        for key, own in near.items()
    }
    most: dict[int, int] = defaultdict(int)
    for key, sentences in together.items():
        for number in key:
            most[number] = max(most[number], len(sentences))
    candidates = []
    for (head, tail), own in near.items():
        if head == tail:
            continue
        own = sorted(own, key=distance)[:_EVIDENCE_PAIRS]
        shared = together[head, tail]
        features = {
            f"together {min(len(shared), 4)}": 1.0,
            f"near {bool(own)}": 1.0,
            "together": math.log1p(len(shared)),
            "together in the first sentence": float(0 in shared),
            "together in the last sentences": float(
                max(shared, default=0) >= len(scene.bounds) - 3
            ),
            f"pair {items[head].key} {items[tail].key}": 1.5,
        }
        for role, number, other in (("head", head, tail), ("tail", tail, head)):
            features |= {f"{role}: {name}": value for name, value in standing[number].items()}
            features[
                f"{role} best partner {len(shared) >= most[number]} {min(most[number], 2)}"
            ] = 1.0
            for name in ("in first sentence", "share of top"):
                features[f"{role} {name}, {bool(shared)}"] = standing[number][name]
                features[f"both {name}"] = standing[number][name] * standing[other][name]
        for pair in own:
            is_within = scene.sentences[pair.head] == scene.sentences[pair.tail]
            for name in _features(scene, pair, functions):
                features[f"{is_within} {name}"] = 0.3 if is_within else 0.15
        first = Pair(numbers[items[head].mentions[0]], numbers[items[tail].mentions[0]])
        candidates.append(
            Candidate(own[0] if own else first, (items[head].key, items[tail].key), features)
        )
    return candidates


def gold_relations(scene: Scene, level: str) -> dict[tuple, tuple[str, str]]:
    """(label, head key, tail key) of each gold relation, with the labels of its two ends."""
    if not scene.mentions:
        return {}
    annotations = Annotations(scene.mentions[0].doc)
    if level == "mention":
        numbers = {mention: at for at, mention in enumerate(scene.mentions)}
        return {
            (r.label, numbers[r.head], numbers[r.tail]): (r.head.label, r.tail.label)
            for r in annotations.relations
        }
    labels = {concept.id: m.label for m in scene.mentions for concept in m.concepts}
    return {
        (label, head, tail): (labels.get(head, ""), labels.get(tail, ""))
        for label, head, tail in annotations.meta.get("concept_relations", ())
    }
