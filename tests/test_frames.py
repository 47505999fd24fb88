import csv
import io
import sys

import pandas
import pytest

import spacy_clinical
from spacy_clinical.cli import main


def test_the_rows_are_those_of_the_csv_output(tmp_path, capsys):
    frame = pandas.DataFrame(
        {
            "NOTE_ID": [7, 8, 9],
            "mrn": ["A", None, "C"],
            "note_date": pandas.to_datetime(["2024-05-03", None, "2024-05-04"]),
            "ward": ["4B", "5A", None],
            "note_text": ["Fever yesterday. Aspirin 81 mg daily.", "No gout.", None],
        }
    )
    frame.to_csv(tmp_path / "notes.csv", index=False)
    assert main(["extract", str(tmp_path / "notes.csv"), "--format", "csv", "--keep", "ward"]) == 0
    header, *expected = csv.reader(io.StringIO(capsys.readouterr().out))
    found = spacy_clinical.extract(frame, keep=["ward"])
    assert list(found.columns) == header and len(found) == len(expected) == 4
    for name in ("id", "text", "concept_id", "assertion", "date", "patient", "ward"):
        assert found[name].fillna("").tolist() == [row[header.index(name)] for row in expected]
    assert found[found.strength > 80].text.tolist() == ["Aspirin"]


def test_texts_need_no_pandas(default, monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    rows = spacy_clinical.extract(["She is well.", "No fever."], model=default, as_dicts=True)
    assert [(row["id"], row["text"], row["assertion"]) for row in rows] == [
        ("1", "fever", "absent")
    ]
    with pytest.raises(spacy_clinical.ClinicalError, match=r"spacy_clinical\[pandas\]"):
        spacy_clinical.extract("No fever.")


def test_no_notes_give_an_empty_frame():
    assert spacy_clinical.extract([]).shape[0] == 0


def test_a_missing_text_column_is_an_error():
    with pytest.raises(spacy_clinical.ClinicalError, match="no text"):
        spacy_clinical.extract(pandas.DataFrame({"words": ["No fever."]}))
