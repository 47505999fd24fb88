import csv
import sqlite3

import pytest

from spacy_clinical.cli import main

# Out of order on purpose.
NOTES = [
    ("a2", "A", "2024-03-01", "Stop warfarin. The cough has resolved. Potassium 5.9."),
    (
        "a1",
        "A",
        "2024-01-01",
        "PMH: type 2 diabetes. Has a cough. Takes warfarin 5 mg daily and Janumet. Potassium 4.1.",
    ),
    (
        "b1",
        "B",
        "2024-01-01",
        "Mother has diabetes. Takes metformin. Allergies: penicillin (rash). "
        "Start amoxicillin 500 mg tds for 5 days.",
    ),
    ("b2", "B", "2024-02-01", "Continue paracetamol. Stop Percocet."),
    ("c1", "C", "2024-01-01", "Has type 1 diabetes. Metformin was stopped."),
    ("x1", "", "", "Takes aspirin. \U0001f600 Has gout."),
    ("x2", "", "", "Stop aspirin."),
]


@pytest.fixture(scope="module")
def ask(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sql")
    with (folder / "notes.csv").open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream).writerows(
            [("id", "patient", "date", "text", 'x"; y'), *((*note, "kept") for note in NOTES)]
        )
    output = folder / "facts.sqlite"
    assert main(["extract", str(folder / "notes.csv"), "-qo", str(output), "--keep", 'x"; y']) == 0
    database = sqlite3.connect(output)
    yield lambda query: database.execute(query).fetchall()
    database.close()


def test_diabetes_of_any_type_on_metformin(ask):
    assert ask(
        "SELECT DISTINCT patient FROM problem_list JOIN ancestors USING (concept_id) "
        "WHERE ancestor_id = 'ICD10CM:E08-E13' AND patient IN "
        "(SELECT patient FROM medication_list WHERE concept_id = 'RXNORM:6809')"
    ) == [("A",)]


def test_what_was_stopped_or_has_run_its_course_is_off_the_list(ask):
    assert ask(
        "SELECT patient, name FROM medication_list WHERE terminology = 'RXNORM' ORDER BY 1, 2"
    ) == [
        (None, "aspirin"),
        ("A", "metformin"),
        ("A", "sitagliptin"),
        ("B", "acetaminophen"),
        ("B", "metformin"),
    ]


def test_a_resolved_problem_is_off_the_list(ask):
    query = "SELECT concept_id FROM problem_list WHERE patient = 'A' AND terminology = 'ICD10CM'"
    assert ask(query) == [("ICD10CM:E11.9",)]


def test_the_latest_result_with_its_sentence(ask):
    assert ask("SELECT patient, concept_id, value, note_id, sentence FROM results") == [
        ("A", "LOINC:2823-3", 5.9, "a2", "Potassium 5.9.")
    ]


def test_allergies(ask):
    query = "SELECT patient, text, reaction FROM allergy_list WHERE terminology = 'RXNORM'"
    assert ask(query) == [("B", "penicillin", "rash")]


def test_the_tables_hold_together(ask):
    assert ask("PRAGMA foreign_key_check") == []
    own = "SELECT concept_id FROM ancestors WHERE concept_id = ancestor_id"
    assert ask(f"SELECT concept_id FROM concepts EXCEPT {own}") == []
    assert ask(
        "SELECT DISTINCT m.text = substr(n.text, m.start + 1, m.end - m.start) "
        "FROM mentions m JOIN notes n USING (note_number)"
    ) == [(1,)]
    assert ask('SELECT DISTINCT "x""; y" FROM notes') == [("kept",)]
