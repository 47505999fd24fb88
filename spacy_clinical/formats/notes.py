"""Notes from text files and folders."""

from collections.abc import Sequence
from pathlib import Path

from ..errors import ClinicalError
from ..files import files_in


def note_files(paths: Sequence[Path]) -> dict[str, Path]:
    """Each note's file by its id: the path below the given folder, without ".txt"."""
    found: list[tuple[Path, Path]] = []
    for path in paths:
        if not path.exists():
            raise ClinicalError(f"{path}: no such file or folder")
        files = files_in(path, ".txt") if path.is_dir() else [path]
        if not files:
            raise ClinicalError(f"{path}: holds no .txt files")
        found += [(f, f.relative_to(path) if path.is_dir() else Path(f.name)) for f in files]
    found = list(dict(found).items())
    notes = {name.with_suffix("").as_posix(): file for file, name in found}
    # Where two notes would share an id, all are named by their whole path.
    return notes if len(notes) == len(found) else {file.as_posix(): file for file, _ in found}
