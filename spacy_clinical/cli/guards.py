"""Every command names what it will read and write here, before it does any work."""

import os
import stat
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import IO

from ..errors import ClinicalError
from ..files import STDIN
from ..terminology.sources import is_index
from ..writing import is_stream


def _of_stream(stream: IO | None) -> object:
    try:
        status = os.fstat(stream.fileno()) if stream else None
    except (OSError, ValueError):  # closed, or no real file
        return None
    return (status.st_dev, status.st_ino) if status and stat.S_ISREG(status.st_mode) else None


def _identity(path: Path) -> object:
    """Equal for two names of one file, also through links and before the file exists."""
    try:
        status = path.stat()
    except OSError:
        return os.path.normcase(os.path.realpath(path))
    return status.st_dev, status.st_ino


def pipeline_files(name: str | None) -> list[Path]:
    if not name or not Path(name).is_dir():
        return []
    return [Path(name, "config.cfg"), Path(name, "meta.json"), *Path(name).glob("*/*")]


def terminology_files(source: Path) -> list[Path]:
    """In the folder of a release, all but the indexes that were built there."""
    if not source.is_dir():
        return [source]
    return [path for path in source.rglob("*") if path.is_file() and not is_index(path)]


def check_outputs(
    outputs: Iterable[Path | None], inputs: Iterable[Path], folder: Path | None = None
) -> None:
    """Refuse outputs that would replace an input or each other. `folder` is one that may be new."""
    read = {_of_stream(sys.stdin) if path == STDIN else _identity(path) for path in inputs} - {None}
    if _of_stream(sys.stdout) in read:
        raise ClinicalError("standard output goes to a file that is also an input")
    written = set()
    for output in filter(None, outputs):
        identity = _identity(output)
        if output == folder:
            if output.exists() and (not output.is_dir() or any(output.iterdir())):
                raise ClinicalError(f"{output}: exists and may hold corrections; name a new folder")
        elif output.is_dir():
            raise ClinicalError(f"{output}: is a folder; name a file to write")
        elif folder and folder.resolve() in output.resolve().parents:
            raise ClinicalError(f"{output}: lies inside the output folder; name a file beside it")
        if is_stream(output) and not output.is_file():
            continue
        if identity in read:
            raise ClinicalError(f"{output}: is also an input, and would be overwritten")
        if identity in written:
            raise ClinicalError(f"{output}: is named for two outputs; give each its own file")
        if output.exists() and not os.access(output, os.W_OK):
            raise ClinicalError(f"{output}: is write-protected")
        written.add(identity)
