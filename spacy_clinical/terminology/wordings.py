"""Reads our own lists of everyday names, in data/wordings."""

from collections.abc import Iterator

from ..files import DATA, read_lines

FOLDER = DATA / "wordings"


def read_wordings(name: str) -> Iterator[tuple[str, list[str]]]:
    """Each line as (code or name of a concept, wordings). "-" means no concept."""
    for _, line in read_lines(FOLDER / f"{name}.txt"):
        if line.strip() and not line.startswith("#"):
            target, _, wordings = line.partition(" = ")
            yield target, wordings.split("; ")


def read_coded(name: str) -> Iterator[tuple[str, str, list[str]]]:
    """The lines `CODE Official name = wordings`, as (code, official name, wordings)."""
    for target, wordings in read_wordings(name):
        code, _, title = target.partition(" ")
        if title:
            yield code, title, wordings
