"""The ICD-10-CM tabular list."""

from pathlib import Path
from xml.etree.ElementTree import Element

from ...errors import ClinicalError
from ..entries import Entry, Source
from .icd10cm_headings import read_headings
from .icd10cm_names import CodeNode, code_entries, title_entries
from .xml import LINE, child_text, read_elements


def _read_code(element: Element, path: Path) -> CodeNode:
    code, title = child_text(element, "name"), child_text(element, "desc")
    if not code or not title:
        raise ClinicalError(f"{path}, line {element.get(LINE)}: the <diag> lacks its name or desc")
    notes = element.findall("inclusionTerm/note") + element.findall("includes/note")
    below = [_read_code(child, path) for child in element.findall("diag")]
    return CodeNode(code, title, [" ".join((note.text or "").split()) for note in notes], below)


def read_icd10cm(path: Path, encoding: str | None = None, *, with_names: bool = True) -> Source:
    to_entries = code_entries if with_names else title_entries
    version = ""
    entries: list[Entry] = []
    for _, element in read_elements(path, ("version", "chapter", "section")):
        if element.tag == "version":
            version = (element.text or "").strip()
            continue
        headings, categories = read_headings(element)
        entries += headings
        for category, parents in categories:
            codes = to_entries(_read_code(category, path))
            codes[0].parents = parents
            entries += codes
    return Source("ICD10CM", version, entries)
