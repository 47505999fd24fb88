import random

import numpy as np
import pytest
from spacy.tokens import Doc
from support import blank, examples, found

from spacy_clinical import ClinicalError
from spacy_clinical.pipeline.shared.batch import Batch
from spacy_clinical.pipeline.skip_chain import edges


def corpus(agree):
    """Whether the last word is a mention shows only in how the same word was used before."""
    choose = random.Random(0).choices
    texts = []
    for number in range(240):
        word = "".join(choose("bcdfghklmnpr", k=7))
        first = f"We gave [{word}|DRUG]." if number % 2 else f"We met {word}."
        texts.append(
            f"{first} Then came " + (f"[{word}|DRUG]." if number % 2 == agree else f"{word}.")
        )
    return texts


@pytest.mark.parametrize("agree", [True, False])
def test_edge_factors_are_learned_not_copied(agree):
    nlp = blank()
    features = {"spelling": None, "stems": None}
    nlp.add_pipe("clinical_tagger", config={"features": features})
    nlp.add_pipe("clinical_skip_chain")
    nlp.config["initialize"]["components"] = {
        "clinical_skip_chain": {"epochs": 40, "learn_rate": 0.05}
    }
    nlp.initialize(lambda: examples(nlp, corpus(agree)))
    given, met = nlp.pipe(["We gave zzwqx. Then came zzwqx.", "We met zzwqx. Then came zzwqx."])
    assert (len(found(given)), len(found(met))) == ((2, 0) if agree else (1, 1))
    if agree:
        first, second = given._.clinical.mentions
        assert (first.linked, second.linked) == ([second], [first])


def pairs(builder, doc, max_edges=8, non_entities=()):
    batch = Batch([doc])
    context = edges.EdgeContext(batch, np.ones(len(batch)), non_entities)
    rows, _ = edges.bounded_edges([builder], context, max_edges)
    return [tuple(batch.words[batch.types[row]] for row in pair) for pair in rows]


def test_similar_keywords():
    doc = blank()("CYP1 CYP2, IgA IgG, ANF pANF, DNA DNA, The The, II II, 12 12, Cell Cell, A A")
    known = {doc.vocab.strings["DNA"]}
    assert pairs(edges.keyword_edges(), doc, non_entities=known) == [
        ("CYP1", "CYP2"),
        ("IgA", "IgG"),
        ("ANF", "pANF"),
    ]


def test_abbreviation_edges():
    nlp = blank()
    nlp.add_pipe("clinical_abbreviations")
    assert (
        pairs(edges.abbreviation_edges(), nlp("heart failure (HF), HF")) == [("failure", "HF")] * 2
    )


def test_dependency_edges():
    words = ["IL2", "and", "TNF"]
    doc = Doc(blank().vocab, words, heads=[0, 0, 0], deps=["ROOT", "cc", "conj"])
    assert pairs(edges.dependency_edges(), doc) == [("IL2", "TNF")]
    with pytest.raises(ClinicalError, match="need a parse"):
        pairs(edges.dependency_edges(), Doc(doc.vocab, words))


@pytest.mark.parametrize("builder", [edges.repeat_edges(), edges.random_edges(5.0)])
def test_edges_are_bounded(builder):
    batch = Batch([blank()("gout " * 200)])
    rows, _ = edges.bounded_edges([builder], edges.EdgeContext(batch, np.ones(200), ()), 3)
    assert np.bincount(rows.ravel()).max() == 3


def test_needs_a_tagger():
    nlp = blank()
    with pytest.raises(ClinicalError, match="add clinical_tagger before it"):
        nlp.add_pipe("clinical_skip_chain").initialize(lambda: examples(nlp))
