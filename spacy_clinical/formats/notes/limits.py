"""Limits on what is read, and the errors for input that cannot be. docs/input.md states them."""

from ...errors import ClinicalError

MAX_CHARACTERS = 1_000_000
# Pictures and markup make a document far bigger than its text.
MAX_DOCUMENT_BYTES = 64_000_000
MAX_MARKUP_TOKENS = 2_000_000
MAX_XML_ELEMENTS = 500_000
MAX_DEPTH = 150
MAX_WRAPPINGS = 6
MAX_PDF_PAGES = 2_000
MAX_PDF_PAGE_BYTES = 4_000_000
MAX_ARCHIVE_DEPTH = 3
MAX_EXPANSION = 200
MAX_COPY_BYTES = 20_000_000_000

TOO_LONG = f"is longer than the limit of {MAX_CHARACTERS:,} characters"
TOO_BIG = f"is bigger than the limit of {MAX_DOCUMENT_BYTES // 1_000_000} MB for a document"
TOO_DEEP = f"is nested deeper than the limit of {MAX_DEPTH} levels"
TOO_MUCH_MARKUP = f"has more markup than the limit of {MAX_MARKUP_TOKENS:,} tags and commands"


class Unreadable(ClinicalError):
    """The message is only the cause. The caller knows the file and the place."""


class NoNotes(Unreadable):
    """A file that holds something else: skipped in a folder, and a failure if it was named."""
