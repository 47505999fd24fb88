"""What every factory must do."""

import json
import pickle
import re
from importlib.metadata import entry_points
from itertools import permutations

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc, Span
from support import blank, examples, in_threads, role_examples, snapshot

from spacy_clinical import ClinicalError

FACTORIES = sorted(
    point.name
    for point in entry_points(group="spacy_factories")
    if point.value.startswith("spacy_clinical.")
)
MUST_BE_TRAINED = {"clinical_tagger", "clinical_skip_chain", "clinical_relations", "clinical_roles"}
TEXT = "HPI: Bob has no fever today 5 mg. Acute renal failure (ARF) after aspirin. ARF since 2024."


@spacy.Language.component("flat_parse")
def flat_parse(doc):
    for token in doc:
        token.head, token.dep_ = doc[0], "nsubj" if token.i else "ROOT"
    return doc


def training_data(nlp):
    if "clinical_roles" in nlp.pipe_names:
        return role_examples(nlp)
    data = examples(nlp)
    for example in data:
        _, drug, problem = example.reference._.clinical.mentions
        example.reference._.clinical.add_relation("GIVEN_FOR", drug, problem)
    return data


def assemble(factory):
    nlp = blank()
    if factory == "clinical_roles":
        nlp.add_pipe("flat_parse")
        nlp.add_pipe(factory, config={"predicates": ["hpi"]})
        return nlp
    if factory == "clinical_skip_chain":
        nlp.add_pipe("clinical_tagger")
    nlp.add_pipe(factory)
    return nlp


def with_entities(nlp):
    doc = nlp.make_doc(TEXT)
    doc.ents = [Span(doc, 2, 3, "PERSON"), Span(doc, 5, 6, "PROBLEM"), Span(doc, 6, 7, "DRUG")]
    return doc


@pytest.fixture(scope="module", params=FACTORIES)
def nlp(request):
    nlp = assemble(request.param)
    for name in nlp.pipe_names:
        if name in MUST_BE_TRAINED:
            nlp.get_pipe(name).initialize(lambda: training_data(nlp))
    return nlp


def test_factories_are_installed():
    assert set(FACTORIES) >= MUST_BE_TRAINED | {"clinical_sentences", "clinical_modality"}


@pytest.mark.parametrize("factory", FACTORIES)
def test_untrained(factory):
    nlp = assemble(factory)
    restored = assemble(factory).from_bytes(nlp.to_bytes())
    for one in (nlp, restored):
        if factory in MUST_BE_TRAINED:
            with pytest.raises(ClinicalError, match="not trained"):
                one.get_pipe(factory)(with_entities(one))
        else:
            assert snapshot(one(with_entities(one))) != snapshot(with_entities(one))


@pytest.mark.parametrize("text", ["", " ", "\n\n", "."])
def test_empty(nlp, text):
    docs = [nlp(text), *nlp.pipe([text, TEXT, text])]
    assert docs[0].text == text
    assert docs[0]._.clinical.mentions == docs[1]._.clinical.mentions == []


def test_batches_equal_single_docs(nlp):
    texts = [TEXT, "", "Rash after warfarin.", TEXT]
    assert [snapshot(doc) for doc in nlp.pipe(texts)] == [snapshot(nlp(text)) for text in texts]


def test_threads_share_one_pipeline(nlp):
    texts = [f"{TEXT} Rash {word} after {word}ol." for word in map("".join, permutations("abcd"))]
    expected = [snapshot(nlp(text)) for text in texts]
    shared = assemble(nlp.pipe_names[-1]).from_bytes(nlp.to_bytes())
    assert in_threads(lambda text: snapshot(shared(text)), texts) == expected
    assert [snapshot(shared(text)) for text in texts] == expected


def test_keeps_other_entities(nlp):
    assert ("Bob", "PERSON") in [(e.text, e.label_) for e in nlp(with_entities(nlp)).ents]


def test_twice_is_once(nlp):
    assert snapshot(nlp(nlp(with_entities(nlp)))) == snapshot(nlp(with_entities(nlp)))


def test_docs_can_be_saved(nlp):
    doc = nlp(with_entities(nlp))
    assert snapshot(Doc(nlp.vocab).from_bytes(doc.to_bytes())) == snapshot(doc)


def test_round_trips(nlp, tmp_path):
    expected = snapshot(nlp(with_entities(nlp)))
    nlp.to_disk(tmp_path)
    for other in (
        spacy.load(tmp_path),
        assemble(nlp.pipe_names[-1]).from_bytes(nlp.to_bytes()),
        pickle.loads(pickle.dumps(nlp)),  # what spawn does
    ):
        assert snapshot(other(with_entities(other))) == expected


def test_can_be_sourced(nlp):
    app = spacy.blank("en")
    for name in nlp.pipe_names:
        app.add_pipe(name, source=nlp)
    assert snapshot(app(with_entities(app)))[0] == snapshot(nlp(with_entities(nlp)))[0]


def test_damage_is_noticed(nlp, tmp_path):
    name, component = nlp.pipeline[-1]
    component.to_disk(tmp_path)
    for file in sorted(file for file in tmp_path.iterdir() if file.stat().st_size):
        whole = file.read_bytes()
        file.write_bytes(b"{[: \xff" if file.suffix == ".yml" else whole[: len(whole) // 2])
        with pytest.raises(ClinicalError, match=re.escape(file.name)):
            assemble(name).get_pipe(name).from_disk(tmp_path)
        file.write_bytes(whole)
    (tmp_path / "manifest.json").write_text(json.dumps({"format": 99, "files": {}}))
    with pytest.raises(ClinicalError, match="upgrade"):
        assemble(name).get_pipe(name).from_disk(tmp_path)


PIECES = ["fever", "no ", "İ", "ß", "\r\n", ": ", "(ARF)", " and ", "aspirin", "n't", "- ", "PMH:"]


@given(pieces=st.lists(st.sampled_from(PIECES) | st.text(max_size=6), max_size=20))
def test_offsets_match_any_text(default, pieces):
    text = "".join(pieces)
    doc = default(text)
    assert doc.text == text
    for mention in doc._.clinical.mentions:
        assert mention.text == " ".join(text[start:end] for start, end in mention.fragments)
        assert all(text[cue.start : cue.end] == cue.text for cue in mention.cues)
