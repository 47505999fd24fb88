import pytest
import spacy
from spacy.training import Example
from support import blank, marked_doc

from spacy_clinical import Concept


def ranked(nlp, text):
    return [(entry.id, len(entry.mentions)) for entry in nlp(text)._.clinical.ranking]


def test_the_diagnosis_stands_above_its_symptoms(default):
    text = (
        "Three days of dysuria and frequency. The dysuria is worse today, with nausea.\n"
        "PMH: asthma.\nImpression: pyelonephritis.\nPlan: ciprofloxacin. Paracetamol for dysuria."
    )
    assert ranked(default, text)[0][0] in ("ICD10CM:N10", "ICD10CM:N12")


def test_vague_and_specific_mentions_are_one_entry(default):
    assert ranked(default, "Has CKD stage 4. Her CKD is stable.") == [("ICD10CM:N18.4", 2)]


@pytest.mark.parametrize(
    "text",
    ["Has hypertension. Has pulmonary hypertension.", "Has left knee pain. Has right knee pain."],
)
def test_different_problems_stay_apart(default, text):
    assert len(ranked(default, text)) == 2


def test_symptoms_vote_for_what_explains_them(tmp_path):
    codes = {"wheeze": "R06.2", "dysuria": "R30.0", "asthma": "J45.909", "cystitis": "N30.90"}

    def note(nlp, symptom):
        doc = marked_doc(nlp, f"[asthma|PROBLEM] and [cystitis|PROBLEM]; [{symptom}|PROBLEM]")
        for mention in doc._.clinical.mentions:
            mention.concepts = [Concept(f"ICD10CM:{codes[mention.text]}")]
        doc._.clinical.meta["main"] = "J45" if symptom == "wheeze" else "N30"
        return doc

    nlp = blank()
    settings = {"features": "diagnosis", "voters": "explanations", "fusion": "stacked"}
    nlp.add_pipe("clinical_ranker", config=settings)
    docs = [note(nlp, symptom) for symptom in ["wheeze", "dysuria"] * 30]
    nlp.initialize(lambda: [Example(nlp.make_doc(doc.text), doc) for doc in docs])
    nlp.to_disk(tmp_path)
    loaded = spacy.load(tmp_path)
    firsts = [loaded(note(loaded, own))._.clinical.ranking[0].id for own in ("wheeze", "dysuria")]
    assert firsts == ["ICD10CM:J45.909", "ICD10CM:N30.90"]
