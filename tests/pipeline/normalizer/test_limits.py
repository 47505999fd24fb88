import pytest
import simple_icd_10_cm as icd

from spacy_clinical.pipeline.normalizer.limits import Limits, Surroundings
from spacy_clinical.pipeline.shared.passage import Target

KEYS = "label words only codes near note unless not_with not_before not_after".split()
FAR = " and so on" * 30


def allows(entry, text, words, code="", label="PROBLEM"):
    target = Target(text.index(words), text.index(words) + len(words), label)
    return Surroundings(Limits([entry]), text).allow(target, code and f"ICD10CM:{code}")


@pytest.mark.parametrize(
    ("text", "is_allowed"),
    [
        ("Stone near the KIDNEYS", True),
        ("Stone on the KUB", True),
        ("Stone, says Dr Kubrick", False),
        (f"Stone{FAR} kidney", False),
    ],
)
def test_a_near_cue_is_the_start_of_a_word_or_a_whole_short_word(text, is_allowed):
    entry = {"words": "stone", "codes": "N20", "near": "kidney | kub"}
    assert allows(entry, text, "Stone", "N20.0") == is_allowed
    assert allows(entry, text, "Stone", "K80.20")


def test_a_cue_of_the_note_may_be_far():
    entry = {"codes": "O", "note": "pregnan"}
    assert allows(entry, f"Bleeding{FAR} pregnant", "Bleeding", "O20.9")
    assert not allows(entry, f"Bleeding{FAR}", "Bleeding", "O20.9")


def test_a_limit_on_a_whole_wording_spares_longer_mentions_and_other_labels():
    entry = {"only": "shock", "unless": "joule"}
    assert not allows(entry, "One shock of 200 joules", "shock")
    assert allows(entry, "He is in shock", "shock")
    assert allows(entry, "Septic shock, 200 joules", "Septic shock")
    assert allows(entry, "One shock of 200 joules", "shock", label="TREATMENT")


def test_a_cue_of_the_sentence_stops_at_its_end():
    entry = {"not_with": "mucos"}
    assert not allows(entry, "The mucosa shows erythema.", "erythema")
    assert not allows(entry, "Erythema, 1.5 cm, of the mucosa", "Erythema")
    assert allows(entry, "Moist mucosa. The skin shows erythema.", "erythema")
    assert allows(entry, "Erythema of the shin\nMucosa moist", "Erythema")


def test_only_the_word_directly_beside_a_mention_counts():
    entry = {"not_before": "clinic", "not_after": "anti-"}
    assert not allows(entry, "Seen in the Asthma Clinic", "Asthma")
    assert not allows(entry, "On anti-HTN tablets", "HTN")
    assert allows(entry, "Asthma clinically stable", "Asthma")
    assert allows(entry, "Asthma. Clinic next week", "Asthma")


def test_the_packaged_limits_have_known_keys_and_codes():
    for entry in Limits.packaged():
        assert set(entry) <= set(KEYS)
        assert all(isinstance(value, str) for value in entry.values())
        codes = [code.strip() for code in entry.get("codes", "").split("|")]
        assert all(icd.is_valid_item(code) for code in codes if len(code) > 2)


def test_the_packaged_limits_share_the_list_of_general_findings():
    text = "A tear in the hernia sac. " + FAR + " A tear ran from her eye."
    surroundings = Surroundings(Limits(Limits.packaged()), text)
    places = text.index("tear"), text.rindex("tear")
    allowed = [surroundings.allow(Target(at, at + 4, "PROBLEM"), "ICD10CM:H04.20") for at in places]
    assert allowed == [False, True]
