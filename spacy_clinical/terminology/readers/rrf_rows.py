"""The rows of RRF files. Large ones are shipped in parts (MRCONSO.RRF.aa), cut at any byte."""

import re
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from string import ascii_lowercase

from ...errors import ClinicalError
from ...files import UNDECODED, raw_pieces, read_lines, whole_lines

_PART = re.compile(r"(.*\.rrf)\.(?!gz$)([a-z]{2})(?:\.gz)?", re.IGNORECASE)


def _whole_file(path: Path) -> Path:
    part = _PART.fullmatch(path.name)
    return path.with_name(part[1]) if part else path


def with_other_parts(path: Path) -> list[Path]:
    if not _PART.fullmatch(path.name):
        return [path]
    parts = (other for other in path.parent.iterdir() if _PART.fullmatch(other.name))
    return sorted(part for part in parts if _whole_file(part) == _whole_file(path))


def _in_order(parts: list[Path]) -> list[Path]:
    """Each part once, though it may lie there both gzipped and unpacked."""
    by_suffix = {_PART.sub(r"\2", part.name).lower(): part for part in reversed(parts)}
    suffixes = list(map("".join, product(ascii_lowercase, repeat=2)))[: len(by_suffix)]
    for suffix in suffixes:
        if suffix not in by_suffix:
            raise ClinicalError(f"{_whole_file(parts[0])}.{suffix}: this part is missing")
    return [by_suffix[suffix] for suffix in suffixes]


def _joined_lines(parts: list[Path], encoding: str | None) -> Iterator[tuple[Path, int, str]]:
    codec = encoding or "utf-8"
    unfinished, separators = "", 0
    for path in parts:
        for number, line in enumerate(whole_lines(raw_pieces(path, encoding)), 1):
            if unfinished:  # the cut may have fallen inside a character
                data = (unfinished + line).encode(codec, "surrogateescape")
                line, unfinished = data.decode(codec, "surrogateescape"), ""
                if separators and line.count("|") > separators:
                    raise ClinicalError(f"{path}, line 1: does not continue the part before it")
            if line[-1] not in "\r\n" and path != parts[-1]:
                unfinished = line
                continue
            if not line.isascii() and UNDECODED.search(line):
                raise ClinicalError(f"{path}, line {number}: not valid {codec}")
            separators = line.count("|")
            yield path, number, line.rstrip("\r\n")
    if unfinished:
        raise ClinicalError(f"{parts[-1]}: is empty, but the part before it ends inside a line")


def _lines(files: list[Path], encoding: str | None) -> Iterator[tuple[Path, int, str]]:
    for whole in dict.fromkeys(map(_whole_file, files)):
        if whole in files:
            yield from ((whole, number, line) for number, line in read_lines(whole, encoding))
        else:
            parts = [file for file in files if _whole_file(file) == whole]
            yield from _joined_lines(_in_order(parts), encoding)


def read_rows(files: list[Path], width: int, encoding: str | None) -> Iterator[list[str]]:
    for path, number, line in _lines(files, encoding):
        fields = line.split("|")
        if len(fields) >= width:
            yield fields
        elif line.strip():
            raise ClinicalError(f"{path}, line {number}: expected {width} fields parted by |")
