"""Ten times the input may cost about ten times the work and the output."""

import cProfile
import gzip
import io
import pstats
import tracemalloc

import pytest

from spacy_clinical.formats.notes import ReadOptions, read_notes, rows
from spacy_clinical.formats.outputs import results, review, tables

RUNS = ["aspirin 81 mg caused rash ", "no possible fever ", "?", "aspirin ", "on 3 May 2024 gout "]


def costs(nlp, text):
    """Function calls, which unlike seconds are the same in every run, and characters written."""
    streams = [io.StringIO() for _ in range(3)]
    with cProfile.Profile() as profile:
        record = results.note_record("1", nlp(text)) | {"text": text}
        writers = (tables.write_jsonl, tables.write_csv, review.write_review)
        for write, stream in zip(writers, streams, strict=True):
            write([record], stream)
    return [pstats.Stats(profile).total_calls, *(stream.tell() for stream in streams)]


@pytest.mark.parametrize("run", RUNS)
def test_one_long_sentence(default, run):
    short, long = (f"Rash due to {run * (size // len(run))} fever" for size in (1500, 6000))
    default(short)
    for before, after in zip(costs(default, short), costs(default, long), strict=True):
        assert after < 5.5 * before


def test_evidence_of_a_long_sentence_keeps_both_ends(default):
    doc = default.make_doc(f"aspirin {'and so on ' * 200}rash")
    clinical, length = doc._.clinical, len(doc.text)
    drug, rash = (clinical.add_mention("X", [part]) for part in ((0, 7), (length - 4, length)))
    clinical.add_relation("R", drug, rash, evidence=(0, length))
    head, tail = clinical.relations[0].evidence.split(" … ")
    assert head.startswith("aspirin") and tail.endswith("rash") and len(head + tail) < 300


@pytest.mark.parametrize(
    ("name", "before", "filler", "after", "good"),
    [
        ("a.txt.gz", "", "a", "", []),
        ("a.csv.gz", 'id,text\n1,"', "a", '"\n2,gout\n', ["gout"]),
        ("a.csv.gz", 'id,text\n1,"', 'a,""b' * 99 + "\n", '"\n2,gout\n', ["gout"]),
        ("a.tsv.gz", "id\ttext\n1\t", "a", "\n2\tgout", ["gout"]),
        ("a.jsonl.gz", '{"text": "', "a", '"}\n{"text": "gout"}', ["gout"]),
    ],
    ids=["txt", "csv", "csv of many lines", "tsv", "jsonl"],
)
def test_a_huge_note_is_never_held(tmp_path, monkeypatch, name, before, filler, after, good):
    monkeypatch.setattr(rows, "_LONGEST_ROW", 1_000_000)
    size = 40_000_000
    text = before + filler * (size // len(filler)) + after
    (tmp_path / name).write_bytes(gzip.compress(text.encode(), 1))
    tracemalloc.start()
    refused, *rest = read_notes({"a": tmp_path / name}, ReadOptions())
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert "longer than the limit" in refused.fault
    assert [note.text for note in rest] == good
    assert peak < size / 3
