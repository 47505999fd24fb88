"""Limits, folders and archives, and fuzzing of the parsers."""

import gzip
import json
import os
import tracemalloc
import zipfile

import pytest
from exports import (
    Reading,
    as_docx,
    as_hl7,
    as_html,
    as_rtf,
    b64,
    bundle,
    database,
    document_reference,
    docx,
    pdf,
    sections,
    table,
    write,
    zipped,
)
from hypothesis import given
from hypothesis import strategies as st

from spacy_clinical import ClinicalError, to_plain_text
from spacy_clinical.formats.notes import parse_date

FILES = {
    "1001": "Gout",
    "note.2024-05-03": "Gout",
    "ward/a.dat": "id|text\n7|Gout",
    "b.txt.gz": gzip.compress(b"Gout"),
    "c.docx": as_docx("Gout"),
    ".DS_Store": "x",
    "~$c.docx": "x",
    "logo.png": b"\x89PNG....",
    "load.py": "print('fever')",
    "manifest.json": '{"files": 3}',
    "pom.xml": "<project>fever</project>",
    "empty.csv": "id,text\n",
    "resaved.csv": "id;text;label;start;end;fragments\n1;fever;PROBLEM;0;5;0-5\n",
}


@pytest.mark.parametrize("is_zipped", [False, True])
def test_every_file_is_read_or_listed(tmp_path, is_zipped):
    reading = Reading(write(tmp_path, {"all.zip": zipped(FILES)} if is_zipped else FILES))
    assert reading.texts == ["Gout"] * 5
    skipped = {os.path.basename(where) for where, _ in reading.report.skipped}
    assert skipped == set(list(FILES)[5:])


def test_formats_that_need_a_file_are_read_from_an_archive(tmp_path):
    stored = database(tmp_path / "n.db", "CREATE TABLE notes (text)", ["Gout"]).read_bytes()
    inner = zipped({"../../n.db": stored, "late.csv": "text,date\na,01/02/2024\nb,25/02/2024"})
    reading = Reading(write(tmp_path / "in", {"outer.zip": zipped({"inner.zip": inner})}))
    assert reading.texts == ["Gout", "a", "b"] and reading.notes[1].date == "2024-02-01"
    assert reading.ids[1] == "outer/inner/late:1"


def test_a_damaged_member_spares_the_rest(tmp_path):
    data = zipped({"a.txt": "Fever", "b.txt": "Gout"}, zipfile.ZIP_STORED).replace(
        b"Fever", b"Never"
    )
    assert Reading(write(tmp_path, {"a.zip": data})).texts == ["is damaged in its archive", "Gout"]


def test_nothing_is_fetched(tmp_path):
    address = (write(tmp_path, {"private": "secret"}) / "private").as_uri()
    entity = f'<!DOCTYPE x [<!ENTITY e SYSTEM "{address}">]><ClinicalDocument'
    for doctype in (entity, f'<!DOCTYPE x SYSTEM "{address}"><ClinicalDocument'):
        with pytest.raises(ClinicalError, match="entities"):
            to_plain_text(sections("<text>&e;</text>").replace("<ClinicalDocument", doctype))
    for body in (
        f'<p>Gout<iframe src="{address}"></iframe><img src="{address}"></p>',
        rf'{{\rtf1 Gout{{\field{{\*\fldinst INCLUDETEXT "{address}"}}}}}}',
    ):
        assert to_plain_text(body) == "Gout"


def nested(data, times, wrap):
    for _ in range(times):
        data = wrap(data)
    return data


HUGE = 70_000_000


