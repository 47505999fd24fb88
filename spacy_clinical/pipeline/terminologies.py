"""The terminologies of a component: opened when first needed, and saved with it."""

from collections.abc import Mapping, Sequence

from ..terminology.index import Terminology
from ..terminology.sources import open_terminology


class Terminologies:
    def __init__(self, sources: Sequence[str]) -> None:
        self.sources = list(sources)
        self._opened: list[Terminology] | None = None

    @property
    def opened(self) -> list[Terminology]:
        if self._opened is None:
            self._opened = [open_terminology(source) for source in self.sources]
        return self._opened

    def to_files(self) -> dict[str, bytes]:
        return {f"{number}.index": one.to_bytes() for number, one in enumerate(self.opened)}

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        names = [f"{number}.index" for number in range(sum(n.endswith(".index") for n in files))]
        self._opened = [Terminology.load(files[name], f"{where}/{name}") for name in names]
