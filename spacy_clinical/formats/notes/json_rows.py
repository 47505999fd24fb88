"""The records of a JSON file, one at a time, however long its array is."""

import json
import re
from collections.abc import Iterator
from itertools import count
from typing import Any

from .columns import Columns
from .limits import MAX_DOCUMENT_BYTES, TOO_BIG, Unreadable
from .rows import JSON, Row

_SPACE = re.compile(r"\s*")
_READ_AHEAD = 1 << 16
_MAX_VALUES = 2_000_000
_MAX_ITEMS = 100_000


class _Cursor:
    """The standard library decodes each record; only the brackets around them are read here."""

    def __init__(self, pieces: Iterator[str]) -> None:
        self._pieces = pieces
        self._text = ""
        self._position = 0
        self._lines_passed = 0

    def _read_more(self) -> bool:
        """Doubles what is held, so that a long record is decoded only a few times."""
        parts = [self._text[self._position :]]
        size, wanted = 0, min(len(parts[0]), MAX_DOCUMENT_BYTES // 4) + _READ_AHEAD
        for piece in self._pieces:
            parts.append(piece)
            if (size := size + len(piece)) >= wanted:
                break
        if size:
            self._lines_passed += self._text.count("\n", 0, self._position)
            self._text, self._position = "".join(parts), 0
        return bool(size)

    def _fault(self, position: int) -> Unreadable:
        line = self._lines_passed + self._text.count("\n", 0, position) + 1
        return Unreadable(f"is not valid JSON at line {line}, and is read no further")

    def next_sign(self) -> str:
        while True:
            space = _SPACE.match(self._text, self._position)
            self._position = space.end() if space else self._position
            if self._position < len(self._text) or not self._read_more():
                return self._text[self._position : self._position + 1]

    def take(self, signs: str) -> str:
        sign = self.next_sign()
        if not sign or sign not in signs:
            raise self._fault(self._position)
        self._position += 1
        return sign

    def value(self) -> Any:
        self.next_sign()
        while True:
            try:
                value, end = JSON.raw_decode(self._text, self._position)
                # A number at the end of what is held may go on.
                if end < len(self._text) - len("e+") or not self._read_more():
                    self._position = end
                    return value
            except json.JSONDecodeError as error:
                is_cut = (
                    "Unterminated" in error.msg or error.pos > len(self._text) - len(r"\ud83d") * 2
                )
                if not is_cut or not self._read_more():
                    raise self._fault(error.pos) from None
            except RecursionError:
                raise Unreadable("is JSON that is nested too deeply") from None
            # Decoded, a small value takes many times the room of its text.
            if len(self._text) > MAX_DOCUMENT_BYTES or self._text.count(",") > _MAX_VALUES:
                raise Unreadable(f"has a record that {TOO_BIG}, or has {_MAX_VALUES:,} values")

    def items(self) -> Iterator[Any]:
        self.take("[")
        if self.next_sign() == "]":
            self.take("]")
            return
        yield self.value()
        while self.take(",]") == ",":
            yield self.value()

    def keys(self) -> Iterator[str]:
        """The caller reads the value of each."""
        self.take("{")
        sign = self.take("}") if self.next_sign() == "}" else ","
        while sign == ",":
            if self.next_sign() != '"':
                raise self._fault(self._position)
            key = self.value()
            self.take(":")
            yield key
            sign = self.take(",}")


def _records_of_object(cursor: _Cursor, columns: Columns) -> Iterator[Any]:
    """A note, or a wrapper: a FHIR Bundle, or an API's answer with its notes in an array."""
    fields: dict[str, Any] = {}
    is_wrapper = False
    for key in cursor.keys():  # noqa: SIM118
        if len(fields) > _MAX_VALUES // 10:
            raise Unreadable("is a JSON object with too many keys; put its notes in an array")
        if cursor.next_sign() != "[":
            fields[key] = cursor.value()
            continue
        items = cursor.items()
        first: Any = next(items, None)
        keys = list(first) if isinstance(first, dict) else []
        if key == "entry" and fields.get("resourceType", "Bundle") == "Bundle" and keys:
            is_wrapper = True
            yield {"resourceType": "Bundle", "entry": [first]}
            yield from ({"resourceType": "Bundle", "entry": [item]} for item in items)
        elif _holds_notes(key, keys, fields, columns):
            is_wrapper = True
            patient = columns.find(fields)["patient"]
            shared = {patient: fields[patient]} if patient else {}
            yield shared | first
            yield from (shared | item if isinstance(item, dict) else item for item in items)
        else:
            fields[key] = [
                first,
                *(item for item, _ in zip(items, range(_MAX_ITEMS), strict=False)),
            ]
            if len(fields[key]) > _MAX_ITEMS:
                raise Unreadable(
                    f"has an array of over {_MAX_ITEMS:,} records without a text field"
                )
    if not is_wrapper:
        yield fields


def _holds_notes(key: str, keys: list[str], before: dict[str, Any], columns: Columns) -> bool:
    """The entities or sentences of one note also have a "text", so the array's name counts too."""
    own_text = columns.find(before)["text"]
    is_record = "resourceType" in before or own_text and isinstance(before[own_text], str)
    is_listing = re.search("note|doc|report|data|row|record|item|result|value", key.lower())
    return bool(is_listing) and not is_record and columns.is_header(keys)


def json_rows(pieces: Iterator[str], columns: Columns) -> Iterator[Row]:
    cursor, numbers = _Cursor(pieces), count(1)
    while sign := cursor.next_sign():
        for record in cursor.items() if sign == "[" else _records_of_object(cursor, columns):
            place = f"record {next(numbers)}"
            if isinstance(record, dict):
                yield Row(place, record)
            else:
                yield Row(place, {}, "is not a JSON object")
