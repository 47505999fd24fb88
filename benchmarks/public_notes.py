"""The default pipeline on public notes that were labelled only for measuring.

`python -m benchmarks.public_notes dev|test [PIPELINE]`. Read the faults of `dev` alone.
"""

import sys
from collections import Counter
from collections.abc import Iterator

import spacy
from spacy.tokens import Doc

from scripts.labelled import measuring_notes
from spacy_clinical.annotations import Mention
from spacy_clinical.formats.corpora.gold import GoldDocument
from spacy_clinical.terminology.refinement import CATEGORY

from .common import print_row
from .notes import annotated, event_scores, overlaps

_SETS = {"dev": ["syngp500-dev", "mtsamples-dev"], "test": ["syngp500-test", "mtsamples-test"]}
_VERDICTS = ("no event", "past", "not present", "other category")


def verdicts(gold: GoldDocument, doc: Doc) -> Iterator[tuple[Mention, str]]:
    """How the labels judge each coded problem and drug that is marked present."""
    for mention in doc._.clinical.mentions:
        is_coded = mention.label in ("PROBLEM", "DRUG") and mention.concept
        if is_coded and mention.assertion == "present":
            events = [event for event in gold.mentions if overlaps(event, mention)]
            assertions = {event.assertion for event in events}
            wanted = {code[:CATEGORY] for event in events for code in event.concepts}
            found = {c.id[:CATEGORY] for c in mention.concepts if c.id.startswith("ICD10CM:")}
            if not events:
                yield mention, "no event"
            elif "present" not in assertions:
                yield mention, "past" if "past" in assertions else "not present"
            elif wanted and found and wanted.isdisjoint(found):
                yield mention, "other category"
            else:
                yield mention, "right"


def main(split: str, pipeline: str = "spacy_clinical") -> None:
    nlp = spacy.load(pipeline)
    print_row("set", "notes", "P", "R", "F1", "strict F1", "assertions", "rows", *_VERDICTS)
    for name in _SETS[split]:
        results = list(annotated(nlp, measuring_notes(name)))
        counts = Counter(v for result in results for _, v in verdicts(*result))
        shares = (counts[verdict] / counts.total() for verdict in _VERDICTS)
        print_row(name, len(results), *event_scores(results), counts.total(), *shares)


if __name__ == "__main__":
    main(*sys.argv[1:])
