"""Random orders and results, written in many styles, are read back with the same numbers."""

from hypothesis import given, settings
from hypothesis import strategies as st
from support import blank, marked_doc

NLP = blank()
NLP.add_pipe("clinical_attributes")

UNITS = {"mg": "mg", "MG": "mg", "mcg": "ug", "µg": "ug", "g": "g", "units": "[U]", "mEq": "meq"}
ROUTES = {
    "": None,
    "PO": "oral",
    "p.o.": "oral",
    "by mouth": "oral",
    "IV": "intravenous",
    "subcut": "subcutaneous",
}
FREQUENCIES = {
    "": None, "daily": 1, "b.i.d.": 2, "tds": 3, "q6h": 4, "every 8 hours": 3, "nocte": 1,
    "twice a day": 2, "3 times daily": 3, "every other day": 0.5, "12-hourly": 2, "weekly": 0.143,
}  # fmt: skip
DURATIONS = {"": None, "for 5 days": 5, "x 10 days": 10, "for two weeks": 14, "for 3/7": 3}
QUANTITIES = {"": None, "2 tablets": 2, "one tablet": 1, "half a tablet": 0.5}
RESULT_UNITS = {
    "": None,
    "mmol/L": "mmol/L",
    "mg/dl": "mg/dL",
    "%": "%",
    "x10^9/L": "10*9/L",
    "U/L": "[U]/L",
}
SEPARATORS = st.sampled_from([", ", "\n", "; ", "\n- ", ". "])


@st.composite
def numbers(draw):
    value = draw(st.sampled_from([0.025, 0.125, 0.5, 2.5, 12.5]) | st.integers(1, 25_000))
    return value, draw(st.sampled_from([f"{value}", f"{value:,}", f"{value}".removeprefix("0")]))


@st.composite
def orders(draw):
    (strength, written), tables = (
        draw(numbers()),
        (UNITS, QUANTITIES, ROUTES, FREQUENCIES, DURATIONS),
    )
    unit, *rest = words = [draw(st.sampled_from(list(table))) for table in tables]
    amount = written + draw(st.sampled_from(["", " "])) + unit
    style = draw(
        st.sampled_from(
            [
                "[Abc|DRUG] {} {}",
                "[Abc|DRUG] - {}, {}",
                "[Abc|DRUG] ({}) {}",
                "Gave {} of [abc|DRUG] {}",
            ]
        )
    )
    keys = ("unit", "quantity", "route", "per_day", "duration_days")
    expected = {
        key: table[word] for key, table, word in zip(keys, tables, words, strict=True) if word
    }
    text = style.format(amount, " ".join(filter(None, rest))).rstrip(", ")
    return text, expected | {"strength": strength} | ({"form": "tablet"} if rest[0] else {})


@st.composite
def results(draw):
    (value, written), unit = draw(numbers()), draw(st.sampled_from(list(RESULT_UNITS)))
    comparator = draw(st.sampled_from(["", "", "<", ">="]))
    style = draw(
        st.sampled_from([" {}", ": {}", " = {}", " was {}", " of {}", "\t{}", " {} (3.5-5.1)"])
    )
    expected = {"value": value, "unit": RESULT_UNITS[unit], "comparator": comparator}
    text = "[Xyz|TEST]" + style.format(f"{comparator}{written} {unit}".strip())
    return text, {key: own for key, own in expected.items() if own}


def read(parts, separator):
    doc = NLP(marked_doc(NLP, separator.join(text for text, _ in parts)))
    return [mention.attributes for mention in doc._.clinical.mentions]


@settings(max_examples=300)
@given(st.lists(orders(), min_size=1, max_size=3), SEPARATORS)
def test_orders(parts, separator):
    assert read(parts, separator) == [expected for _, expected in parts]


@settings(max_examples=300)
@given(st.lists(results(), min_size=1, max_size=4), SEPARATORS | st.just(" "))
def test_results(parts, separator):
    assert read(parts, separator) == [expected for _, expected in parts]


PIECES = """
    [a|DRUG] [b|TEST] [c|PROBLEM] 0 1 12 .5 / - ( ) , | mg to from x q h stop left stage % < L
    """.split()


@settings(max_examples=400)
@given(st.lists(st.sampled_from([*PIECES, " ", " ", " ", "\n", "\t"]), max_size=25))
def test_any_text_shows_its_evidence(pieces):
    doc = NLP(marked_doc(NLP, "".join(pieces)))
    for mention in doc._.clinical.mentions:
        assert mention.evidence.keys() == mention.attributes.keys()
        assert all(
            doc.text[w.start : w.end] == w.text for own in mention.evidence.values() for w in own
        )
