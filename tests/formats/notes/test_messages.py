"""HL7 v2, FHIR, JSON and SQLite files."""

import json

import pytest
from exports import (
    TXA,
    Reading,
    as_rtf,
    b64,
    bundle,
    database,
    document_reference,
    hl7,
    hl7_escaped,
    pdf,
    write,
)
from hypothesis import given
from hypothesis import strategies as st

from spacy_clinical.formats.notes import json_rows
from spacy_clinical.formats.notes.columns import Columns


def read(folder, name, data, **options):
    return Reading(write(folder, {name: data}) / name, **options)


def identities(reading):
    return [(note.id, note.patient, note.date) for note in reading.notes]


@pytest.mark.parametrize(
    ("segments", "text"),
    [
        (
            [r"OBX|1|FT|||a\F\b\S\c\T\d\R\e\E\ \H\f\N\\X0D0A\g~h\.sp2\i"],
            "a|b^c&d~e\\ f\r\ng\nh\n\ni",
        ),
        ([r"OBX|1|FT|||\.in+4\No fever^\.sp\WBC 10^3^Cough"], "No fever\nWBC 10^3\nCough"),
        (["OBX|1|TX|||No fever\nCough||||||F", "OBX|2|TX|||Go", "ADD|ut"], "No fever\nCough\nGout"),
        (["OBX|1|TX|||Gout", "NTE|1||Flu", "OBX|2|TX|||Wrong||||||W", "NTE|1||Also"], "Gout\nFlu"),
        (["OBX|1|ST|1^Strep screen||Negative"], "Strep screen: Negative"),
        (
            ["OBX|1|TX|1^Family history||Gout", "OBX|2|TX|2^Plan||Rest"],
            "Family history: Gout\nPlan: Rest",
        ),
        ([f"OBX|1|FT|||{hl7_escaped(as_rtf('No fever'))}"], "No fever"),
        (["OBX|1|TX|||No fever", f"OBX|2|ED|||^AP^PDF^Base64^{b64(pdf('No fever'))}"], "No fever"),
        (
            [f"OBX|1|ED|||^TEXT^^Base64^{b64(part)}" for part in ("Denies", " fever")],
            "Denies fever",
        ),
    ],
    ids=range(9),
)
def test_hl7_text(tmp_path, segments, text):
    reading = read(tmp_path, "a.txt", hl7(TXA, *segments))
    assert (reading.texts, identities(reading)) == ([text], [("N1", "P1", "2024-05-03")])


def test_a_batch_of_framed_messages(tmp_path):
    orders = ["OBR|1||F1||||20240101", "OBX|1|TX|||Gout", "OBR|2||F2||||20240102", "OBX|1|TX|||Flu"]
    messages = [
        hl7(*orders, "PID|2||1^^^^SS~P2^^^^PI", "OBR|1|O3", "OBX|1|TX|||Cough"),
        hl7("PV1|1|I"),
        hl7(f"OBX|1|ED|||^AP^PDF^Base64^{b64(pdf(None))}", control="C3"),
        hl7("OBX|1|TX|||a|b^c", control="C4").replace("|", "#").replace("a#b", "a|b"),
    ]
    framed = "".join(f"\x0b{message}\x1c\r" for message in messages)
    reading = read(tmp_path, "feed", f"FHS|^~\\&|A\rBHS|^~\\&|A\r{framed}BTS|4\rFTS|1\r")
    assert identities(reading)[:3] == [
        ("F1", "P1", "2024-01-01"),
        ("F2", "P1", "2024-01-02"),
        ("O3", "P2", "2024-06-01"),
    ]
    assert reading.texts[:3] + reading.texts[4:] == ["Gout", "Flu", "Cough", "a|b^c"]
    scan = reading.notes[3]
    assert scan.id == "C3" and scan.where.endswith("message 3") and "scanned" in scan.fault
    assert "without text, or cancelled: 1" in reading.told


def test_hl7_names_its_character_set(tmp_path):
    message = hl7("OBX|1|TX|||Кашель").replace("|2.5", "|2.5||||||8859/5")
    assert read(tmp_path, "a.hl7", message.encode("iso8859-5")).texts == ["Кашель"]


