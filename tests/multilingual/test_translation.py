import csv

import pytest
import spacy
from spacy.tokens import Doc

from spacy_clinical.cli import main
from spacy_clinical.multilingual.alignment import Aligner, phrases
from spacy_clinical.multilingual.bilingual import Bilingual, read_dictionary
from spacy_clinical.multilingual.scoring import score_translations
from spacy_clinical.multilingual.translation import Translator
from spacy_clinical.multilingual.trees import Tree, Word

ENTRIES = {
    "pain": ["苦痛", "痛み"],
    "knee": ["膝"],
    "chest": ["胸"],
    "left": ["左"],
    "right": ["右"],
}
DICTIONARY = Bilingual(ENTRIES)


def tree(text):
    """word/head, with heads from 1; the root has none."""
    words = []
    for at, (word, _, head) in enumerate(one.partition("/") for one in text.split()):
        pos, dep = ("ADP", "case") if word in ("of", "の") else ("NOUN", "nmod")
        words.append(Word(word, word, pos, int(head) - 1 if head else at, dep))
    return Tree(words)


KNEE = tree("pain of/3 knee/1"), tree("膝/3 の/1 痛み")


def test_an_ambiguous_word_takes_the_nearer_candidate():
    source = tree("left/2 knee/5 right/4 knee/5 pain")
    target = tree("右/2 膝/5 左/4 膝/5 痛み")
    links = Aligner(DICTIONARY).words(source, target)
    assert links == {
        (0, 2): "unique",
        (2, 0): "unique",
        (4, 4): "unique",
        (1, 3): "near",
        (3, 1): "near",
    }


def test_lone_dependents_are_linked():
    pair = tree("dull/2 pain"), tree("鈍い/2 痛み")
    assert Aligner(DICTIONARY, leaves=False).words(*pair) == {(1, 1): "unique"}
    assert Aligner(DICTIONARY).words(*pair)[0, 0] == "leaf"


def test_katakana_is_linked_by_sound(transliterator):
    pair = tree("kamino/2 tasuri"), tree("タスリ/2 カミノ")
    assert set(Aligner(DICTIONARY, transliterator).words(*pair)) == {(0, 1), (1, 0)}


def test_phrases_have_classes():
    pair = tree("left/2 lower/3 knee/4 pain dull/4"), tree("左/2 膝/3 痛み")
    found = {
        (tuple(sorted(p.source)), p.kind) for p in phrases(*pair, Aligner(DICTIONARY).words(*pair))
    }
    assert found == {((0, 1, 2), "unbranched"), ((2, 3), "minimal"), ((2, 3, 4), "attached")}


def test_examples_give_word_choice_order_and_particles():
    translator = Translator.load(Translator.train([KNEE], Aligner(DICTIONARY)).to_bytes())
    seen, new, unknown = map(
        translator.translate, ["Pain of knee", "pain of the chest", "ear pain"]
    )
    assert (seen.text, new.text) == ("膝の痛み", "胸の痛み")
    assert seen.confidence > new.confidence > unknown.confidence == 0


def test_trees_from_docs():
    vocab = spacy.blank("en").vocab
    doc = Doc(vocab, ["knee", "pain"], pos=["NOUN"] * 2, heads=[1, 1], deps=["compound", "ROOT"])
    assert Tree.of_doc(doc).parents == [1, None]


def test_edict(tmp_path):
    (tmp_path / "d").write_text("header\n痛む [いたむ] /(v5m) to hurt/to ache/(P)/\n", "utf-8")
    assert read_dictionary(tmp_path / "d") == {"hurt": ["痛む"], "ache": ["痛む"]}


def test_a_spreadsheet_export(tmp_path):
    (tmp_path / "d").write_text('"Knee"\t"膝" \r\n', "utf-16")
    assert read_dictionary(tmp_path / "d") == {"knee": ["膝"]}


def test_translation_scores():
    assert score_translations([("膝", "膝"), ("胸", "膝")]) == {"exact": 0.5, "character_f": 0.5}


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, one in zip(("en", "ja"), KNEE, strict=True):
        rows = [
            f"{at + 1}\t{w.text}\t_\t{w.pos}\t_\t_\t{(w.head + 1) * (w.head != at)}\t{w.dep}\n"
            for at, w in enumerate(one.words)
        ]
        (tmp_path / name).write_text("".join(rows), "utf-8")
    entries = [f"{key}\t{word}\n" for key, own in ENTRIES.items() for word in own]
    (tmp_path / "words").write_text("".join(entries), "utf-8")
    return tmp_path


def test_synonyms_are_proposed(files):
    (files / "terms.csv").write_text("id,name\nT:1,Pain of chest\nT:2,Gout\n")
    assert main("multilingual memory en ja words -o memory".split()) == 0
    assert main("multilingual synonyms terms.csv memory -o new.csv".split()) == 0
    rows = csv.DictReader((files / "new.csv").read_text("utf-8").splitlines())
    assert [(row["id"], row["synonyms"]) for row in rows] == [("T:1", "胸の痛み"), ("T:2", "")]


def test_a_bad_tree_names_its_line(files, capsys):
    (files / "ja").write_text("# one\n1\t膝\t_\tNOUN\t_\t_\t7\tnmod\n", "utf-8")
    assert main("multilingual memory en ja words -o memory".split()) == 2
    assert "ja, line 2" in capsys.readouterr().err
