"""Opens a source in the way that its format needs."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack

from ...files import decoded_pieces
from .bodies.docx import is_word_document
from .columns import Columns
from .database import sqlite_rows
from .detection import detected_format, reason_to_skip
from .json_rows import json_rows
from .limits import MAX_CHARACTERS, MAX_DOCUMENT_BYTES, TOO_BIG, TOO_LONG, NoNotes, Unreadable
from .note import ReadOptions
from .rows import Row, delimited_rows, jsonl_rows, parquet_rows, xlsx_rows
from .sources import Source, check_expansion, open_archive

_NEED_A_FILE = ("xlsx", "parquet", "sqlite", "zip")
# UTF-32 takes four bytes for each character and for its mark.
_LONGEST_PLAIN_FILE = 4 * (MAX_CHARACTERS + 1)


class OpenFile:
    """A source whose format is known."""

    def __init__(self, source: Source, options: ReadOptions, stack: ExitStack) -> None:
        self.source, self.options, self.stack = source, options, stack
        self.columns = Columns(options.columns)
        self.head, self.stream = stack.enter_context(source.with_head())
        if source.depth and (reason := reason_to_skip(source.where, self.head)):
            raise NoNotes(reason)
        found = detected_format(
            self.head, source.ending, options.encoding, self.columns, any(options.columns.values())
        )
        # A format that was given is that of the files inside an archive.
        self.kind = options.format if options.format and found != "zip" else found
        if self.kind in _NEED_A_FILE:
            self.path = stack.enter_context(source.on_disk(self.stream))
        if self.kind == "zip":
            self.archive = stack.enter_context(open_archive(self.path))
            self.kind = _office_format(self.archive) or "zip"

    def pieces(self) -> Iterator[str]:
        return decoded_pieces(self.stream, self.source.where, self.options.encoding)

    def rows(self) -> Iterator[Row]:
        options, is_header = self.options, self.columns.is_header
        if self.kind == "xlsx":
            return xlsx_rows(
                self.stack.enter_context(self.path.open("rb")), is_header, options.sheet
            )
        if self.kind == "parquet":
            return parquet_rows(self.path)
        if self.kind == "sqlite":
            return sqlite_rows(self.path, is_header, options.table)
        if self.kind == "json":
            return json_rows(self.pieces(), self.columns)
        if self.kind == "jsonl":
            return jsonl_rows(self.pieces())
        return delimited_rows(self.pieces(), is_header, options.delimiter)

    def document(self) -> bytes:
        limit = _LONGEST_PLAIN_FILE if self.kind == "txt" else MAX_DOCUMENT_BYTES
        is_on_disk = self.kind == "docx" and hasattr(self, "path")
        stream = self.stack.enter_context(self.path.open("rb")) if is_on_disk else self.stream
        data = io.BytesIO()
        while block := stream.read(1 << 20):
            if data.write(block) and data.tell() > limit:
                raise Unreadable(TOO_LONG if self.kind == "txt" else TOO_BIG)
        return data.getvalue()


def _office_format(archive: zipfile.ZipFile) -> str | None:
    names = archive.namelist()
    if is_word_document(names):
        return "docx"
    if "xl/workbook.xml" in names:
        check_expansion(archive)
        return "xlsx"
    if "[Content_Types].xml" in names or {"mimetype", "content.xml"} <= set(names):
        raise Unreadable("is an Office file of a kind that is not read; save it as docx or xlsx")
    return None


def rows_again(source: Source, options: ReadOptions) -> Iterator[Row]:
    if source.can_be_reopened:
        with ExitStack() as stack:
            yield from OpenFile(source, options, stack).rows()
