"""MeSH XML: descriptors (descYYYY.xml) and supplementary records (suppYYYY.xml)."""

import re
from pathlib import Path

from ...errors import ClinicalError
from ..entries import Entry, Source
from .delimited import find_files
from .xml import child_text, read_elements

_TREE_GROUPS = {
    "A": "ANATOMY",
    "C": "PROBLEM",
    "F03": "PROBLEM",
    "D": "DRUG",
    "E01": "TEST",
    "E02": "TREATMENT",
    "E04": "TREATMENT",
}
_SUPPLEMENT_GROUPS = {"1": "DRUG", "2": "TREATMENT", "3": "PROBLEM"}


def _tree_group(number: str) -> str:
    return _TREE_GROUPS.get(number[:3]) or _TREE_GROUPS.get(number[:1]) or number[:1]


def read_mesh(path: Path, encoding: str | None = None) -> Source:
    files = find_files(path, "*.xml*") if path.is_dir() else [path]
    entries: list[Entry] = []
    owners: dict[str, str] = {}
    trees: list[tuple[Entry, list[str]]] = []
    for file in files:
        records = read_elements(file, ("DescriptorRecord", "SupplementalRecord"))
        for line, record in records:
            prefix = "Descriptor" if record.tag == "DescriptorRecord" else record.tag
            code = child_text(record, f"{prefix}UI")
            name = child_text(record, f"{prefix}Name/String")
            if not code or not name:
                raise ClinicalError(f"{file}, line {line}: the record lacks its UI or name")
            terms = record.iterfind("ConceptList/Concept/TermList/Term")
            entry = Entry(f"MESH:{code}", name, [child_text(term, "String") for term in terms])
            numbers = [
                (number.text or "").strip() for number in record.iterfind("TreeNumberList/*")
            ]
            entry.groups = sorted(set(map(_tree_group, numbers)))
            if prefix != "Descriptor":
                entry.groups = [_SUPPLEMENT_GROUPS.get(record.get("SCRClass", "1"), "OTHER")]
                headings = record.iterfind(
                    "HeadingMappedToList/*/DescriptorReferredTo/DescriptorUI"
                )
                entry.parents = [
                    f"MESH:{(heading.text or '').strip().lstrip('*')}" for heading in headings
                ]
            owners |= dict.fromkeys(numbers, entry.id)
            trees.append((entry, numbers))
            entries.append(entry)
    for entry, numbers in trees:
        above = (owners.get(number.rpartition(".")[0]) for number in numbers)
        entry.parents += dict.fromkeys(filter(None, above))
    year = re.search(r"(?:19|20)\d\d", " ".join(file.name for file in files))
    return Source("MESH", year[0] if year else "", entries)
