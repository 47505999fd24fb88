"""The terminologies of a component: opened when first needed, and saved with it."""

import json
from collections.abc import Mapping, Sequence
from functools import partial

from ...lazy import Lazy
from ...terminology.index import Terminology
from ...terminology.sources import open_terminology

_LISTING = "terminologies.json"


class Terminologies:
    def __init__(self, sources: Sequence[str]) -> None:
        self.sources = [str(source) for source in sources]
        self._by_source: dict[str, Lazy[Terminology]] = {source: Lazy() for source in self.sources}

    def add(self, source: str, opened: Terminology | None) -> None:
        if source not in self._by_source:
            self._by_source[source] = Lazy(opened or open_terminology(source))
            self.sources.append(source)

    @property
    def opened(self) -> list[Terminology]:
        return [
            self._by_source[source].get(partial(open_terminology, source))
            for source in self.sources
        ]

    def to_files(self) -> dict[str, bytes]:
        listing = [
            {
                "source": source,
                "name": terminology.name,
                "version": terminology.version,
                "file": f"{number}.index",
            }
            for number, (source, terminology) in enumerate(
                zip(self.sources, self.opened, strict=True)
            )
        ]
        files = {
            f"{number}.index": terminology.to_bytes()
            for number, terminology in enumerate(self.opened)
        }
        return {**files, _LISTING: json.dumps(listing, indent=2).encode()}

    def from_files(self, files: Mapping[str, bytes], where: str) -> None:
        """A saved index stands for its source, which need not exist any more."""
        self._by_source |= {
            item["source"]: Lazy(Terminology.load(files[item["file"]], f"{where}/{item['file']}"))
            for item in json.loads(files[_LISTING])
            if item["source"] in self.sources
        }
