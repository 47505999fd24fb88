"""Notes from files, folders, archives and standard input, one at a time."""

import sqlite3
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import Any

from ...errors import ClinicalError
from . import fhir, split_notes
from .bodies import hl7
from .columns import Columns, described
from .detection import is_hidden
from .folders import HIDDEN, NoteFiles
from .limits import NoNotes, Unreadable
from .note import Note, ReadOptions, Report
from .open_file import OpenFile, rows_again
from .own_outputs import BRAT_SETTINGS, OURS, has_our_columns, is_our_brat, starts_like_ours
from .rows import NoHeader, Row
from .scratch import scratch_database
from .sources import Source, file_source, members
from .split_notes import Part, SplitNotes
from .tables import FIELDS, Conversion, Table

_SCHEMA = f"CREATE TABLE ids (id TEXT PRIMARY KEY, uses INTEGER) WITHOUT ROWID; {fhir.SCHEMA}"
_TABLES = ("csv", "tsv", "json", "jsonl", "xlsx", "parquet", "sqlite")


class _Run:
    """Reads all the inputs of one run, which share their ids."""

    def __init__(self, options: ReadOptions, report: Report, scratch: sqlite3.Connection) -> None:
        self.options, self.report, self.scratch = options, report, scratch
        self.conversion = Conversion(options, report)
        self.fhir = fhir.FhirReader(scratch, self.conversion)
        self.split_notes = SplitNotes(scratch, report)

    def table(
        self, rows: Iterable[Row], table: Table, kind: str, default_id: Callable[[int], str]
    ) -> Iterator[Note]:
        columns, is_checked = Columns(self.options.columns), False
        for number, row in enumerate(rows):
            titles = columns.find(row.cells)
            if not is_checked and not row.fault:
                table.check_columns(row)
                self.report.layouts[kind, described(titles)] += 1
                is_checked = True
            note = table.note(row, titles, default_id(number))
            if isinstance(note, Part):
                self.split_notes.add(note)
            else:
                yield note

    def _documents(self, name: str, where: str, rows: Iterable[Row]) -> Iterator[Note]:
        table = Table(where, self.conversion)
        for number, row in enumerate(rows, 1):
            note = table.note(row, FIELDS, f"{name}:{number}" if row.place else name)
            assert isinstance(note, Note)
            yield note

    def _hl7_rows(self, file: OpenFile, left_out: Counter[str]) -> Iterator[Row]:
        for number, segments in enumerate(hl7.messages(file.pieces()), 1):
            place = f"message {number}"
            try:
                documents = hl7.documents(segments)
            except Unreadable as error:
                yield Row(place, {}, str(error))
                continue
            for document in documents:
                try:
                    body = document.body(self.conversion)
                except Unreadable as error:
                    yield Row(place, {"id": document.identity().id}, str(error))
                    continue
                left_out["HL7 messages or orders without text, or cancelled"] += not body
                if body:
                    yield Row(place, {"text": body})

    def _messages(
        self, source: Source, kind: str, rows: Iterator[Row], left_out: Counter[str]
    ) -> Iterator[Note]:
        first = list(islice(rows, 1))
        has_notes = first or source.where in self.fhir.files_waiting
        self.report.layouts.update([(kind, "")] if has_notes else [])
        yield from self._documents(source.name, source.where, chain(first, rows))
        counts = ", ".join(f"{what}: {number:,}" for what, number in (+left_out).items())
        if not has_notes and (kind != "fhir" or not source.is_named):
            raise NoNotes(f"holds no notes ({counts or 'no message was found'})")
        if counts:
            self.report.skip(f"part of {source.where}" if has_notes else source.where, counts)

    def _records(self, file: OpenFile) -> Iterator[Note]:
        source, rows = file.source, file.rows()
        head: list[Row] = []
        for row in rows:
            head.append(row)
            if not row.fault or len(head) > 100:
                break
        first, rows = head[-1].cells if head else {}, chain(head, rows)
        if file.kind.startswith("json") and isinstance(first.get("resourceType"), str):
            left_out: Counter[str] = Counter()
            notes = self.fhir.rows(source.where, rows, left_out)
            yield from self._messages(source, "fhir", notes, left_out)
            return
        if not source.is_named:
            if has_our_columns(first):
                raise NoNotes(OURS)
            if not head:
                raise NoNotes("has no rows")
            if file.kind == "json" and not file.columns.is_header(list(first)):
                raise NoNotes("has no text field; name it with --text-column")
        table = Table(source.where, self.conversion, partial(rows_again, source, self.options))
        yield from self.table(rows, table, file.kind, lambda at: f"{source.name}:{at + 1}")

    def _archive(self, file: OpenFile) -> Iterator[Note]:
        brat: list[str] = []
        sources = list(members(file.source, file.archive))
        if not sources:
            raise NoNotes("is an empty archive")
        self.report.layouts["zip", ""] += 1
        for name, source in sources:
            if name.endswith(f"/{BRAT_SETTINGS}"):
                with suppress(Unreadable), source.with_head() as (head, _):
                    brat += [name.removesuffix(BRAT_SETTINGS)] * is_our_brat(head)
        for name, source in sources:
            if is_hidden(name) or name.startswith(tuple(brat)):
                self.report.skip(source.where, HIDDEN if is_hidden(name) else OURS)
            else:
                yield from self.notes(source)

    def _file(self, file: OpenFile) -> Iterator[Note]:
        source, kind = file.source, file.kind
        if source.is_named and starts_like_ours(file.head):
            self.report.warn("outputs read as notes", f"{source.where}: {OURS}, yet is read")
        if kind == "zip":
            yield from self._archive(file)
        elif kind in _TABLES:
            yield from self._records(file)
        elif kind == "hl7":
            left_out: Counter[str] = Counter()
            yield from self._messages(source, kind, self._hl7_rows(file, left_out), left_out)
        elif kind == "xml":
            raise NoNotes("is XML, but no CDA document; FHIR is read as JSON")
        else:
            self.report.layouts["txt" if kind == "markup" else kind, ""] += 1
            yield from self._documents(
                source.name, source.where, [Row("", {"text": file.document()})]
            )

    def notes(self, source: Source) -> Iterator[Note]:
        with _faults(source, self.options, self.report) as faults, ExitStack() as stack:
            yield from self._file(OpenFile(source, self.options, stack))
        if faults and source.where in self.split_notes.files:
            cause = "is not read to its end, so the notes that it splits over rows may lack lines"
            self.report.warn("missing lines", f"{source.where}: {cause}")
        yield from faults

    def _last_notes(self) -> Iterator[Note]:
        for number, (file, row) in enumerate(self.fhir.waiting(), 1):
            row.cells["id"] = row.cells.get("id") or f"linked:{number}"
            yield from self._documents("", file, [row])
        for note in self.split_notes.notes():
            if not note.fault:
                self.conversion.fill(note, note.text, note.where.partition(", ")[0])
            yield note

    def _distinct(self, note: Note) -> None:
        given = note.id
        execute = self.scratch.execute
        while not execute("INSERT OR IGNORE INTO ids VALUES (?, 1)", [ascii(note.id)]).rowcount:
            execute("UPDATE ids SET uses = uses + 1 WHERE id = ?", [ascii(given)])
            (uses,) = execute("SELECT uses FROM ids WHERE id = ?", [ascii(given)]).fetchone()
            note.id = f"{given}#{uses}"
        if note.id != given:
            self.report.warn(
                "repeated ids",
                f"{note.where}: its id is repeated, so {note.id[len(given) :]} is added to it; "
                "if the rows are parts of one note, give --line-column",
            )

    def finished(self, notes: Iterable[Note]) -> Iterator[Note]:
        """With those that had to wait for the end of the input, and each with an id of its own."""
        for note in chain(notes, self._last_notes()):
            self._distinct(note)
            self.report.conversions.update(() if note.fault else note.converted_from)
            yield note
        self.report.finish()


