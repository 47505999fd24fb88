"""Event-to-date links on MACCROBAT, given gold events: `python -m benchmarks.timeline [SPLIT]`.

A gold link is an OVERLAP set that holds both the event and a Date mention. Ours is right if the
words that we take the date from overlap that mention.
"""

import sys
from collections import Counter, defaultdict

from scripts import corpora
from spacy_clinical.formats.corpora.gold import GoldDocument, GoldMention
from spacy_clinical.pipeline.timeline import LINKING_RULES
from spacy_clinical.scoring.mentions import Tally

from .common import blank, print_row

LABELS = corpora.EVENTS | {"Clinical_event": "ACTION"}


def gold_dates(gold: GoldDocument) -> dict[int, list[GoldMention]]:
    """By the `id` of each event."""
    sets: dict[str, list[GoldMention]] = defaultdict(list)
    for relation in gold.relations:
        if relation.label == "OVERLAP":
            sets[relation.where] += [relation.head, relation.tail]
    dates: dict[int, list[GoldMention]] = defaultdict(list)
    for members in sets.values():
        for member in members:
            dates[id(member)] += [labelled for labelled in members if labelled.label == "Date"]
    return dates


def _overlaps(gold: GoldMention, start: int, end: int) -> bool:
    return gold.fragments[0][0] < end and start < gold.fragments[-1][1]


def main(split: str = "test") -> None:
    print_row("linking", "P", "R", "F1", "P on dated events", "Date mentions found")
    for linking in LINKING_RULES:
        nlp = blank()
        for name in ("clinical_sentences", "clinical_modality"):
            nlp.add_pipe(name)
        nlp.add_pipe("clinical_timeline", config={"linking": linking})
        tally = Tally()
        counts: Counter[str] = Counter()
        for gold in corpora.maccrobat(split):
            doc, dates = nlp.make_doc(gold.text), gold_dates(gold)
            events = [
                (
                    doc._.clinical.add_mention(LABELS[labelled.label], labelled.fragments),
                    dates[id(labelled)],
                )
                for labelled in gold.mentions
                if labelled.label in LABELS
            ]
            times = nlp(doc)._.clinical.times
            for mention, own in events:
                time = mention.time
                is_right = bool(time) and any(
                    _overlaps(labelled, time.start, time.end) for labelled in own
                )
                tally.add(is_right, bool(time), is_right, bool(own))
                counts["answered"] += bool(time and own)
            for labelled in gold.mentions:
                if labelled.label == "Date":
                    counts.update(
                        dates=1, found=any(_overlaps(labelled, t.start, t.end) for t in times)
                    )
        shares = tally.right / counts["answered"], counts["found"] / counts["dates"]
        print_row(linking, *tally.scores().values(), *shares)


if __name__ == "__main__":
    main(*sys.argv[1:])
