"""The rows of a table in a SQLite file, which is only read."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from .limits import MAX_DOCUMENT_BYTES, TOO_BIG, NoNotes, Unreadable
from .rows import IsHeader, Row

SQLITE = b"SQLite format 3\0"
# Views, virtual tables and computed columns are programs that the file would have us run.
_TABLES = "SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0 ORDER BY name"
_COLUMNS = "SELECT name FROM pragma_table_info(?)"


def _quoted(name: str) -> str:
    return '"{}"'.format(name.replace('"', '""'))


def _table(database: sqlite3.Connection, is_header: IsHeader, named: str | None) -> str:
    tables = [name for (name,) in database.execute(_TABLES)]
    if named:
        found = [name for name in tables if name.lower() == named.lower()]
        if not found:
            raise Unreadable(f"has no table {named}; views are not read")
        return found[0]
    found = [t for t in tables if is_header([name for (name,) in database.execute(_COLUMNS, [t])])]
    if not found:
        raise NoNotes("has no table with a text column; name it with --text-column")
    if len(found) > 1:
        raise Unreadable(f"has text in the tables {', '.join(found)}; name one with --table")
    return found[0]


def sqlite_rows(path: Path, is_header: IsHeader, named: str | None) -> Iterator[Row]:
    address = f"{path.resolve().as_uri()}?mode=ro"
    try:
        with closing(sqlite3.connect(address, uri=True, check_same_thread=False)) as database:
            database.text_factory = lambda data: data.decode("utf-8", "surrogateescape")
            database.execute("PRAGMA trusted_schema = OFF")
            table = _table(database, is_header, named)
            titles = [name for (name,) in database.execute(_COLUMNS, [table])]
            columns = list(map(_quoted, titles))
            fits = f"max(0, {', '.join(f'coalesce(length({c}), 0)' for c in columns[:120])}) <= ?1"
            cells = ", ".join(f"CASE WHEN length({c}) <= ?1 THEN {c} END" for c in columns)
            query = f"SELECT {fits}, {cells} FROM {_quoted(table)}"
            for number, (is_whole, *row) in enumerate(
                database.execute(query, [MAX_DOCUMENT_BYTES]), 1
            ):
                place = f"table {table}, row {number}"
                yield Row(place, dict(zip(titles, row, strict=True)), "" if is_whole else TOO_BIG)
    except (sqlite3.Error, UnicodeError) as error:
        raise Unreadable(f"is not a readable SQLite file ({type(error).__name__})") from None
