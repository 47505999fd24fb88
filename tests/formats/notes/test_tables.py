"""Split notes, repeated ids, missing values and dates."""

import tracemalloc

import pytest
from exports import Reading, as_html, as_rtf, b64, table, write
from hypothesis import given
from hypothesis import strategies as st

from spacy_clinical.formats.notes import ReadOptions, note_files, parse_date, read_notes
from spacy_clinical.formats.notes.bodies.joining import joined

CLARITY = ("NOTE_ID", "PAT_ID", "LINE", "NOTE_TEXT")


def read(folder, *rows, **options):
    return Reading(write(folder, {"a.csv": table(*rows)}), **options)


@given(order=st.permutations([(note, line) for note in "AB" for line in (1, 2, 9, 10)]))
def test_rows_in_any_order_and_any_file(tmp_path_factory, order):
    rows = [(note, f"P{note}" * (line == 1), line, f"{note}{line}") for note, line in order]
    files = {"1.csv": table(CLARITY, *rows[:3]), "2.txt": table(CLARITY, *rows[3:], delimiter="|")}
    notes = Reading(write(tmp_path_factory.mktemp("parts"), files)).notes
    assert sorted((note.id, note.patient, note.text) for note in notes) == [
        ("A", "PA", "A1\nA2\nA9\nA10"),
        ("B", "PB", "B1\nB2\nB9\nB10"),
    ]


def test_how_pieces_meet():
    long = "word " * 60
    assert joined([f"{long}denies", "fever"]) == f"{long}denies fever"
    assert joined(["No fever", "", "Cough"]) == "No fever\n\nCough"
    assert joined(["denies ", "fever"]) == "denies fever"
    assert joined([f"{long[:252]}fev", "er"]).endswith("fever")


@pytest.mark.parametrize("form", [as_rtf, as_html, b64])
@pytest.mark.parametrize("width", [17, 30])
def test_markup_is_joined_before_it_is_converted(tmp_path, form, width):
    text = "The patient denies chest pain.\nNo fever since the last visit in the spring\nHas cough"
    text = f"{text}\n{text}"
    body = form(text)
    rows = [(1, "P", at // width + 1, body[at : at + width]) for at in range(0, len(body), width)]
    assert read(tmp_path, CLARITY, *reversed(rows)).texts == [text]


def test_patients_and_versions_stay_apart(tmp_path):
    rows = [(1, "P", 1, "a", 7), (1, "P", 1, "b", 8), (1, "Q", 2, "c", 7), (1, "P", 2, "d", 8)]
    reading = read(tmp_path, (*CLARITY, "NOTE_CSN_ID"), *rows)
    assert (reading.ids, reading.texts) == (["1", "1#2", "1#3"], ["a", "c", "b\nd"])


@pytest.mark.parametrize(
    ("second", "result", "warning"),
    [
        ((1, "P", 1, "denies"), "denies", "repeated rows"),
        ((1, "P", 3, "fever"), "denies\nfever", "missing"),
        ((1, "P", 1, "fever"), "starts a note that has two texts for one line number", ""),
        (
            (1, "P", "x", "fever"),
            "has no whole line number, so its note cannot be put in order",
            "",
        ),
        ((1, "P", 2, "fever", "more"), "has 5 fields, but the header has 4", ""),
    ],
)
def test_faulty_lines_are_told(tmp_path, second, result, warning):
    reading = read(tmp_path, CLARITY, (1, "P", 1, "denies"), second)
    assert reading.texts == [result] and warning in reading.told


def test_a_line_column_can_be_turned_off(tmp_path):
    reading = read(tmp_path, CLARITY, (1, "P", 1, "a"), (1, "P", 2, "b"), columns={"line": ""})
    assert reading.texts == ["a", "b"]


def test_repeated_ids(tmp_path):
    reading = read(tmp_path, ("id", "text"), *((own, "a") for own in ["1", "1#2", *"1" * 8]))
    assert reading.ids == ["1", *(f"1#{number}" for number in range(2, 11))]
    assert "line 4: its id is repeated" in reading.warnings[0]
    assert reading.warnings[5:] == ["3 more warnings of repeated ids"]


def test_an_unsorted_export_is_not_held_in_memory(tmp_path):
    rows = ((note, "P", line, "word " * 1000) for line in (2, 1) for note in range(300))
    files = note_files([write(tmp_path, {"a.csv": table(CLARITY, *rows)})])
    tracemalloc.start()
    lengths = {len(note.text) for note in read_notes(files, ReadOptions())}
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert lengths == {10_000} and peak < 1_000_000


def test_pipes_from_a_database_client(tmp_path):
    lines = [
        "Notes of May",
        "NOTE_CSN_ID|PAT_MRN_ID|NOTE_TEXT",
        "-----|-----|-----",
        '1|P1|"Tired", she says. Denies',
        "",
        "fever",
        "2|P2|Gout",
        "",
        "(2 rows affected)",
    ]
    reading = Reading(write(tmp_path, {"a.txt": "\r\n".join(lines)}))
    assert reading.texts == ['"Tired", she says. Denies\n\nfever', "Gout"]


def test_an_export_with_an_unknown_text_column_is_no_note(tmp_path):
    (fault,) = Reading(write(tmp_path, {"a.txt": "NOTE_ID|PAT_ID|WORDS\n1|P|Gout\n"})).texts
    assert "--text-column" in fault


def test_a_note_with_a_small_table_is_no_export(tmp_path):
    text = "Wound care\nDate\tNote\n3 May\tHealing\n"
    assert Reading(write(tmp_path, {"a.txt": text})).texts == [text]


@pytest.mark.parametrize("null", ["NULL", "null", "NA", "\\N", " "])
def test_nulls(tmp_path, null):
    (note,) = read(tmp_path, ("id", "mrn", "date", "text"), (null, null, null, "NULL")).notes
    assert (note.id, note.patient, note.date, note.text) == ("a:1", None, None, "")


@pytest.mark.parametrize(
    "written",
    "03OCT2024 3oct24 03OCT2024:10:15:00.5 03OCT24:10:15 20241003101500-0500 2024100310 "
    "20241003101500.1234+0100 20241003T101500Z 2024-10-03T10:15:00+02:00 45568".split()
    + ["03-OCT-24 10.15.00.000000 AM", "03OCT2024 10:15", "Oct  3 2024 10:15AM"],
)
def test_dates(written):
    assert parse_date(written, None) == "2024-10-03"


@pytest.mark.parametrize("written", ["0000-00-00", "soon", "31FEB2024", "1900-01-01", "23499"])
def test_a_bad_date_costs_only_the_date(tmp_path, written):
    reading = read(tmp_path, ("date", "text"), (written, "Gout"))
    assert (reading.texts, reading.notes[0].date) == (["Gout"], None)
    assert "line 2: column date" in reading.told


def test_conversion_can_be_turned_off(tmp_path):
    bodies = [as_rtf("a"), as_html("a"), b64("Has gout."), "a\\nB â€™"]
    files = {"a.csv": table(["text"], *([body] for body in bodies)), "b.rtf": as_rtf("a")}
    assert Reading(write(tmp_path, files), convert=False).texts == [*bodies, as_rtf("a")]
