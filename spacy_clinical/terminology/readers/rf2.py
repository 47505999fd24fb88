"""SNOMED CT Release Format 2, from a snapshot or a full release."""

import re
from collections.abc import Iterator
from pathlib import Path

from ...errors import ClinicalError
from ..entries import Entry, Source
from .delimited import find_files, named_columns

_FULL_NAME = "900000000000003001"
_IS_A = "116680003"
_TAGGED = re.compile(r"(.*) \(([^()]+)\)")
_TAG_GROUPS = {
    "disorder": ["PROBLEM"],
    "finding": ["PROBLEM"],
    "substance": ["DRUG"],
    "product": ["DRUG"],
    "medicinal product": ["DRUG"],
    "clinical drug": ["DRUG"],
    "procedure": ["TREATMENT", "TEST"],
    "regime/therapy": ["TREATMENT"],
    "observable entity": ["TEST"],
    "body structure": ["ANATOMY"],
}


def _files(folder: Path, kind: str) -> list[Path]:
    return find_files(folder, f"sct2_{kind}_*snapshot*") or find_files(
        folder, f"sct2_{kind}_*full*"
    )


def _active(files: list[Path], columns: list[str], encoding: str | None) -> Iterator[list[str]]:
    """The rows whose latest version is active. A full release, or an extension, has several."""
    latest: dict[str, tuple[str, bool, list[str]]] = {}
    for path in files:
        rows = named_columns(path, ["id", "effectiveTime", "active", *columns], encoding)
        for key, time, active, *values in rows:
            if key not in latest or latest[key][0] <= time:
                latest[key] = (time, active == "1", [key, *values] if active == "1" else [])
    return (values for _, is_active, values in latest.values() if is_active)


def read_rf2(path: Path, encoding: str | None = None) -> Source:
    folder = path if path.is_dir() else path.parent
    concepts, descriptions = _files(folder, "concept"), _files(folder, "description")
    if not concepts or not descriptions:
        raise ClinicalError(f"{folder}: needs both sct2_Concept and sct2_Description files")
    entries = {code: Entry(f"SNOMED:{code}", "") for (code,) in _active(concepts, [], encoding)}
    for _, code, kind, term in _active(descriptions, ["conceptId", "typeId", "term"], encoding):
        entry = entries.get(code)
        tagged = _TAGGED.fullmatch(term) if kind == _FULL_NAME else None
        if entry and tagged and not entry.groups:
            entry.name, tag = tagged.groups()
            entry.groups = [*_TAG_GROUPS.get(tag, ()), tag]
        elif entry:
            entry.synonyms.append(tagged[1] if tagged else term)
            entry.name = entry.name or term
    columns = ["sourceId", "destinationId", "typeId"]
    for _, child, parent, kind in _active(_files(folder, "relationship"), columns, encoding):
        if kind == _IS_A and child in entries:
            entries[child].parents.append(f"SNOMED:{parent}")
    dates = re.findall(r"\d{8}(?=\.)", " ".join(file.name for file in concepts))
    return Source("SNOMED", max(dates, default=""), [e for e in entries.values() if e.name])
