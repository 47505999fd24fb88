"""Notes from text files, folders, tables and standard input, one at a time."""

import datetime
import io
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path
from typing import Any

from ...errors import ClinicalError
from ...files import STDIN, UNDECODED, files_in, raw_pieces
from ...temporal.dates import Date
from ...temporal.expressions import find_expressions
from .rows import NoHeader, Row, column_key, delimited_rows, jsonl_rows, parquet_rows, xlsx_rows

INPUT_FORMATS = ("txt", "csv", "tsv", "jsonl", "xlsx", "parquet")
MAX_CHARACTERS = 1_000_000
_ENDINGS = {"text": "txt", "ndjson": "jsonl", "json": "jsonl", "tab": "tsv", "xlsm": "xlsx"}
# For each role, the titles that it is found by, the best first.
_TITLES = {
    "text": "text notetext note transcription reporttext report content body narrative document "
    "clinicalnote notes message tweet post",
    "id": "noteid id docid documentid reportid rowid",
    "date": "notedate date notedatetime chartdate servicedate dateofservice visitdate "
    "encounterdate documentdate reportdate datetime charttime timestamp createdat",
    "patient": "patientid personid patient subjectid mrn",
}
_NO_VALUE = ("", "na", "n/a", "null", "none", "nan", "nat", "-", "\\n")
_TIME_OF_DAY = re.compile(r"(?:T|,?\s+(?:at )?)\d\d?:\d\d.*")
_OUR_OUTPUT = re.compile(
    rb"id,(?:text,label,start,end|status,mentions),|week,keyword|note_nlp_id,|drug_id,drug,"
    rb'|\{"id": "[^\n]*?"mentions": \[|\{"resourceType"'
)
_EXCEL_EPOCH = datetime.date(1899, 12, 30)


@dataclass
class Note:
    """With a `fault`, the note could not be read, and is passed on only to be accounted for."""

    id: str
    where: str
    text: str = ""
    date: str | None = None
    patient: str | None = None
    kept: dict[str, str | None] = field(default_factory=dict)
    fault: str = ""


def checked(note: Note) -> Note:
    if len(note.text) > MAX_CHARACTERS:
        note.text, note.fault = "", f"is longer than the limit of {MAX_CHARACTERS:,} characters"
    return note


@dataclass
class ReadOptions:
    format: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    sheet: str | None = None
    # Column titles by role, where they are not to be guessed.
    columns: dict[str, str] = field(default_factory=dict)
    keep: Sequence[str] = ()
    day_first: bool | None = None
    warn: Callable[[str], None] = print


class _AmbiguousDate(ValueError):
    """It reads as one date with the day first, and as another with the month first."""


def parse_date(value: Any, day_first: bool | None) -> Date | None:
    """A table's date in any common spelling. ValueError if it is none."""
    text = _TIME_OF_DAY.sub("", "" if value is None else str(value)).strip()
    if text.lower() in _NO_VALUE:
        return None
    if re.fullmatch(r"[2-6]\d{4}(\.\d+)?", text):  # a spreadsheet's day number
        return Date.parse(_EXCEL_EPOCH + datetime.timedelta(int(text[:5])))
    text = re.sub(r"^(\d{4})(\d\d)(\d\d)(?:\d{4,6})?$", r"\1-\2-\3", text)
    text = re.sub(r"^(\d{4})\s?[年.]\s?(\d\d?)\s?[月.]\s?(\d\d?)\s?[日.]?$", r"\1-\2-\3", text)
    if re.fullmatch(r"\d{4}(-\d\d){0,2}", text):
        return Date.parse(text)
    orders = (False, True) if day_first is None else (day_first,)
    readings = {tuple(e.date for e in find_expressions(text, order)) for order in orders}
    if len(readings) > 1:
        raise _AmbiguousDate
    dates = [date for date in readings.pop() if date and date.year]
    if len(dates) != 1:
        raise ValueError
    return dates[0]


def _as_text(value: Any) -> str | None:
    if isinstance(value, bytes):
        return value.decode("utf-8", "surrogateescape")
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return None if value is None else str(value)


