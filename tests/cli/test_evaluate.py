import csv
import json
from pathlib import Path

import pytest
import spacy
from support import unmark

from spacy_clinical.cli import main


def corrections(*notes):
    """Each note is marked text, and the further fields of some of its mentions."""
    lines = []
    for number, (marked, fields) in enumerate(notes):
        text, spans = unmark(marked)
        mentions = [
            {"start": start, "end": end, "label": label, **fields.get(text[start:end], {})}
            for start, end, label in spans
        ]
        lines.append(json.dumps({"id": f"n{number}", "text": text, "mentions": mentions}))
    Path("gold.jsonl").write_text("\n".join(lines))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_scores_and_errors(capsys):
    corrections(
        (
            "No [fever|PROBLEM]. Has [gout|PROBLEM] and asthma.",
            {
                "gout": {"assertion": "absent", "concepts": ["ICD10CM:M1A.9"]},
                "fever": {"assertion": "absent"},
            },
        ),
        ("Has chest [pain|PROBLEM] on the [bus|PROBLEM]. Takes aspirin.", {}),
    )
    assert main("evaluate gold.jsonl --errors errors.csv --review page.html".split()) == 0
    printed = [line.split() for line in capsys.readouterr().out.splitlines()]
    assert ["mentions", "PROBLEM", "4", "50.0", "50.0", "50.0", "0.0-80.0"] in printed
    assert ["overlapping", "PROBLEM", "4", "75.0", "75.0", "75.0", "66.7-80.0"] in printed
    errors = list(csv.DictReader(Path("errors.csv").read_text().splitlines()))
    assert [(row["error"], row["text"], row["found"], row["expected"]) for row in errors] == [
        ("assertion", "gout", "present", "absent"),
        ("code", "gout", "ICD10CM:M10.9", "ICD10CM:M1A.9"),
        ("extra", "asthma", "PROBLEM", ""),
        ("boundaries", "pain", "chest pain", "pain"),
        ("missed", "bus", "", "PROBLEM"),
    ]
    assert (
        "Has [gout] and" in errors[0]["context"]
        and "Has [gout] and" in Path("page.html").read_text()
    )


def test_train_gives_a_whole_pipeline(capsys):
    jobs = "plumber teacher welder cashier pilot farmer baker driver waiter miner".split()
    code = {"gout": {"concepts": ["ICD10CM:M1A.9"]}}
    corrections(
        *((f"She works as a [{job}|JOB]. Has [gout|PROBLEM]. Takes aspirin.", code) for job in jobs)
    )
    assert main("train gold.jsonl -o model --epochs 30".split()) == 0
    printed = capsys.readouterr().out
    assert "trained on 8 notes, scored on 2 others" in printed
    assert ["JOB", "2", "0.0", "100.0"] in [line.split()[:4] for line in printed.splitlines()]
    doc = spacy.load("model")("She works as a tailor. Denies gout. Takes aspirin.")
    assert [(m.label, m.concept and m.concept.id) for m in doc._.clinical.mentions] == [
        ("JOB", None),
        ("PROBLEM", "ICD10CM:M1A.9"),
        ("DRUG", "DRUGBANK:DB00945"),
    ]
    assert doc._.clinical.mentions[1].assertion == "absent"
    assert "plumber" not in Path("model/vocab/strings.json").read_text()
    assert main("train gold.jsonl -o model".split()) == 2
    assert "name a new folder" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('{"id": 1, "text": "Secret"}', "line 1: expected"),
        (
            '{"id": 1, "text": "Secret", "mentions": [{"start": "0", "end": 2, "label": "A"}]}',
            "line 1: expected",
        ),
        ('{"format": 9, "id": 1, "text": "Secret", "mentions": []}', "upgrade"),
        ('{"id": 1, "text": "Secret", "mentions": [], "done": false}', "not marked as done"),
    ],
)
def test_bad_corrections(capsys, line, message):
    Path("gold.jsonl").write_text(line)
    assert main(["evaluate", "gold.jsonl"]) == 2
    assert message in (printed := capsys.readouterr().err) and "Secret" not in printed
