"""What the corpus readers produce, and how it becomes an annotated Doc."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from spacy.tokens import Doc

from ...annotations import Annotations, Concept, Fragments, Mention

# Receives one line for each annotation that could not be taken as it was given.
Report = Callable[[str], None]


@dataclass
class GoldMention:
    where: str
    label: str
    fragments: Fragments
    # The text that the file quotes, to check the offsets against.
    quoted: str | None = None
    concepts: list[str] = field(default_factory=list)
    modality: set[str] = field(default_factory=set)
    assertion: str | None = None
    date: str | None = None
    attributes: dict[str, Any] = field(default_factory=dict)


@dataclass
class GoldRelation:
    where: str
    label: str
    head: GoldMention
    tail: GoldMention


@dataclass
class GoldDocument:
    id: str
    text: str
    mentions: list[GoldMention] = field(default_factory=list)
    relations: list[GoldRelation] = field(default_factory=list)
    meta: dict[str, Any] = field(default_factory=dict)

    def choose_text(self, readings: Sequence[str]) -> "GoldDocument":
        """Take the first of the readings that the most mentions fit."""
        self.text = min(
            dict.fromkeys(readings),
            key=lambda text: sum(bool(offset_fault(mention, text)) for mention in self.mentions),
        )
        return self

    def relabel(self, labels: Mapping[str, str]) -> None:
        """Rename the given labels, and leave out mentions with any other."""
        self.mentions = [mention for mention in self.mentions if mention.label in labels]
        kept = set(map(id, self.mentions))
        self.relations = [r for r in self.relations if id(r.head) in kept and id(r.tail) in kept]
        for mention in self.mentions:
            mention.label = labels[mention.label]


def offset_fault(mention: GoldMention, text: str) -> str | None:
    """Why a mention does not fit the text, if it does not."""
    edges = [edge for part in sorted(mention.fragments) for edge in part]
    if edges != sorted(edges) or any(start == end for start, end in mention.fragments):
        return "its offsets are empty, reversed or overlapping"
    if edges[0] < 0 or edges[-1] > len(text):
        return f"its offsets lie outside the text's {len(text)} characters"
    found = "".join(text[start:end] for start, end in mention.fragments)
    if mention.quoted is not None and "".join(found.split()) != "".join(mention.quoted.split()):
        return "the text at its offsets is not the text that it quotes"
    return None


def to_doc(gold: GoldDocument, tokenizer: Callable[[str], Doc], report: Report) -> Doc:
    """Offsets are kept as given, even inside a token, so that scores stay honest."""
    doc = tokenizer(gold.text)
    annotations = Annotations(doc)
    annotations.meta.update(id=gold.id, **gold.meta)
    starts = {token.idx for token in doc}
    ends = {token.idx + len(token) for token in doc}
    made: dict[int, Mention] = {}
    for source in gold.mentions:
        fault = offset_fault(source, gold.text)
        if fault:
            report(f"{source.where}: left out, as {fault}")
            continue
        if any(start not in starts or end not in ends for start, end in source.fragments):
            report(f"{source.where}: kept, but not on token boundaries; training widens it")
        mention = made[id(source)] = annotations.add_mention(source.label, source.fragments)
        if source.concepts:
            mention.concepts = [Concept(identifier) for identifier in source.concepts]
        if source.modality:
            mention.modality = source.modality
        if source.assertion:
            mention.assertion = source.assertion
        if source.date:
            mention.date = source.date
        if source.attributes:
            mention.attributes = source.attributes
    for relation in gold.relations:
        head, tail = made.get(id(relation.head)), made.get(id(relation.tail))
        if head and tail:
            annotations.add_relation(relation.label, head, tail)
        else:
            report(f"{relation.where}: left out, as one of its arguments was")
    annotations.refresh()
    return doc
