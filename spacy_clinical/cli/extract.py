"""Find, code and qualify the mentions in notes, and write them as a table."""

import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from tqdm import tqdm

from ..errors import ClinicalError
from ..files import read_text, replacing
from ..formats.notes import note_files
from ..formats.tables import WRITERS, note_record
from .shared import add_encoding, check_output, load_pipeline


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("notes", nargs="+", type=Path, help=".txt files, or folders of them")
    parser.add_argument("-o", "--output", type=Path, help="a .csv or .jsonl file (default: print)")
    parser.add_argument("--format", choices=WRITERS, help="default: by the output's ending")
    parser.add_argument("-m", "--model", help="a pipeline's folder or package (default: ours)")
    parser.add_argument("-q", "--quiet", action="store_true", help="no progress bar or summary")
    add_encoding(parser)


@contextmanager
def _output(path: Path | None) -> Iterator[IO[str]]:
    if path is None:
        yield sys.stdout
        return
    with (
        replacing(path) as scratch,
        scratch.open("w", encoding="utf-8", errors="backslashreplace", newline="") as stream,
    ):
        yield stream


def run(options: argparse.Namespace) -> int:
    output: Path | None = options.output
    kind = options.format or (output.suffix.lower()[1:] if output else "table")
    if kind not in WRITERS:
        raise ClinicalError(f"{output}: end its name in .csv or .jsonl, or give --format")
    files = note_files(options.notes)
    if output:
        check_output(output, list(files.values()))
    nlp = load_pipeline(options.model)
    progress = tqdm(total=len(files), unit="note", disable=options.quiet or not output)
    failed = []

    def notes() -> Iterator[tuple[str, str]]:
        for note_id, path in files.items():
            try:
                text = read_text(path, options.encoding)
                if len(text) > nlp.max_length:
                    raise ClinicalError(f"{path}: is longer than {nlp.max_length:,} characters")
            except ClinicalError as error:
                failed.append(note_id)
                progress.write(f"spacy-clinical: skipped {error}", file=sys.stderr)
                progress.update()
            else:
                yield text, note_id

    mentions = 0
    with progress, _output(output) as stream:
        writer = WRITERS[kind](stream)
        for doc, note_id in nlp.pipe(notes(), as_tuples=True):
            record = note_record(note_id, doc)
            writer.write(record)
            mentions += len(record["mentions"])
            progress.update()
        if len(failed) == len(files):
            raise ClinicalError("no note could be read")
    if output and not options.quiet:
        done = len(files) - len(failed)
        print(f"{output}: {mentions} mentions from {done} of {len(files)} notes", file=sys.stderr)
    return 1 if failed else 0
