"""Puts together a body that was stored in pieces."""

import re
from collections.abc import Sequence
from itertools import pairwise

from .encodings import looks_like_base64
from .rtf import RTF_START

# The sizes of columns that text is cut to fit.
_WIDTHS = (
    250,
    254,
    255,
    256,
    500,
    512,
    1000,
    1024,
    1999,
    2000,
    2048,
    3999,
    4000,
    4096,
    8000,
    32767,
)
_LONGEST_LINE = 200
_OPEN_MARKUP = re.compile(r"(?:</?[a-zA-Z]*|&#?[a-z0-9]*)\Z")


def _is_cut_by_width(pieces: Sequence[str]) -> bool:
    """Whether the cuts fell wherever the column ended, also inside words."""
    full = pieces[:-1]
    width = len(full[0])
    if any(len(piece) != width for piece in full) or len(pieces[-1]) > width:
        return False
    return width in _WIDTHS or len(full) > (1 if width > _LONGEST_LINE else 3) and width >= 10


def _glue(left: str, right: str, is_markup: bool) -> str:
    if left.endswith(("\n", "\r")) or right.startswith(("\n", "\r")):
        return ""
    if is_markup and _OPEN_MARKUP.search(left[-20:]):
        return ""
    if len(left) <= _LONGEST_LINE:
        # A row that keeps the space after its last word was cut from running text.
        goes_on = right[:1].islower() and left[-1:] == " " or re.match(" [a-z]", right)
        return "" if goes_on else "\n"
    return "" if left[-1].isspace() or right[:1].isspace() else " "


def joined(pieces: Sequence[str]) -> str:
    """Short pieces are lines. Long ones were cut between words, unless all have one length."""
    whole = "".join(pieces)
    if len(pieces) < 2 or _is_cut_by_width(pieces):
        return whole
    if len(pieces[0]) >= 16 and looks_like_base64(whole):
        return whole
    if RTF_START.match(whole.lstrip()):
        # A line end means nothing in RTF, except that it ends a command.
        glues = [
            "\n" if left.endswith(("\\par", "\\line", "\\tab")) and right[:1].isupper() else ""
            for left, right in pairwise(pieces)
        ]
    else:
        is_markup = whole.lstrip().startswith("<")
        glues = [_glue(left, right, is_markup) for left, right in pairwise(pieces)]
    return "".join(piece + glue for piece, glue in zip(pieces, [*glues, ""], strict=True))
