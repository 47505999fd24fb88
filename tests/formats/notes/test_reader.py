import csv
import datetime
import gzip
import io
import json

import openpyxl
import pyarrow
import pyarrow.parquet
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_clinical.formats.notes import ReadOptions, note_files, parse_date, read_notes

CLEAN = (
    'note_id,text,date,patient_id\n007,"Café, then ""gout""",2024-05-13,01\n008,Flu,2024-05-01,02\n'
)
EXPECTED = [("007", 'Café, then "gout"', "2024-05-13", "01"), ("008", "Flu", "2024-05-01", "02")]
ROWS = list(csv.reader(io.StringIO(CLEAN)))


def read(path, data=None, **options):
    if data is not None:
        path.write_bytes(data if isinstance(data, bytes) else data.encode())
    return list(read_notes(note_files([path]), ReadOptions(**options)))


def values(notes):
    return [note.fault or (note.id, note.text, note.date, note.patient) for note in notes]


def delimited(delimiter):
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerows(ROWS)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("a.csv", CLEAN),
        ("a.csv", CLEAN.replace("\n008", "\n  \n008")),
        ("a.CSV", CLEAN.encode("utf-8-sig")),
        ("a.csv", CLEAN.encode("utf-16")),
        ("a.csv", CLEAN.encode("utf-16-be")),
        ("a.csv", CLEAN.encode("cp1252")),
        ("a.csv", CLEAN.replace("\n", "\r")),
        ("a.csv", "sep=;\n" + delimited(";")),
        ("a.tsv", delimited("\t")),
        ("a.txt", delimited("\t")),
        ("a.csv", "Ward export\n\n" + CLEAN.replace("\n008", "\n,,,\n\n008")),
        ("a.csv", CLEAN.replace("note_id,text", " Note ID ,TEXT")),
        ("a.csv", CLEAN.replace("\n008", "\nnote_id,text,date,patient_id\n008")),
        ("a.csv", CLEAN.replace("\n", ",\n")),
        (
            "a.csv",
            CLEAN.replace("2024-05-13", "13 May 2024 09:30").replace("2024-05-01", "20240501"),
        ),
        ("a.csv.gz", gzip.compress(CLEAN.encode())),
        ("a.jsonl", "\n\n".join(json.dumps(dict(zip(ROWS[0], r, strict=True))) for r in ROWS[1:])),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 9 else "",
)
def test_as_people_save_them(tmp_path, name, data):
    assert values(read(tmp_path / name, data)) == EXPECTED


def test_xlsx(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["About this export"])
    sheet = book.create_sheet()
    for row in (
        ["Title"],
        [],
        ROWS[0],
        [7, ROWS[1][1], datetime.datetime(2024, 5, 13), "01"],
        ROWS[2],
    ):
        sheet.append(row)
    sheet["A4"].number_format = "000"
    book.save(tmp_path / "a.xlsx")
    assert values(read(tmp_path / "a.xlsx")) == EXPECTED


def test_parquet(tmp_path):
    columns = {name: list(cells) for name, *cells in zip(*ROWS, strict=True)}
    columns["date"] = list(map(datetime.date.fromisoformat, columns["date"]))
    pyarrow.parquet.write_table(pyarrow.table(columns), tmp_path / "a.parquet")
    assert values(read(tmp_path / "a.parquet")) == EXPECTED


def test_named_and_carried_columns(tmp_path):
    (note,) = read(
        tmp_path / "a.csv",
        "k,words,Ward\n1,Flu,B\n",
        columns={"text": "words", "id": "K"},
        keep=["ward"],
    )
    assert (note.id, note.text, note.kept) == ("1", "Flu", {"ward": "B"})


def test_ambiguous_dates(tmp_path):
    table = "text,date\na,01/02/2024\n"
    assert "--day-first" in read(tmp_path / "a.csv", table)[0].fault
    assert read(tmp_path / "a.csv", table, day_first=False)[0].date == "2024-01-02"
    assert read(tmp_path / "a.csv", table + "b,25/02/2024\n")[0].date == "2024-02-01"
    assert parse_date("45425", None) == "2024-05-13"


@pytest.mark.parametrize(
    ("name", "data", "where", "cause"),
    [
        ("a.csv", "id,text\n1,ok\n2,secret,more\n3,ok\n", "line 3", "3 fields"),
        ("a.csv", 'id,text\n1,ok\n2,"secret" x\n3,ok\n', "line 3", "double quote"),
        ("a.csv", "id,text\n1,ok\n2,секрет\n3,ok\n".encode("cp1251"), "line 3", "--encoding"),
        ("a.csv", f"id,text\n1,ok\n2,{'x' * 1_000_001}\n3,ok\n", "line 3", "1,000,000"),
        ("a.jsonl", '{"text": "ok"}\n{"text": "secret\n{"text": "ok"}', "line 2", "JSON"),
        ("a.jsonl", '{"text": "ok"}\n{"x": "secret"}\n{"text": "ok"}', "line 2", "--text-column"),
    ],
    ids=range(6),
)
def test_one_bad_row_spares_the_rest(tmp_path, name, data, where, cause):
    first, bad, last = read(tmp_path / name, data)
    assert (first.text, last.text) == ("ok", "ok")
    assert bad.where.endswith(where) and cause in bad.fault and "secret" not in bad.fault


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.pdf", b"%PDF-1.4", "PDF"),
        ("a.docx", b"PK\x03\x04", "Office"),
        ("a.txt", bytes(range(8)) * 50, "not plain text"),
        ("a.csv", "a,b\n1,2\n", "--text-column"),
        ("a.xlsx", "text", "not a readable xlsx"),
        ("a.parquet", "text", "not a readable Parquet"),
        ("a.txt.gz", gzip.compress(b"x" * 999)[:-9], "damaged"),
    ],
    ids=range(7),
)
def test_refused_by_name(tmp_path, name, data, cause):
    (tmp_path / name).write_bytes(data if isinstance(data, bytes) else data.encode())
    (note,) = read(tmp_path)
    assert name in note.where and cause in note.fault


TEXTS = st.lists(
    st.text(st.characters(codec="utf-8", exclude_characters="\0"), min_size=1),
    min_size=1,
    max_size=4,
)


@given(
    texts=TEXTS, delimiter=st.sampled_from(",;\t"), encoding=st.sampled_from(["utf-8", "utf-16"])
)
def test_any_text_comes_back_unchanged(tmp_path_factory, texts, delimiter, encoding):
    path = tmp_path_factory.mktemp("notes") / "a.csv"
    with path.open("w", encoding=encoding, newline="") as stream:
        csv.writer(stream, delimiter=delimiter).writerows([("id", "text"), *enumerate(texts)])
    assert [note.text for note in read(path, convert=False)] == texts


@given(data=st.binary(max_size=200), name=st.sampled_from(["a.csv", "a.jsonl", "a.txt", "a.tsv"]))
def test_any_bytes_give_notes_or_faults(tmp_path_factory, data, name):
    notes = read(tmp_path_factory.mktemp("notes") / name, b"id,text\n1,ok\n" + data)
    assert notes and all(note.fault or note.text.encode() is not None for note in notes)
