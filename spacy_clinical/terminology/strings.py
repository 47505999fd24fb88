"""Millions of strings, or lists of numbers, in two arrays each."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

State = dict[str, np.ndarray]


def _bounds(lengths: Iterable[int]) -> np.ndarray:
    bounds = np.concatenate([[0], np.cumsum(np.fromiter(lengths, dtype=np.int64))])
    return bounds.astype(np.uint32 if bounds[-1] < 1 << 32 else np.int64)


class Strings:
    def __init__(self, state: State) -> None:
        self.state = state
        self._data = state["data"]
        self._bounds = state["bounds"]

    @classmethod
    def build(cls, strings: Iterable[str]) -> "Strings":
        encoded = [string.encode() for string in strings]
        data = np.frombuffer(b"".join(encoded), dtype=np.uint8)
        return cls({"data": data, "bounds": _bounds(map(len, encoded))})

    def __len__(self) -> int:
        return len(self._bounds) - 1

    def __getitem__(self, row: int) -> str:
        return str(self._data.data[self._bounds.item(row) : self._bounds.item(row + 1)], "utf-8")

    def take(self, rows: np.ndarray) -> list[str]:
        data = self._data.data
        starts, ends = self._bounds[rows].tolist(), self._bounds[rows + 1].tolist()
        return [str(data[start:end], "utf-8") for start, end in zip(starts, ends, strict=True)]

    def __iter__(self) -> Iterator[str]:
        for start in range(0, len(self), 10_000):
            yield from self.take(np.arange(start, min(start + 10_000, len(self))))


class Lists:
    def __init__(self, state: State) -> None:
        self.state = state
        self.values = state["values"]
        self.bounds = state["bounds"]

    @classmethod
    def build(cls, lists: Sequence[Sequence[int]]) -> "Lists":
        values = np.fromiter((value for row in lists for value in row), dtype=np.int32)
        return cls({"values": values, "bounds": _bounds(map(len, lists))})

    @classmethod
    def group(cls, rows: np.ndarray, values: np.ndarray, size: int) -> "Lists":
        """List `rows[i]` gets `values[i]`; the order of the values is kept."""
        ordered = values[np.argsort(rows, kind="stable")].astype(np.int32)
        return cls({"values": ordered, "bounds": _bounds(np.bincount(rows, minlength=size))})

    def __getitem__(self, row: int) -> np.ndarray:
        return self.values[self.bounds.item(row) : self.bounds.item(row + 1)]

    def take(self, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The values of several lists end to end, and where each begins."""
        firsts = self.bounds[rows].astype(np.int64)
        lengths = self.bounds[rows + 1] - firsts
        starts = np.cumsum(lengths) - lengths
        return self.values[np.repeat(firsts - starts, lengths) + np.arange(lengths.sum())], starts
