"""Apache Spark: from a DataFrame of notes to a DataFrame of mentions."""

import warnings
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from .errors import ClinicalError
from .extraction import Recipe, analyse, chunked
from .formats.notes import Note, ReadOptions, Report, parse_date
from .formats.notes.dates import AmbiguousDate
from .formats.notes.tables import Conversion
from .formats.outputs.tables import COLUMNS, LATER_COLUMNS, rows

if TYPE_CHECKING:
    from pyspark.sql import DataFrame

__all__ = ["extract"]

_COLUMNS: dict[str, type] = {**COLUMNS, "error": str, **LATER_COLUMNS}
_BATCH = 256
_TYPES = {str: "string", int: "long", float: "double", bool: "boolean"}


def _note(identifier: Any, body: str | bytes | None, date: Any, options: ReadOptions) -> Note:
    note = Note(identifier, "a note")
    try:
        note.date = parse_date(date, options.day_first)
    except AmbiguousDate:
        note.fault = "has a date that is ambiguous; give day_first, or cast the column to a date"
        return note
    except ValueError:
        options.warn("a note has a date that cannot be read, and is analysed without it")
    Conversion(options, Report(options.warn)).fill(note, body or "", "a note")
    return note


def _rows(
    given: Iterable[tuple], recipe: Recipe, keep_empty: bool, convert: bool
) -> Iterator[dict[str, Any]]:
    """Each note is known by its place in the batch, so that its id keeps its type."""
    options = ReadOptions(day_first=recipe.day_first, warn=warnings.warn, convert=convert)
    for chunk in chunked(_note(place, body, date, options) for place, body, date in given):
        for record in analyse(chunk, recipe):
            fault = record.get("fault")
            found = [] if fault else rows(record)
            yield from found or (
                [{"id": record["id"], "error": fault}] if fault or keep_empty else []
            )


def _batches(
    batches: Iterable[Any], recipe: Recipe, keep_empty: bool, convert: bool
) -> Iterator[Any]:
    import pyarrow as arrow

    types = {str: arrow.string(), int: arrow.int64(), float: arrow.float64(), bool: arrow.bool_()}
    for batch in batches:
        for start in range(0, batch.num_rows, _BATCH):
            ids, texts, dates = batch.slice(start, _BATCH).columns
            given = zip(range(len(ids)), texts.to_pylist(), dates.to_pylist(), strict=True)
            if found := list(_rows(given, recipe, keep_empty, convert)):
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
    day_first: bool | None = None,
    convert: bool = True,
) -> "DataFrame":
    """One row a mention, with the columns of the CSV output and `error`.

    A note that fails gets one row with only its id and `error`; with `keep_empty`, so does a note
    without findings. Each worker process loads `model`, a package or shared folder, once.
    Each text, or binary cell, passes through `to_plain_text`, unless `convert` is false.
    """
    from pyspark.sql.functions import lit

    for name in filter(None, (text_column, id_column, date_column)):
        if name not in notes.columns:
            raise ClinicalError(f"the DataFrame has no column {name}")
    types = {name: _TYPES[kind] for name, kind in _COLUMNS.items()}
    types["id"] = notes.schema[id_column].dataType.simpleString()
    date = notes[date_column] if date_column else lit(None)
    is_binary = notes.schema[text_column].dataType.simpleString() == "binary"
    given = notes.select(
        notes[id_column].alias("id"),
        notes[text_column].cast("binary" if is_binary else "string").alias("text"),
        date.cast("string").alias("date"),
    )
    schema = ", ".join(f"`{name}` {kind}" for name, kind in types.items())
    recipe = Recipe(model, day_first=day_first)
    return given.mapInArrow(lambda batches: _batches(batches, recipe, keep_empty, convert), schema)
