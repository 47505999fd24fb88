"""The model-labelled notes and lines of assets/labelled, as gold documents."""

import re
import zlib
from itertools import pairwise, product
from pathlib import Path

from spacy_clinical.files import read_lines
from spacy_clinical.formats.corpora.gold import GoldDocument, GoldMention, GoldRelation

from .note_labels import LABELS, LabelledNote, Mark, read_labelled

FOLDER = Path("assets", "labelled")
EVENTS = tuple(LABELS[letter] for letter in "PDTR")
_HELD_OUT_ONE_IN = 10
_LABELS = LABELS | {"C": "DRUG", "E": "PROBLEM", "N": "ACTION"}
_DETAILS = {("DRUG", "DOSAGE"): "DOSAGE_OF", ("TEST", "VALUE"): "VALUE_OF"}
_MARK = re.compile(r"\[([^][|]+)\|([A-Z])\]")


def everyday_words() -> list[str]:
    lines = (line for _, line in read_lines(FOLDER / "everyday-words.txt"))
    return [word for line in lines if not line.startswith("%") for word in line.split()]


def labelled_lines(name: str) -> list[GoldDocument]:
    path = FOLDER / f"{name}.txt"
    documents = []
    for number, line in read_lines(path):
        if line.startswith("%"):
            continue
        where = f"{path}, line {number}"
        document = GoldDocument(where, _MARK.sub(r"\1", line))
        for count, mark in enumerate(_MARK.finditer(line)):
            start = mark.start() - count * len("[|P]")
            part = (start, start + len(mark[1]))
            document.mentions.append(GoldMention(where, _LABELS[mark[2]], (part,), mark[1]))
        codes = [mark[2] for mark in _MARK.finditer(line)]
        marked = list(zip(codes, document.mentions, strict=True))
        document.relations = [
            GoldRelation(where, "ADVERSE_EFFECT", drug, effect)
            for (code, drug), (other, effect) in product(marked, marked)
            if (code, other) == ("C", "E")
        ]
        # In these lines a dose or a value follows its drug or test.
        for (_, event), (_, detail) in pairwise(marked):
            if label := _DETAILS.get((event.label, detail.label)):
                document.relations.append(GoldRelation(where, label, detail, event))
        documents.append(document)
    return documents


def _owner(detail: Mark, note: LabelledNote) -> Mark | None:
    """The nearest drug before a dosage, or test before a value; else one just after it."""
    kinds = "DR" if detail.letter == "S" else "T"
    events = [mark for mark in note.marks if mark.letter in kinds]
    before = next((mark for mark in reversed(events) if mark.end <= detail.start), None)
    after = next((mark for mark in events if mark.start >= detail.end), None)
    gap = note.text[before.end : detail.start] if before else "\n"
    is_far = "\n" in gap or ". " in gap or len(gap) > 25
    if is_far and after and note.text[detail.end : after.start].strip() in ("", "of"):
        return after
    return before if len(gap) < 150 else None


def _relations(note: LabelledNote) -> list[tuple[str, Mark, Mark]]:
    numbered = {mark.number: mark for mark in note.marks if mark.number}
    found = []
    for mark in note.marks:
        for link, label in (("causes", "ADVERSE_EFFECT"), ("for", "INDICATION")):
            found += [(label, mark, numbered[number]) for number in mark.links.get(link, ())]
        if mark.letter in "SV":
            owners: list[Mark | None] = [
                numbered[number] for number in mark.links.get("of", ())
            ] or [_owner(mark, note)]
            label = "DOSAGE_OF" if mark.letter == "S" else "VALUE_OF"
            found += [(label, mark, owner) for owner in owners if owner]
    return found


def gold_document(note: LabelledNote) -> GoldDocument:
    mentions = {
        id(mark): GoldMention(
            note.name,
            LABELS[mark.letter],
            ((mark.start, mark.end),),
            concepts=[f"ICD10CM:{mark.code}"] if mark.code else [],
            assertion=mark.assertion if mark.letter in "PDTR" else None,
            date=mark.date,
        )
        for mark in note.marks
    }
    relations = [
        GoldRelation(note.name, label, mentions[id(head)], mentions[id(tail)])
        for label, head, tail in _relations(note)
    ]
    meta = {
        **note.header,
        "relation_labels": ["ADVERSE_EFFECT", "INDICATION", "DOSAGE_OF", "VALUE_OF"],
    }
    return GoldDocument(note.name, note.text, list(mentions.values()), relations, meta)


def is_held_out(note: LabelledNote) -> bool:
    """Whole notes only: the excerpts were written to teach, and are no sample of real text."""
    return (
        note.header["kind"] != "excerpts" and zlib.crc32(note.name.encode()) % _HELD_OUT_ONE_IN == 0
    )


def labelled_notes(split: str) -> list[LabelledNote]:
    """`split` is "train" or "dev"."""
    paths = sorted([*FOLDER.glob("notes/*.txt"), *FOLDER.glob("offsets/*.txt")])
    notes = (note for path in paths for note in read_labelled(path))
    return [note for note in notes if is_held_out(note) == (split == "dev")]


def measuring_notes(name: str) -> list[GoldDocument]:
    """Public notes whose labels nothing may learn from."""
    return list(map(gold_document, read_labelled(FOLDER / "measuring" / f"{name}.txt")))
