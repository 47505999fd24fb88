"""Components go on learning in `nlp.update` and `spacy train`."""

import subprocess
import sys

import numpy as np
import pytest
import spacy
from spacy.tokens import DocBin
from spacy.training import Example
from support import ROOT, blank, examples, found, marked_doc, snapshot

from spacy_clinical import ClinicalError
from spacy_clinical.files import DATA
from spacy_clinical.learning.chain import Chains, Posterior
from spacy_clinical.pipeline.shared.training import SOURCE_KEY

JOBS = ["plumber", "teacher", "welder", "cashier", "pilot", "farmer"]
PROBLEMS = ["fever", "cough", "nausea", "rash", "headache", "back pain"]


def train(nlp, data, epochs=12):
    optimizer, history = nlp.resume_training(), []
    for _ in range(epochs):
        losses = {}
        for at in range(0, len(data), 2):
            nlp.update(
                data[at : at + 2], sgd=optimizer, losses=losses, annotates=["tags_and_parse"]
            )
        history.append(losses)
    return history


def as_examples(nlp, docs):
    return [Example(nlp.make_doc(doc.text), doc) for doc in docs]


@spacy.Language.component("tags_and_parse")
def tags_and_parse(doc):
    for token in doc:
        token.tag_, token.head, token.dep_ = "NN", doc[0], "dep" if token.i else "ROOT"
    return doc


@pytest.fixture(params=["spacy_clinical", "release"])
def nlp(request):
    if request.param == "spacy_clinical":
        return spacy.load("spacy_clinical")
    path = ROOT / "tests" / "releases" / "56513ee" / "pipeline"
    nlp = spacy.load(path, enable=["clinical_tagger", "clinical_modality"])
    nlp.add_pipe("tags_and_parse", first=True)  # as the release's pipeline had in training
    return nlp


def test_a_new_label_is_learned_and_the_others_stay(nlp, tmp_path):
    text = "She works as a baker. We gave aspirin for the fever."
    before = found(nlp(text))
    data = examples(
        nlp, [f"She works as a [{job}|JOB]. We gave aspirin for the fever." for job in JOBS]
    )
    history = train(nlp, data, 25)
    assert history[-1]["clinical_tagger"] < history[0]["clinical_tagger"]
    assert before and set(found(nlp(text))) == {("baker", "JOB"), *before}
    assert "JOB" in nlp.get_pipe("clinical_tagger").labels
    nlp.to_disk(tmp_path)
    assert snapshot(spacy.load(tmp_path)(text)) == snapshot(nlp(text))


def test_entities_teach_too_and_the_dictionary_gives_way():
    nlp = spacy.load("spacy_clinical")
    texts = [f"He has {site} pain today." for site in ("chest", "back", "neck", "knee")]
    train(
        nlp,
        [
            Example.from_dict(
                nlp.make_doc(t), {"entities": [(t.index("pain"), t.index("pain") + 4, "PROBLEM")]}
            )
            for t in texts
        ],
    )
    assert found(nlp(texts[0]))[-1] == ("pain", "PROBLEM")


def judged(nlp, marked):
    doc = marked_doc(nlp, marked)
    doc = tags_and_parse(doc) if "tags_and_parse" in nlp.pipe_names else doc
    (mention,) = nlp.get_pipe("clinical_modality")(doc)._.clinical.mentions
    return mention


def test_modality_learns_a_cue_and_a_class(nlp):
    docs = []
    for problem in PROBLEMS:
        for words, classes in (
            ("Zilch", {"negation"}),
            ("Has", set()),
            ("Whilst abroad", {"travel"}),
        ):
            docs.append(marked_doc(nlp, f"{words} [{problem}|PROBLEM]."))
            docs[-1]._.clinical.mentions[0].modality = classes
    assert judged(nlp, "Zilch [gout|PROBLEM].").modality == set()
    train(nlp, as_examples(nlp, docs), 25)
    assert judged(nlp, "Zilch [gout|PROBLEM].").assertion == "absent"
    assert judged(nlp, "Whilst abroad [gout|PROBLEM].").modality == {"travel"}
    assert judged(nlp, "Has [gout|PROBLEM].").modality == set()
    assert judged(nlp, "Denies [gout|PROBLEM].").assertion == "absent"


