from pathlib import Path

import pytest
import spacy
from spacy.training import Example
from support import blank, marked_doc

from spacy_clinical import ClinicalError, Concept
from spacy_clinical.cli import main

LINES = Path(__file__).with_name("codes.txt").read_text("utf-8").splitlines()[1:]


def coded(default, marked):
    return default.get_pipe("clinical_normalizer")(marked_doc(default, marked))._.clinical.mentions[
        0
    ]


@pytest.mark.parametrize("line", LINES)
def test_codes(default, line):
    marked, wanted = line.split(" => ")
    ids = [concept.id for concept in coded(default, marked).concepts]
    for code in wanted.split():
        assert not any(own.startswith(code[1:]) for own in ids) if code[0] == "-" else code in ids


def test_the_words_that_decided_are_shown(default):
    mention = coded(default, "He has [pain|PROBLEM] in the left shoulder, and is tired.")
    assert [words.text for words in mention.evidence["concept"]] == ["pain", "in the left shoulder"]
    assert mention.concept.step == "statement" and 0.4 <= mention.concept.score < 1


def test_ancestors(default):
    ancestors = default.get_pipe("clinical_normalizer").ancestors
    assert [concept.id.removeprefix("ICD10CM:") for concept in ancestors("ICD10CM:E11.65")] == [
        "E11.6",
        "E11",
        "E08-E13",
        "E00-E89",
    ]
    assert "HP:0000118" in [concept.id for concept in ancestors("HP:0002094")]
    assert ancestors("NO:such") == []


def test_statements_can_be_trained_and_saved(default, tmp_path):
    nlp = blank()
    normalizer = nlp.add_pipe(
        "clinical_normalizer", config={"terminologies": ["icd10cm"], "threshold": 0.2}
    )
    sites = [
        ("left knee", "M25.562"),
        ("right wrist", "M25.531"),
        ("right elbow", "M25.521"),
        ("left shoulder", "M25.512"),
        ("right hip", "M25.551"),
    ]
    data = []
    for number in range(240):
        site, code = sites[number % len(sites)]
        doc = marked_doc(nlp, f"Day {number}: [pain|PROBLEM] in the {site}.")
        doc._.clinical.mentions[0].concepts = [Concept(f"ICD10CM:{code}")]
        data.append(Example(nlp.make_doc(doc.text), doc))
    with pytest.raises(ClinicalError, match="needs 200 problems"):
        normalizer.initialize(lambda: data[:20], statements=True)
    normalizer.initialize(lambda: data, statements=True)
    nlp.to_disk(tmp_path)
    mention = coded(spacy.load(tmp_path), "Now [pain|PROBLEM] in the left hip.")
    assert mention.concept.id == "ICD10CM:M25.552"


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("own.csv", "id,name,group\nX:1,gout,PROBLEM\nX:2,blue wobble,PROBLEM\n"),
        ("own.csv", "id,name\nX:1,gout\nX:2,blue wobble\n"),
        (
            "own.obo",
            "format-version: 1.2\ndefault-namespace: ills\n\n[Term]\nid: X:1\nname: gout\n\n"
            "[Term]\nid: X:2\nname: blue wobble\n",
        ),
    ],
)
def test_a_terminology_is_added_on_the_command_line(tmp_path, monkeypatch, capsys, name, content):
    monkeypatch.chdir(tmp_path)
    Path(name).write_text(content)
    Path("a.txt").write_text("Has gout. The chart says blue wobble.")
    assert main(["extract", "a.txt", "--terminology", name, "--format", "csv"]) == 0
    printed = capsys.readouterr().out
    assert "ICD10CM:M10.9;HP:0001997;X:1" in printed and "X:2" in printed
