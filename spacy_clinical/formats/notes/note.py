"""A note, the options for reading notes, and the account of what was read."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from .limits import MAX_CHARACTERS, TOO_LONG

_WARNINGS_OF_A_KIND = 5
_LAYOUTS_SHOWN = 20


@dataclass
class Note:
    """With a `fault`, the note could not be read, and is passed on only to be accounted for."""

    id: str
    where: str
    text: str = ""
    date: str | None = None
    patient: str | None = None
    kept: dict[str, str | None] = field(default_factory=dict)
    fault: str = ""
    converted_from: tuple[str, ...] = ()


def checked(note: Note) -> Note:
    if len(note.text) > MAX_CHARACTERS:
        note.text, note.fault = "", TOO_LONG
    return note


@dataclass
class ReadOptions:
    format: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    sheet: str | None = None
    # Column titles by role, where they are not to be guessed.
    columns: dict[str, str] = field(default_factory=dict)
    keep: Sequence[str] = ()
    day_first: bool | None = None
    warn: Callable[[str], None] = print
    table: str | None = None
    convert: bool = True


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


class Report:
    """What a run detected, converted and skipped."""

    def __init__(self, warn: Callable[[str], None]) -> None:
        self._warn = warn
        self._warnings: Counter[str] = Counter()
        # Files by their format and columns, and notes by what they were converted from.
        self.layouts: Counter[tuple[str, str]] = Counter()
        self.conversions: Counter[str] = Counter()
        self.skipped: list[tuple[str, str]] = []

    def warn(self, kind: str, message: str) -> None:
        """A fault that a million rows share is told a few times, and then counted."""
        self._warnings[kind] += 1
        if self._warnings[kind] <= _WARNINGS_OF_A_KIND:
            self._warn(message)

    def skip(self, where: str, reason: str) -> None:
        self.skipped.append((where, reason))
        self._warn(f"skipped {where}: {reason}")

    def finish(self) -> None:
        for kind, number in self._warnings.items():
            if number > _WARNINGS_OF_A_KIND:
                self._warn(f"{number - _WARNINGS_OF_A_KIND:,} more warnings of {kind}")

    def summary(self) -> list[str]:
        lines = [
            f"read as {kind}: {counted(number, 'file')}{columns and f'; columns: {columns}'}"
            for (kind, columns), number in self.layouts.most_common(_LAYOUTS_SHOWN)
        ]
        if len(self.layouts) > _LAYOUTS_SHOWN:
            lines.append(f"and {len(self.layouts) - _LAYOUTS_SHOWN:,} more sets of columns")
        lines += [
            f"converted from {kind}: {counted(number, 'note')}"
            for kind, number in self.conversions.most_common()
        ]
        return lines + [f"skipped: {len(self.skipped):,}"] * bool(self.skipped)
