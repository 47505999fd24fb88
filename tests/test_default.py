import json
import subprocess
import sys

import spacy

from spacy_clinical.files import DATA


def test_the_main_job(default):
    doc = default("Denies chest pain. Rash after amoxicillin 500 mg on 3 May 2024.")
    assert [
        (m.text, m.label, m.concept and m.concept.id, m.modality) for m in doc._.clinical.mentions
    ] == [
        ("chest pain", "PROBLEM", "ICD10CM:R07.9", {"negation"}),
        ("Rash", "PROBLEM", "ICD10CM:R21", set()),
        ("amoxicillin", "DRUG", "DRUGBANK:DB01060", set()),
        ("500 mg", "DOSAGE", None, set()),
    ]
    span = doc.spans["clinical"][0]
    assert (span.kb_id_, span._.is_negated) == ("ICD10CM:R07.9", True)
    assert span._.clinical.cues[0].text == "Denies"


def test_load_honours_its_arguments():
    nlp = spacy.load(
        "spacy_clinical",
        exclude=["clinical_lookup"],
        disable=["clinical_modality"],
        config={"components": {"clinical_normalizer": {"terminologies": ["hpo"]}}},
    )
    (mention,) = nlp("She has no dyspnea.")._.clinical.mentions
    assert (mention.concept.id, mention.modality) == ("HP:0002094", set())
    assert spacy.load("spacy_clinical", enable=["clinical_tagger"]).pipe_names == [
        "clinical_tagger"
    ]


def test_ships_small_and_without_corpus_text():
    folder = DATA / "default"
    assert sum(path.stat().st_size for path in folder.rglob("*")) < 25e6
    assert json.loads((folder / "vocab" / "strings.json").read_text()) == []


def test_the_shipped_tagger_leaves_the_dictionary_on(default):
    assert not default.get_pipe("clinical_tagger").tuned_labels


def test_the_plugin_imports_nothing_heavy():
    code = (
        "import sys, spacy; assert spacy.blank('en').has_factory('clinical_tagger');"
        "assert not {'sklearn', 'scipy', 'rapidfuzz', 'pycrfsuite'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def test_mtsamples_notes_run(default, corpora):
    notes = corpora.mtsamples()[::10]
    assert sum(bool(doc.ents) for doc in default.pipe(notes)) > 0.98 * len(notes)


def test_a_range_reads_the_same_with_an_en_dash(default):
    def rows(text):
        return [(m.start, m.end, m.assertion) for m in default(text)._.clinical.mentions]

    text = "Knee ache 2-5/10 on stairs. CN III-VI intact."
    assert rows(text.replace("-", "–")) == rows(text) != []
