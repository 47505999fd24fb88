"""Rows of CSV, TSV, xlsx, JSONL and Parquet files, streamed, as people really save them."""

import csv
import json
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import IO, Any, NamedTuple

from ...errors import ClinicalError
from ...extras import optional_module
from ...files import CutLine, whole_lines
from .columns import column_key
from .limits import Unreadable

_DELIMITERS = ",\t;|"
_HEADER_ROWS = 30
# Room for the longest note with every character escaped, and for its other columns.
_LONGEST_ROW = 16_000_000
_TOO_LONG = f"is longer than the limit of {_LONGEST_ROW:,} characters for a row"
_BIGGEST_CELL = (1 << 31) - 1
# Database clients write these without quoting their cells.
_UNQUOTED = "\t|"
_CLIENT_LINE = re.compile(r"\(\d+ rows?(?: affected)?\)|\d+ rows? selected\.|-{2,}[-+|,;\s]*")
# Numbers stay as they were typed, so that an id keeps all its digits.
JSON = json.JSONDecoder(parse_int=str, parse_float=str, strict=False)

# Says whether a row is the header.
IsHeader = Callable[[Sequence[str]], bool]


class Row(NamedTuple):
    """`cells` is keyed by column title. A row that cannot be read has a `fault` instead."""

    place: str
    cells: dict[str, Any]
    fault: str = ""


class NoHeader(ClinicalError):
    """The caller knows which columns it wanted, and words the message."""


def _is_blank(cell: object) -> bool:
    return cell is None or not str(cell).strip()


def _under_header(
    rows: Iterator[tuple[str, Sequence[Any] | str]], is_header: IsHeader
) -> Iterator[Row]:
    """From (place, cells or a fault). Titles above the header, and its repeats, are passed over."""
    for _, cells in islice(rows, _HEADER_ROWS):
        titles = ["" if cell is None else str(cell).strip() for cell in cells]
        if not isinstance(cells, str) and is_header(titles):
            break
    else:
        raise NoHeader
    while not titles[-1]:
        titles.pop()
    keys = [column_key(title) for title in titles]
    # Of two columns with one title, neither may silently stand for the other.
    titles = [
        t if keys.index(k) == at else f"{t} ({at + 1})"
        for at, (t, k) in enumerate(zip(titles, keys, strict=True))
    ]
    for place, cells in rows:
        if isinstance(cells, str):
            yield Row(place, {}, cells)
        elif not all(map(_is_blank, cells[len(titles) :])) or (
            isinstance(cells, list) and len(cells) < len(titles) and not all(map(_is_blank, cells))
        ):
            fault = f"has {len(cells)} fields, but the header has {len(titles)}"
            yield Row(place, dict(zip(titles, cells, strict=False)), fault)
        elif (
            not all(map(_is_blank, cells))
            and list(map(column_key, (str(c)[:99] for c in cells[: len(keys)]))) != keys
        ):
            yield Row(place, dict(zip(titles, chain(cells, [None] * len(titles)), strict=False)))


def _split(lines: Iterator[str], delimiter: str) -> Iterator[tuple[str, Sequence[str] | str]]:
    taken: list[str] = []
    size = 0

    def remembered() -> Iterator[str]:
        nonlocal size
        for line in lines:
            size += _LONGEST_ROW + 1 if isinstance(line, CutLine) else len(line)
            if size <= _LONGEST_ROW:
                taken.append(line)
                yield line.replace("\0", "\ufffd")
            else:
                # Only the quotes are passed on, so that the reader still finds the row's end.
                yield '"' * (line.count('"') % 2)

    csv.field_size_limit(_BIGGEST_CELL)
    reader = csv.reader(remembered(), delimiter=delimiter, strict=True)
    first = 1
    while True:
        try:
            cells = next(reader)
        except StopIteration:
            return
        except csv.Error:
            cells = None
        if size > _LONGEST_ROW:
            yield f"line {first}", _TOO_LONG
        elif cells is not None:
            yield f"line {first}", cells
        else:
            if delimiter in _UNQUOTED:
                for number, line in enumerate(taken, first):
                    yield f"line {number}", line.rstrip("\r\n").split(delimiter)
            else:
                place = f"lines {first} to {reader.line_num}" if len(taken) > 1 else f"line {first}"
                yield place, "a double quote is not closed, or not doubled"
        first = reader.line_num + 1
        taken.clear()
        size = 0


def _is_from_client(cells: Sequence[str] | str) -> bool:
    """The rule under the header and the count of rows, which sqlcmd, psql and SQL*Plus add."""
    first = cells[0].lstrip()[:2] if cells else ""
    may_be = first == "--" or len(cells) == 1 and first[:1] in "(123456789"
    return may_be and bool(_CLIENT_LINE.fullmatch("|".join(cells).strip()))


