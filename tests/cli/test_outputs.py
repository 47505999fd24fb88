import csv
import json
from importlib import import_module
from pathlib import Path

import pyarrow.parquet
import pytest
import spacy
from fhirclient.models.bundle import Bundle
from spacy.tokens import DocBin

from spacy_clinical.cli import main

TEXT = (
    "Date: 3 May 2024\r\nNo fever. Mother has diabetes. Possible pneumonia. Has breast and ovarian "
    "cancer.\nRash after amoxicillin 500 mg. She reports chest\npain. WBC 12. Had an appendectomy. "
    "Call if vomiting."
)


@pytest.fixture
def run(tmp_path):
    def run(name, *options, ids=("11", "12")):
        notes = [{"id": ids[0], "text": TEXT, "patient_id": "P1"}, {"id": ids[1], "text": "Hello."}]
        (tmp_path / "in.jsonl").write_text("\n".join(map(json.dumps, notes)))
        assert (
            main(["extract", str(tmp_path / "in.jsonl"), "-qo", str(tmp_path / name), *options])
            == 0
        )
        return tmp_path / name

    return run


def table(path):
    with path.open(newline="") as stream:
        return list(csv.DictReader(stream))


def test_parquet_equals_csv(run):
    rows = pyarrow.parquet.read_table(run("a.parquet")).to_pylist()
    # CSV writes a whole strength as 500, where Parquet has the double 500.0.
    rows = [
        row | {k: f"{row[k]:g}" for k in ("strength", "value_number") if row[k]} for row in rows
    ]
    as_text = [{k: "" if v is None else str(v) for k, v in row.items()} for row in rows]
    assert as_text == table(run("a.csv")) and rows[0]["date"] == "2024-05-03"


@pytest.mark.parametrize(("ids", "note_id"), [(("11", "12"), "11"), (("a", "12"), "1")])
def test_omop(run, ids, note_id):
    rows = table(run("a.csv", "--format", "omop", ids=ids))
    by_text = {row["lexical_variant"]: row for row in rows}
    assert [by_text[text]["term_exists"] for text in ("fever", "diabetes", "Rash")] == [
        "N",
        "N",
        "Y",
    ]
    assert [int(row["note_nlp_id"]) for row in rows] == list(range(1, len(rows) + 1))
    rash = by_text["Rash"]
    assert (len(rash), rash["note_id"], rash["offset"]) == (14, note_id, str(TEXT.index("Rash")))
    assert "codes=ICD10CM:R21" in rash["term_modifiers"]


def test_fhir_is_valid_and_confirms_only_what_the_patient_has(run):
    bundle = json.loads(run("a.json", "--format", "fhir").read_text())
    resources = [entry.resource for entry in Bundle(bundle, strict=True).entry]
    status = {
        one.code.text: one.verificationStatus.coding[0].code
        for one in resources
        if one.resource_type == "Condition"
    }
    assert (status["fever"], status["pneumonia"], status["Rash"]) == (
        "refuted",
        "provisional",
        "confirmed",
    )
    assert "diabetes" not in status and "vomiting" not in status
    kinds = [one.resource_type for one in resources]
    assert kinds.count("DocumentReference") == 2
    assert {
        "FamilyMemberHistory",
        "MedicationStatement",
        "Procedure",
        "Observation",
        "AdverseEvent",
    } < set(kinds)
    for line, kind in zip(
        run("a.ndjson", "--format", "fhir").read_text().splitlines(), kinds, strict=True
    ):
        getattr(import_module(f"fhirclient.models.{kind.lower()}"), kind)(
            json.loads(line), strict=True
        )


@pytest.mark.parametrize("kind", ["brat", "pubtator"])
def test_results_can_be_trained_on(run, tmp_path, default, capsys, kind):
    output = run("corrected", "--format", kind, ids=("../../up", "12"))
    assert main(["convert", str(output), str(tmp_path / "t.spacy")]) == 0
    assert "2 documents" in (printed := capsys.readouterr().out) and "0 reported" in printed
    doc = max(DocBin().from_disk(tmp_path / "t.spacy").get_docs(default.vocab), key=len)

    def summary(doc):
        clinical = doc._.clinical
        found = [(m.start, m.end, m.label, [c.id for c in m.concepts]) for m in clinical.mentions]
        if kind == "brat":
            found += [(m.text.split(), m.modality) for m in clinical.mentions]
            found += [(r.label, r.head.start, r.tail.start) for r in clinical.relations]
        return found

    assert summary(doc) == summary(default(TEXT))


def test_corrections_are_never_overwritten(run, tmp_path, capsys):
    folder = run("corrected", "--format", "brat")
    assert main(["extract", str(tmp_path / "in.jsonl"), "-o", str(folder), "--format", "brat"]) == 2
    assert "may hold corrections" in capsys.readouterr().err


def test_a_pipeline_without_modality_confirms_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    nlp = spacy.blank("en")
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "PROBLEM", "pattern": "gout"}])
    nlp.to_disk("model")
    Path("a.txt").write_text("Denies gout.")
    for kind in ("csv", "omop", "fhir"):
        assert main(f"extract a.txt -q -m model -o {kind} --format {kind}".split()) == 0
    (row,), (omop,) = (
        csv.DictReader(Path(name).read_text().splitlines()) for name in ("csv", "omop")
    )
    assert (row["assertion"], row["negated"], omop["term_exists"]) == ("", "", "")
    assert (
        '"unconfirmed"' in Path("fhir").read_text()
        and '"confirmed"' not in Path("fhir").read_text()
    )


def test_later_columns_follow_and_never_hide_kept_ones(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.csv").write_text("id,assertion,text\n1,mine,Denies gout.\n")
    assert main("extract a.csv -q -o out.csv --keep assertion".split()) == 0
    (row,) = csv.DictReader(Path("out.csv").read_text().splitlines())
    assert list(row)[22:25] == ["patient", "assertion", "mention_assertion"]
    assert (row["assertion"], row["mention_assertion"]) == ("mine", "absent")
