import pytest
import spacy
from spacy.tokens import Doc
from support import blank


@pytest.mark.parametrize(
    "marked",
    [
        "No pain. |Has a cough.",
        "no pain. |has a cough",
        "No pain.|Has a cough.",
        "Treated for C. diff by Dr. Lee. |Now well.",
        "Takes 2.5 mg b.i.d. with food. |Takes aspirin q.d. |Sleeps well.",
        "The patient denies\nchest pain or\r\nfever.",
        "She was seen in the clinic last week and had a long talk about her\nMRI results.",
        "Cough\n|Fever\n|rash",
        "Problems:\n|- gout\n|- asthma",
        "1. Aspirin daily\n|2. Metformin",
        "PLAN:  |1. Rest.  |2. Fluids.",
        "HEENT: clear |NECK: supple |FAMILY HISTORY: none",
        "Dysuria: No\n|Hematuria: Yes",
        "Fever: No |Cough: Yes",
        "Pulse: 80   |Weight: 70 kg",
        "First paragraph\n\n|second paragraph",
        "Lisinopril 10 mg by mouth every morning for high blood pressure\n|Metformin 500 mg",
        "Rash.,|PLAN:, Rest.",
    ],
)
def test_boundaries(marked):
    nlp = blank()
    nlp.add_pipe("clinical_sentences")
    doc = nlp(marked.replace("|", ""))
    assert "|".join(sentence.text_with_ws for sentence in doc.sents) == marked


def test_boundaries_of_others_stay():
    nlp = spacy.blank("en")
    words = ["One", "two", ".", "Three"]
    parsed = Doc(nlp.vocab, words, heads=[0, 0, 0, 0], deps=["ROOT", "dep", "dep", "dep"])
    marked = Doc(nlp.vocab, words, sent_starts=[True, True, None, None])
    component = nlp.add_pipe("clinical_sentences")
    assert len(list(component(parsed).sents)) == 1
    assert [sentence.start for sentence in component(marked).sents] == [0, 1, 3]
