import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_clinical.learning.encodings import ENCODINGS, Chunk, decode, encode


def read(tags):
    return decode((at, tag, False) for at, tag in enumerate(tags) if tag != "O")


@pytest.mark.parametrize(
    ("encoding", "given_parts", "kinds", "recovered"),
    [
        ("SBIEON", [(0, 3, 4)], "BNNIEO", None),
        ("SBIEO", [(0, 3, 4)], "OOOBEO", [(3, 4)]),
        ("SBIEON", [(0, 3), (2, 3)], "BNNEOO", [(0, 3)]),
        ("SHARED", [(0, 3), (2, 3)], "DNDHOO", None),
        ("SHARED", [(0, 1, 2, 3), (0, 1, 2, 5)], "HHHDND", None),
        ("SHARED", [(0, 1, 4), (2, 3, 4)], "DCDCHO", None),
        ("SHARED", [(0, 1, 2), (1, 2)], "BIEOOO", [(0, 1, 2)]),
    ],
)
def test_gaps_and_shared_words(encoding, given_parts, kinds, recovered):
    tags = encode([Chunk("X", part) for part in given_parts], 6, encoding)
    assert "".join(tag[0] for tag in tags) == kinds
    assert [chunk.positions for chunk in read(tags)] == (recovered or given_parts)


@given(st.lists(st.tuples(st.sampled_from("XYO"), st.integers(1, 4))), st.sampled_from(ENCODINGS))
def test_continuous_mentions_round_trip(runs, encoding):
    chunks, at = [], 0
    for label, size in runs:
        if label != "O":
            chunks.append(Chunk(label, tuple(range(at, at + size))))
        at += size
    assert read(encode(chunks, at, encoding)) == chunks


@given(st.lists(st.sampled_from(["O", "I-Y", *(f"{kind}-X" for kind in "SBIENHDC")])))
def test_any_tags_can_be_read(tags):
    for label, positions in read(tags):
        assert positions and all(tags[at][2:] == label and tags[at][0] != "N" for at in positions)
