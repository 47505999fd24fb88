"""The default pipeline on the held-out labelled notes: `python -m benchmarks.notes [PIPELINE]`."""

import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import product

import spacy
from spacy.language import Language
from spacy.tokens import Doc

from scripts import default_corpus
from scripts.labelled import EVENTS
from spacy_clinical.annotations import Mention
from spacy_clinical.formats.corpora.gold import GoldDocument, GoldMention

from .common import print_row


def overlaps(gold: GoldMention, mention: Mention) -> bool:
    ((start, end),) = gold.fragments
    return gold.label == mention.label and mention.start < end and start < mention.end


def annotated(nlp: Language, notes: Sequence[GoldDocument]) -> Iterator[tuple[GoldDocument, Doc]]:
    for gold in notes:
        doc = nlp.make_doc(gold.text)
        doc._.clinical.date = gold.meta.get("date")
        yield gold, nlp(doc)


def paired(gold: GoldDocument, doc: Doc) -> Iterator[tuple[GoldMention, Mention | None]]:
    mentions = doc._.clinical.mentions
    return ((own, next((m for m in mentions if overlaps(own, m)), None)) for own in gold.mentions)


def event_scores(results: Iterable[tuple[GoldDocument, Doc]]) -> list[float]:
    """Precision, recall and F1 of overlapping events of a label; strict F1; right assertions."""
    counts: Counter[str] = Counter()
    for gold, doc in results:
        events = [mention for mention in gold.mentions if mention.label in EVENTS]
        found = [mention for mention in doc._.clinical.mentions if mention.label in EVENTS]
        pairs = [pair for pair in product(events, found) if overlaps(*pair)]
        counts.update(
            gold=len(events),
            found=len(found),
            recalled=len({id(event) for event, _ in pairs}),
            right=len({mention for _, mention in pairs}),
            exact=sum(event.fragments == mention.fragments for event, mention in pairs),
            pairs=len(pairs),
            asserted=sum(event.assertion == mention.assertion for event, mention in pairs),
        )
    precision, recall = counts["right"] / counts["found"], counts["recalled"] / counts["gold"]
    return [
        precision,
        recall,
        2 * precision * recall / (precision + recall),
        2 * counts["exact"] / (counts["found"] + counts["gold"]),
        counts["asserted"] / counts["pairs"],
    ]


def relation_scores(results: Sequence[tuple[GoldDocument, Doc]], label: str) -> list[float | int]:
    """End to end: precision, recall and the number of gold relations."""
    right = found = wanted = 0
    for gold, doc in results:
        own = [relation for relation in gold.relations if relation.label == label]
        ours = [relation for relation in doc._.clinical.relations if relation.label == label]
        right += sum(
            any(overlaps(g.head, r.head) and overlaps(g.tail, r.tail) for r in ours) for g in own
        )
        found, wanted = found + len(ours), wanted + len(own)
    return [right / max(found, 1), right / wanted, wanted]


def date_scores(results: Sequence[tuple[GoldDocument, Doc]]) -> list[float | int]:
    """Of the stated dates: right, wrong, and their number."""
    counts: Counter[str] = Counter()
    for gold, doc in results:
        for own, mention in paired(gold, doc):
            if own.date:
                date = mention and mention.date
                agrees = not date or date.startswith(own.date) or own.date.startswith(date)
                counts.update(stated=1, right=date == own.date, wrong=not agrees)
    return [
        counts["right"] / counts["stated"],
        counts["wrong"] / counts["stated"],
        counts["stated"],
    ]


def main(name: str = "spacy_clinical") -> None:
    nlp, notes = spacy.load(name), default_corpus.notes("dev")
    print_row(f"{len(notes)} notes", f"{sum(len(gold.text.split()) for gold in notes)} words")
    results = list(annotated(nlp, notes))
    print_row("events: P, R, F1, strict F1; assertions", *event_scores(results))
    print_row("dates: right, wrong", *date_scores(results))
    for label in ("ADVERSE_EFFECT", "INDICATION", "DOSAGE_OF", "VALUE_OF"):
        print_row(f"{label}: P, R", *relation_scores(results, label))


if __name__ == "__main__":
    main(*sys.argv[1:])
