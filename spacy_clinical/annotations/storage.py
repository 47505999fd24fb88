"""Where the annotations of a Doc are kept.

They live in `doc.user_data` as plain values, under keys shaped like those of Span extensions.
Only that shape is shifted and kept by `Doc.from_docs` and `Span.as_doc`.
"""

from collections.abc import Iterable
from typing import Any

from spacy.tokens import Doc

from ..archive import check_format
from .flags import FLAGS
from .mention import FORMAT, MENTIONS, PREFIX
from .text import remembered, text_of

SECTION = f"{PREFIX}{FORMAT}_section"
ABBREVIATION = f"{PREFIX}{FORMAT}_abbreviation"
RANKING = f"{PREFIX}{FORMAT}_ranking"
TIME = f"{PREFIX}{FORMAT}_time"
FRAME = f"{PREFIX}{FORMAT}_frame"
NOTE = f"{PREFIX}{FORMAT}_note"
_KNOWN = frozenset({MENTIONS, SECTION, ABBREVIATION, RANKING, TIME, FRAME, NOTE, *FLAGS})


def _check_format_of(name: str) -> None:
    """A newer release's annotations must not pass for none."""
    version = name.removeprefix(PREFIX).partition("_")[0]
    if name.startswith(PREFIX) and version.isdigit():
        check_format(int(version), FORMAT, "the annotated Doc")


def _keys_by_name(data: Iterable[Any], length: int) -> dict[str, list[tuple]]:
    """In the order of the text; the longer first where two start together."""
    found: dict[str, list[tuple]] = {}
    for key in data:
        if type(key) is tuple and len(key) == 4 and key[1] not in FLAGS:
            if key[1] not in _KNOWN:
                _check_format_of(str(key[1]))
            # `Span.as_doc` also copies what lies outside the span.
            elif key[2] >= 0 and key[3] <= length:
                found.setdefault(key[1], []).append(key)
    for keys in found.values():
        keys.sort(key=lambda key: (key[2], -key[3]))
    return found


def stored(doc: Doc, name: str) -> list[tuple[int, int, Any]]:
    """The start, end and value of each record of one kind."""
    length, data = len(text_of(doc)), doc.user_data
    # Keys are only compared here, since a Doc's data is mostly the same from call to call.
    keys = remembered(doc, "keys", list(data), lambda: _keys_by_name(data, length))
    return [(key[2], key[3], data[key]) for key in keys.get(name, ())]
