"""Tells a body's format from its content, and converts it."""

import re
import warnings
import zlib
from functools import partial

from ....errors import ClinicalError
from ..limits import (
    MAX_CHARACTERS,
    MAX_DOCUMENT_BYTES,
    MAX_MARKUP_TOKENS,
    MAX_WRAPPINGS,
    TOO_BIG,
    TOO_LONG,
    TOO_MUCH_MARKUP,
    Unreadable,
)
from . import encodings
from .body import Body, Convert
from .cda import cda_body, root_name
from .docx import docx_body
from .hl7 import HL7_START, hl7_body
from .html import html_text, is_html, without_entities
from .pdf import pdf_body
from .rtf import RTF_START, rtf_text

_ESCAPED_RTF = re.compile(r"\s*\{\\\\rtf")
_FHIR = re.compile(r'\s*\{\s*"resourceType"\s*:')
_REPAIRS = (
    ("html entities", without_entities),
    ("mojibake", encodings.without_mojibake),
    # Windows text that was written once more in text mode; it would read as a paragraph's end.
    ("doubled line ends", lambda text: text.replace("\r\r\n", "\r\n")),
)


def is_pdf(head: bytes) -> bool:
    return head[:1024].lstrip().startswith(b"%PDF-")


def _after(step: str, body: Body) -> Body:
    body.steps = tuple(dict.fromkeys((step, *body.steps)))
    return body


def _from_bytes(data: bytes, convert: Convert) -> Body | None:
    if data.startswith(encodings.GZIP):
        return _after("gzip", convert(encodings.inflated(data, 16 + zlib.MAX_WBITS)))
    if is_pdf(data):
        return _after("pdf", pdf_body(data))
    if data.startswith(b"PK\x03\x04"):
        return _after("docx", docx_body(data, convert))
    return None


def _from_text(text: str, convert: Convert) -> Body:
    start = text.lstrip("\ufeff")
    if len(text) > MAX_MARKUP_TOKENS and sum(map(text.count, "<&{\\")) > MAX_MARKUP_TOKENS:
        raise Unreadable(TOO_MUCH_MARKUP)
    if _FHIR.match(start):
        raise Unreadable("is a FHIR resource; those are read from JSON and NDJSON files")
    if RTF_START.search(start):
        # HTML is sometimes wrapped in RTF as if it were text.
        inner = rtf_text(start)
        return _after("rtf", convert(inner) if root_name(inner) == "html" else Body(inner))
    if _ESCAPED_RTF.match(start):
        signs = {"n": "\n", "r": "\r", "t": "\t"}
        unescaped = re.sub(r"\\([\\nrt])", lambda sign: signs.get(sign[1], "\\"), start)
        return _after("backslash escapes", convert(unescaped))
    if root_name(start) == "ClinicalDocument":
        return _after("cda", cda_body(start, convert))
    if encoded := encodings.encoded_bytes(start):
        return _after(encoded[0], convert(encoded[1]))
    if (unescaped := encodings.with_line_breaks(text)) != text:
        markup = is_html(unescaped)
        body = _after("html", Body(html_text(unescaped))) if markup else Body(unescaped)
        return _after("backslash escapes", body)
    if is_html(start):
        return _after("html", Body(html_text(start)))
    if "&lt;" in start and is_html(unescaped := without_entities(start)):
        return _after("html entities", convert(unescaped))
    return Body(text)


def _unwrapped(given: str | bytes, encoding: str | None, depth: int) -> Body:
    if depth > MAX_WRAPPINGS:
        raise Unreadable(f"is wrapped in more than the limit of {MAX_WRAPPINGS} encodings")
    if len(given) > MAX_DOCUMENT_BYTES:
        raise Unreadable(TOO_BIG)
    convert = partial(_unwrapped, encoding=encoding, depth=depth + 1)
    if isinstance(given, bytes):
        if body := _from_bytes(given, convert):
            return body
        given = encodings.decoded(given, encoding)
    if HL7_START.match(given):  # it names its own character set
        return _after("hl7", hl7_body(given, convert))
    text = encodings.western(given, encoding)
    body = _from_text(text, convert)
    body.cautions += [encodings.READ_AS_CP1252] * (text != given)
    return body


def converted(given: str | bytes, encoding: str | None = None, convert: bool = True) -> Body:
    """Without `convert`, text is only decoded. A PDF or Word file has no text until it is read."""
    if convert or isinstance(given, bytes) and (is_pdf(given) or given.startswith(b"PK\x03\x04")):
        body = _unwrapped(given, encoding, 0)
    else:
        raw = encodings.decoded(given, encoding) if isinstance(given, bytes) else given
        body = Body(encodings.western(raw, encoding))
        body.cautions += [encodings.READ_AS_CP1252] * (body.text != raw)
    if len(body.text) > MAX_CHARACTERS:
        raise Unreadable(TOO_LONG)
    for name, repair in _REPAIRS if convert else ():
        if (text := repair(body.text)) != body.text:
            body.text, body.steps = text, tuple(dict.fromkeys((*body.steps, name)))
    return body


def to_plain_text(body: str | bytes, *, encoding: str | None = None) -> str:
    """The text of one note, as `extract` analyses it and as its offsets count it.

    The format is detected from the content: HTML, RTF, C-CDA, an HL7 v2 message, base64, and as
    bytes also docx and PDF. Plain text comes back unchanged. `encoding` is that of bytes which are
    not Unicode. A body that cannot be read raises ClinicalError, and a part of one that is left
    out, such as a scanned page, gives a warning.
    """
    if not isinstance(body, str | bytes | bytearray | memoryview):
        raise ClinicalError(f"a note must be a text or bytes, not a {type(body).__name__}")
    try:
        found = converted(body if isinstance(body, str) else bytes(body), encoding)
    except Unreadable as error:
        raise ClinicalError(f"the note: {error}") from None
    for caution in found.cautions:
        warnings.warn(f"the note: {caution}", stacklevel=2)
    return found.text
