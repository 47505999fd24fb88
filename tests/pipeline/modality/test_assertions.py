import pytest
import spacy
from support import blank, examples, marked_doc

from spacy_clinical import ClinicalError
from spacy_clinical.annotations.assertion import ASSERTIONS

LINES = [
    ("Her flatmate has [scabies|PROBLEM].", "other_person"),
    ("No family history of [glaucoma|PROBLEM].", "other_person"),
    ("She is allergic to [cefalexin|DRUG].", "allergy"),
    ("Allergies: [cefalexin|DRUG]", "allergy"),
    ("Return if the [swelling|PROBLEM] spreads.", "hypothetical"),
    ("We will consider [allopurinol|DRUG].", "hypothetical"),
    ("He is frightened of [leukaemia|PROBLEM].", "hypothetical"),
    ("[Pertussis|PROBLEM] booster IM left arm.", "hypothetical"),
    ("[Mastoiditis|PROBLEM] unlikely – looks well.", "possible"),
    ("At rest he is currently [angina|PROBLEM]-free.", "absent"),
    ("Nil [wheeze|PROBLEM].", "absent"),
    ("He doesnt have [wheeze|PROBLEM].", "absent"),
    ("No lucency to suggest [fracture|PROBLEM].", "absent"),
    ("Suspected [gout|PROBLEM].", "possible"),
    ("[Colonoscopy|TEST] is scheduled for Monday.", "planned"),
    ("The [rash|PROBLEM] has resolved.", "past"),
    ("[Ramipril|DRUG] was held.", "past"),
    ("History of [asthma|PROBLEM].", "present"),
    ("We will start [ramipril|DRUG].", "present"),
    ("The [ultrasound|TEST] was negative.", "present"),
]


@pytest.fixture(scope="module")
def rules():
    nlp = blank()
    nlp.add_pipe("clinical_sections")
    nlp.add_pipe("clinical_modality")
    return nlp


@pytest.mark.parametrize(("marked", "expected"), LINES)
def test_by_rules_and_by_the_default_classifier(rules, default, marked, expected):
    trained = marked_doc(default, marked)
    for name in ("clinical_sections", "clinical_modality"):
        default.get_pipe(name)(trained)
    for doc in (rules(marked_doc(rules, marked)), trained):
        (mention,) = doc._.clinical.mentions
        assert mention.assertion == expected
        assert {cue.modality for cue in mention.cues} == mention.modality


def test_none_without_a_modality_component_and_for_details(rules):
    marked = "Takes [aspirin|DRUG] [81 mg|DOSAGE]."
    assert [m.assertion for m in marked_doc(rules, marked)._.clinical.mentions] == [None, None]
    assert [m.assertion for m in rules(marked_doc(rules, marked))._.clinical.mentions] == [
        "present",
        None,
    ]


@pytest.mark.parametrize("assertion", ASSERTIONS)
def test_assertion_and_modality_follow_each_other(rules, assertion):
    (mention,) = rules(marked_doc(rules, "Mother had no [gout|PROBLEM]."))._.clinical.mentions
    mention.assertion = assertion
    assert mention.assertion == assertion
    assert ("family" in mention.modality) == (assertion == "other_person")
    assert {cue.modality for cue in mention.cues} <= mention.modality
    mention.modality = {"suspected"}
    assert mention.assertion == "possible"
    with pytest.raises(ClinicalError, match="one of"):
        mention.assertion = "maybe"


def test_learns_assertions_and_shows_a_cue(tmp_path):
    nlp = blank()
    component = nlp.add_pipe("clinical_modality")
    lines = {"Outgrew [x|PROBLEM]": "past", "Gets [x|PROBLEM]": "present"}
    data = examples(nlp, [f"{line} {'again ' * number}" for number in range(10) for line in lines])
    for example, assertion in zip(data, [*lines.values()] * 10, strict=True):
        example.reference._.clinical.mentions[0].assertion = assertion
    component.initialize(lambda: data, nlp=nlp, learn="assertion")
    nlp.to_disk(tmp_path)
    nlp = spacy.load(tmp_path)
    marked = "Outgrew [croup|PROBLEM]. Gets [gout|PROBLEM]. No [flu|PROBLEM]."
    croup, gout, flu = nlp(marked_doc(nlp, marked))._.clinical.mentions
    assert (croup.assertion, croup.cues) == ("past", [("Outgrew", "historical", 0, 7)])
    # Training showed no denial, so the rules still decide that.
    assert (gout.assertion, flu.assertion) == ("present", "absent")


def test_a_cue_stays_in_its_cell():
    nlp = spacy.blank("en")
    for name in ("clinical_lookup", "clinical_modality"):
        nlp.add_pipe(name)

    def negated(text):
        return [m.text for m in nlp(text)._.clinical.mentions if m.assertion == "absent"]

    assert negated("No fever\tCough for a week") == ["fever"]
    assert negated("Denies:\tfever\tcough") == ["fever", "cough"]


@pytest.mark.parametrize(
    "lead", ["- Go to hospital at once if", "- Warning signs were explained to her:"]
)
@pytest.mark.parametrize("bullet", ["  •", "→"])
def test_a_list_of_warning_signs_ends_with_its_items(default, lead, bullet):
    items = f"{bullet} pain worse\n{bullet} temp high rigors vomiting\n{bullet} haematuria\n"
    doc = default(f"Plan\n{lead}\n{items}- Continue ramipril for hypertension\n")
    found = {mention.text: mention.assertion for mention in doc._.clinical.mentions}
    assert (found["haematuria"], found["hypertension"]) == ("hypothetical", "present")


def test_initials_of_parents_stay_in_the_family_history(default):
    doc = default("FHx\nM: glaucoma\nF: gout\n")
    assert [mention.assertion for mention in doc._.clinical.mentions] == ["other_person"] * 2


def test_a_relatives_diagnosis_stays_theirs_in_the_assessment(default):
    doc = default("IMPRESSION:\n1. A man of 40 whose brother was diagnosed with glaucoma.")
    assert [mention.assertion for mention in doc._.clinical.mentions] == ["other_person"]


@pytest.mark.parametrize("text", ["Gave a saline bolus.", "Pushed a dose of adenosine."])
def test_a_dose_that_was_just_given_is_present(default, text):
    drugs = [mention for mention in default(text)._.clinical.mentions if mention.label == "DRUG"]
    assert [drug.assertion for drug in drugs] == ["present"]
