"""Finds the files to read. In a folder, each of the others is listed with the reason."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from ...errors import ClinicalError
from ...files import STDIN, open_bytes
from .detection import is_hidden, reason_to_skip
from .own_outputs import BRAT_SETTINGS, OURS, is_our_brat, is_our_parquet
from .sources import HEAD_BYTES, without_ending

HIDDEN = "is hidden, or a system file"


class NoteFiles(dict[str, Path]):
    """Each file to read by its name, with those that were found in folders and those skipped."""

    def __init__(self) -> None:
        self.found: set[Path] = set()
        self.skipped: dict[Path, str] = {}


def _head(path: Path) -> bytes | None:
    try:
        with open_bytes(path) as stream:
            return stream.read(HEAD_BYTES)
    except ClinicalError:  # reading it as a note will report that
        return None


def _reason(path: Path) -> str | None:
    if is_hidden(path.name):
        return HIDDEN
    if path.is_dir():
        if path.is_symlink():
            return "is a link to a folder; name it to read it"
        settings = path / BRAT_SETTINGS
        return OURS if os.path.isfile(settings) and is_our_brat(_head(settings) or b"") else None
    if path.exists() and not path.is_file():
        return "is a pipe or a device"
    if (head := _head(path)) is None:
        return None
    is_ours = head.startswith(b"PAR1") and is_our_parquet(path)
    return OURS if is_ours else reason_to_skip(path.name, head)


def _below(folder: Path, skipped: dict[Path, str]) -> Iterator[Path]:
    try:
        paths = sorted(folder.iterdir())
    except OSError:
        yield folder  # and fails when it is read, with the system's words
        return
    for path in paths:
        if reason := _reason(path):
            skipped[path] = reason
        elif path.is_dir():
            yield from _below(path, skipped)
        else:
            yield path


def note_files(paths: Sequence[Path]) -> NoteFiles:
    """Each file by its name: the path below the given folder, without its ending."""
    files = NoteFiles()
    names: dict[Path, str] = {}
    for path in paths:
        if path != STDIN and not path.exists():
            raise ClinicalError(f"{path}: no such file or folder")
        if not path.is_dir():
            names[path] = without_ending("stdin" if path == STDIN else path.name)
            continue
        skipped: dict[Path, str] = {}
        found = list(_below(path, skipped))
        if not found:
            first = next((f"; {file.name} {why}" for file, why in skipped.items()), "")
            raise ClinicalError(f"{path}: holds no .txt files or tables, and no other notes{first}")
        names |= {file: without_ending(file.relative_to(path).as_posix()) for file in found}
        files.found.update(found)
        files.skipped |= skipped
    for path in paths:
        files.found.discard(path)
        files.skipped.pop(path, None)
    # Where two files would share a name, all are named by their whole path.
    are_distinct = len(set(names.values())) == len(names)
    files.update({name if are_distinct else file.as_posix(): file for file, name in names.items()})
    return files
