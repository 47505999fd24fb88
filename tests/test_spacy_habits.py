import pytest
import spacy
from spacy.tokens import Doc, DocBin
from support import found, snapshot

from spacy_clinical.formats.outputs.results import note_record

PATTERNS = [
    {"label": "PROBLEM", "pattern": "zorbles"},
    {"label": "PROBLEM", "pattern": "blue cough"},
    {"label": "PERSON", "pattern": "Bob"},
]


@pytest.mark.parametrize("place", [{"first": True}, {"before": "clinical_normalizer"}])
def test_a_rulers_term_is_a_mention(place):
    nlp = spacy.load("spacy_clinical")
    nlp.add_pipe("entity_ruler", config={"overwrite_ents": True}, **place).add_patterns(PATTERNS)
    doc = nlp("Bob has a blue cough and gout. No zorbles.")
    assert found(doc) == [("blue cough", "PROBLEM"), ("gout", "PROBLEM"), ("zorbles", "PROBLEM")]
    assert doc._.clinical.mentions[-1].modality == {"negation"}
    assert [entity.text for entity in doc.ents] == ["Bob", "blue cough", "gout", "zorbles"]
    assert len(doc.spans["clinical"]) == 3


def test_a_ruler_that_runs_last_reaches_the_output():
    nlp = spacy.load("spacy_clinical")
    nlp.add_pipe("entity_ruler").add_patterns(PATTERNS)
    record = note_record("1", nlp("Has gout. He keeps two zorbles at home."))
    assert [mention["text"] for mention in record["mentions"]] == ["gout", "zorbles"]


def test_merged_tokens(default):
    doc = default("Denies chest pain. Metformin 500 mg daily for type 2 diabetes.")
    expected = snapshot(doc)[:-1]
    spacy.pipeline.merge_entities(doc)
    (packed,) = DocBin(docs=[doc], store_user_data=True).get_docs(doc.vocab)
    for copy in (packed, Doc(doc.vocab).from_bytes(doc.to_bytes()), doc.copy(), doc):
        assert snapshot(copy)[:-1] == expected
        assert [len(span) for span in copy.spans["clinical"]] == [1] * len(expected[0])
        assert copy.spans["clinical"][0]._.is_negated


def test_split_tokens(default):
    doc = default("Seen here today with gout.")
    with doc.retokenize() as retokenizer:
        retokenizer.split(doc[2], ["to", "day"], [(doc[2], 0), (doc[2], 0)])
    assert doc.spans["clinical"][-1].text == "gout"
