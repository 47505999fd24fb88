"""Rows of delimited files, with errors that name the line."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from ...errors import ClinicalError
from ...files import read_lines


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


def named_columns(
    path: Path, names: Sequence[str], encoding: str | None
) -> Iterator[tuple[str, ...]]:
    """The named columns of a tab-separated file with a header. Quotes are ordinary text."""
    header: list[str] = []
    for number, line in read_lines(path, encoding):
        if not line.strip():
            continue
        fields = line.split("\t")
        if not header:
            header = [field.strip().lower() for field in fields]
            absent = [name for name in names if name.lower() not in header]
            if absent:
                raise ClinicalError(f"{path}, line {number}: the header lacks column {absent[0]}")
            places = [header.index(name.lower()) for name in names]
        elif len(fields) != len(header):
            raise ClinicalError(
                f"{path}, line {number}: has {len(fields)} fields, but the header {len(header)}"
            )
        else:
            yield tuple(fields[place].strip() for place in places)
