import pytest
import spacy
from support import blank, marked_doc

from spacy_clinical import ClinicalError


@pytest.fixture
def nlp():
    nlp = blank()
    nlp.add_pipe("clinical_sections")
    return nlp


@pytest.mark.parametrize(
    "marked",
    [
        "[cough|None]\nPMH: [gout|past_medical_history]\nMedications\n[aspirin|medications]",
        "Family history: [gout|family_history]\nMother: [asthma|family_history]\nPets: [cat|other]",
        "ROS: no [cough|review_of_systems] FAMILY HISTORY: [gout|family_history]",
        "PHYSICAL EXAM:, [pale|physical_exam].,NECK: [supple|physical_exam].,PLAN:, [rest|plan]",
        "PLAN,1. [rest|plan].,ALLERGIES,1. [latex|allergies].,2. [sulfa|allergies].",
        "PMH: HTN,ALLERGIES,[GOUT|past_medical_history]",
        "A/P:\n[gout|assessment]\n\n## Allergies\n[sulfa|allergies]",
        "FH: [gout|family_history]\n\nHe came in with a bad [cough|None].",
        "FH: [gout|family_history]\n\nHis father had [asthma|family_history].",
        "FAMILY HISTORY\n\n[gout|family_history]\n\n[asthma|family_history]",
        "fhx dad [gout|family_history]\nlikely [asthma|None]\nImp/ [flu|assessment]",
        "Allergies: [latex|allergies]\n\n[Aspirin|None] was given.",
        "HPI: The plan was [rest|history_of_present_illness].",
    ],
)
def test_sections(nlp, marked):
    mentions = nlp(marked_doc(nlp, marked))._.clinical.mentions
    assert [str(m.section) for m in mentions] == [m.label for m in mentions]


def test_own_titles_are_saved_and_stay_editable(tmp_path):
    (tmp_path / "titles.yml").write_text("diet:\n  titles: [Meals]\n")
    nlp = blank()
    nlp.add_pipe("clinical_sections", config={"titles": str(tmp_path / "titles.yml")})
    nlp.to_disk(tmp_path / "saved")
    (tmp_path / "titles.yml").unlink()
    saved = tmp_path / "saved/clinical_sections/sections.yml"
    saved.write_text(saved.read_text().replace("Meals", "Meals, Food"), encoding="utf-16")
    assert spacy.load(tmp_path / "saved")("Food: soup")._.clinical.sections == [
        ("diet", "Food", 0, 10)
    ]


def test_bad_titles(tmp_path):
    (tmp_path / "titles.yml").write_text("diet:\n  titles: [Meals\nplan: x: y\n")
    with pytest.raises(ClinicalError, match=r"titles.yml, line \d"):
        nlp = blank()
        nlp.add_pipe("clinical_sections", config={"titles": str(tmp_path / "titles.yml")})
        nlp("text")
