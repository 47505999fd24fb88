"""A SQLite database of notes, mentions, concepts and what holds for each patient now."""

import sqlite3
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from itertools import groupby
from pathlib import Path
from typing import Any

from ...annotations import Concept
from ...files import DATA, read_text
from .patient_lists import Verdict, current, date_order, verdicts
from .results import Record
from .tables import COLUMNS, LATER_COLUMNS, rows

# Marks the file as ours, so that it is never read as notes: "SCLN".
APPLICATION_ID = 0x53434C4E
FORMAT = 1
_TYPES = {str: "TEXT", int: "INTEGER", float: "REAL", bool: "INTEGER"}
# The tables `concepts` and `relations` hold the others.
_MENTION_COLUMNS = {
    name: kind
    for name, kind in (COLUMNS | LATER_COLUMNS).items()
    if name not in ("id", "concept_ids", "relations")
}
_NOTE_COLUMNS = ("note_number", "note_id", "patient", "date", "main_concept_id", "text")
_LONGEST_SENTENCE = 1000

Ancestors = Callable[[str], Sequence[Concept]]


def _quoted(name: str) -> str:
    return '"' + _storable(name).replace('"', '""').replace("\0", "") + '"'


def _storable(value: Any) -> Any:
    """Half a surrogate pair, which JSON can hold, is no UTF-8. Offsets stay as they are."""
    if isinstance(value, str) and not value.isascii():
        return value.encode("utf-8", "replace").decode()
    return value


def _insert(database: sqlite3.Connection, table: str, found: Iterable[Sequence[Any]]) -> None:
    if cells := [list(map(_storable, row)) for row in found]:
        database.executemany(f"INSERT INTO {table} VALUES ({','.join('?' * len(cells[0]))})", cells)


def _kept_columns(keep: Sequence[str]) -> dict[str, str]:
    """SQL does not tell names apart by their letter case."""
    taken, names = set(_NOTE_COLUMNS), {}
    for title in dict.fromkeys(keep):
        name = title
        while name.lower() in taken:
            name = f"note_{name}"
        taken.add(name.lower())
        names[title] = name
    return names


def _sentence(note: Record, mention: Record) -> tuple[int, int]:
    bounds, start, end = note["sentences"], mention["start"], mention["end"]
    low = bounds[bisect_right(bounds, start) - 1]
    high = bounds[min(bisect_right(bounds, end - 1), len(bounds) - 1)]
    if high - low > _LONGEST_SENTENCE:
        reach = _LONGEST_SENTENCE // 4
        low, high = max(low, start - reach), min(high, end + reach)
    return low, high


def _add_note(
    database: sqlite3.Connection, note: Record, number: int, first: int, keep: Iterable[str]
) -> None:
    """`first` is the id of its first mention."""
    mentions, text, patient = note["mentions"], note["text"], note.get("patient")
    main = note["ranking"][0]["id"] if note["ranking"] else None
    kept = [note["columns"].get(title) for title in keep]
    _insert(database, "notes", [(number, note["id"], patient, note["date"], main, text, *kept)])
    places = [_sentence(note, mention) for mention in mentions]
    sentence_ids = {place: first + at for at, place in reversed(list(enumerate(places)))}
    _insert(
        database,
        "sentences",
        (
            (own, number, low, high, text[low:high].rstrip())
            for (low, high), own in sentence_ids.items()
        ),
    )
    _insert(
        database,
        "mentions",
        (
            (first + at, number, note["id"], sentence_ids[places[at]])
            + tuple(None if row.get(name) == "" else row.get(name) for name in _MENTION_COLUMNS)
            for at, row in enumerate(rows({**note, "columns": {}}))
        ),
    )
    _insert(
        database,
        "concepts",
        (
            (first + at, own["id"], own["name"], own["id"].rpartition(":")[0], own["score"])
            for at, mention in enumerate(mentions)
            for own in mention["concepts"]
        ),
    )
    _insert(
        database,
        "relations",
        (
            (
                own["label"],
                first + own["head"],
                first + own["tail"],
                own["score"],
                ";".join(own["modality"]) or None,
            )
            for own in note["relations"]
        ),
    )
    # A note without a patient is a record of its own.
    owner, order = f"patient {patient}" if patient else f"note {number}", date_order(note)
    said = [verdict._replace(mention=first + verdict.mention) for verdict in verdicts(note)]
    silence = Verdict("", "", False, 0, "")
    _insert(database, "verdicts", ((owner, order, number, *own) for own in said or [silence]))


def _current_facts(database: sqlite3.Connection) -> Iterator[tuple[str, int]]:
    ordered = database.execute("SELECT * FROM verdicts ORDER BY owner, day, note_number, rowid")
    for _, group in groupby(ordered, key=lambda row: row[0]):
        own = list(group)
        said = ((row[2], Verdict(*row[3:])) for row in own)
        yield from ((verdict.list, verdict.mention) for _, verdict in current(said, own[-1][1]))


def write_sqlite(
    notes: Iterable[Record], path: Path, keep: Sequence[str], ancestors: Ancestors
) -> None:
    """`path` is a scratch file, so nothing is journalled."""
    kept = _kept_columns(keep)
    tables, _, finish = read_text(DATA / "facts.sql").partition("-- Once the rows are in.")
    schema = tables.format(
        kept="".join(f", {_quoted(name)} TEXT" for name in kept.values()),
        columns=", ".join(f'"{name}" {_TYPES[kind]}' for name, kind in _MENTION_COLUMNS.items()),
    )
    try:
        with closing(sqlite3.connect(path)) as database:
            database.executescript(
                f"PRAGMA application_id = {APPLICATION_ID}; PRAGMA user_version = {FORMAT};"
                f"PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; {schema}"
            )
            first = 1
            for number, note in enumerate(notes, 1):
                _add_note(database, note, number, first, kept)
                first += len(note["mentions"])
            database.executemany("INSERT INTO current VALUES (?, ?)", _current_facts(database))
            named = "SELECT concept_id, min(name) FROM concepts GROUP BY concept_id"
            for own in (Concept(*row) for row in database.execute(named).fetchall()):
                above = [own, *ancestors(own.id)]
                _insert(
                    database,
                    "ancestors",
                    ((own.id, ancestor.id, ancestor.name) for ancestor in above),
                )
            database.executescript(finish)
    except sqlite3.OperationalError as error:
        raise OSError(None, str(error)) from None
