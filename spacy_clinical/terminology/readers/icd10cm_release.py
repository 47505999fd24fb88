"""One file of an ICD-10-CM release, or a folder of them, as one terminology."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path

from ...errors import ClinicalError
from ..entries import Entry, Source
from ..variants import order_matters
from ..words import content_words
from .delimited import find_files
from .head import read_head
from .icd10cm import read_icd10cm
from .icd10cm_code_files import read_code_file
from .icd10cm_index import STATED, IndexName, read_index
from .icd10cm_names import CODE, broader_codes, group_of

_PREFIX = "ICD10CM:"
_CONTENT_MARKS = {
    r"<ICD10CM\.tabular": "tabular",
    r"(?s)<ICD10CM\.index.*<cell\b": "table",
    r"<ICD10CM\.index": "index",
    r"(?m)^\s*\d{5}\s+[0-9A-Z.]{3,8}\s+[01]\s+\S": "order",
    # Padding to column 9, or a run of codes: "B12 deficiency" in a word list is neither.
    rf"(?m)^ *(?=[\w. ]{{7}} \S){CODE}  +\S|\A(?:{CODE}\s+\S.*\n\s*){{5}}": "codes",
}


def kind_of_icd10cm_file(head: str) -> str | None:
    return next((kind for mark, kind in _CONTENT_MARKS.items() if re.search(mark, head)), None)


def release_files(folder: Path, encoding: str | None) -> dict[str, list[Path]]:
    """The files that can be read, by kind. Addenda and the drug and neoplasm tables cannot."""
    files: dict[str, list[Path]] = {}
    for pattern in ("*.xml", "*.xml.gz", "*.txt", "*.txt.gz"):
        for file in find_files(folder, pattern):
            if file.name.startswith(".") or file.suffix == ".gz" and file.with_suffix("").exists():
                continue
            try:
                kind = kind_of_icd10cm_file(read_head(file, encoding))
            except ClinicalError:
                if re.search("tabular|index|order|codes", file.name.lower()):
                    raise
                continue
            if kind and kind != "table":
                files.setdefault(kind, []).append(file)
    return files


def _files_to_read(path: Path, encoding: str | None) -> dict[str, list[Path]]:
    if not path.is_dir():
        head = read_head(path, encoding)
        kind = kind_of_icd10cm_file(head) or ("tabular" if head.startswith("<") else "codes")
        if kind == "table":
            raise ClinicalError(
                f"{path}: is the table of drugs or neoplasms, which gives a name several codes; "
                "name the tabular list, the alphabetic index, or their folder"
            )
        return {kind: [path]}
    files = release_files(path, encoding)
    if not files:
        raise ClinicalError(f"{path}: holds no ICD-10-CM tabular list, index, order or codes file")
    for kind, found in files.items():
        if kind != "index" and len(found) > 1:
            raise ClinicalError(f"{path}: holds both {found[0]} and {found[1]}; keep one release")
    return files


def _name_key(name: str, code: str) -> tuple[str, ...]:
    """Equal for names that would compete for one mention."""
    words = content_words(name)
    return group_of(code), *(words if order_matters(words) else sorted(words))


def _index_entry(entries: dict[str, Entry], titles: dict[str, Entry], found: IndexName) -> Entry:
    code = found.code
    if code not in entries and code not in titles and len(code) < 8:
        code = code[:3] + code[3:].rstrip("X").rstrip(".")  # placeholders before a 7th character
    if code not in entries:
        title = titles[code].name if code in titles else found.name
        entries[code] = Entry(_PREFIX + code, title, [], [group_of(code)], is_name_searchable=False)
    return entries[code]


def _add_index_names(
    entries: dict[str, Entry], titles: dict[str, Entry], names: list[IndexName]
) -> None:
    """What the index states outranks a name derived from a title; what it implies does not."""
    derived: dict[tuple[str, ...], set[str]] = {}
    for code, entry in entries.items():
        for name in entry.synonyms:
            derived.setdefault(_name_key(name, code), set()).add(code)
    best: dict[tuple[str, ...], int] = {}
    for found in sorted(names, key=lambda found: found.directness):
        key = _name_key(found.name, found.code)
        if best.setdefault(key, found.directness) < found.directness:
            continue
        holders = derived.get(key, set())
        # The index stops at "S72.9-", where a title names the default below it.
        is_refined = any(found.code in broader_codes(holder) for holder in holders)
        if holders and (found.directness != STATED or is_refined):
            continue
        for holder in derived.pop(key, set()):
            synonyms = entries[holder].synonyms
            synonyms[:] = [name for name in synonyms if _name_key(name, holder) != key]
        _index_entry(entries, titles, found).synonyms.append(found.name)


def _complete_hierarchy(entries: dict[str, Entry], titles: dict[str, Entry]) -> None:
    """Give each code a parent. What is borrowed from `titles` never matches text."""
    pending = [code for code, entry in entries.items() if not entry.parents]
    while pending:
        code = pending.pop()
        if code in titles:
            above = [parent.removeprefix(_PREFIX) for parent in titles[code].parents]
        else:
            above = [other for other in broader_codes(code) if other in entries or other in titles]
        for parent in above[:1]:
            entries[code].parents = [_PREFIX + parent]
            if parent not in entries:
                known = titles[parent]
                entries[parent] = Entry(known.id, known.name, [], known.groups)
                entries[parent].is_name_searchable = False
                pending.append(parent)


def _by_code(entries: Iterable[Entry]) -> dict[str, Entry]:
    return {entry.id.removeprefix(_PREFIX): entry for entry in entries}


def _common_version(versions: dict[Path, str]) -> str:
    stated = {version: file for file, version in versions.items() if version}
    if len(stated) > 1:
        (version, file), (other_version, other), *_ = stated.items()
        raise ClinicalError(f"{file}: is of release {version}, but {other} of {other_version}")
    return next(iter(stated), "")


def read_icd10cm_release(
    path: Path, encoding: str | None = None, *, packaged_tabular: Callable[[], Path]
) -> Source:
    """Without a tabular list, the packaged one supplies missing titles and parents."""
    files = _files_to_read(path, encoding)
    (tabular_file,) = files.get("tabular") or [packaged_tabular()]
    entries: dict[str, Entry] = {}
    versions: dict[Path, str] = {}
    for file in files.get("order") or files.get("codes", []):
        entries = _by_code(read_code_file(file, encoding, is_order="order" in files))
    names: list[IndexName] = []
    for file in files.get("index", []):
        versions[file], own_names = read_index(file)
        names += own_names
    tabular = read_icd10cm(tabular_file, with_names="tabular" in files)
    titles = _by_code(tabular.entries)
    if "tabular" in files:
        versions[tabular_file] = tabular.version
        # The text files add the codes that have a seventh character.
        entries = titles | {code: entry for code, entry in entries.items() if code not in titles}
    version = _common_version(versions)
    if names:
        _add_index_names(entries, titles, names)
    _complete_hierarchy(entries, titles)
    # The text files state their year only in their names.
    year = re.search(r"20\d\d", " ".join(file.name for found in files.values() for file in found))
    return Source("ICD10CM", version or (year[0] if year else ""), entries.values())
