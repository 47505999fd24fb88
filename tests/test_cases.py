"""The default pipeline on small model-labelled cases of kinds that often go wrong.

Each check applies to the events that overlap the words in `at`. Nothing is trained on them.
"""

import json
from pathlib import Path

import pytest

LINES = Path(__file__).with_name("cases.jsonl").read_text("utf-8").split("\n")
CASES = [json.loads(line) for line in LINES if line]
EVENTS = ("PROBLEM", "DRUG", "TEST", "TREATMENT")
DETAILS = {"dose": "DOSAGE_OF", "value": "VALUE_OF"}
AIMS = {"effects": "ADVERSE_EFFECT", "indications": "INDICATION"}


def agrees(found, wanted):
    if type(found) in (int, float):
        return found == pytest.approx(float(wanted), rel=0.011)
    return str(found).lower() == str(wanted).lower()


def passes(mention, check, wanted):
    relations = mention.doc._.clinical.relations
    if check in DETAILS:
        texts = [r.head.text for r in relations if (r.label, r.tail) == (DETAILS[check], mention)]
        return wanted in " ".join(texts)
    if check in AIMS:
        texts = [r.tail.text for r in relations if (r.label, r.head) == (AIMS[check], mention)]
        return len(texts) == len(wanted) and all(word in " ".join(texts) for word in wanted)
    match check:
        case "code":
            return any(concept.id.startswith(wanted) for concept in mention.concepts)
        case "modality":
            return mention.modality.issuperset(wanted)
        case "assertion":
            return mention.assertion in wanted.split()
        case "attributes":
            return all(agrees(mention.attributes.get(key), own) for key, own in wanted.items())
    return getattr(mention, check) == wanted


def is_met(doc, at, absent=False, not_modality=None, **checks):
    low = doc.text.index(at)
    mentions = [
        mention
        for mention in doc._.clinical.mentions
        if mention.label in EVENTS
        and any(start < low + len(at) and low < end for start, end in mention.fragments)
    ]
    barred = [(name[4:], checks.pop(name)) for name in list(checks) if name.startswith("not_")]
    barred += [("modality", [name]) for name in not_modality or ()]
    if absent and mentions or any(passes(own, *check) for own in mentions for check in barred):
        return False
    return (not checks and not_modality is None) or any(
        all(passes(mention, *check) for check in checks.items()) for mention in mentions
    )


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["text"][:50])
def test_case(default, case):
    doc = default.make_doc(case["text"])
    doc._.clinical.date = case.get("note_date")
    doc = default(doc)
    assert [expect for expect in case["expect"] if not is_met(doc, **expect)] == []
