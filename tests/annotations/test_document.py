import multiprocessing
import subprocess
import sys

import pytest
import spacy
from spacy.tokens import Doc, DocBin, Span
from support import blank, found, snapshot

from spacy_clinical import ClinicalError, Concept, Cue

TEXT = "No breast or ovarian cancer after tamoxifen."


@pytest.fixture
def doc():
    doc = blank()(TEXT)
    clinical = doc._.clinical
    breast = clinical.add_mention("PROBLEM", [(3, 9), (21, 27)], score=0.5)
    clinical.add_mention("PROBLEM", [(13, 27)])
    clinical.add_mention("ANATOMY", [(3, 9)])
    drug = clinical.add_mention("DRUG", [(34, 43)])
    breast.concepts = [Concept("X:1", "Breast cancer", 0.9)]
    breast.modality = {"negation"}
    breast.cues = [Cue("No", "negation", 0, 2)]
    clinical.add_relation("ADVERSE_EFFECT", drug, breast, 0.25)
    clinical.refresh()
    return doc


def test_fields(doc):
    mention = doc._.clinical.mentions[0]
    assert (mention.text, mention.start, mention.end) == ("breast cancer", 3, 27)
    assert mention.fragments == ((3, 9), (21, 27))
    assert mention.concept.id == doc.spans["clinical"][0].kb_id_ == "X:1"
    (relation,) = doc._.clinical.relations
    assert (relation.head.text, relation.tail) == ("tamoxifen", mention)
    assert [entity.text for entity in doc.ents] == ["breast", "ovarian cancer", "tamoxifen"]


@pytest.mark.parametrize(
    "travel",
    [
        Doc.copy,
        lambda doc: Doc(blank().vocab).from_bytes(doc.to_bytes()),
        lambda doc: next(
            DocBin()
            .from_bytes(DocBin(docs=[doc], store_user_data=True).to_bytes())
            .get_docs(blank().vocab)
        ),
    ],
)
def test_survives(doc, travel):
    other = travel(doc)
    assert snapshot(other) == snapshot(doc)
    assert [span._.clinical for span in other.spans["clinical"]] == other._.clinical.mentions


def test_from_docs_shifts_everything_and_shares_nothing(doc):
    joined = Doc.from_docs([doc, doc])
    shift = len(TEXT) + 1
    second = joined._.clinical.mentions[4]
    assert second.fragments == ((3 + shift, 9 + shift), (21 + shift, 27 + shift))
    assert second.cues == [Cue("No", "negation", shift, shift + 2)]
    assert joined._.clinical.relations[1].tail == second
    second.modality = set()
    assert doc._.clinical.mentions[0].modality == {"negation"}


def test_as_doc_keeps_what_lies_inside(doc):
    part = doc[3:].as_doc(copy_user_data=True)
    assert found(part) == [("ovarian cancer", "PROBLEM"), ("tamoxifen", "DRUG")]
    assert part._.clinical.relations == []


def test_equal_offsets_stay_apart():
    doc = blank()("oral iron")
    doc._.clinical.add_mention("DRUG", [(5, 9)]).modality = {"negation"}
    doc._.clinical.add_mention("TEST", [(5, 9)])
    doc._.clinical.add_mention("PART", [(6, 8)])
    doc._.clinical.refresh()
    views = [span._.clinical for span in doc.spans["clinical"]]
    assert [(m.text, m.modality) for m in views] == [
        ("iron", {"negation"}),
        ("iron", set()),
        ("ro", set()),
    ]


def test_retokenising_loses_nothing(doc):
    before = found(doc)
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[0:2])
    doc._.clinical.refresh()
    assert found(doc) == before
    assert doc.spans["clinical"][-1].text == "tamoxifen"


def test_entities_of_others_stay():
    doc = blank()("Dr Crohn disease")
    doc.ents = [Span(doc, 0, 2, "PERSON")]
    mention = doc._.clinical.add_mention("PROBLEM", [(3, 16)])
    doc._.clinical.refresh()
    doc._.clinical.remove_mentions([mention])
    assert [entity.label_ for entity in doc.ents] == ["PERSON"]


def test_removal_clears_views_and_relations(doc):
    doc._.clinical.remove_mentions(doc._.clinical.mentions[:3])
    assert [span.text for span in (*doc.ents, *doc.spans["clinical"])] == ["tamoxifen"] * 2
    assert doc._.clinical.relations == []


@pytest.mark.parametrize("fragments", [[], [(3, 3)], [(5, 99)], [(0, 5), (3, 8)], [(-1, 2)]])
def test_bad_fragments(doc, fragments):
    with pytest.raises(ClinicalError, match="fragments"):
        doc._.clinical.add_mention("X", fragments)


def test_newer_records_are_refused(doc):
    doc.user_data["._.", "clinical_v2_mentions", 0, 2] = {}
    with pytest.raises(ClinicalError, match="upgrade"):
        found(doc)


SCRIPT = """
import multiprocessing, sys, spacy
sys.path.insert(0, sys.argv[2])
from support import snapshot

if __name__ == "__main__":
    multiprocessing.set_start_method(sys.argv[1])
    nlp = spacy.load("spacy_clinical")
    texts = ["Denies chest pain.", "", "PMH: breast and ovarian cancer. On aspirin."] * 2
    alone = [snapshot(doc) for doc in nlp.pipe(texts)]
    docs = list(nlp.pipe(texts, n_process=2, batch_size=2))
    assert [snapshot(doc) for doc in docs] == alone
    assert docs[0].ents[0]._.is_negated
"""


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_processes(method, tmp_path, request, default):
    if method not in multiprocessing.get_all_start_methods():
        pytest.skip(f"no {method} on this platform")
    default("Builds the cached indexes: fever.")
    script = tmp_path / "run.py"
    script.write_text(SCRIPT)
    tests = str(request.config.rootpath / "tests")
    subprocess.run([sys.executable, script, method, tests], check=True, timeout=200)


def test_flags_of_other_packages_are_left_alone():
    Span.set_extension("is_family", default=None, force=True)
    try:
        spacy.blank("en").add_pipe("clinical_modality")
        assert Span.get_extension("is_family")[0] is None
    finally:
        Span.set_extension("is_family", default=False, force=True)
