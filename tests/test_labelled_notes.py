"""The labelled notes are well formed."""

import random
import re

import pytest
import simple_icd_10_cm as icd
from spacy.training import Example
from support import ROOT, blank

from scripts.default_corpus import to_docs
from scripts.labelled import gold_document
from scripts.note_labels import parse_inline, read_inline
from scripts.variations import mistyped, unpunctuated, variations
from spacy_clinical.pipeline.shared.training import annotated, fold_key

NOTES = [
    note
    for path in sorted((ROOT / "assets/labelled/notes").iterdir())
    for note in read_inline(path)
]


def test_names_are_unique_and_codes_exist():
    assert len({note.name for note in NOTES}) == len(NOTES)
    codes = {mark.code for note in NOTES for mark in note.marks if mark.code}
    assert [code for code in codes if not icd.is_valid_item(code)] == []


def test_marks_become_relations():
    body = "[Rash|P #1] on [aspirin|D past causes=1] [81 mg|S]. Gave [2 g|S] of [cefazolin|D]."
    gold = gold_document(parse_inline("a", {}, body))

    def words(mention):
        return gold.text[slice(*mention.fragments[0])]

    assert [(r.label, words(r.head), words(r.tail)) for r in gold.relations] == [
        ("ADVERSE_EFFECT", "aspirin", "Rash"),
        ("DOSAGE_OF", "81 mg", "aspirin"),
        ("DOSAGE_OF", "2 g", "cefazolin"),
    ]


@pytest.mark.parametrize("body", ["[a|P gone]", "[a|D causes=1]", "[a [b|P]|P]", "[a|T stopped]"])
def test_faulty_marks_are_refused(body):
    with pytest.raises(ValueError, match="mark|names no"):
        parse_inline("a", {}, body)


def test_no_note_for_measuring_is_also_for_training():
    def names(folder):
        paths = (ROOT / "assets/labelled" / folder).iterdir()
        header = re.compile(r"(?m)^=== (\S+) .*corpus=(\S+)")
        return [name for path in paths for name in header.findall(path.read_text("utf-8"))]

    measuring = names("measuring")
    assert len(set(measuring)) == len(measuring) > 0
    assert set(measuring).isdisjoint(names("offsets"))


LINE = "Reports [headache|P], [dizziness|P]; [leg swelling|P] following yesterday's journey"


def texts(gold):
    return [gold.text[slice(*mention.fragments[0])] for mention in gold.mentions]


def test_a_line_without_its_punctuation_keeps_its_mentions():
    line = unpunctuated(gold_document(parse_inline("a", {}, LINE)))
    assert line.text.startswith("Reports headache dizziness leg swelling following")
    assert texts(line) == ["headache", "dizziness", "leg swelling"]


def test_typing_errors_fall_on_ordinary_words_too_and_mentions_follow_them():
    gold = gold_document(parse_inline("a", {}, LINE))
    lines = [mistyped(gold, random.Random(seed)) for seed in range(20)]
    assert any("journey" not in line.text for line in lines)
    assert any(len(line.text) < len(gold.text) for line in lines)
    for line in lines:
        words = re.findall(r"\w+", line.text)
        assert texts(line) == [words[1], words[2], f"leg {words[4]}"]


def test_copies_of_a_line_share_the_fold_of_their_note():
    gold = gold_document(parse_inline("a", {}, "\n".join([LINE] * 10)))
    nlp, docs = blank(), to_docs([gold, *variations([gold])])
    data = annotated([Example(nlp.make_doc(doc.text), doc) for doc in docs], None, "tagger")
    assert len({note.doc.text for note in data}) > 1
    assert len({fold_key(note.doc) for note in data}) == 1
