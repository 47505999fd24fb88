"""Turn an annotated corpus into a DocBin for `spacy train`."""

import argparse
import sys
from pathlib import Path

import spacy
from spacy.tokens import DocBin

from ..pipeline.tokenizer import ClinicalTokenizer
from ..writing import replacing
from .corpus import add_corpus_arguments, corpus_files, read_corpus
from .guards import check_outputs


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_corpus_arguments(parser)
    parser.add_argument("output", type=Path, help="the .spacy file to write")
    parser.add_argument(
        "--partial",
        action="store_true",
        help="the corpus says nothing of labels that it lacks; do not learn from their absence",
    )


def run(options: argparse.Namespace) -> int:
    check_outputs([options.output], corpus_files(options.corpus))
    faults: list[str] = []
    tokenizer = ClinicalTokenizer(spacy.blank("en").vocab)
    docs = read_corpus(options, tokenizer, faults.append, options.partial)
    mentions = sum(len(doc._.clinical.mentions) for doc in docs)
    with replacing(options.output) as scratch:
        DocBin(docs=docs, store_user_data=True).to_disk(scratch)
    for fault in faults:
        print(fault, file=sys.stderr)
    print(f"{options.output}: {len(docs)} documents, {mentions} mentions, {len(faults)} reported")
    if not mentions:
        print(f"{options.corpus}: has no mentions, so it cannot train a tagger", file=sys.stderr)
    return 0