class _Reader:
    """Reads the notes of one file."""

    def __init__(self, path: Path, name: str, options: ReadOptions) -> None:
        self.path = path
        self.name = name
        self.options = options
        self.day_first = options.day_first
        self.has_warned = False
        self.is_table = True

    def _title(self, role: str, titles: Sequence[str]) -> str | None:
        by_key = {column_key(title): title for title in reversed(titles) if len(title) < 100}
        named = self.options.columns.get(role)
        keys = [column_key(named)] if named else _TITLES[role].split()
        return next((by_key[key] for key in keys if key in by_key), None)

    def _is_header(self, titles: Sequence[str]) -> bool:
        return self._title("text", titles) is not None

    def _rows(self) -> Iterator[Row]:
        options, path = self.options, self.path
        ending = Path(path.name.lower().removesuffix(".gz")).suffix[1:]
        kind = options.format or _ENDINGS.get(ending, ending)
        if kind == "xlsx":
            return xlsx_rows(path, self._is_header, options.sheet)
        if kind == "parquet":
            return parquet_rows(path)
        pieces = raw_pieces(path, options.encoding)
        if not options.format and kind not in INPUT_FORMATS[1:]:
            # Exports call a table .txt, and standard input has no name; the first line tells.
            head = list(islice(pieces, 1))
            pieces, first = chain(head, pieces), "".join(head).strip()
            cells = [cell.strip(' "') for cell in re.split("[,;\t|]", first[:2000])]
            is_table = self._is_header(cells) and any(self._title(r, cells) for r in ("id", "date"))
            kind = (
                "jsonl"
                if first.startswith('{"')
                else "csv"
                if is_table or options.columns
                else "txt"
            )
        if kind == "jsonl":
            return jsonl_rows(pieces)
        if kind != "txt":
            return delimited_rows(pieces, self._is_header, options.delimiter)
        self.is_table = False
        text = io.StringIO(newline="")
        for piece in pieces:
            if text.write(piece) and text.tell() > MAX_CHARACTERS:
                break  # enough to refuse it
        return iter([Row("", {"text": text.getvalue()})])

    def _decoded(self, text: str) -> str:
        """Text that is not UTF-8 is read as Windows-1252 only if it looks like Western text."""
        if text.isascii() or not UNDECODED.search(text):
            return text
        data = text.encode("utf-8", "surrogateescape")
        is_western = not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", data)
        if self.options.encoding or not is_western or not UNDECODED.sub("", text).isascii():
            raise UnicodeError
        if not self.has_warned:
            self.options.warn(f"{self.path}: not UTF-8, so read as cp1252; --encoding changes that")
            self.has_warned = True
        return data.decode("cp1252")

    def _date(self, value: Any, title: str) -> Date | None:
        try:
            return parse_date(value, self.day_first)
        except _AmbiguousDate:
            # Another row may settle it, as 25/02/2024 does.
            found = set()
            for row in self._rows() if self.path != STDIN else ():
                parts = re.match(r"\s*(\d\d?)[-/.](\d\d?)[-/.]", str(row.cells.get(title)))
                if parts and max(map(int, parts.groups())) > 12:
                    found.add(int(parts[1]) > 12)
            if len(found) != 1:
                raise
            self.day_first = found.pop()
            return parse_date(value, self.day_first)

    def _note(self, row: Row, number: int) -> Note:
        where = f"{self.path}, {row.place}" if row.place else str(self.path)
        note = Note(f"{self.name}:{number}" if self.is_table else self.name, where, fault=row.fault)
        cells = row.cells
        titles = (
            {role: self._title(role, list(cells)) for role in _TITLES}
            if self.is_table
            else {"text": "text"}
        )

        def cell(title: str | None) -> str | None:
            text = _as_text(cells.get(title or ""))
            return text and self._decoded(text)

        try:
            if not row.fault:
                by_key = {column_key(title): title for title in cells}
                note.id = (cell(titles.get("id")) or "").strip() or note.id
                note.patient = (cell(titles.get("patient")) or "").strip() or None
                note.kept = {name: cell(by_key.get(column_key(name))) for name in self.options.keep}
                if not titles["text"] or isinstance(cells[titles["text"]], list | dict):
                    note.fault = "has no text field; name it with --text-column"
                note.text = "" if note.fault else cell(titles["text"]) or ""
        except UnicodeError:
            encoding = self.options.encoding or "UTF-8"
            note.fault = f"is not valid {encoding}; name its encoding with --encoding"
        if (title := titles.get("date")) and not note.fault:
            try:
                date = self._date(cells[title], title)
                note.date = date and str(date)
            except _AmbiguousDate:
                raise ClinicalError(
                    f"{where}: dates could be day or month first, so the file is read no further; "
                    "give --day-first or --month-first"
                ) from None
            except ValueError:
                note.fault = f"column {title} holds no date that can be read"
        return note

    def _check_columns(self, row: Row) -> None:
        keys = set(map(column_key, row.cells))
        for name in [*self.options.columns.values(), *self.options.keep]:
            if column_key(name) not in keys:
                raise ClinicalError(f"{self.path}: has no column {name}")

    def notes(self) -> Iterator[Note]:
        is_checked = False
        try:
            for number, row in enumerate(self._rows(), 1):
                if self.is_table and not is_checked and not row.fault:
                    self._check_columns(row)
                    is_checked = True
                yield checked(self._note(row, number))
        except NoHeader:
            named = self.options.columns.get("text")
            cause = (
                f"has no column {named}"
                if named
                else "has no header with a text column; name it with --text-column"
            )
            yield Note(self.name, str(self.path), fault=cause)
        except ClinicalError as error:
            where, _, cause = str(error).partition(": ")
            yield Note(self.name, where, fault=cause)


