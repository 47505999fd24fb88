"""One note from several rows with line numbers, wherever in the input they stand."""

import json
import re
import sqlite3
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from .bodies.joining import joined
from .limits import MAX_DOCUMENT_BYTES, TOO_BIG
from .note import Note, Report

SCHEMA = """
    CREATE TABLE split_notes (key TEXT UNIQUE);
    CREATE TABLE parts (note INTEGER, part TEXT);
    CREATE INDEX parts_of_note ON parts (note);
"""
# What a row costs in memory besides its text.
_PART_COST = 500


@dataclass
class Part:
    """A row whose text is not converted yet, since a cut may fall inside a tag."""

    note: Note
    line: str | None
    version: str | None
    file: str

    @property
    def number(self) -> int | None:
        digits = re.fullmatch(r"(\d{1,18})(?:\.0*)?", (self.line or "").strip())
        return int(digits[1]) if digits else None


def _has_clashes(parts: list[Part]) -> bool:
    texts = {(part.number, part.note.text) for part in parts}
    return len(texts) > len({number for number, _ in texts})


def _divided(parts: list[Part], values: list[str | None]) -> list[list[Part]]:
    """A value that only the first row of a note has divides nothing."""
    if len(set(filter(None, values))) < 2:
        return [parts]
    groups = defaultdict(list)
    last = None
    for part, value in zip(parts, values, strict=True):
        last = value or last
        groups[last].append(part)
    return list(groups.values())


def _notes_with_one_id(parts: list[Part]) -> Iterator[list[Part]]:
    """Patients never share a note. Dates and files tell notes apart only if lines clash."""
    for own in _divided(parts, [part.note.patient for part in parts]):
        by_date = _divided(own, [p.note.date for p in own]) if _has_clashes(own) else [own]
        for dated in by_date:
            yield from _divided(dated, [p.file for p in dated]) if _has_clashes(dated) else [dated]


def _whole(parts: list[Part], report: Report) -> Note:
    first = parts[0].note
    if len(parts) > 1 and (unnumbered := [part for part in parts if part.number is None]):
        fault = "has no whole line number, so its note cannot be put in order"
        return replace(unnumbered[0].note, text="", fault=fault)
    if _has_clashes(parts):
        return replace(first, text="", fault="starts a note that has two texts for one line number")
    by_number = {part.number or 0: part.note for part in reversed(parts)}
    numbers = sorted(by_number)
    notes = [by_number[number] for number in numbers]
    if len(numbers) < len(parts):
        report.warn("repeated rows", f"{first.where}: its note has repeated rows, each read once")
    if numbers[0] > 1 or numbers[-1] - numbers[0] >= len(numbers):
        report.warn("missing lines", f"{first.where}: lines of its note are missing")
    return replace(
        notes[0],
        text=joined([note.text for note in notes]),
        date=next(filter(None, (note.date for note in notes)), None),
        patient=next(filter(None, (note.patient for note in notes)), None),
        kept={
            key: next(filter(None, (n.kept[key] for n in notes)), first.kept[key])
            for key in first.kept
        },
    )


class SplitNotes:
    """Rows wait on disk until all files are read, since an export's parts may share a note."""

    def __init__(self, scratch: sqlite3.Connection, report: Report) -> None:
        self._scratch = scratch
        self._report = report
        self.files: set[str] = set()

    def add(self, part: Part) -> None:
        self.files.add(part.file)
        key = ascii((part.note.id, part.version))
        self._scratch.execute("INSERT OR IGNORE INTO split_notes VALUES (?)", [key])
        stored = json.dumps([vars(part.note), part.line, part.version, part.file])
        query = "INSERT INTO parts SELECT rowid, ? FROM split_notes WHERE key = ?"
        self._scratch.execute(query, [stored, key])

    def notes(self) -> Iterator[Note]:
        """In the order of their first rows. A row that cannot be read fails its whole note."""
        ordered = self._scratch.execute("SELECT note, part FROM parts ORDER BY note, rowid")
        for _, rows in groupby(ordered, key=lambda row: row[0]):
            parts, size = [], 0
            for _, stored in rows:
                fields, *others = json.loads(stored)
                parts.append(Part(Note(**fields | {"converted_from": ()}), *others))
                size += len(parts[-1].note.text) + _PART_COST
                if size > MAX_DOCUMENT_BYTES:
                    parts[0].note.fault = f"starts a note that {TOO_BIG}"
                    break
            if failed := next((part.note for part in parts if part.note.fault), None):
                yield replace(failed, text="")
            else:
                yield from (_whole(own, self._report) for own in _notes_with_one_id(parts))
