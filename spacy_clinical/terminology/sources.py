"""Opens whatever a setting names as a terminology."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from ..errors import ClinicalError
from ..files import open_bytes
from .entries import Entry, Source
from .index import Terminology
from .packaged import NAMES, data_file, open_packaged
from .readers.delimited import find_columns, find_files
from .readers.head import read_head
from .readers.icd10cm_release import kind_of_icd10cm_file, read_icd10cm_release, release_files
from .readers.loinc import LOINC_COLUMNS, read_loinc
from .readers.medic import read_medic
from .readers.mesh import read_mesh
from .readers.obo import read_obo
from .readers.omop import CONCEPT_COLUMNS, read_omop
from .readers.rf2 import read_rf2
from .readers.rrf import read_rrf
from .readers.table import find_header, read_table, read_word_list
from .wordings import read_wordings

READERS: dict[str, Callable[[Path, str | None], Source]] = {
    "obo": read_obo,
    "icd10cm": partial(read_icd10cm_release, packaged_tabular=lambda: data_file("icd10cm")),
    "loinc": read_loinc,
    "mesh": read_mesh,
    "medic": read_medic,
    "rrf": read_rrf,
    "rf2": read_rf2,
    "omop": read_omop,
    "table": read_table,
    "list": read_word_list,
}
_FOLDER_MARKS = {
    "*conso.rrf*": "rrf",
    "sct2_*": "rf2",
    "concept.[ct]sv*": "omop",
    "desc*.xml*": "mesh",
    "supp*.xml*": "mesh",
    "loinc.csv*": "loinc",
    "loinctablecore.csv*": "loinc",
}
_CONTENT_MARKS = {
    r"<ICD10CM\.(tabular|index)": "icd10cm",
    r"<(Descriptor|Supplemental)Record": "mesh",
    r"(?m)^(format-version:|\[Term\])": "obo",
    r"(?m)Comparative Toxicogenomics|^(# )?(Disease|Chemical)Name\t|\A[\w|]+\|\|\w": "medic",
    r"(?i)\Aconcept_id\tconcept_name\tdomain_id": "omop",
}


def _detect_table(path: Path, encoding: str | None) -> str | None:
    if find_columns(path, CONCEPT_COLUMNS, encoding):
        return "omop"
    # A user's own table may have LOINC's columns beside its id and name.
    if find_header(path, encoding):
        return "table"
    return "loinc" if find_columns(path, LOINC_COLUMNS[:1], encoding) else None


def detect_format(path: Path, encoding: str | None = None) -> str:
    if path.is_dir():
        for pattern, kind in _FOLDER_MARKS.items():
            if find_files(path, pattern):
                return kind
        if release_files(path, encoding):
            return "icd10cm"
        raise ClinicalError(
            f"{path}: holds no UMLS, RxNorm, SNOMED CT, OMOP, MeSH, LOINC or ICD-10-CM files"
        )
    name = path.name.lower().removesuffix(".gz")
    if ".rrf" in name or name.startswith("sct2_"):
        return "rrf" if ".rrf" in name else "rf2"
    head = read_head(path, encoding)
    for pattern, kind in _CONTENT_MARKS.items():
        if re.search(pattern, head):
            return kind
    if name.endswith(".obo"):
        return "obo"
    if table_kind := _detect_table(path, encoding):
        return table_kind
    if kind_of_icd10cm_file(head):
        return "icd10cm"
    if name.endswith((".csv", ".tsv")):
        return "table"
    if name.endswith(".txt"):
        # Addenda and ICD-10-PCS files are refused by that reader; they are no word lists.
        return "icd10cm" if re.match(r"icd-?10-?(cm|pcs)[-_](order|codes)", name) else "list"
    raise ClinicalError(f"{path}: cannot tell its format; name one of {', '.join(READERS)}")


def read_source(path: Path, kind: str | None = None, encoding: str | None = None) -> Source:
    if not path.exists():
        raise ClinicalError(f"{path}: no such file, and not one of {', '.join(NAMES)}")
    source = READERS[kind or detect_format(path, encoding)](path, encoding)
    source.where = str(path)
    return source


def _own_terms() -> Source:
    entries = [
        Entry(f"{group}:{name}", name, groups=[group])
        for group, names in read_wordings("terms")
        for name in names
    ]
    return Source("terms", "", entries)


def is_index(path: Path) -> bool:
    with open_bytes(path) as stream:
        return path.suffix == ".index" or stream.read(41)[30:] == b"header.json"


def open_terminology(source: str | Path) -> Terminology:
    """A packaged terminology by name, a built index, or any file or folder that can be read."""
    if source == "terms":
        return Terminology.build(_own_terms())
    if source in NAMES:
        return open_packaged(str(source))
    path = Path(source)
    if path.is_file() and is_index(path):
        return Terminology.load(path)
    return Terminology.build(read_source(path))
