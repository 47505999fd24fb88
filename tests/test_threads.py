import gc
from itertools import product

import pytest
import spacy
from support import DRUGS, PROBLEMS, in_threads, snapshot

from spacy_clinical.lazy import Lazy
from spacy_clinical.pipeline.tagger import model

NOTES = [
    f"Seen on 3 May 2024 with worsening {problem} of the left knee. No {problem}s before. "
    f"Rash after {drug} {number} mg."
    for number, (problem, drug) in enumerate(product(PROBLEMS, DRUGS), 1)
]


@pytest.mark.parametrize("cached_words", [50_000, 30])
def test_a_cold_default_pipeline(default, monkeypatch, cached_words):
    expected = [snapshot(default(note)) for note in NOTES]
    monkeypatch.setattr(model, "_CACHED_WORDS", cached_words)
    nlp = spacy.load("spacy_clinical")
    assert in_threads(lambda note: snapshot(nlp(note)), NOTES) == expected
    assert [snapshot(doc) for doc in nlp.pipe(NOTES)] == expected


def test_similarity_search(default):
    search = default.get_pipe("clinical_normalizer").linker.linker.searches[0]
    queries = list(product(["acute", "left", "chronic", "open"], ["fracture", "pain", "ulcer"])) * 9

    def nearest(words):
        return search.nearest(words, None).tolist(), search.with_rarest(words, None).tolist()

    assert in_threads(nearest, queries) == list(map(nearest, queries))


def test_a_lazy_value_is_made_once():
    made = []

    def make():
        made.append([str(number) for number in range(50_000)])
        return made[-1]

    lazy = Lazy()
    values = in_threads(lambda _: lazy.get(make), range(12))
    assert len(made) == 1 and all(value is made[0] for value in values)


def test_the_garbage_collector_is_left_alone(default, monkeypatch):
    for name in ("disable", "enable", "freeze", "set_threshold"):
        monkeypatch.setattr(gc, name, lambda *_: pytest.fail("the collector was touched"))
    assert default(NOTES[0]).ents and all(doc.ents for doc in default.pipe(NOTES[:2]))
