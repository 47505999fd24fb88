"""The text of a Word document (ECMA-376), with tracked changes accepted."""

import io
import lzma
import posixpath
import zipfile
import zlib
from xml.etree.ElementTree import Element

from ..limits import MAX_DOCUMENT_BYTES, TOO_BIG, Unreadable
from .body import TICKED, UNTICKED, Body, Convert, Layout, in_font
from .xml import attribute, parse_xml

ZIP_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    OSError,
    RuntimeError,
    UnicodeError,
    OverflowError,
)
DAMAGED_ZIP = "is a damaged zip or Office file"
# The others are inflated in steps of any size, so no limit on memory could hold.
SAFE_COMPRESSION = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
# A Fallback repeats its Choice for older programs.
_LEFT_OUT = ("del", "moveFrom", "Fallback", "pPr", "rPr", "instrText", "rt")
_CHARACTERS = {"tab": "\t", "ptab": "\t", "noBreakHyphen": "-"}


def _is_on(element: Element, path: str) -> bool:
    setting = element.find(path)
    return setting is not None and setting.get("val") not in ("0", "false", "off")


def is_word_document(names: list[str]) -> bool:
    return any(name.startswith("word/document") and name.endswith(".xml") for name in names)


class _Document:
    def __init__(self, archive: zipfile.ZipFile, convert: Convert) -> None:
        self.archive = archive
        self.convert = convert
        self.layout = Layout()
        self.room = MAX_DOCUMENT_BYTES
        self.has_pictures = False
        self.links: list[tuple[str, str, str]] = []

    def part(self, name: str) -> bytes:
        member = self.archive.getinfo(name)
        self.room -= member.file_size
        if self.room < 0:
            raise Unreadable(TOO_BIG)
        if member.compress_type not in SAFE_COMPRESSION:
            raise Unreadable(DAMAGED_ZIP)
        with self.archive.open(member) as stream:
            return stream.read(member.file_size)

    def links_of(self, name: str) -> list[tuple[str, str, str]]:
        """The id, type and part of each link that stays inside the document."""
        folder, file = posixpath.split(name)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        if listing not in self.archive.namelist():
            return []
        return [
            (
                link.get("Id", ""),
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/"),
            )
            for link in parse_xml(self.part(listing))
            if link.get("TargetMode") != "External"
        ]

    def _run(self, run: Element) -> None:
        if any(_is_on(run, f"rPr/{name}") for name in ("vanish", "strike", "dstrike")):
            return
        if attribute(run, "rPr/vertAlign", "val") == "superscript":
            self.layout.exponent()
        for child in run:
            if child.tag == "t":
                font = attribute(run, "rPr/rFonts", "ascii") or ""
                self.layout.write(in_font(child.text or "", font))
            else:
                self.walk(child)
        self.layout.end_exponent()

    def _paragraph(self, paragraph: Element) -> None:
        style = attribute(paragraph, "pPr/pStyle", "val") or ""
        is_listed = attribute(paragraph, "pPr/numPr/numId", "val") not in (None, "0")
        self.layout.end_line(2 if style.startswith("Heading") else 1)
        if is_listed or style.startswith(("ListBullet", "ListNumber")):
            self.layout.item()
        for child in paragraph:
            self.walk(child)
        self.layout.end_item()
        if paragraph.find(".//r") is None:
            self.layout.end_line(2)

    def _sign(self, element: Element) -> str:
        if element.tag == "sym":
            return in_font(chr(int(element.get("char", "20")[-4:], 16)), element.get("font", ""))
        if element.tag == "checkBox":
            state = "checked" if element.find("checked") is not None else "default"
            return TICKED if _is_on(element, state) else UNTICKED
        if element.tag == "ddList":
            chosen = int(attribute(element, "result", "val") or 0)
            return "".join(e.get("val", "") for e in element.findall("listEntry")[chosen:][:1])
        return _CHARACTERS.get(element.tag, "")

    def walk(self, element: Element) -> None:
        tag = element.tag
        self.has_pictures |= tag in ("blip", "imagedata")
        if tag in _LEFT_OUT or tag == "sdt" and _is_on(element, "sdtPr/showingPlcHdr"):
            return
        if tag == "r":
            self._run(element)
        elif tag == "p":
            self._paragraph(element)
        elif tag in ("br", "cr"):
            self.layout.line_break()
        elif tag == "altChunk":  # HTML or RTF that a report generator has pasted in
            part = {own: part for own, _, part in self.links}[element.get("id", "")]
            self.layout.end_line()
            self.layout.write(self.convert(self.part(part)).text)
        else:
            self.layout.write(self._sign(element))
            if tag == "tr":
                self.layout.end_row()
            for child in element:
                self.walk(child)
            if tag == "tc":
                self.layout.end_cell()
            elif tag in ("tr", "tbl"):
                self.layout.end_row()
                self.layout.end_line(2 if tag == "tbl" else 1)

    def text(self) -> str:
        parts = (part for _, kind, part in self.links_of("") if kind == "officeDocument")
        main = next(parts, "word/document.xml")
        self.links = self.links_of(main)
        notes = [part for _, kind, part in self.links if kind in ("footnotes", "endnotes")]
        for name in (main, *notes):
            self.walk(parse_xml(self.part(name)))
            self.layout.end_line(2)
        return self.layout.text()


def docx_body(data: bytes, convert: Convert) -> Body:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if not is_word_document(archive.namelist()):
                raise Unreadable("is a zip or Office file, but no Word document")
            document = _Document(archive, convert)
            text = document.text()
    except Unreadable:
        raise
    except (*ZIP_ERRORS, KeyError, ValueError):
        raise Unreadable(DAMAGED_ZIP) from None
    if not text and document.has_pictures:
        raise Unreadable("is a Word document with pictures and no text; run OCR on it first")
    return Body(text)
