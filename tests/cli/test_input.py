"""The same note gives the same facts in every form, and the run says what it read."""

import csv
import json

import pytest
from exports import (
    TXA,
    as_docx,
    as_hl7,
    as_html,
    as_rtf,
    b64,
    bundle,
    cda,
    database,
    document_reference,
    hl7,
    pdf,
    sections,
    table,
    write,
    zipped,
)

import spacy_clinical
from spacy_clinical import spark
from spacy_clinical.cli import main
from spacy_clinical.extraction import Recipe

NOTE = (
    "FAMILY HISTORY:\nBreast cancer\n\nHPI:\nThe patient denies chest pain.\nNo fever\nHas cough\n"
    "She doesn’t have asthma.\nMetformin 500 mg daily for diabetes."
)
FACTS = {
    ("Breast cancer", "other_person"),
    ("chest pain", "absent"),
    ("fever", "absent"),
    ("cough", "present"),
    ("asthma", "absent"),
    ("Metformin", "present"),
}
CELLS = {
    "html": as_html(NOTE),
    "rtf": as_rtf(NOTE),
    "base64": b64(NOTE),
    "escaped": NOTE.replace("\n", "\\n"),
    "mojibake": NOTE.encode().decode("cp1252"),
    "hl7": as_hl7(NOTE),
}


def extract(*arguments):
    return main(["extract", *map(str, arguments)])


