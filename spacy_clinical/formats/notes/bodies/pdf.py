"""The text layer of a PDF file."""

import io
import logging
from collections.abc import Iterator
from typing import Any

from ....errors import ClinicalError
from ....extras import optional_module
from ..limits import MAX_DOCUMENT_BYTES, MAX_PDF_PAGE_BYTES, MAX_PDF_PAGES, TOO_BIG, Unreadable
from .body import Body, Layout

# A page scanned at 100 dots an inch has more pixels, and a fax machine's stamp fewer characters.
_SCAN_PIXELS = 800_000
_STAMP_CHARACTERS = 100
_LIGATURES = dict(zip(range(0xFB00, 0xFB05), ("ff", "fi", "fl", "ffi", "ffl"), strict=True))


def _drawn(owner: Any, seen: set[int]) -> Iterator[Any]:
    """The images and forms that a page may draw, each once."""
    resources = owner["/Resources"] if "/Resources" in owner else {}  # noqa: SIM401
    for reference in resources["/XObject"].values() if "/XObject" in resources else ():
        drawn = reference.get_object()
        if id(drawn) not in seen:
            seen.add(id(drawn))
            yield drawn
            yield from _drawn(drawn, seen)


def _body(reader: Any) -> Body:
    if reader.is_encrypted and not reader.decrypt(""):
        raise Unreadable("is a PDF file that needs a password")
    if len(reader.pages) > MAX_PDF_PAGES:
        raise Unreadable(f"is a PDF file of more than the limit of {MAX_PDF_PAGES:,} pages")
    layout, scanned, room, has_text = Layout(), [], MAX_DOCUMENT_BYTES, False
    for number, page in enumerate(reader.pages, 1):
        drawn, contents = list(_drawn(page, set())), page.get_contents()
        size = 0
        for stream in [contents, *(own for own in drawn if own.get("/Subtype") == "/Form")]:
            size += 0 if stream is None else len(stream.get_data())
            if size > MAX_PDF_PAGE_BYTES:
                limit = f"{MAX_PDF_PAGE_BYTES // 1_000_000} MB of drawing commands"
                raise Unreadable(f"is a PDF file whose page {number} is past the limit of {limit}")
        if (room := room - size) < 0:
            raise Unreadable(TOO_BIG)
        text = page.extract_text().strip().translate(_LIGATURES)
        pixels = [own["/Width"] * own["/Height"] for own in drawn if "/Width" in own]
        is_stamp = len(text) < _STAMP_CHARACTERS and max(pixels, default=0) > _SCAN_PIXELS
        if is_stamp or pixels and not text:
            scanned.append(str(number))
        has_text |= bool(text) and not is_stamp
        layout.write(text)
        layout.end_line()
    if not has_text:
        raise Unreadable("is a scanned PDF file, or has no text layer; run OCR on it first")
    body = Body(layout.text())
    if sum(not (c.isprintable() or c.isspace()) for c in body.text) > len(body.text) / 5:
        raise Unreadable("is a PDF file whose fonts do not say which letters they draw; run OCR")
    if scanned:
        body.cautions.append(f"scanned pages have no text layer to read: {', '.join(scanned)}")
    if any("/V" in field for field in (reader.get_fields() or {}).values()):
        body.cautions.append("the values of its PDF form fields are not read; print it to PDF")
    return body


def pdf_body(data: bytes) -> Body:
    try:
        pypdf = optional_module("pypdf", "pdf")
    except ClinicalError as error:
        raise Unreadable(f"is a PDF file; {error}") from None
    # Its warnings quote the file.
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        return _body(pypdf.PdfReader(io.BytesIO(data)))
    except Unreadable:
        raise
    except Exception as error:  # pypdf passes on whatever a damaged file makes its parser raise
        raise Unreadable(f"is not a readable PDF file ({type(error).__name__})") from None
