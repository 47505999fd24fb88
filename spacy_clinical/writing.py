"""The one place that writes a file in place of another, so that nothing is lost or laid open."""

import contextlib
import os
import shutil
import stat
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


def is_stream(path: Path) -> bool:
    """A pipe, a device or an open descriptor such as /dev/stdout: written to, never replaced."""
    name = os.path.abspath(path)
    is_descriptor = name in ("/dev/stdout", "/dev/stderr") or name.startswith(
        ("/dev/fd/", "/proc/")
    )
    return is_descriptor or path.exists() and not (path.is_file() or path.is_dir())


def _copy_access(source: Path, target: Path) -> None:
    status = source.stat()
    if hasattr(os, "chown"):
        for owner in ((-1, status.st_gid), (status.st_uid, -1)):
            with contextlib.suppress(OSError):
                os.chown(target, *owner)
    with contextlib.suppress(OSError):  # a file system without modes
        shutil.copystat(source, target)
        if target.stat().st_gid != status.st_gid:
            # The group's rights were given to another group than the new file has.
            target.chmod(stat.S_IMODE(status.st_mode) & ~stat.S_IRWXG)
    os.utime(target)


@contextmanager
def replacing(path: Path, like: Path | None = None) -> Iterator[Path]:
    """Yield a scratch path that takes the place of `path` only if the block finishes.

    It gets the permissions of the file that it replaces or, if there is none, of `like`.
    """
    if is_stream(path):
        with tempfile.TemporaryDirectory() as folder:
            yield Path(folder, "output")
            with open(Path(folder, "output"), "rb") as source, path.open("ab") as stream:
                shutil.copyfileobj(source, stream)
        return
    path = Path(os.path.realpath(path))
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f".{path.name[:100]}.{uuid.uuid4().hex[:12]}.partial")
    model = path if path.exists() else like if like and like.is_file() else None
    try:
        if model:
            scratch.mkdir(0o700) if model.is_dir() else scratch.touch(0o600)
        yield scratch
        if scratch.is_file():
            with scratch.open("r+b") as stream:
                os.fsync(stream.fileno())
        if model:
            _copy_access(model, scratch)
        os.replace(scratch, path)
    finally:
        if scratch.is_dir():
            shutil.rmtree(scratch)
        scratch.unlink(missing_ok=True)
