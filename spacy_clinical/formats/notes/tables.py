"""From the cells of a row to a note."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from ...errors import ClinicalError
from .bodies import Body, converted
from .bodies.encodings import READ_AS_CP1252, decoded, western
from .columns import Titles, column_key, is_null
from .dates import AmbiguousDate, parse_date
from .limits import Unreadable
from .note import Note, ReadOptions, Report, checked
from .rows import Row
from .split_notes import Part

# The cells of a row that comes from a document or a message, not from a table.
FIELDS: Titles = {
    **{role: role for role in ("text", "id", "date", "patient")},
    **dict.fromkeys(("line", "version")),
}
# "None" and "NA" may be what a clinician wrote.
_NO_TEXT = ("NULL", "\\N")


def _as_text(value: Any) -> str | None:
    if isinstance(value, bytes):
        return value.decode("utf-8", "surrogateescape")
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return None if value is None else str(value)


@dataclass
class Conversion:
    """Gives notes their plain text, and tells what that left out."""

    options: ReadOptions
    report: Report
    _file_warned_of: str = ""

    def __call__(self, given: str | bytes) -> Body:
        return converted(given, self.options.encoding, self.options.convert)

    def warn_of_encoding(self, file: str) -> None:
        if file != self._file_warned_of:
            self.report.warn("files read as cp1252", f"{file}: {READ_AS_CP1252}")
            self._file_warned_of = file

    def warn_of_date(self, note: Note, title: str) -> None:
        cause = f"{title} holds no date that can be read, so the note is analysed without it"
        self.report.warn("unreadable dates", f"{note.where}: {cause}")

    def fill(self, note: Note, given: str | bytes | Body, file: str) -> Body:
        """A document also knows its patient and date, where its row does not."""
        try:
            body = given if isinstance(given, Body) else self(given)
        except Unreadable as error:
            body, note.fault = Body(""), str(error)
        note.text, note.converted_from = body.text, body.steps
        note.patient = note.patient or (None if is_null(body.patient or "") else body.patient)
        try:
            note.date = note.date or _as_text(parse_date(body.date, None))
        except ValueError:
            self.warn_of_date(note, "the document")
        for caution in dict.fromkeys(body.cautions):
            if caution == READ_AS_CP1252:
                self.warn_of_encoding(file)
            else:
                self.report.warn("parts left out", f"{note.where}: {caution}")
        checked(note)
        return body


class Table:
    """The rows of one file. `again` reads them a second time, where that can be done."""

    def __init__(
        self, where: str, conversion: Conversion, again: Callable[[], Iterable[Row]] = tuple
    ) -> None:
        self._where = where
        self._conversion = conversion
        self._options = conversion.options
        self._again = again
        self._day_first = self._options.day_first

    def _cell(self, row: Row, title: str | None) -> str | None:
        raw = _as_text(row.cells.get(title)) if title else None
        text = raw and western(raw, self._options.encoding)
        if text != raw:
            self._conversion.warn_of_encoding(self._where)
        return text

    def _value(self, row: Row, title: str | None) -> str | None:
        text = self._cell(row, title) or ""
        return None if is_null(text) else text.strip()

    def _orders_shown(self, title: str) -> Iterator[bool]:
        """Another row may settle whether the day comes first, as 25/02/2024 does."""
        for row in self._again():
            parts = re.match(r"\s*(\d\d?)[-/.](\d\d?)[-/.]", str(row.cells.get(title)))
            if parts and max(map(int, parts.groups())) > 12:
                yield int(parts[1]) > 12

    def _date(self, row: Row, title: str, note: Note) -> str | None:
        try:
            return _as_text(parse_date(_as_text(row.cells.get(title)), self._day_first))
        except AmbiguousDate:
            orders = set(self._orders_shown(title))
        except ValueError:
            self._conversion.warn_of_date(note, f"column {title}")
            return None
        if len(orders) != 1:
            raise ClinicalError(
                f"{note.where}: dates could be day or month first, so the file is read no further; "
                "give --day-first or --month-first"
            )
        self._day_first = orders.pop()
        return self._date(row, title, note)

    def _raw_text(self, row: Row, title: str | None) -> str | bytes | Body:
        given = row.cells.get(title or "")
        if not title or isinstance(given, list | dict):
            raise Unreadable("has no text field; name it with --text-column")
        if isinstance(given, bytes | bytearray | memoryview):
            return bytes(given)
        if isinstance(given, Body):
            return given
        text = _as_text(given) or ""
        return "" if text in _NO_TEXT else text

    def note(self, row: Row, titles: Titles, default_id: str) -> Note | Part:
        where = f"{self._where}, {row.place}" if row.place else self._where
        note = Note(default_id, where, fault=row.fault)
        own_id = line = version = None
        given: str | bytes | Body = ""
        try:
            own_id = self._value(row, titles["id"])
            note.id = own_id or default_id
            line, version = self._value(row, titles["line"]), self._value(row, titles["version"])
            if not row.fault:
                note.patient = self._value(row, titles["patient"])
                by_key = {column_key(t): t for t in row.cells} if self._options.keep else {}
                note.kept = {
                    k: self._cell(row, by_key.get(column_key(k))) for k in self._options.keep
                }
                given = self._raw_text(row, titles["text"])
            if titles["line"] and own_id and isinstance(given, bytes):
                given = decoded(given, self._options.encoding)
        except Unreadable as error:
            note.fault = note.fault or str(error)
        if titles["date"] and not note.fault:
            note.date = self._date(row, titles["date"], note)
        if titles["line"] and own_id:
            note.text = given if isinstance(given, str) else ""
            return Part(note, line, version, self._where)
        if titles["line"] and not note.fault:
            cause = "has a line number but no note id, so it is read as a note of its own"
            self._conversion.report.warn("lines without an id", f"{where}: {cause}")
        if not note.fault:
            body = self._conversion.fill(note, given, self._where)
            # In a table, the row's place is the id that leads back to it.
            note.id = own_id or (body.id if titles is FIELDS else None) or default_id
        return note

    def check_columns(self, row: Row) -> None:
        keys = set(map(column_key, row.cells))
        for name in [*self._options.columns.values(), *self._options.keep]:
            if name and column_key(name) not in keys:
                raise Unreadable(f"has no column {name}")