def records(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


def forms():
    titled = [part.split(":\n") for part in NOTE.split("\n\n")]
    narratives = (
        f"<title>{a}</title><text>{b.replace(chr(10), '<br/>')}</text>" for a, b in titled
    )
    lines = [("N1", "P1", "03MAY2024", at, line) for at, line in enumerate(NOTE.split("\n"), 1)]
    header = "NOTE_ID PAT_MRN_ID CONTACT_DATE LINE NOTE_TEXT".split()
    report = document_reference("", resourceType="DiagnosticReport", content=None)
    report["presentedForm"] = [{"contentType": "application/pdf", "data": b64(pdf(NOTE))}]
    attached = f'<nonXMLBody><text representation="B64">{b64(as_rtf(NOTE))}</text></nonXMLBody>'
    identified = {
        "clarity.txt": table(header, *reversed(lines), delimiter="|"),
        "array.json": json.dumps([{"id": "N1", "mrn": "P1", "date": "20240503", "text": NOTE}]),
        "bundle.json": bundle(document_reference(as_html(NOTE), "text/html")),
        "bulk.ndjson": json.dumps(report),
        "lines.hl7": as_hl7(NOTE),
        "attached.hl7": hl7(TXA, f"OBX|1|ED|||^AP^DOCX^Base64^{b64(as_docx(NOTE))}"),
        "sections.xml": sections(*narratives),
        "unstructured.xml": cda(attached),
    }
    bare = {
        "plain.txt": NOTE,
        "page.html": as_html(NOTE),
        "letter.rtf": as_rtf(NOTE),
        "word.docx": as_docx(NOTE),
        "printed.pdf": pdf(NOTE),
        "cells.csv": table(("id", "text"), *CELLS.items()),
    }
    return identified, bare


def test_every_form_gives_the_same_facts(tmp_path, capsys):
    identified, bare = forms()
    folder = write(tmp_path / "in", {**identified, **bare, "all.zip": zipped(bare)})
    database(folder / "stored.db", "CREATE TABLE notes (text)", [as_docx(NOTE)])
    output, texts = tmp_path / "out.jsonl", tmp_path / "texts.jsonl"
    assert extract(folder, "-o", output, "--texts", texts) == 0
    notes = records(output)
    assert len(notes) == len(identified) + 2 * (len(bare) - 1 + len(CELLS)) + 1
    facts = {
        tuple(
            (m["text"], m["label"], m["assertion"], str(m["concept"] and m["concept"]["id"]))
            for m in note["mentions"]
        )
        for note in notes
    }
    assert len(facts) == 1 and {(own[0], own[2]) for own in facts.pop()} >= FACTS
    known = [(note["patient"], note["date"]) for note in notes if note["id"].startswith("N1")]
    assert known == [("P1", "2024-05-03")] * len(identified)
    for note, kept in zip(notes, records(texts), strict=True):
        assert note["id"] == kept["id"] and "text" not in note
        assert all(
            kept["analysed_text"][m["start"] : m["end"]] == m["text"] for m in note["mentions"]
        )
    told = capsys.readouterr().err
    assert "date = CONTACT_DATE, patient = PAT_MRN_ID, line = LINE" in told
    assert "read as hl7: 2 files" in told and "converted from mojibake: 2 notes" in told
    assert "fever" not in told


def test_the_api_and_spark_convert_alike():
    bodies = [*CELLS.values(), as_docx(NOTE)]
    rows = spacy_clinical.extract(bodies, as_dicts=True)
    given = [(at, body, "never") for at, body in enumerate(bodies)]
    with pytest.warns(UserWarning, match="date"):
        distributed = list(spark._rows(given, Recipe(), keep_empty=False, convert=True))
    for at, body in enumerate(bodies):
        text = spacy_clinical.to_plain_text(body)
        for found in (rows, distributed):
            own = [row for row in found if int(row["id"]) == at]
            assert {(text[row["start"] : row["end"]], row["assertion"]) for row in own} >= FACTS


def test_no_output_of_ours_is_taken_for_notes(tmp_path, capsys):
    folder = write(tmp_path, {"a.txt": "No fever. Rash after amoxicillin."})
    outputs = "o.csv o.jsonl o.parquet o.html o.sqlite omop.csv fhir.json fhir.ndjson brat "
    for name in (outputs + "pubtator.txt table.txt").split():
        kind = name.partition(".")[0]
        options = ["--effects", folder / "effects.csv", "--texts", folder / "texts.jsonl"]
        options += ["--format", kind] * (kind != "o")
        assert extract(folder, "-q", "-o", folder / name, *options) == 0
    (folder / "killed.csv.unfinished").touch()
    assert extract(folder, "-q", "-o", folder / "o.csv") == 0
    with (folder / "o.csv.notes.csv").open() as stream:
        done, *others = csv.DictReader(stream)
    assert (done["id"], done["status"]) == ("a", "done")
    assert {row["status"] for row in others} == {"skipped"}
    assert all("is an output of" in row["cause"] for row in others)
    assert len(others) == len(list(folder.iterdir())) - len(["a.txt", "o.csv", "its listing"])


def test_repeated_ids_stay_apart_in_omop(tmp_path, capsys):
    write(tmp_path, {"a.csv": "id,mrn,text\n1,P1,Has cough.\n1,P2,Has asthma.\n"})
    assert extract(tmp_path / "a.csv", "--format", "omop", "-o", tmp_path / "omop.csv") == 0
    with (tmp_path / "omop.csv").open() as stream:
        assert [row["note_id"] for row in csv.DictReader(stream)] == ["1", "2"]
    assert "line 3: its id is repeated" in capsys.readouterr().err


def test_input_that_is_all_skipped_is_an_error(tmp_path):
    folder = write(tmp_path / "in", {"Patient.ndjson": '{"resourceType": "Patient"}'})
    for given in (folder, folder / "Patient.ndjson"):
        assert extract(given, "-o", tmp_path / "out.csv") == 2
    assert not (tmp_path / "out.csv").exists()


def test_day_first_governs_the_text(tmp_path, default):
    text = "Rash began on 03/05/2024."
    write(tmp_path, {"a.txt": text})
    assert extract(tmp_path / "a.txt", "--day-first", "-q", "-o", tmp_path / "out.jsonl") == 0
    assert records(tmp_path / "out.jsonl")[0]["mentions"][0]["date"] == "2024-05-03"
    dates = [
        spacy_clinical.extract(text, model=default, day_first=order, as_dicts=True)[0]["date"]
        for order in (True, None)
    ]
    assert dates == ["2024-05-03", "2024-03-05"]
