"""Find, code and qualify the mentions in notes, and write them as a table."""

import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from spacy.tokens import Doc
from tqdm import tqdm

from ..errors import ClinicalError
from ..files import replacing
from ..formats.notes import note_files, read_notes
from ..formats.tables import WRITERS, note_record
from .shared import add_input_options, check_output, load_pipeline, read_options, warn


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("notes", nargs="+", type=Path, help=".txt files, or folders of them")
    parser.add_argument("-o", "--output", type=Path, help="a .csv or .jsonl file (default: print)")
    parser.add_argument("--format", choices=WRITERS, help="default: by the output's ending")
    parser.add_argument("-m", "--model", help="a pipeline's folder or package (default: ours)")
    parser.add_argument("-q", "--quiet", action="store_true", help="no progress bar or summary")
    add_input_options(parser)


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
    progress = tqdm(
        total=len(files) if all(f.suffix.lower() == ".txt" for f in files.values()) else None,
        unit="note",
        disable=options.quiet or not output,
    )
    failed = []

    def notes() -> Iterator[tuple[Doc, str]]:
        for note in read_notes(files, read_options(options)):
            if len(note.text) > nlp.max_length:
                note.fault = f"is longer than {nlp.max_length:,} characters"
            if note.fault:
                failed.append(note.id)
                warn(f"skipped {note.where}: {note.fault}")
                progress.update()
            else:
                doc = nlp.make_doc(note.text)
                doc._.clinical.date = note.date
                yield doc, note.id

    mentions = done = 0
    with progress, _output(output) as stream:
        writer = WRITERS[kind](stream)
        for doc, note_id in nlp.pipe(notes(), as_tuples=True):
            record = note_record(note_id, doc)
            writer.write(record)
            done += 1
            mentions += len(record["mentions"])
            progress.update()
        if failed and not done:
            raise ClinicalError("no note could be read")
    if output and not options.quiet:
        print(
            f"{output}: {mentions} mentions from {done} of {done + len(failed)} notes",
            file=sys.stderr,
        )
    return 1 if failed else 0