def _rejoined(
    rows: Iterator[tuple[str, Sequence[str] | str]], is_header: IsHeader
) -> Iterator[tuple[str, Sequence[str] | str]]:
    """Where unquoted text is the last column, a line without a delimiter goes on with that text."""
    for place, titles in rows:
        yield place, titles
        if not isinstance(titles, str) and is_header([title.strip() for title in titles]):
            break
    else:
        return
    if len(titles) < 2 or not is_header([titles[-1].strip()]):
        yield from rows
        return
    held: tuple[str, Sequence[str] | str] | None = None
    more: list[str] = []
    size = 0
    for row in chain(rows, [None]):
        if row and held and not isinstance(row[1], str) and len(row[1]) <= 1:
            line = "".join(row[1])
            size += len(line) + 1
            if size <= _LONGEST_ROW:
                more.append(line)
            continue
        if held and size > _LONGEST_ROW:
            yield held[0], _TOO_LONG
        elif held and any(map(str.strip, more)):
            yield held[0], [*held[1][:-1], "\n".join([held[1][-1], *more]).rstrip()]
        elif held:
            yield held
        is_whole = row and not isinstance(row[1], str) and len(row[1]) >= len(titles)
        held, more, size = row if is_whole else None, [], 0
        if row and not is_whole:
            yield row


def delimited_rows(
    pieces: Iterator[str], is_header: IsHeader, delimiter: str | None
) -> Iterator[Row]:
    lines = whole_lines(pieces, _LONGEST_ROW)
    head = list(islice(lines, _HEADER_ROWS))

    def header_width(candidate: str) -> int:
        rows = (cells for _, cells in _split(iter(head), candidate) if not isinstance(cells, str))
        return next((len(cells) for cells in rows if is_header([c.strip() for c in cells])), 0)

    delimiter = delimiter or max(_DELIMITERS, key=header_width)
    rows = (row for row in _split(chain(head, lines), delimiter) if not _is_from_client(row[1]))
    return _under_header(_rejoined(rows, is_header) if delimiter == "|" else rows, is_header)


def jsonl_rows(pieces: Iterator[str]) -> Iterator[Row]:
    for number, line in enumerate(whole_lines(pieces, _LONGEST_ROW), 1):
        if isinstance(line, CutLine):
            yield Row(f"line {number}", {}, _TOO_LONG)
        elif line.strip():
            try:
                cells = JSON.decode(line)
            except (ValueError, RecursionError):
                cells = None
            is_object = isinstance(cells, dict)
            yield Row(
                f"line {number}",
                cells if is_object else {},
                "" if is_object else "is not a JSON object",
            )


def _cell_value(cell: Any) -> Any:
    value = cell.value
    if isinstance(value, str):
        # Excel writes a carriage return, and other control characters, as _x000D_.
        return re.sub(r"_x(00[01][0-9A-F])_", lambda code: chr(int(code[1], 16)), value)
    if isinstance(value, int) and re.fullmatch("0+", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))
    return value


def xlsx_rows(file: IO[bytes], is_header: IsHeader, sheet: str | None) -> Iterator[Row]:
    """The named sheet, or every sheet that has the header."""
    openpyxl = optional_module("openpyxl", "xlsx")
    try:
        # From an open file, since openpyxl would judge a path by its ending.
        book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
        if sheet and sheet not in book.sheetnames:
            raise Unreadable(f"has no sheet named {sheet}")
        without_header = 0
        pages = [book[sheet]] if sheet else book.worksheets
        for page in pages:
            page.reset_dimensions()  # some writers state them wrongly, which would cut rows off
            rows = (
                (f"sheet {page.title}, row {number}", tuple(map(_cell_value, cells)))
                for number, cells in enumerate(page.iter_rows(), 1)
            )
            try:
                yield from _under_header(rows, is_header)
            except NoHeader:
                without_header += 1
        book.close()
    except ClinicalError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        raise Unreadable(f"is not a readable xlsx file ({type(error).__name__})") from None
    if without_header == len(pages):
        raise NoHeader


def parquet_rows(path: Path) -> Iterator[Row]:
    parquet = optional_module("pyarrow.parquet", "parquet")
    try:
        batches = parquet.ParquetFile(path).iter_batches(batch_size=256)
        for number, cells in enumerate((row for batch in batches for row in batch.to_pylist()), 1):
            yield Row(f"row {number}", cells)
    except (OSError, ValueError, NotImplementedError):
        raise Unreadable("is not a readable Parquet file") from None
