"""Turn an annotated corpus into a DocBin for `spacy train`."""

import argparse
import re
import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import spacy
from spacy.tokens import DocBin

from ..errors import ClinicalError
from ..files import files_in, read_lines
from ..formats.corpora.ade import read_ade
from ..formats.corpora.biocreative import read_biocreative
from ..formats.corpora.brat import read_brat
from ..formats.corpora.conll import read_conll
from ..formats.corpora.gold import GoldDocument, Report, to_doc
from ..formats.corpora.pubtator import read_pubtator
from ..pipeline.tokenizer import ClinicalTokenizer
from ..writing import replacing
from .guards import check_outputs
from .shared import add_encoding

READERS = {
    "brat": read_brat,
    "pubtator": read_pubtator,
    "ade": read_ade,
    "conll": read_conll,
    "biocreative": read_biocreative,
}
_COLUMN_FILES = (".txt", ".pubtator", ".conll", ".tsv", ".iob", ".bio")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("corpus", type=Path, help="a file, or a folder of them")
    parser.add_argument("output", type=Path, help="the .spacy file to write")
    parser.add_argument("--format", choices=READERS, help="default: told from the files")
    parser.add_argument(
        "--label",
        action="append",
        metavar="OLD[=NEW]",
        help="keep this label, optionally renamed; repeat it (default: keep all)",
    )
    parser.add_argument(
        "--partial",
        action="store_true",
        help="the corpus says nothing of labels that it lacks; do not learn from their absence",
    )
    add_encoding(parser)


def _detect(path: Path, encoding: str | None) -> str:
    if path.is_dir():
        if files_in(path, ".ann"):
            return "brat"
        return "biocreative" if files_in(path, ".in") else ""
    if path.with_suffix(".ann").exists():
        return "brat"
    if path.suffix.lower() in (".rel", ".json"):
        return "ade"
    if path.suffix == ".in":
        return "biocreative"
    lines = [line for _, line in islice(read_lines(path, encoding), 50) if line.strip()]
    if lines and re.match(r"[^|\t]+\|[ta]\|", lines[0]):
        return "pubtator"
    if any(re.search(r"\S\s+(O|[BI](-\S+)?)\s*$", line) for line in lines):
        return "conll"
    raise ClinicalError(f"{path}: cannot tell its format; give --format")


def _read(
    path: Path, kind: str | None, report: Report, encoding: str | None
) -> Iterator[GoldDocument]:
    found = kind or _detect(path, encoding)
    if path.is_dir() and found not in ("brat", "biocreative"):
        for file in files_in(path, *_COLUMN_FILES):
            yield from _read(file, kind, report, encoding)
    else:
        yield from READERS[found](path, report, encoding)


def _corpus_files(path: Path) -> list[Path]:
    """Some formats read the files beside the one that is named."""
    suffixes = (*_COLUMN_FILES, ".ann", ".in", ".eval")
    if path.is_dir():
        return files_in(path, *suffixes)
    return [path, *map(path.with_suffix, (".txt", ".ann")), *path.parent.glob("*.eval")]


def run(options: argparse.Namespace) -> int:
    if not options.corpus.exists():
        raise ClinicalError(f"{options.corpus}: no such file or folder")
    check_outputs([options.output], _corpus_files(options.corpus))
    faults: list[str] = []
    documents = list(_read(options.corpus, options.format, faults.append, options.encoding))
    if not documents:
        raise ClinicalError(f"{options.corpus}: holds no documents")
    if options.label:
        names = {old: new or old for old, _, new in (one.partition("=") for one in options.label)}
        absent = set(names) - {m.label for document in documents for m in document.mentions}
        if absent:
            raise ClinicalError(f"{options.corpus}: has no mention labelled {min(absent)}")
        for document in documents:
            document.relabel(names)
    labels = sorted({mention.label for document in documents for mention in document.mentions})
    tokenizer = ClinicalTokenizer(spacy.blank("en").vocab)
    docs = DocBin(store_user_data=True)
    mentions = 0
    for document in documents:
        if options.partial:
            document.meta["labels"] = labels
        doc = to_doc(document, tokenizer, faults.append)
        mentions += len(doc._.clinical.mentions)
        docs.add(doc)
    with replacing(options.output) as scratch:
        docs.to_disk(scratch)
    for fault in faults:
        print(fault, file=sys.stderr)
    print(f"{options.output}: {len(docs)} documents, {mentions} mentions, {len(faults)} reported")
    if not mentions:
        print(f"{options.corpus}: has no mentions, so it cannot train a tagger", file=sys.stderr)
    return 0
