"""Rows of delimited files, with errors that name the line."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

from ...errors import ClinicalError
from ...files import lines_with_ends, read_lines

DELIMITERS = "\t,;|"
HEADER_LINES = 20
# How databases, R and pandas export an empty cell.
NO_VALUE = ("", "NULL", "null", "NA", "NaN", "nan", "\\N")


def find_files(folder: Path, pattern: str) -> list[Path]:
    """Files below a folder whose name matches a lower-case pattern in any letter case."""
    return sorted(
        path
        for path in folder.rglob("*")
        if Path(path.name.lower()).match(pattern) and path.is_file()
    )


def required_file(folder: Path, pattern: str) -> Path:
    found = find_files(folder, pattern)
    if not found:
        raise ClinicalError(f"{folder}: holds no {pattern}")
    return found[0]


def _column_key(title: str) -> str:
    return re.sub(r"[\s_-]+", "", title).lower()


def find_columns(
    path: Path, columns: Sequence[str], encoding: str | None
) -> tuple[int, str, list[str]] | None:
    """(line number, delimiter, fields) of the header with these columns, perhaps below a title.

    A column's alternative names are separated by |.
    """
    for number, line in islice(read_lines(path, encoding), HEADER_LINES):
        for delimiter in DELIMITERS:
            fields = split_header(line, delimiter)
            if all(_place(column, fields) is not None for column in columns):
                return number, delimiter, fields
    return None


def split_header(line: str, delimiter: str) -> list[str]:
    return next(csv.reader([line[:10_000]], delimiter=delimiter, skipinitialspace=True), [])


def _place(column: str, header: list[str]) -> int | None:
    keys = [_column_key(field) for field in header]
    names = map(_column_key, column.split("|"))
    return next((keys.index(name) for name in names if name in keys), None)


def _missing_header(path: Path, columns: Sequence[str], encoding: str | None) -> ClinicalError:
    for count in range(len(columns) - 1, 0, -1):
        if header := find_columns(path, columns[:count], encoding):
            absent = columns[count].partition("|")[0]
            return ClinicalError(f"{path}, line {header[0]}: the header lacks column {absent}")
    return ClinicalError(f"{path}, line 1: the header lacks column {columns[0].partition('|')[0]}")


def _quoted_rows(
    path: Path, lines: Iterator[str], delimiter: str, skipped: int
) -> Iterator[tuple[int, list[str]]]:
    rows = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    start = skipped + 1
    try:
        for row in rows:
            yield start, row
            start = skipped + rows.line_num + 1
    except csv.Error as error:
        raise ClinicalError(
            f"{path}, line {start}: a double quote is misplaced ({error})"
        ) from None


def numbered_columns(
    path: Path,
    required: Sequence[str],
    encoding: str | None,
    optional: Sequence[str] = (),
    *,
    has_quotes: bool = False,
) -> Iterator[tuple[int, tuple[str, ...]]]:
    """Each row's line and its named columns; an optional column that is absent is empty.

    Between tabs, quotes are ordinary text unless the header has some or `has_quotes` is set.
    """
    found = find_columns(path, required, encoding)
    if found is None:
        raise _missing_header(path, required, encoding)
    skipped, delimiter, header = found
    places = [_place(column, header) for column in (*required, *optional)]
    lines = islice(lines_with_ends(path, encoding), skipped - 1, None)
    rows: Iterator[tuple[int, list[str]]]
    if '"' in next(lines) or has_quotes or delimiter != "\t":
        rows = _quoted_rows(path, lines, delimiter, skipped)
    else:
        rows = enumerate((line.rstrip("\r\n").split("\t") for line in lines), skipped + 1)
    for number, fields in rows:
        if fields == header or not any(map(str.strip, fields)):
            continue
        if len(fields) != len(header):
            raise ClinicalError(
                f"{path}, line {number}: has {len(fields)} fields, but the header {len(header)}"
            )
        yield number, tuple(["" if place is None else fields[place].strip() for place in places])


def named_columns(
    path: Path, names: Sequence[str], encoding: str | None
) -> Iterator[tuple[str, ...]]:
    return (values for _, values in numbered_columns(path, names, encoding))