class _GivenRows(_Reader):
    def __init__(self, given: Sequence[Mapping[str, Any]], options: ReadOptions) -> None:
        super().__init__(Path("notes"), "", options)
        self.given = given

    def _rows(self) -> Iterator[Row]:
        return (Row(f"row {number}", dict(cells)) for number, cells in enumerate(self.given))

    def _note(self, row: Row, number: int) -> Note:
        note = super()._note(row, number)
        note.id = str(number - 1) if note.id == f":{number}" else note.id
        return note


def notes_of_rows(given: Sequence[Mapping[str, Any]], options: ReadOptions) -> Iterator[Note]:
    """Notes from rows that are already in memory."""
    return _GivenRows(given, options).notes()


def _is_our_output(path: Path) -> bool:
    """Results that an earlier run left among the notes are no notes."""
    try:
        with path.open("rb") as stream:
            return bool(_OUR_OUTPUT.match(stream.read(4096)))
    except OSError:  # reading it as a note will report that
        return False


def note_files(paths: Sequence[Path]) -> dict[str, Path]:
    """Each file by its name: the path below the given folder, without its ending.

    In a folder, documents that cannot be read count too, so that they are refused by name.
    """
    found: dict[Path, Path] = {}
    for path in paths:
        if path != STDIN and not path.exists():
            raise ClinicalError(f"{path}: no such file or folder")
        if not path.is_dir():
            found[path] = Path("stdin" if path == STDIN else path.name)
            continue
        endings = [*INPUT_FORMATS, "text", "ndjson", "gz", "pdf", "doc", "docx", "rtf", "xls"]
        files = files_in(path, *(f".{ending}" for ending in endings))
        files = [file for file in files if not _is_our_output(file)]
        if not files:
            raise ClinicalError(f"{path}: holds no .txt files or tables")
        found |= {file: file.relative_to(path) for file in files}
    names = {
        Path(str(name).removesuffix(".gz")).with_suffix("").as_posix(): f
        for f, name in found.items()
    }
    # Where two files would share a name, all are named by their whole path.
    return names if len(names) == len(found) else {file.as_posix(): file for file in found}


def read_notes(files: dict[str, Path], options: ReadOptions) -> Iterator[Note]:
    for name, path in files.items():
        yield from _Reader(path, name, options).notes()
