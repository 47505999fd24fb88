"""Tells a file's format from its first bytes, and from its ending where they leave a doubt."""

import re
from pathlib import PurePosixPath

from ...errors import ClinicalError
from ...files import binary_kind, detect_encoding
from .bodies.cda import root_name
from .bodies.conversion import is_pdf
from .bodies.encodings import looks_like_base64
from .bodies.hl7 import HL7_START
from .bodies.html import is_html
from .bodies.rtf import RTF_START
from .columns import Columns
from .database import SQLITE
from .own_outputs import OURS, starts_like_ours
from .sources import ending_of

INPUT_FORMATS = (
    *("txt", "csv", "tsv", "jsonl", "xlsx", "parquet"),
    *("json", "hl7", "html", "rtf", "cda", "docx", "pdf", "sqlite"),
)
_ENDINGS = {
    **dict.fromkeys(("csv", "psv"), "csv"),
    **dict.fromkeys(("tsv", "tab"), "tsv"),
    **dict.fromkeys(("jsonl", "ndjson"), "jsonl"),
    **dict.fromkeys(("xlsx", "xlsm"), "xlsx"),
    "json": "json",
    "parquet": "parquet",
    "hl7": "hl7",
}
# These say that a file holds notes, so it fails if it cannot be read.
_NOTE_ENDINGS = {
    *_ENDINGS,
    *"txt text note htm html xhtml rtf docx docm doc odt pdf xls zip cda ccd ccda tif tiff".split(),
}
_SYSTEM_FILE = re.compile(r"(?:^|/)(?:\.[^./]|~\$|__MACOSX(?:/|$))")
# An interface engine may write a line of its own before each message.
_LOGGED_HL7 = re.compile(r"[\r\n\x0b]MSH\|\^~\\&")
_JSON = re.compile(r'\s*(?:\[\s*)?\{\s*"')
_JSON_LINES = re.compile(r"\s*\{[^\n]*\}\s*\n\{")


def _text_of(head: bytes, encoding: str | None) -> str | None:
    try:
        return head.decode(detect_encoding(head[:4096], "", encoding), "replace")
    except (ClinicalError, LookupError):
        return None


def _by_signature(head: bytes, text: str) -> str | None:
    signatures = {SQLITE: "sqlite", b"PAR1": "parquet", b"PK\x03\x04": "zip", b"PK\x05\x06": "zip"}
    for signature, kind in signatures.items():
        if head.startswith(signature):
            return kind
    if is_pdf(head):
        return "pdf"
    if head.lstrip().startswith(b"{\\rtf") or RTF_START.match(text.lstrip()):
        return "rtf"
    if HL7_START.match(text):
        return "hl7"
    root = root_name(text) or ""
    return "cda" if root == "ClinicalDocument" else "html" if root.lower() == "html" else None


def detected_format(
    head: bytes, ending: str, encoding: str | None, columns: Columns, has_named_columns: bool
) -> str:
    """One of INPUT_FORMATS, "xml" for other XML, or "markup" for text that is to be converted."""
    text = _text_of(head, encoding) or ""
    kind = _by_signature(head, text) or _ENDINGS.get(ending)
    if kind in ("json", "jsonl") or not kind and _JSON.match(text):
        is_spread_out = re.match(r"\s*(?:\[|\{\s*\n)", text) or '"Bundle"' in text[:40]
        has_lines = _JSON_LINES.match(text) or kind == "jsonl" and not is_spread_out
        return "jsonl" if has_lines else "json"
    if kind:
        return kind
    if root_name(text) and (ending == "xml" or text.lstrip().startswith("<?xml")):
        return "html" if root_name(text) == "div" else "xml"
    if columns.starts_table(text):
        return "csv"
    if _LOGGED_HL7.search(text[:2000]):
        return "hl7"
    if ending in ("html", "htm", "xhtml") or root_name(text) and is_html(text):
        return "html"
    if has_named_columns and text:
        return "csv"
    is_encoded = looks_like_base64(text.strip())
    return "markup" if is_encoded or is_html(text) or RTF_START.search(text) else "txt"


def is_hidden(name: str) -> bool:
    return bool(_SYSTEM_FILE.search(name))


def reason_to_skip(name: str, head: bytes) -> str | None:
    """Why a file that was found in a folder or an archive is not read."""
    ending = ending_of(name)
    if starts_like_ours(head) or name.endswith(".unfinished"):
        return OURS
    if ending in _NOTE_ENDINGS:
        return None
    if detected_format(head, "", None, Columns({}), False) not in ("txt", "markup", "xml"):
        return None
    if _text_of(head, None) is None:
        return f"is {binary_kind(head) or 'a binary file'}"
    # Notes are often named by a number or a date, with no ending.
    if not ending or ending == "xml" or re.search(r"\d\d|^\d| ", ending):
        return None
    suffix = PurePosixPath(name).suffix
    return f"ends in {suffix}, which is not usual for notes; name the file itself to read it"
