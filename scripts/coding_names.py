"""Names, use counts and coded cases for the default re-ranker: `python -m scripts.coding_names`.

The trained pipeline keeps only hashes of the names.
"""

import csv
import gzip
import re
import shutil
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path
from xml.etree.ElementTree import Element, parse

from spacy_clinical.files import read_text
from spacy_clinical.terminology.packaged import data_file, open_packaged
from spacy_clinical.terminology.search import Search
from spacy_clinical.terminology.words import content_words

from . import corpora
from .running import run

# How notes put each column of the neoplasm table and of the drug table.
_NEOPLASMS = {
    "2": ["cancer"],
    "3": ["metastasis", "secondary cancer"],
    "4": ["carcinoma in situ"],
    "5": ["benign neoplasm", "adenoma"],
    "6": ["neoplasm of uncertain behavior"],
    "7": ["neoplasm"],
}
_POISONINGS = {
    "2": ["poisoning", "overdose", "accidental overdose"],
    "3": ["intentional overdose", "deliberate overdose"],
    "6": ["adverse effect", "adverse reaction"],
}

# A name, the id of its concept, and its kind.
Row = tuple[str, str, str]


def _table(name: str) -> Iterator[dict[str, str]]:
    path = corpora.data_path(name)
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as stream:
        yield from csv.DictReader((line for line in stream if line[0] != "#"), delimiter="\t")


def _terms(term: Element, above: list[list[str]]) -> Iterator[tuple[list[list[str]], Element]]:
    """Each term with the alternative wordings of every step down to it."""
    path = [*above, (term.findtext("title") or "").split(", ")]
    yield path, term
    for child in term.findall("term"):
        yield from _terms(child, path)


def _table_names(kind: str, columns: dict[str, list[str]], skip: int) -> Iterator[Row]:
    with gzip.open(
        corpora.data_path(f"icd10cm-tables/icd10cm-{kind}-April-1-2026-XML.xml.gz")
    ) as f:
        root = parse(f).getroot()
    for path, term in (term for main in root.iter("mainTerm") for term in _terms(main, [])):
        for cell in term.findall("cell"):
            if code := (cell.text or "").strip("-. "):
                for words in product(*path[skip:], columns.get(cell.get("col", ""), ())):
                    if kind == "neoplasm" and len(path) > 1 or len(words[0]) > 4:
                        yield " ".join(words), f"ICD10CM:{code}", f"{kind} table"


def _coded(search: Search, name: str) -> str | None:
    concepts = search.exact(content_words(name), name, ("PROBLEM",))
    return search.terminology.ids[concepts[0]] if concepts else None


def _mondo_names(search: Search) -> Iterator[Row]:
    matches = _table("mondo/mondo_exactmatch_icd10cm.sssom.tsv.gz")
    matched = {row["subject_id"]: row["object_id"] for row in matches}
    terms = list(_table("mondo/mondo.tsv.gz"))
    named = {term["id"]: _coded(search, term["name"]) for term in terms}
    for term in terms:
        # Short synonyms are mostly ambiguous acronyms.
        names = [name for name in [term["name"], *term["synonyms"].split("|")] if len(name) > 5]
        above = {matched.get(parent) or named.get(parent) for parent in term["parents"].split("|")}
        codes = {"mondo": matched.get(term["id"]), "mondo by name": named[term["id"]]}
        if not any(codes.values()):
            codes["mondo by synonym"] = next(filter(None, (_coded(search, n) for n in names)), None)
        if not any(codes.values()) and len(above := above - {None}) == 1:
            codes["mondo by parent"] = above.pop()
        yield from ((name, code, kind) for kind, code in codes.items() if code for name in names)


def _referred_names(search: Search) -> Iterator[Row]:
    for row in _table("icd10cm-tables/index-see-references-2024.tsv"):
        if code := _coded(search, re.sub(r"\(.*?\)", "", row["see"])):
            for words in product(*(step.split(", ") for step in row["term"].split(" > "))):
                yield " ".join(words), code, "see"


def _hpo_names(search: Search) -> Iterator[Row]:
    """Related synonyms for HPO, and its exact ones for the code that has one of them."""
    for term in read_text(data_file("hpo")).split("[Term]\n")[1:]:
        identifier, name = re.findall(r"(?m)^(?:id|name): (.*)", term)[:2]
        synonyms = re.findall(r'(?m)^synonym: "(.{6,}?)" (\w+)', term)
        yield from ((text, identifier, "related") for text, scope in synonyms if scope != "EXACT")
        names = [name, *(text for text, scope in synonyms if scope == "EXACT")]
        if code := next(filter(None, (_coded(search, text) for text in names)), None):
            yield from ((text, code, "hpo") for text in names)


def use_counts() -> Counter[str]:
    """WHO's ICD-10 agrees with ICD-10-CM only in the first three or four characters."""
    counts: Counter[str] = Counter()
    for row in _table("code-frequency-nhs/icd10-usage-2023-24.tsv.gz"):
        for start in {row["code"][:3], row["code"][:4].rstrip("X")}:
            counts[start] += int(row["episodes"])
    return counts


def main() -> None:
    shutil.copyfile(corpora.data_path("codiesp-en/train.jsonl"), "corpus/coding-cases.jsonl")
    search = Search(open_packaged("icd10cm"))
    rows = {
        *_table_names("neoplasm", _NEOPLASMS, 1),
        *_table_names("drug", _POISONINGS, 0),
        *_mondo_names(search),
        *_referred_names(search),
        *_hpo_names(search),
    }
    tables: dict[str, Sequence[tuple]] = {
        "coding-names": sorted(rows),
        "coding-counts": sorted(use_counts().items()),
    }
    for name, own in tables.items():
        lines = ("\t".join(" ".join(str(cell).split()) for cell in row) + "\n" for row in own)
        Path("corpus", f"{name}.tsv").write_text("".join(lines), encoding="utf-8")
        print(f"corpus/{name}.tsv: {len(own)} rows")


if __name__ == "__main__":
    run(main)
