"""Saving and loading for the models that are no pipeline components."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

from ..archive import pack, unpack
from ..writing import replacing

_Own = TypeVar("_Own", bound="Stored")


class Stored:
    """Subclasses are made from a `state` of plain values and arrays, and keep it."""

    kind: str

    def __init__(self, state: Mapping[str, Any]) -> None:
        self.state = state

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.state,)

    def to_bytes(self) -> bytes:
        return pack(self.kind, self.state)

    def save(self, path: str | Path) -> None:
        with replacing(Path(path)) as scratch:
            scratch.write_bytes(self.to_bytes())

    @classmethod
    def load(cls: type[_Own], source: str | Path | bytes, where: str = "") -> _Own:
        if isinstance(source, bytes):
            return cls(unpack(cls.kind, source, where or f"the {cls.kind}'s bytes"))
        return cls(unpack(cls.kind, Path(source), str(source)))
