"""The one place that decodes text files."""

import codecs
import gzip
import io
import math
import re
import sys
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import chain
from pathlib import Path
from typing import Any

import srsly

from .errors import ClinicalError

DATA = Path(__file__).parent / "data"
STDIN = Path("-")

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY = {
    b"%PDF-": "a PDF file",
    b"PK\x03\x04": "a zip or Office file",
    b"\xd0\xcf\x11\xe0": "an Office file",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
    b"II*\0": "an image",
    b"MM\0*": "an image",
    b"GIF89a": "an image",
    b"PAR1": "a Parquet file",
    b"{\\rtf": "an RTF file",
}
_PIECE = 1 << 18
UNDECODED = re.compile("[\udc80-\udcff]")


def binary_kind(head: bytes) -> str | None:
    return next((kind for magic, kind in _BINARY.items() if head.startswith(magic)), None)


def detect_encoding(head: bytes, path: Path | str, encoding: str | None) -> str:
    for mark, name in _MARKS:
        if head.startswith(mark):
            return name
    if kind := binary_kind(head):
        raise ClinicalError(f"{path}: is {kind}, not plain text")
    if encoding:
        return encoding
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) <= len(head) / 50:
        return "utf-16-le" if odd > even else "utf-16-be"
    # A stray NUL is common in database exports; many mean a binary file.
    if even + odd > max(2, len(head) / 100):
        raise ClinicalError(f"{path}: holds NUL bytes, so it is not plain text")
    return "utf-8"


@contextmanager
def open_bytes(path: Path) -> Iterator[io.BufferedReader]:
    """Open a file or standard input, gzipped or not. A failure to read becomes a ClinicalError."""
    try:
        with open(
            sys.stdin.fileno() if path == STDIN else path, "rb", closefd=path != STDIN
        ) as file:
            is_gzipped = file.peek(2)[:2] == b"\x1f\x8b"
            yield io.BufferedReader(gzip.GzipFile(fileobj=file)) if is_gzipped else file
    except (OSError, EOFError, zlib.error) as error:
        cause = getattr(error, "strerror", None) or "the compressed file is damaged"
        raise ClinicalError(f"{path}: {cause}") from None


def decoded_pieces(
    stream: io.BufferedReader, path: Path | str, encoding: str | None
) -> Iterator[str]:
    """Lines with their ends, and long lines in pieces, so that a reader can stop in time.

    Bytes that do not decode stay as the surrogates in UNDECODED.
    """
    name = detect_encoding(stream.peek(4096)[:4096], path, encoding)
    try:
        text = io.TextIOWrapper(stream, name, "surrogateescape", newline="")
        piece = text.readline(_PIECE)
        while piece:
            following = text.readline(_PIECE)
            if following == "\n" and piece.endswith("\r"):  # the limit fell inside a line end
                piece, following = piece + following, text.readline(_PIECE)
            yield piece
            piece = following
    except UnicodeError:
        raise ClinicalError(f"{path}: not valid {name}; it may be cut short") from None
    except LookupError:
        raise ClinicalError(f"{path}: unknown encoding {name!r}") from None


def raw_pieces(path: Path, encoding: str | None) -> Iterator[str]:
    with open_bytes(path) as stream:
        yield from decoded_pieces(stream, path, encoding)


class CutLine(str):
    """Stands for a line too long to keep. It is a double quote if the line had an odd number."""


def whole_lines(pieces: Iterable[str], limit: float = math.inf) -> Iterator[str]:
    kept: list[str] = []
    size = quotes = 0
    for piece in chain(pieces, [""]):
        ends_line = piece[-1:] in "\r\n"
        if ends_line and not size:
            yield from filter(None, [piece])
            continue
        size, quotes = size + len(piece), quotes + piece.count('"')
        kept = [*kept, piece] if size <= limit else []
        if ends_line:
            yield "".join(kept) if kept else CutLine('"' * (quotes % 2))
            kept, size, quotes = [], 0, 0


def lines_with_ends(path: Path, encoding: str | None) -> Iterator[str]:
    for number, line in enumerate(whole_lines(raw_pieces(path, encoding)), 1):
        if not line.isascii() and UNDECODED.search(line):
            raise ClinicalError(
                f"{path}, line {number}: not valid {encoding or 'UTF-8'}; save it as UTF-8, "
                "or name its encoding (--encoding cp1252 on the command line)"
            )
        yield line


def decode(data: bytes, where: str) -> str:
    """The text of a small file that a user may have saved from any editor."""
    try:
        return data.decode(detect_encoding(data[:4096], where, None))
    except UnicodeError:
        raise ClinicalError(f"{where}: not valid UTF-8") from None


def read_text(path: Path, encoding: str | None = None) -> str:
    """The text of a file with its line ends as they are, so that offsets match the file."""
    return "".join(lines_with_ends(path, encoding))


def read_lines(path: Path, encoding: str | None = None) -> Iterator[tuple[int, str]]:
    """Stream (line number, line without its end)."""
    for number, line in enumerate(lines_with_ends(path, encoding), 1):
        yield number, line.rstrip("\r\n")


# The parser is slow and every load meets the same files. Callers must not edit the result.
_load_yaml = lru_cache(maxsize=16)(srsly.yaml_loads)


def parse_yaml(text: str, where: str) -> Any:
    try:
        return _load_yaml(text)
    except ValueError as error:
        lines = re.findall(r"line (\d+)", str(error))
        place = f", line {lines[-1]}" if lines else ""
        raise ClinicalError(f"{where}{place}: not valid YAML") from None


def files_in(folder: Path, *suffixes: str) -> list[Path]:
    """The files below a folder with one of the suffixes in any case, without hidden ones."""
    return sorted(
        path
        for path in folder.rglob("*")
        if path.suffix.lower() in suffixes
        and not path.is_dir()
        and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    )
