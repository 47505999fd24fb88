"""A component's editable file: ours, or the user's. It is saved with the pipeline."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, Generic, TypeVar

import srsly

from ...files import DATA, decode, parse_yaml, read_text
from ...lazy import Lazy

_ORIGIN = "origin.txt"

Parsed = TypeVar("Parsed")


class Editable(Generic[Parsed]):
    """It is read when first needed, as a saved pipeline has its own copy and needs no `path`."""

    def __init__(self, name: str, parse: Callable[[str, str], Parsed], path: str | None) -> None:
        self.name = name
        self.parse = parse
        self.path = path
        self._loaded: Lazy[tuple[str, Parsed]] = Lazy()

    def _read(self) -> tuple[str, Parsed]:
        source = read_text(Path(self.path or DATA / self.name))
        return source, self.parse(source, self.path or self.name)

    @property
    def value(self) -> Parsed:
        return self._loaded.get(self._read)[1]

    def extend(self, edit: Callable[[dict[str, Any]], dict[str, Any]], where: str) -> None:
        """Replace the YAML table by what `edit` makes of it, for saving too."""
        source = srsly.yaml_dumps(
            edit(parse_yaml(self._loaded.get(self._read)[0], self.name) or {})
        )
        self._loaded = Lazy((source, self.parse(source, where)))

    def to_files(self) -> dict[str, bytes]:
        source, _ = self._loaded.get(self._read)
        return {self.name: source.encode(), _ORIGIN: (self.path or "").encode()}

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        """The saved copy is used, unless the config names another file or, as ours, it has none."""
        if self.name in files and files[_ORIGIN].decode() == (self.path or ""):
            self.restore(files, where)

    def restore(self, files: Mapping[str, bytes], where: str) -> None:
        place = f"{where}/{self.name}"
        source = decode(files[self.name], place)
        self._loaded = Lazy((source, self.parse(source, place)))
