"""Where bytes come from: a file, standard input, or a member of a zip archive."""

import gzip
import io
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, Any

from ...files import STDIN, open_bytes
from .bodies.docx import DAMAGED_ZIP, SAFE_COMPRESSION, ZIP_ERRORS
from .bodies.encodings import GZIP
from .limits import (
    MAX_ARCHIVE_DEPTH,
    MAX_COPY_BYTES,
    MAX_DOCUMENT_BYTES,
    MAX_EXPANSION,
    Unreadable,
)

HEAD_BYTES = 1 << 16
_BLOCK = 1 << 20


def ending_of(file_name: str) -> str:
    return PurePosixPath(file_name.lower().removesuffix(".gz")).suffix[1:]


def without_ending(file_name: str) -> str:
    path = PurePosixPath(file_name.removesuffix(".gz"))
    return str(path.with_suffix("")) if path.suffix else str(path)


@dataclass
class Allowance:
    """The bytes that an archive may still give, with all the archives inside it."""

    left: int

    def spend(self, size: int) -> None:
        self.left -= size
        if self.left < 0:
            raise Unreadable(f"expands past the limit of {MAX_EXPANSION} times its archive's size")


class _Stream(io.RawIOBase):
    """`head`, and then what `read` gives."""

    def __init__(self, head: bytes, read: Callable[[int], bytes]) -> None:
        self._head, self._read = head, read

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._head[: len(buffer)] or self._read(len(buffer))
        self._head = self._head[len(data) :]
        buffer[: len(data)] = data
        return len(data)


@dataclass
class Source:
    """`name` is the id of its note, and `where` its place in messages."""

    name: str
    where: str
    open: Callable[[], AbstractContextManager[IO[bytes]]]
    path: Path | None = None
    # A user who names a file expects notes in it. One that was found may hold anything.
    is_named: bool = True
    depth: int = 0
    allowance: Allowance | None = None

    @property
    def ending(self) -> str:
        return ending_of(self.where)

    @property
    def can_be_reopened(self) -> bool:
        return self.path is None or self.path != STDIN and self.path.is_file()

    @contextmanager
    def with_head(self) -> Iterator[tuple[bytes, io.BufferedReader]]:
        """Its first bytes, and a stream that still starts with them."""
        with self.open() as stream:
            head = stream.read(HEAD_BYTES)
            yield head, io.BufferedReader(_Stream(head, stream.read), HEAD_BYTES)

    @contextmanager
    def on_disk(self, stream: IO[bytes]) -> Iterator[Path]:
        """For formats that cannot be streamed: the file itself, or else a private copy."""
        if self.path and self.can_be_reopened:
            with self.path.open("rb") as file:
                is_plain = file.read(2) != GZIP
            if is_plain:
                yield self.path
                return
        with tempfile.TemporaryDirectory() as folder:
            with Path(folder, "copy").open("wb") as copy:
                while block := stream.read(_BLOCK):
                    if copy.write(block) and copy.tell() > MAX_COPY_BYTES:
                        limit = f"{MAX_COPY_BYTES // 10**9} GB"
                        raise Unreadable(f"is bigger than the limit of {limit}; unpack it first")
            yield Path(folder, "copy")


def file_source(name: str, path: Path, is_named: bool) -> Source:
    return Source(name, str(path), partial(open_bytes, path), path, is_named)


@contextmanager
def open_archive(path: Path) -> Iterator[zipfile.ZipFile]:
    try:
        archive = zipfile.ZipFile(path)
    except (*ZIP_ERRORS, ValueError):
        raise Unreadable(DAMAGED_ZIP) from None
    with archive:
        yield archive


def _allowance(archive: zipfile.ZipFile) -> Allowance:
    size = Path(archive.filename or "").stat().st_size
    return Allowance(max(MAX_EXPANSION * size, MAX_DOCUMENT_BYTES))


def check_expansion(archive: zipfile.ZipFile) -> None:
    _allowance(archive).spend(sum(member.file_size for member in archive.infolist()))


@contextmanager
def _open_member(
    archive: zipfile.ZipFile, member: zipfile.ZipInfo, allowance: Allowance
) -> Iterator[IO[bytes]]:
    if member.flag_bits & 1:
        raise Unreadable("needs a password; unpack the archive first")
    if member.compress_type not in SAFE_COMPRESSION:
        raise Unreadable("is not compressed by Deflate; unpack the archive first")
    try:
        packed = archive.open(member)
    except (*ZIP_ERRORS, ValueError):
        raise Unreadable("is damaged in its archive") from None
    with packed:
        is_gzipped = member.filename.lower().endswith(".gz")
        stream = gzip.GzipFile(fileobj=packed) if is_gzipped else packed

        def read(size: int) -> bytes:
            try:
                data = stream.read(size)
            except ZIP_ERRORS:
                raise Unreadable("is damaged in its archive") from None
            if is_gzipped and stream.tell() > MAX_EXPANSION * member.file_size:
                allowance.spend(len(data))
            return data

        yield io.BufferedReader(_Stream(b"", read), HEAD_BYTES)


def members(source: Source, archive: zipfile.ZipFile) -> Iterator[tuple[str, Source]]:
    """Each file's name in the archive, and its source. No name is ever used to write a file."""
    if source.depth >= MAX_ARCHIVE_DEPTH:
        raise Unreadable(f"lies deeper than the limit of {MAX_ARCHIVE_DEPTH} archives")
    allowance = source.allowance or _allowance(archive)
    files = sorted((m for m in archive.infolist() if m.filename[-1:] != "/"), key=_name_of)
    allowance.spend(sum(member.file_size for member in files))
    for member in files:
        name = _name_of(member)
        yield (
            name,
            Source(
                f"{source.name}/{without_ending(name)}",
                f"{source.where}/{name}",
                partial(_open_member, archive, member, allowance),
                is_named=False,
                depth=source.depth + 1,
                allowance=allowance,
            ),
        )


def _name_of(member: zipfile.ZipInfo) -> str:
    return "".join(filter(str.isprintable, member.filename.replace("\\", "/")))
