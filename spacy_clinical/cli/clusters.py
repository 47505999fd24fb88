"""Learn Brown clusters for the tagger from unlabelled notes."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from ..errors import ClinicalError
from ..formats.notes import note_files, read_notes
from ..pipeline.tagger.clustering import write_clusters
from .guards import check_outputs
from .shared import add_input_options, read_options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("notes", nargs="+", type=Path, help="text files, tables, or folders")
    parser.add_argument("-o", "--output", type=Path, required=True, help="the file to write")
    parser.add_argument("--size", type=int, default=100, help="number of clusters (default: 100)")
    parser.add_argument("--min-count", type=int, default=2, help="skip rarer words (default: 2)")
    add_input_options(parser)


def run(options: argparse.Namespace) -> int:
    if options.size < 2:
        raise ClinicalError("--size must be at least 2")
    files = note_files(options.notes)
    check_outputs([options.output], files.values())

    def texts() -> Iterator[str]:
        for note in read_notes(files, read_options(options)):
            if note.fault:
                raise ClinicalError(f"{note.where}: {note.fault}")
            yield note.text

    words = write_clusters(texts(), options.output, options.size, options.min_count)
    print(f"{options.output}: {words} words from {len(files)} files")
    return 0
