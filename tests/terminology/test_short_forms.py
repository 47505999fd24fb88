import pytest

from spacy_clinical.terminology.short_forms import NoteSenses, ShortForms

TABLE = ShortForms(
    """
    XY: {heart thing: pulse valv, nose thing: nasal sneez sinus, "-": ward}
    ZW: {usual thing: "* common", rare thing: sickle crisis}
    QQ: only thing
    """,
    "table",
)
FAR = " and so on" * 30


def meaning(text, short):
    start = text.index(short)
    return NoteSenses(TABLE, text).expand(short, start, start + len(short))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("XY with a leaking valve", "heart thing"),
        ("Nasal XY" + FAR[:90] + " pulse 70", "nose thing"),
        ("Pulse XY" + FAR[:90] + " nasal spray", "heart thing"),
        ("Nasal XY pulse", None),
        ("Seen on the XY ward", None),
        ("XY again", None),
    ],
)
def test_the_nearer_cue_decides_and_a_doubt_gives_no_meaning(text, expected):
    assert meaning(text, "XY") == expected


def test_the_subject_of_the_note_counts_where_several_cues_agree():
    assert meaning(f"Sneezing, blocked sinuses{FAR} XY", "XY") == "nose thing"
    assert meaning(f"Sneezing and more sneezing{FAR} XY", "XY") is None
    assert meaning(f"Sneezing, blocked sinuses{FAR} valve XY", "XY") == "heart thing"


def test_the_usual_meaning_yields_only_to_good_evidence():
    assert meaning("ZW", "ZW") == "usual thing"
    assert meaning("ZW" + FAR[:130] + " crisis", "ZW") == "usual thing"
    assert meaning("Sickle ZW", "ZW") == "rare thing"
    assert meaning(f"Sickle cell crisis{FAR} ZW", "ZW") == "rare thing"
    assert meaning("QQ", "QQ") == "only thing"


def test_unseen_characters_do_not_hide_a_cue():
    assert meaning("na\u00adsal XY", "XY") == "nose thing"


@pytest.mark.parametrize(
    ("text", "short", "category"),
    [
        ("Chest clear. Blocked nose and sneezing with PND at night.", "PND", "R09"),
        ("Ankle oedema, orthopnoea and PND.", "PND", "R06"),
        ("Abdomen soft, no HSM.", "HSM", "R16"),
    ],
)
def test_the_default_pipeline_takes_the_sense_of_the_specialty(default, text, short, category):
    (mention,) = (m for m in default(text)._.clinical.mentions if m.text == short)
    assert mention.concept.id.startswith(f"ICD10CM:{category}")
