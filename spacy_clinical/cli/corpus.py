"""Reads an annotated corpus for the commands that take one."""

import argparse
import re
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

from spacy.tokens import Doc

from ..errors import ClinicalError
from ..files import files_in, read_lines
from ..formats.corpora.ade import read_ade
from ..formats.corpora.biocreative import read_biocreative
from ..formats.corpora.brat import read_brat
from ..formats.corpora.conll import read_conll
from ..formats.corpora.corrections import read_corrections
from ..formats.corpora.gold import GoldDocument, Report, to_doc
from ..formats.corpora.pubtator import read_pubtator
from .shared import add_encoding

READERS = {
    "brat": read_brat,
    "pubtator": read_pubtator,
    "ade": read_ade,
    "conll": read_conll,
    "biocreative": read_biocreative,
    "corrections": read_corrections,
}
_COLUMN_FILES = (".txt", ".pubtator", ".conll", ".tsv", ".iob", ".bio", ".jsonl")


def add_corpus_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("corpus", type=Path, help="annotated notes: a file, or a folder of them")
    parser.add_argument("--format", choices=READERS, help="default: detected from the files")
    parser.add_argument(
        "--label",
        action="append",
        metavar="OLD[=NEW]",
        help="keep this label, optionally renamed; repeat it (default: keep all)",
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
    if path.suffix.lower() == ".jsonl":
        return "corrections"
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


def corpus_files(path: Path) -> list[Path]:
    """Some formats read the files beside the one that is named."""
    suffixes = (*_COLUMN_FILES, ".ann", ".in", ".eval")
    if path.is_dir():
        return files_in(path, *suffixes)
    return [path, *map(path.with_suffix, (".txt", ".ann")), *path.parent.glob("*.eval")]


def read_corpus(
    options: argparse.Namespace, tokenizer: Callable[[str], Doc], report: Report, is_partial: bool
) -> list[Doc]:
    """If `is_partial`, the labels that the corpus lacks are marked as not annotated."""
    if not options.corpus.exists():
        raise ClinicalError(f"{options.corpus}: no such file or folder")
    documents = list(_read(options.corpus, options.format, report, options.encoding))
    if not documents:
        raise ClinicalError(f"{options.corpus}: holds no documents")
    if options.label:
        names = {old: new or old for old, _, new in (pair.partition("=") for pair in options.label)}
        absent = set(names) - {m.label for document in documents for m in document.mentions}
        if absent:
            raise ClinicalError(f"{options.corpus}: has no mention labelled {min(absent)}")
        for document in documents:
            document.relabel(names)
            document.meta.pop("labels", None)
    labels = sorted({mention.label for document in documents for mention in document.mentions})
    for document in documents if is_partial else ():
        document.meta.setdefault("labels", labels)
    return [to_doc(document, tokenizer, report) for document in documents]
