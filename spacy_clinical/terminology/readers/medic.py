"""CTD's vocabularies (MEDIC diseases, chemicals), and the 2012 MEDIC of the NCBI corpus."""

import re
from pathlib import Path

from ...errors import ClinicalError
from ...files import read_lines
from ..entries import Entry, Source

_CREATED = re.compile(r"# Report created: \w+ (\w+ \d+) .* (\d{4})")
_DISEASE_FIELDS = (
    "DiseaseName DiseaseID AltDiseaseIDs Definition ParentIDs TreeNumbers ParentTreeNumbers "
    "Synonyms SlimMappings"
).split()


def _split(field: str) -> list[str]:
    return [part.strip() for part in field.split("|") if part.strip()]


def _prefixed(code: str) -> str:
    return code if ":" in code else f"OMIM:{code}" if code.isdigit() else f"MESH:{code}"


def _read_2012(line: str, where: str) -> Entry:
    """id|other id||name|synonym"""
    left, _, right = line.partition("||")
    ids, names = [_prefixed(code) for code in _split(left)], _split(right)
    if not ids or not names:
        raise ClinicalError(f"{where}: expected ids, then ||, then names")
    return Entry(ids[0], names[0], names[1:], ["PROBLEM"], other_ids=ids[1:])


def read_medic(path: Path, encoding: str | None = None) -> Source:
    columns = _DISEASE_FIELDS
    version = ""
    is_2012 = None
    entries = []
    for number, line in read_lines(path, encoding):
        where = f"{path}, line {number}"
        if re.match(r"(# )?(Disease|Chemical)Name\t", line):
            columns = line.lstrip("# ").split()
        elif created := _CREATED.match(line):
            version = f"{created[1]} {created[2]}"
        elif line.strip() and not line.startswith("#"):
            is_2012 = "\t" not in line and "||" in line if is_2012 is None else is_2012
            if is_2012:
                entries.append(_read_2012(line, where))
                continue
            fields = line.rstrip().split("\t")
            if not 2 <= len(fields) <= len(columns) or not all(map(str.strip, fields[:2])):
                raise ClinicalError(f"{where}: expected {len(columns)} tab-separated fields")
            row = {name: _split(field) for name, field in zip(columns, fields, strict=False)}
            entries.append(
                Entry(
                    _prefixed(fields[1].strip()),
                    fields[0].strip(),
                    [name for key in row if key.endswith("Synonyms") for name in row[key]],
                    ["PROBLEM" if columns[0] == "DiseaseName" else "DRUG"],
                    row.get("ParentIDs", []),
                    row.get("AltDiseaseIDs", []),
                )
            )
    return Source("MEDIC" if columns[0] == "DiseaseName" else "CTD", version, entries)
