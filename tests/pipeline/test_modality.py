import json
from pathlib import Path

import pytest
import spacy
from support import blank, marked_doc

from spacy_clinical import ClinicalError

CASES = Path(__file__).with_name("modality_cases.jsonl").read_text().splitlines()


@pytest.fixture(scope="module")
def nlp():
    nlp = blank()
    nlp.add_pipe("clinical_sections")
    nlp.add_pipe("clinical_modality")
    return nlp


@pytest.fixture(scope="module")
def app():
    app = spacy.blank("en")
    app.add_pipe("sentencizer")
    app.add_pipe("clinical_modality")
    return app


@pytest.mark.parametrize("case", map(json.loads, CASES), ids=lambda case: case["kind"])
def test_reported_cases_on_entities(nlp, app, case):
    start = case["text"].index(case["target"])
    for pipeline in (nlp, app):
        doc = pipeline.make_doc(case["text"])
        end = start + len(case["target"])
        doc.ents = [doc.char_span(start, end, "PROBLEM", alignment_mode="expand")]
        (entity,) = pipeline(doc).ents
        assert {flag: entity._.get(f"is_{flag}") for flag in case["expect"]} == case["expect"]


# Each mention is labelled with its modality, or "none".
@pytest.mark.parametrize(
    "marked",
    [
        "Denies [fever|negation], [chills|negation] or [cough|negation] but has [pain|none].",
        "No [pain|negation] after [surgery|none], or [nausea|negation].",
        "[Fever|negation], [chills|negation] and [cough|negation] were absent.",
        "Has a [rash|none], [fever|negation] absent.",
        "Denies:\n- [fever|negation]\n- [cough|negation]\nReports:\n- [pain|none]",
        "[Migraine without aura|none] and [asthma|none].",
        "She is [afebrile|negation] with a [cough|none].",
        "The [rash|none] has not resolved.",
        "A 3-day history of [cough|none].",
        "Mother reports that he has a [fever|none].",
        "FAMILY HISTORY: [Gout|family].\nPLAN: Treat the [gout|none].",
        "[ ] [Fever|negation]  [x] [Cough|none]",
        "Possible [pneumonia|suspected].",
    ],
)
def test_scopes(nlp, marked):
    mentions = nlp(marked_doc(nlp, marked))._.clinical.mentions
    assert ["+".join(m.modality) or "none" for m in mentions] == [m.label for m in mentions]


def test_a_negative_test_was_done(nlp):
    doc = nlp(marked_doc(nlp, "[CT|TEST] was negative. No [MRI|TEST] was done."))
    assert [m.modality for m in doc._.clinical.mentions] == [set(), {"negation"}]


def test_shows_its_cue(nlp):
    doc = nlp(marked_doc(nlp, "FH: No [gout|PROBLEM]."))
    assert doc.ents[0]._.clinical.cues == [("No", "negation", 4, 6), ("FH", "family", 0, 2)]


def test_bad_rules(tmp_path):
    (tmp_path / "rules.yml").write_text("cues:\n- {modality: x, direction: up, phrases: y}\n")
    with pytest.raises(ClinicalError, match="rules.yml: cannot read entry 1 of cues"):
        blank().add_pipe("clinical_modality").initialize(rules=str(tmp_path / "rules.yml"))
