"""Rich Release Format: the UMLS Metathesaurus (MR*.RRF) and RxNorm (RXN*.RRF)."""

import re
from pathlib import Path

from ...errors import ClinicalError
from ..entries import Entry, Source
from .delimited import find_files
from .rrf_rows import read_rows, with_other_parts

# Semantic types by the label that they fit. Any other type is its own group.
_TYPES = {
    "PROBLEM": "T019 T020 T033 T037 T046 T047 T048 T049 T184 T190 T191",
    "DRUG": "T121 T125 T127 T195 T200",
    "TEST": "T034 T059 T060",
    "TREATMENT": "T061",
    "ANATOMY": "T017 T021 T022 T023 T024 T029 T030",
}
_GROUPS = {code: group for group, codes in _TYPES.items() for code in codes.split()}
# RxNorm marks no preferred name; these term types are its synonyms.
_RXNORM_SYNONYMS = ("SY", "TMSY", "PSN", "ET")


def read_rrf(path: Path, encoding: str | None = None, language: str = "ENG") -> Source:
    folder = path if path.is_dir() else path.parent
    names = find_files(folder, "mrconso.rrf*") or find_files(folder, "rxnconso.rrf*")
    names = names if path.is_dir() else with_other_parts(path)
    if not names:
        raise ClinicalError(f"{path}: holds no MRCONSO.RRF or RXNCONSO.RRF")
    is_rxnorm = names[0].name.lower().startswith("rxn")
    prefix, family = ("RXNORM", "rxn") if is_rxnorm else ("UMLS", "mr")

    entries: dict[str, Entry] = {}
    named = set()
    for row in read_rows(names, 18, encoding):
        code, text = row[0], row[14]
        if row[1] != language or row[16] not in ("N", ""):
            continue
        entry = entries.get(code) or entries.setdefault(code, Entry(f"{prefix}:{code}", text))
        entry.synonyms.append(text)
        if is_rxnorm:
            is_preferred = row[11] == "RXNORM" and row[12] not in _RXNORM_SYNONYMS
        else:
            is_preferred = (row[2], row[4], row[6]) == ("P", "PF", "Y")
        if is_preferred and code not in named:
            named.add(code)
            entry.name = text
    for code, kind, *_ in read_rows(find_files(folder, f"{family}sty.rrf*"), 4, encoding):
        if code in entries:
            entries[code].groups += filter(None, (_GROUPS.get(kind), kind))
    if is_rxnorm:
        for entry in entries.values():
            entry.groups.insert(0, "DRUG")
    # A row says how its second concept relates to its first.
    for row in read_rows(find_files(folder, f"{family}rel.rrf*"), 15, encoding):
        first, second = row[0], row[4]
        is_parent = row[3] == "PAR" or row[7] in ("inverse_isa", "has_tradename")
        if is_parent and first in entries and first != second and row[14] in ("N", ""):
            entries[first].parents.append(f"{prefix}:{second}")
    release = re.search(r"20\d\dA[AB]|\d{8}", str(folder.resolve()))
    return Source(prefix, release[0] if release else "", entries.values())