@contextmanager
def _faults(source: Source, options: ReadOptions, report: Report) -> Iterator[list[Note]]:
    """What stops the reading of a file becomes a failed note, and the next file is read."""
    faults: list[Note] = []
    try:
        yield faults
    except NoHeader:
        named = options.columns.get("text")
        unnamed = "has no header with a text column; name it with --text-column"
        cause = f"has no column {named}" if named else unnamed
        faults.append(Note(source.name, source.where, fault=cause))
    except ClinicalError as error:
        message = str(error)
        if isinstance(error, NoNotes) and not source.is_named:
            report.skip(source.where, message)
        elif message.startswith(source.where):
            place, _, cause = message.removeprefix(source.where).partition(": ")
            faults.append(Note(source.name, source.where + place, fault=cause))
        else:
            faults.append(Note(source.name, source.where, fault=message))


def read_notes(
    files: dict[str, Path], options: ReadOptions, report: Report | None = None
) -> Iterator[Note]:
    report = report or Report(options.warn)
    listed = files if isinstance(files, NoteFiles) else NoteFiles()
    for path, reason in listed.skipped.items():
        report.skip(str(path), reason)
    sources = (file_source(name, path, path not in listed.found) for name, path in files.items())
    with scratch_database(_SCHEMA + split_notes.SCHEMA) as scratch:
        run = _Run(options, report, scratch)
        yield from run.finished(chain.from_iterable(map(run.notes, sources)))


def notes_of_rows(given: Sequence[Mapping[str, Any]], options: ReadOptions) -> Iterator[Note]:
    """Notes from rows that are already in memory. One without an id gets its position."""

    def rows() -> Iterator[Row]:
        return (Row(f"row {number}", dict(cells)) for number, cells in enumerate(given))

    with scratch_database(_SCHEMA + split_notes.SCHEMA) as scratch:
        run = _Run(options, Report(options.warn), scratch)
        try:
            yield from run.finished(
                run.table(rows(), Table("notes", run.conversion, rows), "", str)
            )
        except Unreadable as error:
            raise ClinicalError(f"notes: {error}") from None
