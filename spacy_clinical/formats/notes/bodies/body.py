"""A converted body, and the layout of its text."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from ..limits import MAX_CHARACTERS, TOO_LONG, Unreadable

BULLET = "- "
TICKED, UNTICKED = "☒", "☐"
# In these fonts a letter's code draws a sign. Greek mu and the comparators change a dose or value.
_SYMBOL_FONTS = {
    "symbol": dict(zip(b"abgm\xa3\xb3\xad\xaf\xae\xb4\xb7\xb0\xb1", "αβγµ≤≥↑↓→×•°±", strict=True)),
    "wingdings": {
        **dict.fromkeys(b"opqr\xa8", UNTICKED),
        **dict.fromkeys(b"x\xfd\xfe", TICKED),
        **dict.fromkeys(b"ln\xa7\xd8", "•"),
        **dict(zip(b"\xfc\xfb\xe0\xe1\xe2", "✓✗→↑↓", strict=True)),
    },
}
_WHITE_SPACE = re.compile(r"[ \t\r\n\f]+")
_INVISIBLE = {0xA0: " ", 0xAD: None, 0x200B: None, 0xFEFF: None, 0x2011: "-"}
_NEGATED_STATEMENT = re.compile(r"\b(?:no|not|denies|denied|without|negative for) +\w", re.I)


@dataclass
class Body:
    """`steps` names what was undone, from the outside in. `cautions` names what was left out."""

    text: str
    steps: tuple[str, ...] = ()
    id: str | None = None
    patient: str | None = None
    date: str | None = None
    cautions: list[str] = field(default_factory=list)


# Converts a body that another one holds.
Convert = Callable[[str | bytes], Body]


def in_font(text: str, font: str) -> str:
    signs = _SYMBOL_FONTS.get(font.strip().lower())
    if not signs:
        return text
    return "".join(signs.get(ord(letter) & ~0xF000, letter) for letter in text)


class Layout:
    """Collects text with one line for each paragraph, list item and table row.

    Separators wait for the next text, so that they neither pile up nor trail.
    """

    def __init__(self) -> None:
        self._parts: list[str] = []
        self._size = 0
        self._breaks = 0
        self._gap = ""
        self._marker = ""
        self._cell_start = 0
        self._is_cell_new = False

    def write(self, text: str) -> None:
        if not (text := text.translate(_INVISIBLE)):
            return
        separator = "\n" * self._breaks or self._gap if self._parts else ""
        self._parts.append(separator + self._marker + text)
        self._size += len(self._parts[-1])
        self._breaks, self._gap, self._marker, self._is_cell_new = 0, "", "", False
        if self._size > MAX_CHARACTERS:
            raise Unreadable(TOO_LONG)

    def flow(self, text: str) -> None:
        """Text whose runs of white space mean one space, as in HTML."""
        words = _WHITE_SPACE.sub(" ", text)
        if words.startswith(" "):
            self._gap = self._gap or " "
        self.write(words.strip(" "))
        if words.endswith(" "):
            self._gap = self._gap or " "

    def exponent(self) -> None:
        """Ten to the ninth must not become 109."""
        if self._parts and self._parts[-1][-1].isdigit() and not (self._gap or self._breaks):
            self._marker = "^"

    def end_exponent(self) -> None:
        self._marker = self._marker.removesuffix("^")

    def item(self) -> None:
        self.end_line()
        self._marker = BULLET

    def end_item(self) -> None:
        self.end_line()
        self._marker = ""

    def end_line(self, breaks: int = 1) -> None:
        if not self._is_cell_new:
            self._breaks = max(self._breaks, breaks)

    def line_break(self) -> None:
        if not self._is_cell_new:
            self._breaks = min(self._breaks + 1, 2)

    def end_cell(self) -> None:
        """A tab keeps "Fever" with its "No". But "No fever" must not reach the next cell."""
        cell = self._parts[self._cell_start :]
        if cell:
            last_line = "".join(cell).rpartition("\n")[2]
            self._breaks = 1 if _NEGATED_STATEMENT.search(last_line) else 0
            self._gap, self._is_cell_new = "\t", True
        self._cell_start = len(self._parts)

    def end_row(self) -> None:
        self._cell_start, self._is_cell_new = len(self._parts), False
        self.end_line()

    def text(self) -> str:
        return "\n".join(line.rstrip(" \t") for line in "".join(self._parts).split("\n")).strip()
