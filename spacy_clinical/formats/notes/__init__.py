"""What hospitals export, in."""

from .bodies import to_plain_text
from .columns import ROLES
from .dates import parse_date
from .detection import INPUT_FORMATS
from .folders import note_files
from .note import Note, ReadOptions, Report, checked
from .reader import notes_of_rows, read_notes

__all__ = [
    "INPUT_FORMATS",
    "ROLES",
    "Note",
    "ReadOptions",
    "Report",
    "checked",
    "note_files",
    "notes_of_rows",
    "parse_date",
    "read_notes",
    "to_plain_text",
]
