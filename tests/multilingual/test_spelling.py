from itertools import product

import numpy as np
import pytest
import spacy

from spacy_clinical import ClinicalError
from spacy_clinical.cli import main
from spacy_clinical.learning.chain import best_paths
from spacy_clinical.multilingual.scoring import score_transliterations
from spacy_clinical.multilingual.transliteration import Transliterator
from spacy_clinical.multilingual.variants import Variants, collect_pairs


def test_a_wide_beam_ranks_like_brute_force():
    random = np.random.default_rng(0)
    emissions, transitions = random.normal(size=(3, 3)), random.normal(size=(3, 3))

    def score(path):
        return emissions[range(3), path].sum() + transitions[path[:-1], path[1:]].sum()

    expected = sorted(map(list, product(range(3), repeat=3)), key=score, reverse=True)
    assert [path for path, _ in best_paths(emissions, transitions, 27)] == expected


def test_transliterates_a_new_word(transliterator, tmp_path):
    transliterator.save(tmp_path / "model")
    found = Transliterator.load(tmp_path / "model").candidates("Kaminota")
    assert found[0][0] == "カミノタ"
    assert [p for _, p in found] == sorted((p for _, p in found), reverse=True)
    assert transliterator.candidates("") == []


def test_source_probabilities(transliterator):
    assert transliterator.fit("kalino", "カリノ") > 10 * transliterator.fit("katano", "カリノ")
    assert transliterator.same_source("カリー", "カリ") > transliterator.same_source("カリ", "カミ")


def test_transliteration_scores():
    scores = score_transliterations([(["カリ"], "カリ"), (["カミ", "カリ"], "カリ")])
    assert (scores["accuracy"], scores["mean_f"], scores["mrr"]) == (0.5, 0.75, 0.75)


def test_pairs_are_collected():
    pairs = set(collect_pairs([["anemia", "anaemia", "low blood"], ["uremia"]], None))
    assert pairs == {("anaemia", "anemia", True), ("anemia", "uremia", False)}


def test_learns_which_edits_keep_a_term():
    stems = ["カミノ", "カミタ", "カリノ", "スミノ", "タミノ", "カスノ"]
    model = Variants.train([[stem, stem + "ー"] for stem in stems])
    same, different = model.probabilities([("ノリタ", "ノリター"), ("ノリタ", "ノミタ")])
    assert same > 0.5 > different
    with pytest.raises(ClinicalError, match="similar spellings"):
        Variants.train([["gout"]])


def test_katakana_finds_an_english_entry(name_pairs, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = {
        "pairs.tsv": "".join(f"{a}\t{b}\n" for a, b in name_pairs),
        "both.csv": "id,name,synonyms\n"
        + "".join(f"{a},{a},{b}\n" for a, b in name_pairs if "li" not in a),
        "drugs.csv": "id,name\nD:1,kaminota\nD:2,kaminosu\nD:3,tasurika\nD:4,tasulika\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    assert main("multilingual transliterator pairs.tsv -o kana".split()) == 0
    assert main("multilingual variants both.csv --transliterator kana -o variants".split()) == 0
    nlp = spacy.blank("xx")
    config = {"terminologies": ["drugs.csv"], "variants": "variants"}
    nlp.add_pipe("clinical_normalizer", config=config)
    nlp.to_disk("saved")
    (tmp_path / "variants").unlink()
    nlp = spacy.load("saved")

    def concept(text):
        doc = nlp.make_doc(text)
        doc._.clinical.add_mention("DRUG", [(0, len(text))])
        return nlp(doc)._.clinical.mentions[0].concept

    assert (concept("カミノタ").id, concept("カミノタ").step) == ("D:1", "variant")
    assert concept("タスリカ") is None  # two entries fit alike
    assert concept("スノリミ") is None
