"""A text as its reader sees it, with a map to and from the offsets of the stored text.

Exports leave zero-width characters, soft hyphens, non-breaking spaces, ligatures and punctuation
that was decoded twice. Rules read the text without them, and results point into the original.
"""

import re
import unicodedata
from bisect import bisect_left, bisect_right

_ODD = re.compile(
    "(?P<unseen>[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2064\ufeff]+)"
    "|(?P<space>\u00c2?\u00a0|[\u2000-\u200a\u202f\u205f])"
    "|(?P<hyphen>[\u2010\u2011])"
    "|(?P<ligature>[\ufb00-\ufb06])"
    "|\u00e2\u20ac[\u2122\u02dc\u0153\u201c\u201d\u00a2\u00a6]"
)
_FIXED = {"unseen": "", "space": " ", "hyphen": "-"}


def _replacement(match: re.Match[str]) -> str:
    if match.lastgroup == "ligature":
        return unicodedata.normalize("NFKC", match[0])
    return _FIXED[match.lastgroup] if match.lastgroup else match[0].encode("cp1252").decode()


def plain(text: str) -> str:
    return text if text.isascii() else _ODD.sub(_replacement, text)


class PlainText:
    def __init__(self, original: str) -> None:
        self.original = original
        self.text = plain(original)
        # The start and end of each replacement that changes the length, in either text.
        self._stored: list[int] = []
        self._plain: list[int] = []
        shift = 0
        for match in _ODD.finditer(original) if self.text != original else ():
            if change := len(_replacement(match)) - len(match[0]):
                self._stored += match.span()
                self._plain += (match.start() + shift, match.end() + shift + change)
                shift += change

    def plain_offset(self, offset: int) -> int:
        return _mapped(offset, bisect_right(self._stored, offset), self._stored, self._plain)

    def start(self, offset: int) -> int:
        """The stored offset of something that starts at a plain offset."""
        return _mapped(offset, bisect_right(self._plain, offset), self._plain, self._stored)

    def end(self, offset: int) -> int:
        """The same for an end, which comes before any unseen characters at that place."""
        return _mapped(offset, bisect_left(self._plain, offset), self._plain, self._stored, True)

    def located(self, start: int, end: int) -> tuple[str, int, int]:
        """The stored words and offsets of a plain range."""
        if self._plain:
            start, end = self.start(start), self.end(end)
        return self.original[start:end], start, end


def _mapped(offset: int, at: int, source: list[int], target: list[int], up: bool = False) -> int:
    if at % 2:  # inside a replacement
        return target[at if up else at - 1]
    return offset + target[at - 1] - source[at - 1] if at else offset
