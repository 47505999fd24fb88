import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_clinical.annotations.plain_text import PlainText, plain

NOTE = (
    "Date of service: 3 May 2024\nFAMILY HISTORY: breast cancer\n\nHPI: She doesn't have a fever. "
    "Rash after amoxicillin 500 mg two days ago. Atrial fibrillation (AF) is stable. No reflux."
)


def facts(doc):
    clinical = doc._.clinical
    return (
        [
            (plain(m.text), m.label, m.concepts, m.assertion, m.section, m.date)
            for m in clinical.mentions
        ],
        [[plain(cue.text) for cue in m.cues] for m in clinical.mentions],
        [(r.label, plain(r.head.text), plain(r.tail.text)) for r in clinical.relations],
        [plain(time.text) for time in clinical.times],
    )


@given(st.data())
def test_unseen_characters_change_nothing(default, data):
    characters = list(NOTE)
    for at in data.draw(st.sets(st.integers(0, len(NOTE) - 1), max_size=25)):
        odd = data.draw(st.sampled_from("\u200b\u00ad\ufeff\u2060"))
        characters[at] = "\u00a0" if NOTE[at] == " " and at % 2 else odd + NOTE[at]
    text = "".join(characters)
    doc = default(text)
    assert doc.text == text and facts(doc) == facts(default(NOTE))
    for mention in doc._.clinical.mentions:
        assert all(text[cue.start : cue.end] == cue.text for cue in mention.cues)


@pytest.mark.parametrize(("old", "new"), [("fi", "ﬁ"), ("fl", "ﬂ"), ("'", "â€™")])
def test_ligatures_and_text_decoded_twice(default, old, new):
    assert facts(default(NOTE.replace(old, new)))[0] == facts(default(NOTE))[0]


@given(st.lists(st.sampled_from(["a", " ", "\u200b", "\xa0", "Â\xa0", "ﬃ", "â€™"]), max_size=12))
def test_offsets_lead_back(pieces):
    view = PlainText("".join(pieces))
    for at in (at for at, character in enumerate(view.text) if character == "a"):
        words, start, _ = view.located(at, at + 1)
        assert words == "a" and view.plain_offset(start) == at
