import numpy as np
import pycrfsuite
import pytest
import spacy
from spacy.tokens import Span
from spacy.training import Example
from support import DRUGS, PROBLEMS, TRAINING, blank, examples, found

from spacy_clinical import ClinicalError, TokenFeatures, WordFeatures
from spacy_clinical.learning.chain import Chains, Posterior
from spacy_clinical.learning.crf import CRF, attributes, train_crfsuite
from spacy_clinical.pipeline.shared.batch import Batch
from spacy_clinical.pipeline.shared.training import annotated
from spacy_clinical.pipeline.tagger import model as tagging

UNSEEN = ["We gave lithium for the gout.", "Pain, chest fever acute aspirin acid.\nShe reports it"]


def trained(texts=TRAINING, config=None, **settings):
    nlp = blank()
    tagger = nlp.add_pipe("clinical_tagger", config=config or {})
    tagger.initialize(lambda: examples(nlp, texts), nlp=nlp, **settings)
    return nlp


@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("encoding", ["BIO", "SBIEO", "SBIEON", "SHARED"])
def test_learns(encoding, order):
    doc = trained(config={"encoding": encoding, "order": order})(
        "We gave insulin for the back\npain."
    )
    assert found(doc) == [("insulin", "DRUG"), ("back\npain", "PROBLEM")]
    assert all(0.5 < mention.score <= 1 for mention in doc._.clinical.mentions)


@pytest.mark.parametrize("order", [1, 2])
def test_arrays_agree_with_crfsuite(order, tmp_path):
    nlp = trained(lexicons={"terms": "terms"})
    tagger = nlp.get_pipe("clinical_tagger")
    sequences = tagger.recipe().sequences(annotated(examples(nlp), None, ""), tagger.labels)
    path = tmp_path / "model.crfsuite"
    states = train_crfsuite(sequences, path, order=order, c1=0.01, c2=0.5, iterations=30)
    model = tagging.Model(CRF.from_crfsuite(path, states), tagger.fitted.extractor)

    words = " ".join(UNSEEN + PROBLEMS + DRUGS).split()
    random = np.random.default_rng(0)
    batch = Batch([nlp.make_doc(" ".join(random.choice(words, n))) for n in range(1, 60)])
    chains, emissions = Chains(batch.sentence_lengths), model.emissions(batch)
    ours = chains.viterbi(emissions, model.crf.transitions)
    marginals = Posterior(chains, emissions, model.crf.transitions).marginals

    reference = pycrfsuite.Tagger()
    reference.open(str(path))
    items = attributes(model.extractor.items(batch))
    for start, stop in zip(batch.sentence_bounds, batch.sentence_bounds[1:], strict=False):
        assert list(map(int, reference.tag(items[start:stop]))) == ours[start:stop].tolist()
        assert reference.marginal("0", 0) == pytest.approx(marginals[start, 0], abs=1e-3)
    assert len(set(ours.tolist())) > 3


def test_learns_mentions_that_share_words():
    nlp = blank()
    data = []
    sites = ["breast", "lung", "skin", "bone", "colon"]
    for one, other in [(a, b) for a in sites for b in sites if a != b] * 2:
        doc = nlp.make_doc(f"Has {one} and {other} cancer now")
        first, second, head = ((t.idx, t.idx + len(t)) for t in (doc[1], doc[3], doc[4]))
        doc._.clinical.add_mention("PROBLEM", [first, head])
        doc._.clinical.add_mention("PROBLEM", [(second[0], head[1])])
        data.append(Example(nlp.make_doc(doc.text), doc))
    nlp.add_pipe("clinical_tagger", config={"encoding": "SHARED"}).initialize(lambda: data)
    mentions = nlp("Has liver and ovarian cancer now")._.clinical.mentions
    assert [m.text for m in mentions] == ["liver cancer", "ovarian cancer"]


@pytest.mark.parametrize(("labels", "expected"), [(["PROBLEM"], True), (None, False)])
def test_unlabelled_is_not_negative(labels, expected):
    nlp = blank()
    partial = examples(nlp, [f"We gave aspirin for the [{p}|PROBLEM]." for p in PROBLEMS] * 12)
    for example in partial:
        example.reference._.clinical.meta["labels"] = labels
    nlp.add_pipe("clinical_tagger").initialize(lambda: examples(nlp) + partial)
    assert (("aspirin", "DRUG") in found(nlp("We gave aspirin for the rash."))) == expected


