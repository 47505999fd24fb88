import pytest
import spacy
from spacy.tokens import Doc
from support import DRUGS, PROBLEMS, blank, examples, marked_doc

from spacy_clinical import ClinicalError, Concept
from spacy_clinical.annotations import Argument, Frame
from spacy_clinical.pipeline.relations.features import pair_dependencies, pair_roles
from spacy_clinical.pipeline.relations.mined_features import pair_patterns, pair_sizes
from spacy_clinical.pipeline.relations.scene import Pair, Scene

PATTERNS = {
    "[{d}|DRUG] caused [{p}|PROBLEM].": True,
    "[{p}|PROBLEM] due to [{d}|DRUG].": True,
    "Gave [{d}|DRUG]. Then came [{p}|PROBLEM].": True,
    "[{d}|DRUG] for [{p}|PROBLEM].": False,
    "Has [{p}|PROBLEM]. Takes [{d}|DRUG].": False,
}


def corpus(nlp, label="ADVERSE_EFFECT"):
    cases = [
        (t.format(d=d, p=p), own) for t, own in PATTERNS.items() for d in DRUGS for p in PROBLEMS
    ]
    data = examples(nlp, [text for text, _ in cases])
    for example, (_, is_related) in zip(data, cases, strict=True):
        clinical = example.reference._.clinical
        drug, problem = sorted(clinical.mentions, key=lambda mention: mention.label)
        for mention in (drug, problem):
            mention.concepts = [Concept(f"X:{mention.text}")]
        if is_related:
            clinical.add_relation(label, drug, problem)
            clinical.meta["concept_relations"] = [[label, drug.concept.id, problem.concept.id]]
    return data


def trained(**config):
    nlp = blank()
    nlp.add_pipe("clinical_modality")
    nlp.add_pipe("clinical_relations", config=config)
    nlp.initialize(lambda: corpus(nlp))
    return nlp


@pytest.fixture(scope="module")
def nlp():
    return trained()


def links(nlp, marked):
    return nlp(marked_doc(nlp, marked))._.clinical.relations


def test_within_and_across_sentences(nlp):
    (within,) = links(nlp, "Hello. [Zinc|DRUG] caused [gout|PROBLEM]. Bye.")
    assert (within.head.text, within.tail.text) == ("Zinc", "gout")
    assert within.evidence == "Zinc caused gout." and 0.5 < within.score <= 1
    (across,) = links(nlp, "Gave [zinc|DRUG]. Then came [gout|PROBLEM].")
    assert across.evidence == "Gave zinc. Then came gout."
    assert links(nlp, "[Zinc|DRUG] for [gout|PROBLEM].") == []


@pytest.mark.parametrize(
    ("marked", "expected"),
    [
        ("No [gout|PROBLEM] due to [zinc|DRUG].", []),
        ("[Gout|PROBLEM] not due to [zinc|DRUG].", []),
        ("Her mother had [gout|PROBLEM] due to [zinc|DRUG].", []),
        ("[Gout|PROBLEM] possibly due to [zinc|DRUG].", [{"suspected"}]),
        ("[Gout|PROBLEM] due to [zinc|DRUG] resolved.", [set()]),
    ],
)
def test_denied_and_suspected_effects(marked, expected):
    assert [relation.modality for relation in links(trained(threshold=0.0), marked)] == expected


def test_concept_level():
    nlp = trained(level="concept")
    doc = marked_doc(nlp, "[Zinc|DRUG] caused [gout|PROBLEM]. [Zinc|DRUG] caused [gout|PROBLEM].")
    for mention in doc._.clinical.mentions:
        mention.concepts = [Concept(f"X:{mention.label}")]
    assert [r.concepts for r in nlp(doc)._.clinical.relations] == [("X:DRUG", "X:PROBLEM")]
    assert nlp.get_pipe("clinical_relations").score(corpus(nlp))["relations_given_f"] == 1


def test_gold_pairs_that_are_no_candidates_are_misses():
    nlp = trained(window=0)
    scores = nlp.get_pipe("clinical_relations").score(corpus(nlp))
    assert (scores["relations_given_p"], scores["relations_given_r"]) == (1, pytest.approx(2 / 3))


def test_candidates_grow_linearly():
    doc = marked_doc(blank(), "[a|D] [b|S] " * 500)
    assert len(list(Scene(doc, doc._.clinical.mentions).pairs([("S", "D")], 0, 4))) <= 8 * 500


def test_no_relations_to_learn():
    nlp = blank()
    with pytest.raises(ClinicalError, match="hold no mention relations"):
        nlp.add_pipe("clinical_relations").initialize(lambda: examples(nlp))


def scene(words, first, second, **parse):
    doc = Doc(blank().vocab, words.split(), **parse)
    return Scene(doc, doc._.clinical.adopt([doc[first : first + 1], doc[second : second + 1]]))


def test_dependency_features():
    parsed = scene(
        "Zinc often leads to gout",
        0,
        4,
        heads=[2, 2, 2, 2, 3],
        deps="nsubj advmod ROOT prep pobj".split(),
    )
    features = set(pair_dependencies()(parsed, Pair(0, 1)))
    assert {"on path leads", "triple on path leads to gout"} <= features
    assert "on path often" not in features


def test_roles_feed_relations_and_give_their_adjuncts(nlp):
    doc = marked_doc(nlp, "[Zinc|DRUG] caused [gout|PROBLEM] today")
    arguments = [("ARG0", "Zinc", 0, 4), ("ARG1", "gout", 12, 16), ("ARGM-TMP", "today", 17, 22)]
    doc._.clinical.frames = [Frame("caused", 5, 11, [Argument(*one) for one in arguments])]
    assert "roles ARG0 ARG1" in pair_roles()(Scene(doc, doc._.clinical.mentions), Pair(0, 1))
    assert nlp(doc)._.clinical.relations[0].adjuncts == {"time": "today"}


def test_mined_patterns_and_sizes():
    patterns, sizes = pair_patterns(), pair_sizes(min_count=2)
    patterns.mine(["Books in the box. A book in the box."])
    sizes.mine(
        ["book (20 x 25 cm), books (200 x 250 mm), box (1 x 1 m), box (2x1 m), car (3 x 2 m)"]
    )
    both, unknown = scene("book near box", 0, 2), scene("book near car", 0, 2)
    patterns.fit([(both, Pair(0, 1)), (unknown, Pair(0, 1))], ["IN", ""])
    assert sorted(value for _, value in patterns(both, Pair(0, 1))) == [
        0.5,
        pytest.approx(1.0986, abs=1e-3),
    ]
    assert list(sizes(both, Pair(0, 1))) == ["size larger: second"]
    assert list(sizes(unknown, Pair(0, 1))) == ["size unknown: second"]


def test_mined_tables_are_saved(tmp_path):
    (tmp_path / "text.txt").write_text("Aspirin causes fever. Rash from insulin.")
    nlp = blank()
    features = {name: {"@misc": f"spacy_clinical.pair_{name}.v1"} for name in ("patterns", "sizes")}
    component = nlp.add_pipe("clinical_relations", config={"features": features})
    with pytest.raises(ClinicalError, match="needs a corpus"):
        component.initialize(lambda: corpus(nlp))
    component.initialize(lambda: corpus(nlp), corpus=str(tmp_path / "text.txt"))
    nlp.to_disk(tmp_path / "saved")
    (tmp_path / "text.txt").unlink()
    text = "[aspirin|DRUG] caused [fever|PROBLEM]."
    assert links(spacy.load(tmp_path / "saved"), text)[0].score == links(nlp, text)[0].score
