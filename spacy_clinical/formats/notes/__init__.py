"""What hospitals export, in."""

from .reader import (
    INPUT_FORMATS,
    Note,
    ReadOptions,
    checked,
    note_files,
    notes_of_rows,
    parse_date,
    read_notes,
)

__all__ = [
    "INPUT_FORMATS",
    "Note",
    "ReadOptions",
    "checked",
    "note_files",
    "notes_of_rows",
    "parse_date",
    "read_notes",
]
