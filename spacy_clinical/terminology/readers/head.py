"""The start of a file, from which its format is detected."""

from itertools import islice
from pathlib import Path

from ...files import open_bytes, read_lines


def read_head(path: Path, encoding: str | None) -> str:
    with open_bytes(path) as stream:
        start = stream.read(4096)
    # XML declares its own encoding.
    if start.lstrip().startswith(b"<"):
        return start.decode("latin-1")
    return "\n".join(line for _, line in islice(read_lines(path, encoding), 40)).strip()
