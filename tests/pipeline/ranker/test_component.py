import pytest
import spacy
from spacy.tokens import Doc
from support import blank, examples, marked_doc

from spacy_clinical import ClinicalError
from spacy_clinical.learning.fusion import fuse, mutual_information, precision_at_ranks
from spacy_clinical.scoring.ranking import interpolated_area, ndcg


def ranker(**config):
    nlp = blank()
    for name in ("clinical_sections", "clinical_modality"):
        nlp.add_pipe(name)
    nlp.add_pipe("clinical_ranker", config=config)
    return nlp


def names(nlp, marked):
    return [entry.name for entry in nlp(marked_doc(nlp, marked))._.clinical.ranking]


def test_frequency_with_ties_to_results_then_first():
    text = "[a|P], [b|P], [c|P], [C|P].\nRESULTS: [d|P] [5 mg|DOSAGE]."
    assert names(ranker(), text) == ["c", "d", "a", "b"]


def test_negated_and_family_mentions_do_not_count():
    text = "No [gout|P]. No [gout|P]. Mother has [asthma|P] and bad [asthma|P]. Has [flu|P]."
    assert names(ranker(), text) == ["flu"]


def test_ranks_reach_mentions_and_survive_joining():
    nlp = ranker()
    doc = nlp(marked_doc(nlp, "[flu|P], [gout|P], [gout|P], no [rash|P]"))
    assert [mention.rank for mention in doc._.clinical.mentions] == [2, 1, 1, None]
    ranking = Doc.from_docs([doc, doc])._.clinical.ranking
    assert [mention.start for mention in ranking[2].mentions] == [30, 36]


def test_learns_what_matters(tmp_path):
    nlp = ranker()
    data = examples(nlp, [f"[x{n}|P] and [x{n}|P]. Diagnosed with [y{n}|P]." for n in range(20)])
    for number, example in enumerate(data):
        example.reference._.clinical.meta["relevant"] = [f"y{number}"]
    component = nlp.get_pipe("clinical_ranker")
    assert component.score(data)["ranking_ndcg_1"] == 0
    nlp.initialize(lambda: data)
    assert component.score(data)["ranking_ndcg_1"] == 1
    assert (component.weights["trained"][:2], component.weights["frequency"][:2]) == (
        [1, 0],
        [0, 1],
    )
    nlp.to_disk(tmp_path)
    assert names(spacy.load(tmp_path), "[a|P] and [a|P]. Diagnosed with [b|P].") == ["b", "a"]


def test_relations_can_vote():
    nlp = ranker(voters="relations", fusion="borda")
    doc = marked_doc(nlp, "[a|P] [a|P]. [b|P]. [c|P]. [d|P].")
    *_, b, c, d = doc._.clinical.mentions
    doc._.clinical.add_relation("R", b, d)
    doc._.clinical.add_relation("R", c, d)
    assert nlp(doc)._.clinical.ranking[-1].name == "a"


def test_bad_settings():
    with pytest.raises(ClinicalError, match="fusion must be"):
        ranker(fusion="best")


def test_fusion_by_hand():
    votes = mutual_information([[0, 1], [0, 1, 2], [0], [2, 3]])
    assert votes[0] == pytest.approx({1: 4 / 3, 2: 2 / 3})
    votes = {0: {1: 5.0, 2: 5.0, 3: 1.0}, 1: {3: 2.0}}
    assert fuse(votes, [2, 10, 0, 0], "borda").tolist() == [0, 3, 3, 3]
    assert fuse(votes, [2, 10, 0, 0], "weighted_borda").tolist() == [0, 6, 6, 14]
    assert fuse(votes, [2, 10, 0, 0], "linear").tolist() == [0, 10, 10, 22]
    assert precision_at_ranks([[True, False], [True, True, False]], depth=2) == [1, 0.3333]


def test_measures_by_hand():
    assert ndcg([False, True, True], 2, 3) == pytest.approx((0.6309 + 0.5) / 1.6309, abs=1e-3)
    assert interpolated_area([False, True, True], 3) == pytest.approx(2 * (2 / 3) / 3)