def test_a_new_relation_is_learned():
    nlp, docs = spacy.load("spacy_clinical"), []
    for problem in PROBLEMS:
        for words in ("revealed", "and"):
            docs.append(marked_doc(nlp, f"The [MRI|TEST] {words} [{problem}|PROBLEM]."))
            if words == "revealed":
                docs[-1]._.clinical.add_relation("SHOWS", *docs[-1]._.clinical.mentions)
    train(nlp, as_examples(nlp, docs))
    texts = ("The MRI revealed gout.", "The MRI and gout.", "Rash due to amoxicillin.")
    assert [[r.label for r in nlp(text)._.clinical.relations] for text in texts] == [
        ["SHOWS"],
        [],
        ["ADVERSE_EFFECT"],
    ]


def test_notes_that_were_just_fitted_change_nothing():
    nlp = blank()
    tagger, data = nlp.add_pipe("clinical_tagger"), examples(nlp)
    optimizer = nlp.initialize(lambda: data)
    fitted = tagger.to_bytes()
    nlp.update(data, sgd=optimizer)
    assert tagger.to_bytes() == fitted


def test_a_fitted_copy_of_another_note_does_not_switch_the_dictionary_off():
    nlp = blank()
    tagger = nlp.add_pipe("clinical_tagger")
    data = examples(nlp, [f"He has [{problem}|PROBLEM] today." for problem in PROBLEMS])
    data[0].reference._.clinical.meta[SOURCE_KEY] = 1
    nlp.initialize(lambda: data)
    assert nlp.update(data) == {"clinical_tagger": 0}
    assert not tagger.tuned_labels


def test_spacy_train_fine_tunes_sourced_components(tmp_path):
    nlp = blank()
    docs = [marked_doc(nlp, f"She works as a [{job}|JOB].") for job in JOBS]
    DocBin(docs=docs, store_user_data=True).to_disk(tmp_path / "a.spacy")
    paths = [f"--paths.{name}={tmp_path / 'a.spacy'}" for name in ("train", "dev")]
    command = [
        sys.executable,
        "-m",
        "spacy",
        "train",
        str(DATA / "configs" / "finetune.cfg"),
        "-o",
        str(tmp_path),
    ]
    subprocess.run([*command, *paths, "--training.max_epochs=40"], check=True, capture_output=True)
    doc = spacy.load(tmp_path / "model-last")("She works as a welder. No fever.")
    assert [(m.text, m.label) for m in doc._.clinical.mentions] == [
        ("welder", "JOB"),
        ("fever", "PROBLEM"),
    ]


def test_a_tok2vec_layer_adds_to_the_scores(tmp_path):
    layer = {
        "@architectures": "spacy.HashEmbedCNN.v2",
        "width": 32,
        "depth": 1,
        "embed_size": 500,
        "window_size": 1,
        "maxout_pieces": 2,
        "subword_features": True,
        "pretrained_vectors": None,
    }
    nlp = blank()
    features = dict.fromkeys(nlp.get_factory_meta("clinical_tagger").default_config["features"])
    features["position"] = {"@misc": "spacy_clinical.position.v1"}
    nlp.add_pipe("clinical_tagger", config={"tok2vec": layer, "features": features})
    data = examples(
        nlp,
        [
            f"{lead} [{own}|PROBLEM] {tail}"
            for own in PROBLEMS[:4]
            for lead, tail in (
                ("so we saw", "and left it"),
                ("we saw a big", "and went"),
                ("we saw", "and left it at that"),
            )
        ],
    )
    nlp.initialize(lambda: data)
    text = "so we went and saw it at cough and left"
    assert found(nlp(text)) != [("cough", "PROBLEM")]
    train(nlp, data, 25)
    assert found(nlp(text)) == [("cough", "PROBLEM")]
    nlp.to_disk(tmp_path)
    assert snapshot(spacy.load(tmp_path)(text)) == snapshot(nlp(text))
    with pytest.raises(ClinicalError, match="tok2vec"):
        blank().add_pipe("clinical_tagger").from_disk(tmp_path / "clinical_tagger")


def test_transition_counts_agree_with_the_marginals():
    chooser = np.random.default_rng(0)
    chains = Chains(np.array([4, 1, 3]))
    posterior = Posterior(chains, chooser.normal(size=(8, 3)), chooser.normal(size=(3, 3)))
    counts, marginals = posterior.transition_counts(), posterior.marginals
    assert counts.sum(axis=0) == pytest.approx(marginals[~chains.is_first].sum(axis=0))
    assert counts.sum(axis=1) == pytest.approx(marginals[~chains.is_last].sum(axis=0))
