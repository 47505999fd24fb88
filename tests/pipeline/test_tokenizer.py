import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import blank

NLP = blank()


@pytest.mark.parametrize(
    "marked",
    [
        "C.| diff| and| K.|pneumoniae",
        "500|mg| p.o.| b.i.d.| or| q.i.d",
        "n/v|,| s/p| CABG|,| fevers|/|chills",
        "No| pain|.|Reports| cough|.",
        "HbA1c| 7.5|%|,| 1,200| units|,| 120|/|80",
        "does|n't| have| Crohn|’s",
        "Dr.| Lee|'s| 5|-|FU",
    ],
)
def test_tokens(marked):
    assert "|".join(t.text for t in NLP(marked.replace("|", ""))) == marked.replace(" ", "")


@given(st.text())
def test_text_is_never_altered(text):
    doc = NLP(text)
    assert doc.text == text
    assert all(text[token.idx : token.idx + len(token)] == token.text for token in doc)
