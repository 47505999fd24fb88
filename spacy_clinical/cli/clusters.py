"""Learn Brown clusters for the tagger from unlabelled notes."""

import argparse
from pathlib import Path

from ..errors import ClinicalError
from ..files import read_text
from ..formats.notes import note_files
from ..pipeline.clustering import write_clusters
from .shared import add_encoding, check_output


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("notes", nargs="+", type=Path, help=".txt files, or folders of them")
    parser.add_argument("-o", "--output", type=Path, required=True, help="the file to write")
    parser.add_argument("--size", type=int, default=100, help="number of clusters (default: 100)")
    parser.add_argument("--min-count", type=int, default=2, help="skip rarer words (default: 2)")
    add_encoding(parser)


def run(options: argparse.Namespace) -> int:
    if options.size < 2:
        raise ClinicalError("--size must be at least 2")
    files = list(note_files(options.notes).values())
    check_output(options.output, files)
    texts = (read_text(path, options.encoding) for path in files)
    words = write_clusters(texts, options.output, options.size, options.min_count)
    print(f"{options.output}: {words} words from {len(files)} files")
    return 0
