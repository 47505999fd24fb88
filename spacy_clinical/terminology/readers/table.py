"""A user's own vocabulary: a CSV or TSV table, or a plain list of names."""

import csv
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from ...errors import ClinicalError
from ...files import lines_with_ends, read_lines
from ..entries import Entry, Source
from .delimited import DELIMITERS, HEADER_LINES, split_header

_COLUMNS = {
    "id": "id code concept_id concept_code cui identifier",
    "name": "name term concept_name preferred_name preferred_term description label",
    "synonyms": "synonyms synonym aliases alias",
    "groups": "group groups semantic_group semantic_type type category",
    "parents": "parents parent parent_id parent_ids",
}


def _label_case(group: str) -> str:
    """A group typed as "Problem" is meant for the label PROBLEM."""
    return group.upper() if group.upper() in ("PROBLEM", "DRUG") else group


def _places(fields: list[str]) -> dict[str, int]:
    titles = [re.sub(r"[\s-]+", "_", field.strip().lower()) for field in fields]
    return {
        column: titles.index(found[0])
        for column, spellings in _COLUMNS.items()
        if (found := [spelling for spelling in spellings.split() if spelling in titles])
    }


def find_header(path: Path, encoding: str | None) -> tuple[int, str, list[str]] | None:
    """(line number, delimiter, fields) of the header, which may stand below a title."""
    for number, line in islice(read_lines(path, encoding), HEADER_LINES):
        for delimiter in DELIMITERS:
            fields = split_header(line, delimiter)
            if {"id", "name"} <= set(_places(fields)):
                return number, delimiter, fields
    return None


def _entries(path: Path, encoding: str | None) -> Iterator[Entry]:
    header = find_header(path, encoding)
    if header is None:
        raise ClinicalError(f"{path}, line 1: expected a header with the columns id and name")
    skipped, delimiter, titles = header
    places = _places(titles)
    lines = islice(lines_with_ends(path, encoding), skipped, None)
    # Tab-separated files seldom escape their quotes, so there a stray one is no error.
    rows = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=delimiter != "\t")
    start = skipped + 1
    try:
        for row in rows:
            cells = [cell.strip() for cell in row]
            values = {name: cells[at] if at < len(cells) else "" for name, at in places.items()}
            if any(cells[len(titles) :]):
                raise csv.Error(f"has {len(cells)} fields, but the header {len(titles)}")
            if delimiter == "\t" and rows.line_num + skipped > start:
                raise csv.Error("a double quote is not closed on its line")
            if any(cells) and _places(cells) != places:
                if not values["id"] or not values["name"]:
                    raise csv.Error("lacks its id or its name")
                lists = {
                    name: [part.strip() for part in value.split("|") if part.strip()]
                    for name, value in values.items()
                }
                yield Entry(
                    values["id"],
                    " ".join(values["name"].split()),
                    lists.get("synonyms", []),
                    [_label_case(group) for group in lists.get("groups", [])],
                    lists.get("parents", []),
                )
            start = skipped + rows.line_num + 1
    except csv.Error as error:
        raise ClinicalError(f"{path}, line {start}: {error}") from None


def read_table(path: Path, encoding: str | None = None) -> Source:
    return Source(path.name.partition(".")[0], "", _entries(path, encoding))


def read_word_list(path: Path, encoding: str | None = None) -> Source:
    """One name a line, optionally followed by a tab and its group."""
    entries = []
    for _, line in read_lines(path, encoding):
        name, group, *_ = (part.strip().strip('"') for part in f"{line.strip()}\t".split("\t"))
        if name and not name.startswith("#"):
            entries.append(Entry(name, name, groups=[_label_case(group)] if group else []))
    return Source(path.name.partition(".")[0], "", entries)
