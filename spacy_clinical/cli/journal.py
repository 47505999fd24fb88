"""The record of an unfinished run, from which it can resume and its outputs are written.

One line a note is appended as each is done. Outputs appear only after the last, so a run that
dies leaves no file that looks complete, and leaves an earlier output as it was.
"""

import contextlib
import json
import os
import zlib
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import IO, Any

from ..errors import ClinicalError
from ..formats.notes import Note
from ..formats.outputs.results import Record

_FORMAT = 1
_SUM = len("00000000 ")


def _checksum(data: bytes) -> bytes:
    return b"%08x " % zlib.crc32(data)


def fingerprint(note: Note) -> bytes:
    return _checksum(json.dumps(vars(note)).encode())


def journal_of(output: Path) -> Path:
    return output.with_name(f"{output.name}.unfinished")


def _lock(stream: IO[bytes], path: Path) -> None:
    with contextlib.suppress(ImportError):  # Windows has no fcntl
        import fcntl

        try:
            fcntl.lockf(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise ClinicalError(f"{path}: another run is writing this output") from None
        except OSError:  # a file system without locks
            pass


class Journal:
    """A line is the checksum of the rest, the fingerprint of the note as read, and its record."""

    def __init__(self, output: Path, settings: dict[str, Any]) -> None:
        self.path = journal_of(output)
        self.path.parent.mkdir(parents=True, exist_ok=True)
        self._header = json.dumps({"format": _FORMAT, **settings}).encode() + b"\n"
        # It holds what the notes say, so only its owner may read it.
        flags = os.O_RDWR | os.O_CREAT | getattr(os, "O_BINARY", 0)
        self._stream = os.fdopen(os.open(self.path, flags, 0o600), "r+b")
        _lock(self._stream, output)
        self.done = 0

    def remaining(self, notes: Iterable[Note], resume: bool) -> Iterator[Note]:
        """Pass over the notes that are done and unchanged, and cut the journal off after them."""
        stream, pending = self._stream, iter(notes)
        header = stream.readline() if resume else b""
        if header.endswith(b"\n") and header != self._header:
            raise ClinicalError(f"{self.path}: is from a run with other settings; drop --resume")
        if header != self._header:
            stream.seek(0)
            stream.truncate()
            stream.write(self._header)
            return pending
        first: list[Note] = []
        end, line = stream.tell(), stream.readline()
        for note in pending:
            if line[: 2 * _SUM] != _checksum(line[_SUM:]) + fingerprint(note):
                first = [note]
                break
            self.done += 1
            end, line = stream.tell(), stream.readline()
        # An edited note is done again. A missing or unreadable one suggests a mistyped command.
        would_lose_work = line[:_SUM] == _checksum(line[_SUM:])
        if would_lose_work and (not self.done or not first or first[0].fault):
            raise ClinicalError(
                f"{self.path}: note {self.done + 1} is not the one that was read before; "
                "repeat the same inputs and options, or drop --resume"
            )
        stream.seek(end)
        stream.truncate()
        return chain(first, pending)

    def add(self, notes: Iterable[Note], records: Iterable[bytes]) -> None:
        for note, record in zip(notes, records, strict=True):
            rest = fingerprint(note) + record + b"\n"
            self._stream.write(_checksum(rest) + rest)
            self.done += 1
        self._stream.flush()

    def records(self) -> Iterator[Record]:
        self._stream.seek(len(self._header))
        return (json.loads(line[2 * _SUM :]) for line in self._stream)

    def _is_empty(self) -> bool:
        with self.path.open("rb") as stream:
            stream.readline()
            return not stream.read(1)

    def close(self, is_finished: bool) -> None:
        with contextlib.suppress(OSError):  # on a full disk the last write fails again
            self._stream.close()
        if is_finished or self._is_empty():
            self.path.unlink(missing_ok=True)
