"""Texts or a DataFrame in, one row a mention out."""

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from spacy.language import Language

from .errors import ClinicalError
from .extraction import Recipe, analyse, chunked, with_date_order
from .extras import optional_module
from .formats.notes import Note, ReadOptions, notes_of_rows
from .formats.outputs.tables import column_types, rows

_DTYPES = {str: "string", int: "Int64", float: "Float64", bool: "boolean"}


def _cells(notes: Any) -> Iterator[Mapping[str, Any]]:
    if hasattr(notes, "itertuples"):
        titles = [str(title) for title in notes.columns]
        table = notes.astype(object).where(notes.notna(), None)
        yield from (dict(zip(titles, row, strict=True)) for row in table.itertuples(index=False))
        return
    if hasattr(notes, "notna"):
        notes = notes.astype(object).where(notes.notna(), None)
    for note in [notes] if isinstance(notes, str | bytes) else notes:
        if not (note is None or isinstance(note, str | bytes | Mapping)):
            raise ClinicalError(
                f"a note must be a text, bytes or a dict, not a {type(note).__name__}"
            )
        yield note if isinstance(note, Mapping) else {"text": note}


def _rows(notes: Iterable[Note], model: Recipe | Language) -> Iterator[dict[str, Any]]:
    for record in (record for chunk in chunked(notes) for record in analyse(chunk, model)):
        if "fault" in record:
            raise ClinicalError(f"{record['where']}: {record['fault']}")
        yield from rows(record)


def extract(
    notes: Any,
    *,
    model: str | Language | None = None,
    text_column: str | None = None,
    id_column: str | None = None,
    date_column: str | None = None,
    patient_column: str | None = None,
    keep: Sequence[str] = (),
    day_first: bool | None = None,
    as_dicts: bool = False,
    line_column: str | None = None,
    convert: bool = True,
) -> Any:
    """A pandas DataFrame with the rows and columns of the CSV output.

    `notes` is a text, several texts, dicts or a DataFrame. Columns are found as in a CSV file, and
    a note without an id gets its position, from 0. With `as_dicts` the rows come as a list of
    dicts, and pandas is not needed. Each text passes through `to_plain_text`, unless `convert` is
    false.
    """
    pandas = None if as_dicts else optional_module("pandas", "pandas")
    named = {"text": text_column, "id": id_column, "date": date_column, "patient": patient_column}
    lines = {} if line_column is None else {"line": line_column}
    options = ReadOptions(
        columns={role: title for role, title in named.items() if title} | lines,
        keep=keep,
        day_first=day_first,
        warn=warnings.warn,
        convert=convert,
    )
    pipeline = (
        with_date_order(model, day_first)
        if isinstance(model, Language)
        else Recipe(model, day_first=day_first)
    )
    types = column_types(keep)
    found = _rows(notes_of_rows(list(_cells(notes)), options), pipeline)
    table = [{name: row.get(name) for name in types} for row in found]
    if pandas is None:
        return table
    frame = pandas.DataFrame(table, columns=list(types), dtype=object)
    return frame.astype({name: _DTYPES[kind] for name, kind in types.items()})
