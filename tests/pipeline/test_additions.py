import pytest
import spacy

from spacy_clinical import ClinicalError, extend

SITE = """
terms:
  - {text: [blue wobble, wobbles], label: PROBLEM, code: "LOCAL:1", name: Wobble syndrome}
  - {text: the gripes, label: PROBLEM, code: "ICD10CM:R10.83"}
  - {text: pink mixture, label: DRUG}
abbreviations:
  HBP: hypertension
cues:
  absent: [zilch]
sections:
  family_history: [kin]
suppress: [gout]
"""
TEXT = (
    "Zilch blue wobble. No fever. Has the gripes, HBP and gout. Takes pink mixture.\nKin: asthma."
)


def rows(nlp):
    return [
        (m.text, m.label, m.assertion, m.concept and m.concept.id)
        for m in nlp(TEXT)._.clinical.mentions
    ]


def test_additions_extend_the_built_in_lists_and_are_saved(default, tmp_path):
    (tmp_path / "site.yml").write_text(SITE)
    nlp = extend(spacy.load("spacy_clinical"), tmp_path / "site.yml")
    assert rows(nlp) == [
        ("blue wobble", "PROBLEM", "absent", "LOCAL:1"),
        ("fever", "PROBLEM", "absent", "ICD10CM:R50.9"),
        ("the gripes", "PROBLEM", "present", "ICD10CM:R10.83"),
        ("HBP", "PROBLEM", "present", "ICD10CM:I10"),
        ("pink mixture", "DRUG", "present", None),
        ("asthma", "PROBLEM", "other_person", "ICD10CM:J45.909"),
    ]
    assert nlp("Has wobbles.")._.clinical.mentions[0].concept.name == "Wobble syndrome"
    (tmp_path / "site.yml").unlink()
    nlp.to_disk(tmp_path / "saved")
    assert rows(spacy.load(tmp_path / "saved")) == rows(nlp) != rows(default)


@pytest.mark.parametrize(
    ("additions", "message"),
    [
        ({"term": []}, "expected some of the keys"),
        ({"terms": [{"text": "a"}]}, "terms, entry 1: expected text and label"),
        ({"terms": [{"text": "a", "label": "DRUG", "code": "I10"}]}, "codes such as"),
        ({"cues": {"negaton": ["x"]}}, "negaton is not one of"),
        ({"cues": {"absent": [False]}}, "quote numbers, no and yes"),
        ({"sections": ["x"]}, "sections: expected lines"),
    ],
)
def test_a_fault_is_named(default, additions, message):
    with pytest.raises(ClinicalError, match=message):
        extend(default, additions)
