"""Apache Spark: from a DataFrame of notes to a DataFrame of mentions."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from .errors import ClinicalError
from .extraction import analyse, chunked
from .formats.notes import Note, checked, parse_date
from .formats.outputs.tables import COLUMNS, LATER_COLUMNS, rows

if TYPE_CHECKING:
    from pyspark.sql import DataFrame

__all__ = ["extract"]

_COLUMNS: dict[str, type] = {**COLUMNS, "error": str, **LATER_COLUMNS}
_BATCH = 256
_TYPES = {str: "string", int: "long", float: "double", bool: "boolean"}


def _note(identifier: Any, text: str | None, date: Any) -> Note:
    note = Note(identifier, "", text or "")
    try:
        note.date = parse_date(date, None)
    except ValueError:
        note.fault = "has a date that is unreadable or ambiguous; cast the column to a date"
    return checked(note)


def _rows(given: Iterable[tuple], model: str | None, keep_empty: bool) -> Iterator[dict[str, Any]]:
    """Each note is known by its place in the batch, so that its id keeps its type."""
    for chunk in chunked(_note(*row) for row in given):
        for record in analyse(chunk, model):
            fault = record.get("fault")
            found = [] if fault else rows(record)
            yield from found or (
                [{"id": record["id"], "error": fault}] if fault or keep_empty else []
            )


def _batches(batches: Iterable[Any], model: str | None, keep_empty: bool) -> Iterator[Any]:
    import pyarrow as arrow

    types = {str: arrow.string(), int: arrow.int64(), float: arrow.float64(), bool: arrow.bool_()}
    for batch in batches:
        for start in range(0, batch.num_rows, _BATCH):
            ids, texts, dates = batch.slice(start, _BATCH).columns
            given = zip(range(len(ids)), texts.to_pylist(), dates.to_pylist(), strict=True)
            if found := list(_rows(given, model, keep_empty)):
                columns = {
                    name: arrow.array([row.get(name) for row in found], types[kind])
                    for name, kind in _COLUMNS.items()
                    if name != "id"
                }
                own_ids = ids.take([row["id"] for row in found])
                yield arrow.RecordBatch.from_pydict({"id": own_ids, **columns})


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
    types = {name: _TYPES[kind] for name, kind in _COLUMNS.items()}
    types["id"] = notes.schema[id_column].dataType.simpleString()
    date = notes[date_column] if date_column else lit(None)
    given = notes.select(
        notes[id_column].alias("id"),
        notes[text_column].cast("string").alias("text"),
        date.cast("string").alias("date"),
    )
    schema = ", ".join(f"`{name}` {kind}" for name, kind in types.items())
    return given.mapInArrow(lambda batches: _batches(batches, model, keep_empty), schema)