def test_a_bundle(tmp_path):
    def linked(own_id, url, **fields):
        return document_reference("", id=own_id, content=[{"attachment": {"url": url}}], **fields)

    both = [document_reference(*own)["content"][0] for own in ((pdf(None), "a/pdf"), ("Flu",))]
    report = {
        "resourceType": "DiagnosticReport",
        "id": "R1",
        "subject": {"reference": "Patient?identifier=urn:h%7CP3"},
        "effectiveDateTime": "2024-01-02",
        "conclusion": "No fracture.",
    }
    reading = read(
        tmp_path,
        "a.json",
        bundle(
            {"resourceType": "Patient", "id": "P2"},
            document_reference("", content=both, subject={"reference": "urn:uuid:u-P2"}),
            document_reference("Wrong", id="N2", status="entered-in-error"),
            linked("N3", "https://ehr.invalid/fhir/Binary/B1"),
            linked("N4", "https://ehr.invalid/fhir/Binary/absent"),
            report,
            {"resourceType": "Binary", "id": "B1", "data": b64("Gout")},
        ),
    )
    assert identities(reading)[:3] == [
        ("N1", "P2", "2024-05-03"),
        ("R1", "P3", "2024-01-02"),
        ("N3", "P1", "2024-05-03"),
    ]
    assert reading.texts[:3] == ["Flu", "No fracture.", "Gout"]
    assert reading.ids[3] == "N4" and "never followed" in reading.texts[3]
    assert "entered in error: 1" in reading.told


def test_a_bulk_export(tmp_path):
    linked = document_reference("", id="N2", content=[{"attachment": {"url": "Binary/B"}}])
    latin = document_reference("Кашель".encode("cp1251"), "text/plain; charset=windows-1251")
    files = {
        "DocumentReference.ndjson": f"{json.dumps(latin)}\nnot JSON\n{json.dumps(linked)}\n",
        "Z.Binary.ndjson": json.dumps({"resourceType": "Binary", "id": "B", "data": b64("Gout")}),
        "Patient.ndjson": json.dumps({"resourceType": "Patient", "text": {"div": "<p>Gout</p>"}}),
    }
    reading = Reading(write(tmp_path, files))
    assert reading.texts == ["Кашель", "is not a JSON object", "Gout"]
    assert "Patient.ndjson: holds no notes" in reading.told


@pytest.mark.parametrize(
    "data",
    [
        '[{"id": 1, "mrn": "P", "text": "a"},\n {"id": 2, "mrn": "P", "text": "b"}]',
        '{\n"mrn": "P", "notes": [{"id": 1, "text": "a"}, {"id": 2, "text": "b"}], "total": 2}',
        '{"id": 1, "mrn": "P", "text": "a"}\n{"id": 2, "mrn": "P", "text": "b"}\n',
        '{\n"id": 1, "spans": [{"text": "x"}], "mrn": "P", "text": "a"}'
        '{"id": 2, "mrn": "P", "text": "b"}',
    ],
    ids=["array", "wrapper", "lines", "objects"],
)
def test_json(tmp_path, data):
    reading = read(tmp_path, "a.json", data)
    assert (identities(reading), reading.texts) == (
        [("1", "P", None), ("2", "P", None)],
        ["a", "b"],
    )


def test_json_that_is_cut_short(tmp_path):
    good, bad = read(tmp_path, "a.json", '[{"text": "a"},\n{"text": "secret').texts
    assert (good, bad) == ("a", "is not valid JSON at line 2, and is read no further")


VALUES = st.recursive(
    st.none() | st.booleans() | st.text(max_size=20),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner, max_size=3)
    ),
    max_leaves=6,
)


@given(
    values=st.lists(VALUES, max_size=4), size=st.integers(1, 9), indent=st.sampled_from([None, 1])
)
def test_json_in_pieces_equals_json_at_once(values, size, indent):
    records = [{"value": value} for value in values]
    text = json.dumps(records, indent=indent)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(json_rows, "_READ_AHEAD", 1)
        pieces = (text[at : at + size] for at in range(0, len(text), size))
        assert [row.cells for row in json_rows.json_rows(pieces, Columns({}))] == records


def test_sqlite(tmp_path):
    script = "CREATE TABLE notes (id, text); CREATE VIEW endless AS SELECT * FROM notes;"
    path = database(
        tmp_path / "a b?.db", script, (1, "Gout"), (2, as_rtf("Flu").encode()), (3, None)
    )
    before = path.read_bytes()
    assert Reading(path).texts == ["Gout", "Flu", ""] and path.read_bytes() == before
    assert "views are not read" in Reading(path, table="endless").texts[0]
    database(path, "CREATE TABLE letters (body); INSERT INTO letters VALUES ('Cough')")
    assert "letters, notes; name one with --table" in Reading(path).texts[0]
    assert Reading(path, table="LETTERS").texts == ["Cough"]
