"""The labelled notes are well formed."""

import pytest
import simple_icd_10_cm as icd
from support import ROOT

from scripts.labelled import gold_document
from scripts.note_labels import parse_inline, read_inline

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
