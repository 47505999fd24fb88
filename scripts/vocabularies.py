"""Word lists, clusters and indexes: `python -m scripts.vocabularies clinical|research`."""

import csv
import gzip
import re
import sys
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from spacy_clinical.files import read_lines, read_text
from spacy_clinical.pipeline.tagger.clustering import clustering_stamp, write_clusters
from spacy_clinical.terminology.entries import Entry, Source
from spacy_clinical.terminology.index import Terminology
from spacy_clinical.terminology.packaged import data_file
from spacy_clinical.terminology.sources import read_source

from . import corpora
from .generated_notes import loinc_tests, rxterms
from .labelled import everyday_words, labelled_notes
from .running import run

# The start of a MeSH tree number, and the lexicon that its names join. The first match counts.
_BRANCHES = {
    "A11": "cell",
    "A": "anatomy",
    "B": "organism",
    "C": "disease",
    "F03": "disease",
    "D08": "protein",
    "D12.776": "protein",
    "D12.644": "protein",
    "D": "chemical",
    "E01": "test",
    "E05": "test",
    "E": "treatment",
}


def _rows(name: str) -> Iterator[list[str]]:
    return (line.split("\t") for _, line in read_lines(corpora.data_path(name)))


def _uninverted(name: str) -> str:
    """MeSH writes "Kidney Failure, Acute"; authors do not."""
    return " ".join(reversed(name.split(", ")))


def mesh_names() -> Iterator[tuple[str, str]]:
    branches = defaultdict(set)
    for identifier, _, tree in _rows("mesh/tree-numbers.tsv"):
        branch = next((_BRANCHES[key] for key in _BRANCHES if tree.startswith(key)), "other")
        branches[identifier].add(branch)
    for identifier, name, synonyms in _rows("mesh/mesh_id_label_mappings.tsv"):
        for branch in sorted(branches[identifier]):
            for synonym in filter(None, [name, *synonyms.split("|")]):
                yield _uninverted(synonym), branch
    for _, _, name, database, _, other in _rows("mesh/mesh_mappings.tsv"):
        branch = {"CHEBI": "chemical", "HGNC": "protein", "FPLX": "protein"}.get(database, "")
        if branch:
            yield from ((name.removesuffix(" protein, human"), branch), (other, branch))


def mesh_chemicals() -> Source:
    """A partial stand-in for CTD's chemicals: most supplementary records are missing."""
    codes = {row[0] for row in _rows("mesh/tree-numbers.tsv") if row[2].startswith("D")}
    entries = [
        Entry(f"MESH:{code}", name, synonyms.split("|"), ["DRUG"])
        for code, name, synonyms in _rows("mesh/mesh_id_label_mappings.tsv")
        if code in codes
    ]
    entries += [
        Entry(f"MESH:{code}", name, [other], ["DRUG"])
        for _, code, name, database, _, other in _rows("mesh/mesh_mappings.tsv")
        if database == "CHEBI"
    ]
    return Source("MESH", "2019 chemicals", entries)


def _write_indexes() -> None:
    old = read_source(corpora.data_path("medic/TERMINOLOGY.txt"))
    old.version = "Jul 06 2012"
    new = read_source(corpora.data_path("medic/CTD_diseases.tsv"))
    for name, source in (("medic-2012", old), ("medic-2017", new), ("chemicals", mesh_chemicals())):
        Terminology.build(source).save(Path("corpus", f"{name}.index"))


def medic_names() -> Iterator[tuple[str, str]]:
    for (line,) in _rows("medic/TERMINOLOGY.txt"):
        for name in line.partition("||")[2].split("|"):
            yield _uninverted(name), "disease"


def gene_names() -> Iterator[tuple[str, str]]:
    """The gene symbols of the HPO annotations."""
    path = data_file("hpo").with_name("genes_to_phenotype.txt")
    symbols = {line.split("\t")[1] for number, line in read_lines(path) if number > 1}
    return ((symbol, "protein") for symbol in sorted(symbols))


def _table_names(name: str) -> Iterator[str]:
    with gzip.open(corpora.data_path(name), "rt", encoding="utf-8") as stream:
        for row in csv.DictReader(stream, delimiter="\t"):
            # Short synonyms are mostly ambiguous acronyms.
            yield from (
                synonym
                for synonym in [row["name"], *row["synonyms"].split("|")]
                if len(synonym) > 5
            )


def clinical_names() -> Iterator[tuple[str, str]]:
    wanted = ("disease", "chemical", "anatomy", "test", "treatment")
    yield from (row for row in mesh_names() if row[1] in wanted)
    yield from (
        (name, "disease") for name in _table_names("mondo/mondo.tsv.gz") if name.count(" ") < 4
    )
    yield from (
        (name, "anatomy") for name in _table_names("uberon/uberon.tsv.gz") if name.count(" ") < 2
    )
    yield from ((name, "test") for _, name in loinc_tests())
    yield from ((word, "everyday") for word in everyday_words())
    for drug in rxterms():
        yield from (
            (name.lower(), "drug") for name in [drug["name"], *drug["ingredients"].split("|")]
        )


def note_texts() -> Iterator[str]:
    """Notes are few beside the rest, so they count twice."""
    yield from clinical_texts()
    yield from [note.text for note in labelled_notes("train")] * 2


def clinical_texts() -> Iterator[str]:
    """Only what the default pipeline may learn from, and no test part."""
    yield from corpora.mtsamples()
    for read in (corpora.maccrobat, corpora.ncbi, corpora.bc5cdr, corpora.phee):
        for split in ("train", "dev"):
            yield from (document.text for document in read(split))
    yield from re.findall(r'^def: "(.*)" \[', read_text(data_file("hpo")), re.MULTILINE)


def research_texts() -> Iterator[str]:
    yield from clinical_texts()
    for read in (corpora.bc2gm, corpora.craft_cells):
        for split in ("train", "dev"):
            yield from (document.text for document in read(split))
    yield from (row[3] for row in _rows("medic/CTD_diseases.tsv") if len(row) > 3)


def _write_names(name: str, rows: Iterable[tuple[str, str]]) -> None:
    text = "".join(f"{term}\t{group}\n" for term, group in rows)
    Path("corpus", f"{name}.txt").write_text(text, encoding="utf-8")


def _write_clusters(
    name: str, texts: Callable[[], Iterable[str]], size: int, min_count: int = 2
) -> None:
    """They take a minute, so workflows share them for as long as their text and code are the same.

    Any change to the tokens gives other clusters, which moves a tagger's score by some tenths.
    """
    path = Path("corpus", f"{name}-{size}.clusters")
    stamp, made_from = path.with_suffix(".stamp"), f"{clustering_stamp(texts())} {min_count}"
    if not (path.exists() and stamp.exists() and stamp.read_text() == made_from):
        print(f"{path}: {write_clusters(texts(), path, size, min_count)} words")
        stamp.write_text(made_from)


def main(kind: str) -> None:
    Path("corpus").mkdir(exist_ok=True)
    if kind == "clinical":
        _write_names("clinical-names", clinical_names())
        # A word that the notes use once has no cluster, so that the tagger meets unknown words.
        _write_clusters(kind, note_texts, 300, min_count=3)
    else:
        _write_names("mesh", [*mesh_names(), *gene_names()])
        _write_names("medic", medic_names())
        _write_indexes()
        for size in (100, 500):
            _write_clusters(kind, research_texts, size)


if __name__ == "__main__":
    run(main, *sys.argv[1:])
