"""The text of HL7 v2 messages: MDM documents, and ORU reports."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field

from ....files import UNDECODED
from ..limits import MAX_DOCUMENT_BYTES, TOO_BIG, Unreadable
from .body import Body, Convert
from .encodings import from_base64
from .joining import joined

# A captured stream keeps the control characters that frame each message.
_FRAME = "\x0b\x1c\ufeff"
HL7_START = re.compile(rf"[\s{_FRAME}]*(?:MSH|FHS|BHS)([^\w\s])[^\w\s]{{2,5}}?\1")
_TRAILER = re.compile(r"[BF]TS(?:[^\w\s]|$)")
_TEXT_TYPES = ("TX", "FT", "ST", "")
# Deleted, and posted for the wrong patient.
_WITHDRAWN = ("D", "W")
_CHARACTER_SETS = {"8859/1": "cp1252", "GB 18030-2000": "gb18030", "BIG-5": "big5"}
_LONGEST_FIELD_LIST = 100
_SEGMENT_COST = 300


class _Message:
    def __init__(self, lines: list[str]) -> None:
        if not HL7_START.match(lines[0]):
            raise Unreadable("is an HL7 message without a valid MSH segment")
        self.separator = lines[0][3]
        header = lines[0].split(self.separator, _LONGEST_FIELD_LIST)
        signs = header[1][:4] + "^~\\&"[len(header[1]) :]
        self.component, self.repetition, self.escape, self.subcomponent = list(signs)
        # The separator itself is MSH-1.
        self.header = ["MSH", self.separator, *header[1:]]
        named = self.first(self.header, 18, is_raw=True)
        self.encoding = _CHARACTER_SETS.get(named) or (
            f"iso8859-{named[5:]}" if re.fullmatch(r"8859/(?:[2-9]|15)", named) else None
        )
        self.segments = [
            self._recoded(line).split(self.separator, _LONGEST_FIELD_LIST) for line in lines[1:]
        ]
        escape = re.escape(self.escape)
        self._sequence = re.compile(
            rf"{escape}([FSTREHNP]|X(?:[0-9A-Fa-f]{{2}}){{1,999}}|[CM][0-9A-Fa-f]{{4,6}}"
            rf"|\.(?:br|ce|fi|nf|(?:sp|sk|in|ti) ?[+-]?\d{{0,3}})){escape}"
        )

    def _recoded(self, line: str) -> str:
        if self.encoding and UNDECODED.search(line):
            with suppress(UnicodeError):
                return line.encode("utf-8", "surrogateescape").decode(self.encoding)
        return line

    def _meaning(self, sequence: re.Match[str]) -> str:
        code = sequence[1]
        if code[0] == "X":
            return self._recoded(bytes.fromhex(code[1:]).decode("utf-8", "surrogateescape"))
        if code[0] == ".":
            return {"br": "\n", "ce": "\n", "sp": "\n\n", "sk": " "}.get(code[1:3], "")
        signs = (self.separator, self.component, self.subcomponent, self.repetition, self.escape)
        return dict(zip("FSTREP", (*signs, "#"), strict=True)).get(code, "")

    @staticmethod
    def raw(segment: list[str], number: int) -> str:
        """Two double quotes are HL7's null."""
        return segment[number] if number < len(segment) and segment[number] != '""' else ""

    def text(self, value: str) -> str:
        return self._sequence.sub(self._meaning, value.replace(self.repetition, "\n"))

    def formatted(self, value: str) -> str:
        """In FT the component separator also ends a line, unless it is a sender's 10^3."""
        sign = re.escape(self.component)
        value = value.replace(f"{self.component}{self.escape}.sp{self.escape}", "\n")
        return re.sub(rf"(?<!\d){sign}|{sign}(?!\d)", "\n", value)

    def components(self, value: str) -> list[str]:
        return value.partition(self.repetition)[0].split(self.component, _LONGEST_FIELD_LIST)

    def first(self, segment: list[str], number: int, is_raw: bool = False) -> str:
        """The first component that is filled in: Epic puts a document's number in the third."""
        value = next(filter(None, self.components(self.raw(segment, number))), "")
        return value if is_raw else self.text(value.partition(self.subcomponent)[0]).strip()

    def patient(self, segment: list[str]) -> str:
        """The medical record number, else the first identifier but a social security number."""
        repeats = self.raw(segment, 3).split(self.repetition, _LONGEST_FIELD_LIST)
        ids = [own for own in map(self.components, repeats) if own[0] and own[4:5] != ["SS"]]
        ids.sort(key=lambda own: own[4:5] not in (["MR"], ["MRN"]))
        return self.text(ids[0][0]) if ids else self.first(segment, 2)


