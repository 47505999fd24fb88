import json

import pytest
from support import blank

from spacy_clinical import ClinicalError
from spacy_clinical.formats.corpora.ade import read_ade
from spacy_clinical.formats.corpora.biocreative import read_biocreative
from spacy_clinical.formats.corpora.brat import read_brat
from spacy_clinical.formats.corpora.conll import read_conll
from spacy_clinical.formats.corpora.gold import to_doc
from spacy_clinical.formats.corpora.pubtator import concept_ids, read_pubtator

TEXT = "No left or right rales.\nGave lasix.\n"
ANN = """T1\tSign 3 7;17 22\tleft rales
T2\tDrug 29 34\tlasix
E1\tSign:T1
A1\tPOLARITY E1 NEG
R1\tTreats Arg1:T2 Arg2:E1\t
N1\tReference T2 DRUGBANK:DB00695\tFurosemide
#1\tAnnotatorNotes T2\tbrand
"""


def load(read, path):
    faults = []
    tokenizer = blank().tokenizer
    return [to_doc(gold, tokenizer, faults.append) for gold in read(path, faults.append)], faults


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("utf-16", "\r\n")])
def test_brat(tmp_path, encoding, newline):
    (tmp_path / "a.txt").write_text(TEXT, encoding=encoding, newline=newline)
    (tmp_path / "a.ann").write_text(ANN, encoding=encoding, newline=newline)
    (doc,), faults = load(read_brat, tmp_path)
    sign, drug = doc._.clinical.mentions
    assert (sign.text, sign.modality, drug.concept.id) == (
        "left rales",
        {"negation"},
        "DRUGBANK:DB00695",
    )
    assert [(r.label, r.head, r.tail) for r in doc._.clinical.relations] == [("Treats", drug, sign)]
    assert faults == []


def test_brat_reports_every_fault_without_note_text(tmp_path):
    (tmp_path / "a.txt").write_text(TEXT)
    (tmp_path / "b.txt").write_text(TEXT)
    lines = [
        "T1\tX 0 2\tlasix",
        "T2\tX 90 99\tlasix",
        "T3\tX 30 34\tasix",
        "R1\tY Arg1:T1 Arg2:T3",
        "R2\tY Arg1:T9 Arg2:T3",
        "T4\tX many\tlasix",
    ]
    (tmp_path / "a.ann").write_text("\n".join(lines))
    (doc,), faults = load(read_brat, tmp_path)
    assert [mention.text for mention in doc._.clinical.mentions] == ["asix"]
    for place in [*(f"a.ann, line {number}:" for number in range(1, 7)), "b.txt:"]:
        assert sum(place in fault for fault in faults) == 1
    assert not any("asix" in fault for fault in faults)


def test_brat_trigger_takes_what_its_events_share(tmp_path):
    (tmp_path / "a.txt").write_text(TEXT)
    lines = [
        "T1\tSign 17 22\trales",
        "E1\tSign:T1",
        "E2\tSign:T1",
        "A1\tNegation E2",
        "M1\tSpeculation E1",
        "M2\tSpeculation E2",
    ]
    (tmp_path / "a.ann").write_text("\n".join(lines))
    (doc,), (fault,) = load(read_brat, tmp_path)
    assert doc._.clinical.mentions[0].modality == {"suspected"}
    assert "a.ann, line 3: kept without negation" in fault


def test_pubtator(tmp_path):
    lines = [
        "7|t|Gout",
        "7|a|Thiazide caused it.",
        "7\t0\t4\tGout\tDisease\tD006073",
        "7\t5\t13\tThiazide\tChemical\t-1",
        "7\tCID\tD049971\tD006073",
        "8\t0\t4\tGout\tDisease\tD006073",
        "",
        "9|t|Nothing",
    ]
    (tmp_path / "c.txt").write_text("\n".join(lines))
    (doc, other), faults = load(read_pubtator, tmp_path / "c.txt")
    assert [(m.text, [c.id for c in m.concepts]) for m in doc._.clinical.mentions] == [
        ("Gout", ["MESH:D006073"]),
        ("Thiazide", []),
    ]
    assert doc._.clinical.meta["concept_relations"] == [["CID", "MESH:D049971", "MESH:D006073"]]
    assert other.text == "Nothing"
    assert len(faults) == 1 and "line 6" in faults[0]


def test_pubtator_ids():
    assert concept_ids(" D000001|OMIM:1+11") == ["MESH:D000001", "OMIM:1", "11"]
    assert concept_ids("C0000001,C000001,C000000001") == [
        "UMLS:C0000001",
        "MESH:C000001",
        "MESH:C000000001",
    ]
    assert concept_ids("p|SUB|R|132|H") == ["p|SUB|R|132|H"]


def test_conll(tmp_path):
    (tmp_path / "c.conll").write_text(
        "Has NN O\nback NN B-P\npain NN I-P\n\nGout\tU-P\nitch\tI-P\n"
    )
    docs, _ = load(read_conll, tmp_path / "c.conll")
    assert [[e.text for e in doc.ents] for doc in docs] == [["back pain"], ["Gout", "itch"]]


def test_biocreative_counts_no_spaces(tmp_path):
    (tmp_path / "x.in").write_text("S1 The  IL 2 gene\n")
    (tmp_path / "GENE.eval").write_text("S1|3 9|IL 2 gene\nS2|0 1|no\n")
    (tmp_path / "ALTGENE.eval").write_text("S1|3 5|IL 2\n")
    (doc,), faults = load(read_biocreative, tmp_path)
    assert doc.ents[0].text == "IL 2 gene"
    assert doc._.clinical.meta["alternatives"] == [[5, 9]]
    assert len(faults) == 1


@pytest.mark.parametrize("read", [read_pubtator, read_conll])
def test_wrong_format_names_the_line(tmp_path, read):
    (tmp_path / "c.txt").write_text("\nplain prose here\n")
    with pytest.raises(ClinicalError, match="c.txt, line 2"):
        load(read, tmp_path / "c.txt")


def test_ade_offsets_pick_among_repeats(tmp_path):
    (tmp_path / "DRUG-AE.rel").write_text(
        "1|Rash, then rash on zinc; no rash now.|rash|111|115|zinc|119|123\nbad\n"
    )
    (doc,), faults = load(read_ade, tmp_path / "DRUG-AE.rel")
    (relation,) = doc._.clinical.relations
    assert (relation.label, relation.head.text, relation.tail.start) == (
        "ADVERSE_EFFECT",
        "zinc",
        11,
    )
    assert len(faults) == 1 and "line 2" in faults[0]


def test_ade_folds(tmp_path):
    entities = [
        {"type": "Adverse-Effect", "start": 2, "end": 4},
        {"type": "Drug", "start": 0, "end": 1},
    ]
    record = {"tokens": "Zinc caused back pain".split(), "entities": entities}
    (tmp_path / "a.json").write_text(
        json.dumps([{**record, "relations": [{"head": 0, "tail": 1}]}])
    )
    (doc,), _ = load(read_ade, tmp_path / "a.json")
    assert [(r.head.text, r.tail.text) for r in doc._.clinical.relations] == [("Zinc", "back pain")]
    (tmp_path / "a.json").write_text(json.dumps([record]))
    with pytest.raises(ClinicalError, match="a.json, sentence 1"):
        load(read_ade, tmp_path / "a.json")
