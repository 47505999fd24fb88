"""A note's concepts, and the features of each that the ranker and concept relations use."""

import math
import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from spacy.attrs import IDX
from spacy.tokens import Doc

from ...annotations import Concept, Mention, text_of
from ...learning.linear import Features
from ..sentences import sentence_starts

_WORDS = re.compile(r"[^\W\d_]+|[^\s\d]")
_CONTEXT = 30
_RESULTS = ("results", "findings")
_MAX_NEIGHBOURS = 8
_JOINT_CHARACTERS = 90


@dataclass
class Item:
    """One concept, or one wording that has no concept."""

    key: str
    concept: Concept | None
    mentions: list[Mention] = field(default_factory=list)
    sentences: list[int] = field(default_factory=list)

    @property
    def label(self) -> str:
        return self.mentions[0].label


def keyed_concepts(mention: Mention) -> Iterator[tuple[str, Concept | None]]:
    """A composite mention counts for each of its concepts in the first terminology."""
    concepts = mention.concepts
    if not concepts:
        yield " ".join(mention.text.lower().split()), None
    for concept in concepts:
        if concept.id.rpartition(":")[0] == concepts[0].id.rpartition(":")[0]:
            yield concept.id, concept


def collect_items(doc: Doc, mentions: Sequence[Mention]) -> list[Item]:
    """In order of first mention."""
    starts = doc.to_array([IDX]).ravel()[sentence_starts(doc)].tolist()
    items: dict[str, Item] = {}
    for mention in mentions:
        for key, concept in keyed_concepts(mention):
            item = items.get(key) or items.setdefault(key, Item(key, concept))
            item.mentions.append(mention)
            item.sentences.append(bisect_right(starts, mention.start) - 1)
    return list(items.values())


def frequency_scores(items: Sequence[Item]) -> list[float]:
    """The share of the note's mentions. Ties go to the results section, then to the first."""
    total = sum(len(item.mentions) for item in items)
    return [
        (len(item.mentions) + sum(m.section in _RESULTS for m in item.mentions) / (total + 1))
        / (total + 1)
        for item in items
    ]


def by_sentence(items: Sequence[Item]) -> dict[int, list[int]]:
    sentences = defaultdict(list)
    for number, item in enumerate(items):
        for sentence in dict.fromkeys(item.sentences):
            sentences[sentence].append(number)
    return sentences


def _joints(text: str, items: Sequence[Item]) -> dict[int, list[tuple[str, int]]]:
    """The words between a mention and the nearest one of another label on each side."""
    found: dict[int, list[tuple[str, int]]] = defaultdict(list)
    placed = sorted(
        (mention.start, mention.end, sentence, number)
        for number, item in enumerate(items)
        for mention, sentence in zip(item.mentions, item.sentences, strict=True)
    )
    for side, ordered in (("after", placed), ("before", placed[::-1])):
        other = previous = None
        for current in ordered:
            start, end, sentence, number = current
            if previous and items[previous[3]].label != items[number].label:
                other = previous
            previous = current
            if other and other[2] == sentence:
                left, right = min(end, other[1]), max(start, other[0])
                if right - left <= _JOINT_CHARACTERS:
                    words = _WORDS.findall(text[left:right].lower())
                    features = [f"{side} gap {min(len(words), 8) // 2}"]
                    features += [f"{side} between {word[:6]}" for word in words]
                    found[number] += [(feature, other[3]) for feature in features]
    return found


def describe(doc: Doc, items: Sequence[Item]) -> list[Features]:
    text = text_of(doc)
    sentences = by_sentence(items)
    last = max(sentences, default=0)
    counts = [len(item.mentions) for item in items]
    peers = defaultdict(list)
    for number in sorted(range(len(items)), key=lambda number: -counts[number]):
        peers[items[number].label].append(number)
    places = {number: place for own in peers.values() for place, number in enumerate(own)}
    titled = Counter(items[number].label for number in sentences.get(0, ()))
    order: Counter[str] = Counter()
    joints = _joints(text, items)
    names = [set(item.mentions[0].text.lower().split()) for item in items]
    holders = Counter(
        (item.label, word) for item, own in zip(items, names, strict=True) for word in own
    )

    rows: list[Features] = []
    for number, item in enumerate(items):
        label, count = item.label, counts[number]
        own = set(item.sentences)
        # The commonest concept of each other label is what this one might be related to.
        beside = [
            other
            for sentence in own
            for other in sentences[sentence][:_MAX_NEIGHBOURS]
            if items[other].label != label
        ]
        general = {
            "bias": 1.0,
            "count": math.log(count),
            "once": float(count == 1),
            "share of top": count / counts[peers[label][0]],
            f"place {min(places[number], 4)}": 1.0,
            f"order {min(order[label], 3)}": 1.0,
            "peers": math.log(len(peers[label])),
            "in first sentence": float(0 in own),
            "alone in first sentence": float(0 in own and titled[label] == 1),
            "rival in first sentence": float(0 not in own and titled[label] > 0),
            "in last sentence": float(last in own),
            "first at": item.sentences[0] / (last + 1),
            "last at": item.sentences[-1] / (last + 1),
            "beside others": math.log1p(len(beside)),
            "beside the top": math.log1p(sum(places[other] == 0 for other in beside)),
            # "toxicity" beside "liver toxicity" is the vaguer way to say it.
            "inside another name": float(all(holders[label, word] > 1 for word in names[number])),
            "has a concept": float(item.concept is not None),
        }
        order[label] += 1
        row = general | {f"{label} {name}": 0.5 * value for name, value in general.items()}
        row[f"key {item.key}"] = 0.6
        row[
            f"family {item.key.partition(':')[0]}{item.key.partition(':')[2][:1]}"
            if item.concept
            else "uncoded"
        ] = 0.5
        for word in sorted(names[number]):
            row[f"{label} word {word}"] = row[f"{label} ending {word[-4:]}"] = 0.4
        for joint, other in joints[number]:
            row[f"{label} {joint}"] = 0.5
            if places[other] == 0:
                row[f"{label} top {joint}"] = 0.5
        weight = 0.5 / math.sqrt(count)
        for mention in item.mentions:
            start, end = mention.start, mention.end
            before = _WORDS.findall(text[max(0, start - _CONTEXT) : start].lower())[-2:]
            after = _WORDS.findall(text[end : end + _CONTEXT].lower())[:2]
            row[f"section {mention.section}"] = 1.0
            for name in (
                *(f"{label} before {' '.join(before[at:])}" for at in range(len(before))),
                *(f"{label} after {' '.join(after[:at])}" for at in range(1, len(after) + 1)),
                *(f"modality {modality}" for modality in mention.modality),
            ):
                row[name] = row.get(name, 0.0) + weight
        rows.append(row)
    return rows