@dataclass
class Document:
    """The segments of one document, or of one order's report."""

    message: _Message
    patient: list[str]
    order: list[str] = field(default_factory=list)
    heading: list[str] = field(default_factory=list)
    results: list[list[str]] = field(default_factory=list)

    def _first(self, *fields: tuple[list[str], int]) -> str | None:
        return next(filter(None, (self.message.first(*own) for own in fields)), None)

    def identity(self) -> Body:
        header, heading, order = self.message.header, self.heading, self.order
        result = next((own for own in self.results if own[0] == "OBX"), [])
        dates = [(heading, 4), (heading, 6), (order, 7), (result, 14), (order, 22), (header, 7)]
        return Body(
            "",
            id=self._first((heading, 12), (order, 3), (order, 2), (header, 10)),
            patient=self.message.patient(self.patient) or None,
            date=self._first(*dates),
        )

    def _narrative(self) -> str:
        message = self.message
        runs: list[tuple[str, str, list[str]]] = []
        is_comment_read = True
        for segment in self.results:
            kind = message.raw(segment, 2)
            if segment[0] == "NTE":
                label, value = "", message.raw(segment, 3)
                if not is_comment_read:
                    continue
            else:
                is_comment_read = message.raw(segment, 11) not in _WITHDRAWN
                if kind not in _TEXT_TYPES or not is_comment_read:
                    continue
                label = message.text("".join(message.components(message.raw(segment, 3))[1:2]))
                value = message.raw(segment, 5)
                value = message.formatted(value) if kind == "FT" else value
            if not runs or runs[-1][:2] != (segment[0], label):
                runs.append((segment[0], label, []))
            runs[-1][2].append(message.text(value))
        # Labels that differ are headings, or the questions to answers such as "Negative".
        has_headings = len({label for name, label, _ in runs if name == "OBX"}) > 1
        texts = []
        for _, label, lines in runs:
            text = joined(lines)
            if not text.strip():
                continue
            is_answer = len(lines) == 1 and len(text.split()) <= 2 and not text.endswith(".")
            if label and (has_headings or is_answer and len(text) < 30):
                text = f"{label}:{' ' if len(lines) == 1 else chr(10)}{text}"
            texts.append(text)
        return "\n".join(texts)

    def _attachments(self) -> list[tuple[str, list[str]]]:
        """Each ED value's encoding and data. A long one goes on in the segments that follow."""
        found: list[tuple[str, list[str]]] = []
        for segment in self.results:
            is_current = self.message.raw(segment, 11) not in _WITHDRAWN
            if segment[0] == "OBX" and self.message.raw(segment, 2) == "ED" and is_current:
                parts = self.message.raw(segment, 5).split(self.message.component, 4)
                encoding = parts[-2].lower() if len(parts) > 1 else ""
                if not (data := self.message.text(parts[-1])):
                    continue
                chunks = found[-1][1] if found and found[-1][0] == "base64" else None
                if chunks and not chunks[-1].endswith("=") and chunks[0][:6] != data[:6]:
                    chunks.append(data)
                else:
                    found.append((encoding, [data]))
        return found

    def body(self, convert: Convert) -> Body | None:
        """None if it has no text, as with an admission or a panel of numbers."""
        if self.message.first(self.heading, 19) == "CA":  # a cancelled document
            return None
        narrative, body = self._narrative(), self.identity()
        parts = [convert(narrative)] if narrative else []
        for encoding, chunks in self._attachments():
            try:
                parts.append(convert(_attached(encoding, "".join(chunks))))
            except Unreadable as error:
                body.cautions.append(f"an attachment {error}")
        if not parts:
            if body.cautions:
                raise Unreadable(body.cautions[0])
            if any(own[0] == "OBX" and own[2:3] == ["RP"] for own in self.results):
                raise Unreadable("only links to its text, and links are never followed")
            return None
        # The same report often comes both as text and as a PDF.
        texts = {" ".join(part.text.split()): part.text for part in reversed(parts)}
        body.text = "\n\n".join(reversed(texts.values()))
        body.steps = tuple(dict.fromkeys(step for part in parts for step in part.steps))
        body.cautions += [caution for part in parts for caution in part.cautions]
        return body


