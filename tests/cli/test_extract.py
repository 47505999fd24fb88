import csv
import gzip
import json
import subprocess
import sys

import pytest
from support import ROOT, blank

from spacy_clinical.cli import main

NOTE = "Denies chest pain.\r\nTakes metformin. Café visit."


@pytest.fixture
def notes(tmp_path):
    folder = tmp_path / "notes"
    (folder / "ward").mkdir(parents=True)
    (folder / "a.txt").write_bytes(NOTE.encode())
    (folder / "ward" / "b.TXT").write_bytes(NOTE.encode("utf-16"))
    (folder / "empty.txt").touch()
    return folder


def extract(*arguments):
    return main(["extract", *map(str, arguments)])


def test_jsonl(notes, tmp_path):
    assert extract(notes, "-o", tmp_path / "out.jsonl") == 0
    first, empty, second = map(json.loads, (tmp_path / "out.jsonl").read_text().splitlines())
    assert (empty["id"], empty["mentions"], empty["relations"]) == ("empty", [], [])
    assert (first["id"], second["id"], first["mentions"]) == ("a", "ward/b", second["mentions"])
    pain, drug = first["mentions"][:2]
    assert (pain["concept"]["id"], pain["modality"]) == ("ICD10CM:R07.9", ["negation"])
    assert NOTE[drug["start"] : drug["end"]] == "metformin"


def test_csv(notes, tmp_path, capsys):
    (notes / "=1+1.txt").write_text("Has gout.")
    assert extract(notes, "-o", tmp_path / "out.csv") == 0
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as stream:
        rows = list(csv.DictReader(stream))
    assert [(row["id"], row["concept_id"], row["negated"]) for row in rows[:3]] == [
        ("'=1+1", "ICD10CM:M10.9", "False"),
        ("a", "ICD10CM:R07.9", "True"),
        ("a", "DRUGBANK:DB00331", "False"),
    ]
    assert "4/4" in capsys.readouterr().err


def test_the_demo_prints_a_table(capsys):
    assert extract(ROOT / "assets" / "notes") == 0
    assert any(
        "ICD10CM:R07.9" in line and "absent" in line
        for line in capsys.readouterr().out.splitlines()
    )


def test_a_bad_note_is_named_and_the_rest_are_written(notes, tmp_path, capsys):
    (notes / "old.txt").write_bytes("Кашель, no fever".encode("cp1251"))
    (notes / "scan.txt").write_bytes(b"%PDF-1.7")
    assert extract(notes, "-q", "-o", tmp_path / "out.jsonl") == 1
    errors = capsys.readouterr().err
    assert "old.txt" in errors and "--encoding" in errors and "PDF" in errors
    assert len((tmp_path / "out.jsonl").read_text().splitlines()) == 3
    with (tmp_path / "out.jsonl.notes.csv").open() as stream:
        listing = {row["id"]: (row["status"], row["mentions"]) for row in csv.DictReader(stream)}
    assert (listing["empty"], listing["scan"], len(listing)) == (("done", "0"), ("failed", ""), 5)
    assert extract(notes / "old.txt", "--encoding", "cp1251") == 0


def test_one_line_errors_leave_the_old_output(notes, tmp_path, capsys):
    untrained = blank()
    untrained.add_pipe("clinical_tagger")
    untrained.to_disk(tmp_path / "untrained")
    output = tmp_path / "out.csv"
    output.write_text("earlier")
    for arguments, message in [
        ([tmp_path / "absent", "-o", output], "no such file"),
        ([notes, "-o", tmp_path / "out.doc"], "give --format"),
        ([notes, "-o", output, "-m", tmp_path / "untrained"], "not trained"),
        ([notes, "-o", output, "-m", notes], "cannot be loaded"),
        ([notes, "-o", notes / "a.txt", "--format", "csv"], "also an input"),
    ]:
        assert extract("-q", *arguments) == 2
        (line,) = capsys.readouterr().err.splitlines()
        assert message in line
    assert output.read_text() == "earlier"
    assert not list(tmp_path.glob(".*partial"))


def test_a_second_run_does_not_read_its_own_output(notes):
    for _ in range(2):
        assert extract(notes, "-o", notes / "out.csv") == 0
        assert len((notes / "out.csv.notes.csv").read_text().splitlines()) == 4


def test_standard_input():
    command = [sys.executable, "-m", "spacy_clinical", "extract", "-", "--format", "jsonl"]
    table = gzip.compress(b"id;text\n007;Has gout.\n")
    record = json.loads(subprocess.run(command, input=table, capture_output=True).stdout)
    assert (record["id"], record["mentions"][0]["text"]) == ("007", "gout")


def test_doses_effects_and_the_summary(tmp_path):
    (tmp_path / "n.csv").write_text(
        "id,text,ward\n1,Rash after amoxicillin 500 mg.,A\n"
        "2,Rash possibly due to amoxicillin.,B\n3,Amoxicillin for sinusitis. No rash.,C\n"
    )
    options = ["--keep", "ward", "--effects", tmp_path / "effects.csv"]
    assert extract(tmp_path / "n.csv", "-o", tmp_path / "out.csv", *options) == 0
    with (tmp_path / "out.csv").open() as stream:
        drugs = [row for row in csv.DictReader(stream) if row["label"] == "DRUG"]
    assert [(row["ward"], row["dose"], row["adverse_effects"]) for row in drugs] == [
        ("A", "500 mg", "Rash"),
        ("B", "", "Rash (suspected)"),
        ("C", "", ""),
    ]
    (line,) = (tmp_path / "effects.csv").read_text().splitlines()[1:]
    assert line.startswith("DRUGBANK:DB01060,Amoxicillin,ICD10CM:R21,") and line.endswith(",2,1,1")