def test_trains_on_plain_entities():
    nlp = spacy.blank("en")
    data = [Example.from_dict(nlp.make_doc("Has gout now"), {"entities": [(4, 8, "X")]})] * 9
    nlp.add_pipe("clinical_tagger").initialize(lambda: data)
    assert [entity.text for entity in nlp("Has gout now").ents] == ["gout"]


@spacy.registry.misc("test.length.v1")
def length_features():
    return WordFeatures(lambda word: [f"long={len(word) > 6}"], window=[0, 1])


@spacy.registry.misc("test.third.v1")
def third_features():
    return TokenFeatures("third", lambda doc: [str(token.i == 2) for token in doc])


@pytest.mark.parametrize(("name", "expected"), [("length", "zzzzzzzzz"), ("third", "q")])
def test_own_features(name, expected):
    built_in = blank().get_factory_meta("clinical_tagger").default_config["features"]
    features = {**dict.fromkeys(built_in), "own": {"@misc": f"test.{name}.v1"}}
    nlp = trained([f"a b [abcdefg{n}|X] c d" for n in range(30)], {"features": features})
    assert found(nlp("x y q r zzzzzzzzz s")) == [(expected, "X")]


def test_lexicon_finds_unseen_names(tmp_path):
    names = [f"{a}{b}x" for a in "bcdfghk" for b in "aeiou"]
    others = [name.replace("x", "z") for name in names]
    (tmp_path / "names.txt").write_text("\n".join([*names, "wym"]))
    texts = [f"saw [{name}|X] there" for name in names] + [f"saw {w} there" for w in others]
    config = {"features": {"spelling": None, "stems": None}}
    nlp = trained(texts, config, lexicons={"own": str(tmp_path / "names.txt")})
    assert found(nlp("saw wym there. saw wyp there")) == [("wym", "X")]


def test_says_when_tags_are_missing():
    nlp = blank()
    nlp.add_pipe("attribute_ruler")
    nlp.get_pipe("attribute_ruler").add([[{}]], {"TAG": "NN"})
    nlp.add_pipe("clinical_tagger").initialize(lambda: examples(nlp), nlp=nlp)
    assert found(nlp("She reports fever today."))
    with pytest.raises(ClinicalError, match="TAG"):
        nlp("She reports fever today.", disable=["attribute_ruler"])


def test_word_cache_is_bounded(monkeypatch):
    monkeypatch.setattr(tagging, "_CACHED_WORDS", 20)
    nlp = trained()
    for number in range(30):
        assert found(nlp(f"She reports fever today. w{number} v{number}"))[0][0] == "fever"
        assert len(nlp.get_pipe("clinical_tagger").fitted._cache.rows) <= 20


def test_threshold():
    assert found(trained(config={"threshold": None})("She reports fever today.")) == [
        ("fever", "PROBLEM")
    ]
    assert found(trained(config={"threshold": 1.0})("She reports fever today.")) == []


@pytest.mark.parametrize(
    ("section", "change", "message"),
    [
        ("training", {"max_epochs": -1}, "only 100 examples"),
        ("corpora", {"train": {"gold_preproc": True}}, "gold_preproc"),
        ("corpora", {"train": {"max_length": 50}}, "max_length"),
    ],
)
def test_settings_that_lose_data(section, change, message):
    nlp = blank()
    nlp.config[section].update(change)
    with pytest.raises(ClinicalError, match=message):
        nlp.add_pipe("clinical_tagger").initialize(lambda: examples(nlp), nlp=nlp)


def test_no_annotations():
    nlp = blank()
    nlp.add_pipe("clinical_tagger")
    with pytest.raises(ClinicalError, match="dummy example"):
        nlp.initialize()
    with pytest.raises(ClinicalError, match="hold no mentions"):
        nlp.initialize(lambda: examples(nlp, ["Nothing here."]))


def test_a_bare_initialize_keeps_trained_weights():
    nlp = trained()
    with pytest.warns(UserWarning, match="keeps its trained weights"):
        nlp.initialize()
    doc = nlp.make_doc("She reports fever today.")
    doc.ents = [Span(doc, 0, 1, "PERSON")]
    assert [entity.text for entity in nlp(doc).ents] == ["She", "fever"]