def _attached(encoding: str, data: str) -> str | bytes:
    if encoding == "hex":
        try:
            return bytes.fromhex(data)
        except ValueError:
            raise Unreadable("holds damaged hex") from None
    return from_base64(data) if encoding == "base64" else data


def documents(lines: list[str]) -> list[Document]:
    """Of one message. Each patient and each order starts another, unless a TXA binds them."""
    if not lines:
        raise Unreadable(TOO_BIG)
    message = _Message(lines)
    found = [Document(message, [])]
    for segment in message.segments:
        name, last = segment[0], found[-1]
        if name == "PID":
            found.append(Document(message, segment))
        elif name == "OBR" and last.results and not last.heading or name == "TXA" and last.heading:
            found.append(Document(message, last.patient))
        if name == "OBR":
            found[-1].order = segment
        elif name == "TXA":
            found[-1].heading = segment
        elif name in ("OBX", "NTE"):
            found[-1].results.append(segment)
    return [own for own in found if own.results] or found[-1:]


def messages(pieces: Iterable[str]) -> Iterator[list[str]]:
    """The segments of each message, from lines or pieces of them. None, if it is too big."""
    segments: list[list[str]] = []
    size, separator, starts_line, is_open = 0, "|", True, False
    for piece in pieces:
        was_start, starts_line = starts_line, piece.endswith(("\r", "\n"))
        text = piece.rstrip("\r\n").strip(_FRAME)
        if was_start and (header := HL7_START.match(text)):
            if is_open:
                yield ["".join(parts) for parts in segments]
            text = text[header.start(1) - 3 :]
            segments, size, separator, is_open = [], 0, header[1], text.startswith("MSH")
        # Each segment, field and escape costs memory of its own, however short it is.
        size += len(text) + _SEGMENT_COST + 8 * sum(map(text.count, (separator, "\\", "^")))
        if size > MAX_DOCUMENT_BYTES or not is_open:
            segments = []
        elif not text or was_start and _TRAILER.match(text):
            continue
        elif not was_start and segments:
            segments[-1].append(text)
        elif text.startswith(f"ADD{separator}") and segments:
            segments[-1].append(text[4:])
        elif not segments or text[3:4] in (separator, "") and re.match("[A-Z][A-Z0-9]{2}", text):
            segments.append([text])
        else:  # a line break that the sender did not escape
            segments[-1].append(f"\n{text}")
    if is_open:
        yield ["".join(parts) for parts in segments]


def hl7_body(text: str, convert: Convert) -> Body:
    """Messages that a table holds in one cell."""
    lines = (line[0] for line in re.finditer(r"[^\r\n]*[\r\n]|[^\r\n]+", text))
    found = (own.body(convert) for message in messages(lines) for own in documents(message))
    bodies = list(filter(None, found))
    if len({body.patient for body in bodies}) > 1:
        raise Unreadable("holds HL7 messages of several patients; read them from a file")
    if not bodies:
        raise Unreadable("is an HL7 message without text")
    bodies[0].text = "\n\n".join(body.text for body in bodies)
    bodies[0].cautions = [caution for body in bodies for caution in body.cautions]
    return bodies[0]