@pytest.mark.parametrize(
    ("name", "make", "cause"),
    [
        ("a.zip", lambda: zipped({"a.csv": bytes(HUGE)}), "200 times"),
        ("a.zip", lambda: nested("x", 4, lambda data: zipped({"a.zip": data})), "3 archives"),
        ("a.docx", lambda: docx(" " * HUGE), "64 MB"),
        ("a.docx", lambda: docx("<w:p>" * 10_000), "150 levels"),
        ("a.rtf", lambda: "{\\rtf1" + "{" * 10_000, "150 levels"),
        ("a.rtf", lambda: "{\\rtf1" + "\\b" * 3_000_000, "markup"),
        ("a.html", lambda: "<p>" * 3_000_000, "markup"),
        ("a.html", lambda: "<p>" + "word " * 300_000, "1,000,000 characters"),
        ("a.txt", lambda: b64(gzip.compress(bytes(HUGE))), "64 MB"),
        ("a.txt", lambda: nested("Has gout.", 9, b64), "6 encodings"),
        ("a.pdf", lambda: pdf(b"q Q " * 2_000_000), "drawing commands"),
        ("a.json", lambda: '[{"a":' + "[" * 100_000, "nested"),
        ("a.hl7", lambda: as_hl7("a") + f"NTE{'|' * 999}\r" * 10_000, "64 MB"),
    ],
    ids=range(13),
)
def test_limits(tmp_path, name, make, cause):
    write(tmp_path, {name: make()})
    tracemalloc.start()
    (fault,) = Reading(tmp_path).texts
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert cause in fault and peak < 200_000_000


def test_too_many_elements():
    with pytest.raises(ClinicalError, match="XML elements"):
        to_plain_text(docx("<a/>" * 500_000))


NOTE = "No fever\nHas cough"
SEEDS = {
    "a.rtf": as_rtf(NOTE).encode(),
    "a.html": as_html(NOTE).encode(),
    "a.hl7": as_hl7(NOTE).encode(),
    "a.xml": sections(f"<title>A</title><text><list><item>{NOTE}</item></list></text>").encode(),
    "a.json": bundle(document_reference(NOTE)).encode(),
    "a.csv": table(("id", "line", "date", "text"), (1, 1, "03MAY24", b64(NOTE))).encode(),
    "a.psv": b"id|text\n1|No fever\nHas cough\n2|Gout\n",
    "a.docx": as_docx(NOTE),
    "a.zip": zipped({"a.txt": NOTE, "b.rtf": as_rtf(NOTE)}),
    "a.pdf": pdf(NOTE),
}
SIGNS = rb"""{ } \ \u \u-9 \' \'81 \bin9 \uc0 \cell \* \ansicpg9 < > </ <![ <!-- <td> <li>
    &#0; &#xD800; | ^ ~ \X \XFF\ MSH| OBX|1|ED|||^^^Base64^ " [ ] , : null 1e9 ="""
EDITS = st.lists(
    st.tuples(
        st.floats(0, 1),
        st.integers(0, 8),
        st.sampled_from([*SIGNS.split(), b"\r", b"\n"]) | st.binary(max_size=3),
    ),
    min_size=1,
    max_size=4,
)


@pytest.mark.parametrize("name", SEEDS)
@given(edits=EDITS)
def test_damaged_files_give_notes_or_faults(tmp_path_factory, name, edits):
    data = SEEDS[name]
    for share, cut, added in edits:
        at = int(share * len(data))
        data = data[:at] + added + data[at + cut :]
    reading = Reading(write(tmp_path_factory.mktemp("fuzz"), {name: data}))
    assert all(isinstance(note.text, str) and note.id for note in reading.notes)
    assert "cough" not in reading.told + "".join(note.fault for note in reading.notes)


KEYS = "resourceType id subject reference content attachment data url contained text div entry"
SHAPES = st.recursive(
    st.none()
    | st.booleans()
    | st.sampled_from(["DocumentReference", "Bundle", "#a", "urn:", "QQ"]),
    lambda inner: (
        st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from(KEYS.split()), inner)
    ),
    max_leaves=8,
)


@given(key=st.sampled_from([*KEYS.split(), "presentedForm", "status", "conclusion"]), value=SHAPES)
def test_fhir_of_any_shape(tmp_path_factory, key, value):
    kinds = ("DocumentReference", "DiagnosticReport", "Binary", "Patient", "Bundle")
    lines = [document_reference(NOTE, resourceType=kind) | {key: value} for kind in kinds]
    data = "\n".join(map(json.dumps, [document_reference(NOTE), *lines]))
    assert Reading(write(tmp_path_factory.mktemp("fuzz"), {"a.ndjson": data})).texts[0] == NOTE


@given(written=st.text("0123456789-/.: T+MAYOCZ", max_size=20))
def test_any_date_is_read_or_refused(written):
    try:
        date = parse_date(written, True)
    except ValueError:
        return
    assert date is None or str(date)[:4].isdigit()
