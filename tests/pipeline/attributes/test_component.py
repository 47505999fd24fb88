from pathlib import Path

import pytest
import spacy
from spacy.tokens import Doc, DocBin
from support import blank, marked_doc

from spacy_clinical import ClinicalError

CASES = Path(__file__).with_name("cases.txt").read_text("utf-8").splitlines()[1:]
LABELS = {"|D]": "|DRUG]", "|T]": "|TEST]", "|P]": "|PROBLEM]", "|R]": "|TREATMENT]"}


@pytest.fixture(scope="module")
def nlp():
    nlp = blank()
    for name in ("sections", "modality", "timeline", "attributes"):
        nlp.add_pipe(f"clinical_{name}")
    return nlp


def mentions(nlp, marked):
    for short, label in LABELS.items():
        marked = marked.replace(short, label)
    return nlp(marked_doc(nlp, marked))._.clinical.mentions


def read(nlp, marked):
    """As "strength=5 unit=mg | value=3", with a bar between mentions."""
    found = (sorted(mention.attributes.items()) for mention in mentions(nlp, marked))
    return " | ".join(" ".join(f"{key}={value}" for key, value in own) for own in found).strip()


@pytest.mark.parametrize("case", CASES)
def test_reads(nlp, case):
    marked, expected = case.replace("\\n", "\n").replace("\\t", "\t").split(" ==>")
    assert read(nlp, marked) == expected.strip()


def test_a_held_drug_is_past_and_shows_its_words(nlp):
    (drug,) = mentions(nlp, "Paused medications:\n[Digoxin|D] 62.5 micrograms")
    assert (drug.assertion, drug.span._.is_historical) == ("past", True)
    words = {key: own[0].text for key, own in drug.evidence.items()}
    assert words == {"status": "Paused", "strength": "62.5", "unit": "micrograms"}


def test_attributes_survive_saving_and_joining(nlp):
    doc = mentions(nlp, "Takes [Digoxin|D] 125 mcg. ")[0].doc
    (packed,) = DocBin(docs=[doc], store_user_data=True).get_docs(nlp.vocab)
    for copy in (
        packed,
        Doc(nlp.vocab).from_bytes(doc.to_bytes()),
        doc.copy(),
        Doc.from_docs([doc, doc]),
    ):
        drug = copy._.clinical.mentions[-1]
        (words,) = drug.evidence["strength"]
        assert drug.attributes == {"strength": 125, "unit": "ug"}
        assert copy.text[words.start : words.end] == "125"


def test_another_pipelines_entities_and_own_words(tmp_path):
    (tmp_path / "words.yml").write_text(
        "frequencies: {2: zweimal}\ndose_units: {'[drp]': Tropfen}\n"
    )
    app = spacy.blank("en")
    app.add_pipe("entity_ruler").add_patterns([{"label": "CHEMICAL", "pattern": "tramadol"}])
    config = {"labels": {"CHEMICAL": "DRUG"}, "extra_words": str(tmp_path / "words.yml")}
    app.add_pipe("clinical_attributes", config=config)
    app.to_disk(tmp_path / "app")
    (tmp_path / "words.yml").unlink()
    (entity,) = spacy.load(tmp_path / "app")("tramadol 20 Tropfen po zweimal").ents
    assert entity._.clinical.attributes == {
        "strength": 20,
        "unit": "[drp]",
        "route": "oral",
        "per_day": 2,
    }


def test_bad_word_lists(tmp_path):
    (tmp_path / "words.yml").write_text("frequencies: {often: zweimal}\n")
    app = blank()
    app.add_pipe("clinical_attributes", config={"extra_words": str(tmp_path / "words.yml")})
    with pytest.raises(
        ClinicalError, match="words.yml: each value of frequencies must be a number"
    ):
        mentions(app, "[aspirin|D]")


def test_one_value_belongs_to_one_test(default):
    doc = default("Na 133 K 4.9 Cl 101 CO2 19 BUN 38")
    values = [(r.tail.text, r.head.text) for r in doc._.clinical.relations]
    assert values == [("Na", "133"), ("K", "4.9"), ("Cl", "101"), ("CO2", "19"), ("BUN", "38")]


def test_each_allergen_has_its_own_reaction(default):
    for text in (
        "Allergies: penicillin (hives), morphine - vomiting.",
        "Allergen | Reaction\nPenicillin | Hives\nMorphine | Vomiting",
        "She is allergic to penicillin, which causes hives, and morphine, which causes vomiting.",
    ):
        found = [
            (r.head.text.lower(), r.head.assertion, r.tail.text.lower())
            for r in default(text)._.clinical.relations
        ]
        assert found == [("penicillin", "allergy", "hives"), ("morphine", "allergy", "vomiting")]


@pytest.mark.parametrize("text", ["No known drug allergies.", "Allergies: NKDA"])
def test_no_known_allergies_is_a_fact(default, text):
    assert [(m.label, m.assertion) for m in default(text)._.clinical.mentions] == [
        ("PROBLEM", "absent")
    ]
