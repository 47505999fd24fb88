import pytest
from support import blank


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Had an acute kidney injury (AKI). AKI eased.", [("AKI", "acute kidney injury")] * 2),
        (
            "On proton pump inhibitors (PPIs); one PPI.",
            [("PPIs", "proton pump inhibitors"), ("PPI", "proton pump inhibitors")],
        ),
        ("Given 5-fluorouracil (FU; 1 g).", [("FU", "5-fluorouracil")]),
        ("Has MS (multiple sclerosis).", [("MS", "multiple sclerosis")]),
        ("PE: normal. A pulmonary embolism (PE) in PEARL.", [("PE", "pulmonary embolism")]),
        (
            "Mitral stenosis (MS). Mental status (MS) and MS.",
            [("MS", "Mitral stenosis"), *[("MS", "Mental status")] * 2],
        ),
        ("Took aspirin (daily) and rested (n = 3) at home (CT).", []),
    ],
)
def test_uses(text, expected):
    nlp = blank()
    nlp.add_pipe("clinical_abbreviations")
    uses = nlp(text)._.clinical.abbreviations
    assert [(use.text, use.long_form) for use in uses] == expected
    for use in uses:
        assert (text[use.start : use.end], text[use.long_start : use.long_end]) == (
            use.text,
            use.long_form,
        )
