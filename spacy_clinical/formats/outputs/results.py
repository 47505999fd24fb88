"""A Doc's annotations as plain values. Every output format is written from these records."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from spacy.tokens import Doc

from ...annotations import Annotations, Mention
from ...annotations.mention import DETAIL_LABELS

Record = dict[str, Any]


def _mention_record(mention: Mention) -> Record:
    concepts = [concept._asdict() for concept in mention.concepts]
    date, time = mention.date, mention.time
    return {
        "text": mention.text,
        "label": mention.label,
        "start": mention.start,
        "end": mention.end,
        "fragments": [list(part) for part in mention.fragments],
        "score": mention.score,
        "concept": concepts[0] if concepts else None,
        "concepts": concepts,
        "modality": sorted(mention.modality),
        "cues": [cue._asdict() for cue in mention.cues],
        "section": mention.section,
        "date": date and str(date),
        "time": time and time.text,
        "rank": mention.rank,
        "assertion": mention.assertion,
        "date_source": mention.date_source,
        "attributes": mention.attributes,
        "evidence": {
            key: [words._asdict() for words in own] for key, own in mention.evidence.items()
        },
    }


def note_record(note_id: str, doc: Doc) -> Record:
    """Relations and the ranking name mentions by their position in the list."""
    annotations = Annotations(doc)
    mentions, date = annotations.mentions_or_entities(), annotations.date
    numbers = {mention: number for number, mention in enumerate(mentions)}
    return {
        "id": note_id,
        "date": date and str(date),
        "mentions": [_mention_record(mention) for mention in mentions],
        "relations": [
            {
                **vars(relation),
                "head": numbers[relation.head],
                "tail": numbers[relation.tail],
                "modality": sorted(relation.modality),
            }
            for relation in annotations.relations
        ],
        "ranking": [
            {**vars(entry), "mentions": [numbers[mention] for mention in entry.mentions]}
            for entry in annotations.ranking
        ],
    }


def details(note: Record) -> dict[tuple[int, str], list[str]]:
    """The words of each event's dose, value and site, and of a drug's effects and indications."""
    found = defaultdict(list)
    mentions = note["mentions"]
    for relation in note["relations"]:
        label, head, tail = relation["label"], relation["head"], relation["tail"]
        owner, other = (head, tail) if label in ("ADVERSE_EFFECT", "INDICATION") else (tail, head)
        mark = " (suspected)" if relation["modality"] else ""
        found[owner, label].append(one_line(mentions[other]["text"]) + mark)
    return found


def is_judged(mention: Record) -> bool:
    """False for an event that no modality component has read: nothing may be claimed of it."""
    return bool(mention["assertion"] or mention["modality"] or mention["label"] in DETAIL_LABELS)


def attribute_words(mention: Record) -> str:
    return ", ".join(f"{key} {value}" for key, value in mention["attributes"].items())


def one_line(text: str) -> str:
    return " ".join(text.split())


def cue_words(cues: Iterable[Record]) -> str:
    return ";".join(dict.fromkeys(cue["text"] for cue in cues))


def name_of(mention: Record) -> tuple[str, str]:
    """(id, name) of its concept; without one, no id and its own words."""
    concept = mention["concept"]
    words = one_line(mention["text"]).lower()
    return (concept["id"], concept["name"] or words) if concept else ("", words)
