"""OMOP vocabulary tables as Athena ships them (tab-separated, though named .csv), or exported."""

from collections.abc import Iterator
from pathlib import Path

from ..entries import Entry, Source
from ..words import content_words
from .delimited import NO_VALUE, find_files, named_columns, required_file

_DOMAIN_GROUPS = {
    "Condition": ["PROBLEM"],
    "Drug": ["DRUG"],
    "Measurement": ["TEST"],
    # The domain holds imaging, endoscopy and biopsies as well as surgery.
    "Procedure": ["TREATMENT", "TEST"],
    "Spec Anatomic Site": ["ANATOMY"],
}
CONCEPT_COLUMNS = ["concept_id", "concept_name", "domain_id", "standard_concept", "invalid_reason"]


def _name_keys(name: str, entry: Entry) -> list[int]:
    words = sorted(content_words(name))
    return [hash((group, *words)) for group in entry.groups or [""]]


def _prefer_standard(entries: dict[str, Entry], standard: set[str]) -> None:
    """A name that a standard concept has is taken from the others of its group."""
    others = [entry for code, entry in entries.items() if code not in standard]
    if not others:
        return
    taken = {
        key
        for entry in map(entries.__getitem__, standard)
        for name in (entry.name, *entry.synonyms)
        for key in _name_keys(name, entry)
    }
    for entry in others:
        entry.is_name_searchable = taken.isdisjoint(_name_keys(entry.name, entry))
        entry.synonyms = [s for s in entry.synonyms if taken.isdisjoint(_name_keys(s, entry))]


def read_omop(path: Path, encoding: str | None = None) -> Source:
    """Valid concepts. One that maps to a single standard concept becomes that one's synonym."""
    folder = path if path.is_dir() else path.parent

    def rows(table: str, *columns: str) -> Iterator[tuple[str, ...]]:
        for file in find_files(folder, f"{table}.[ct]sv*")[:1]:
            yield from named_columns(file, columns, encoding)

    entries: dict[str, Entry] = {}
    standard = set()
    concepts = required_file(folder, "concept.[ct]sv*") if path.is_dir() else path
    for code, name, domain, kind, invalid in named_columns(concepts, CONCEPT_COLUMNS, encoding):
        if name and invalid in NO_VALUE:
            groups = [*_DOMAIN_GROUPS.get(domain, ()), domain] if domain else []
            entries[code] = Entry(f"OMOP:{code}", name, groups=groups)
            if kind == "S":
                standard.add(code)
    for code, name in rows("concept_synonym", "concept_id", "concept_synonym_name"):
        if code in entries:
            entries[code].synonyms.append(name)

    targets: dict[str, list[str]] = {}
    columns = ["concept_id_1", "concept_id_2", "relationship_id", "invalid_reason"]
    for first, second, kind, invalid in rows("concept_relationship", *columns):
        if first in entries and invalid in NO_VALUE:
            if kind == "Is a":
                entries[first].parents.append(f"OMOP:{second}")
            elif kind == "Maps to" and first not in standard and second in standard:
                targets.setdefault(first, []).append(second)
    columns = ["ancestor_concept_id", "descendant_concept_id", "min_levels_of_separation"]
    for parent, child, levels in rows("concept_ancestor", *columns):
        if levels == "1" and child in entries:
            entries[child].parents.append(f"OMOP:{parent}")
    for code, (target, *more) in targets.items():
        if not more:
            entry = entries.pop(code)
            entries[target].synonyms += [entry.name, *entry.synonyms]
            entries[target].other_ids.append(entry.id)
    _prefer_standard(entries, standard)
    versions = {row[0]: row[1] for row in rows("vocabulary", "vocabulary_id", "vocabulary_version")}
    return Source("OMOP", versions.get("None", ""), entries.values())
