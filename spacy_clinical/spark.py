"""Apache Spark: from a DataFrame of notes to a DataFrame of mentions."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

from .errors import ClinicalError
from .extraction import analyse, chunked
from .formats.notes import Note, checked, parse_date
from .formats.outputs.tables import COLUMNS, LATER_COLUMNS, rows

if TYPE_CHECKING:
    from pyspark.sql import DataFrame

__all__ = ["extract"]

_TYPES = {str: "string", int: "long", float: "double", bool: "boolean"}


def _note(identifier: Any, text: str | None, date: Any) -> Note:
    note = Note(identifier, "", text or "")
    try:
        note.date = parse_date(date, None)
    except ValueError:
        note.fault = "has a date that is unreadable or ambiguous; cast the column to a date"
    return checked(note)


def _partition(given: Iterable[tuple], model: str | None, keep_empty: bool) -> Iterator[tuple]:
    for chunk in chunked(_note(*row) for row in given):
        for record in analyse(chunk, model):
            fault = record.get("fault")
            found = [] if fault else rows(record)
            for row in found or ([{"id": record["id"]}] if fault or keep_empty else []):
                # Spark takes no integer for a double.
                later = (
                    None if row.get(name) is None else kind(row[name])
                    for name, kind in LATER_COLUMNS.items()
                )
                yield (*map(row.get, COLUMNS), fault, *later)


def extract(
    notes: "DataFrame",
    *,
    text_column: str = "text",
    id_column: str = "id",
    date_column: str | None = None,
    model: str | None = None,
    keep_empty: bool = False,
) -> "DataFrame":
    """One row a mention, with the columns of the CSV output and `error`.

    A note that fails gets one row with only its id and `error`; with `keep_empty`, so does a note
    without findings. Each worker process loads `model`, a package or shared folder, once.
    """
    from pyspark.sql.functions import lit

    for name in filter(None, (text_column, id_column, date_column)):
        if name not in notes.columns:
            raise ClinicalError(f"the DataFrame has no column {name}")
    types = {name: _TYPES[kind] for name, kind in COLUMNS.items()}
    types |= {"id": notes.schema[id_column].dataType.simpleString(), "error": "string"}
    types |= {name: _TYPES[kind] for name, kind in LATER_COLUMNS.items()}
    date = notes[date_column] if date_column else lit(None)
    given = notes.select(notes[id_column], notes[text_column].cast("string"), date.cast("string"))
    found = given.rdd.mapPartitions(partial(_partition, model=model, keep_empty=keep_empty))
    schema = ", ".join(f"`{name}` {kind}" for name, kind in types.items())
    return notes.sparkSession.createDataFrame(found, schema)
