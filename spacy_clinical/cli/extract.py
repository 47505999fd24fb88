"""Find, code, date and relate the mentions in notes, and write them out."""

import argparse
import csv
import io
import json
import logging
import os
import sys
import tempfile
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from dataclasses import asdict
from functools import partial
from itertools import chain
from pathlib import Path
from typing import IO

from tqdm import tqdm

from ..about import __version__
from ..errors import ClinicalError
from ..extraction import Recipe, analyse, ancestors, failed
from ..formats.notes import Note, Report, note_files, read_notes
from ..formats.outputs.results import Record
from ..formats.outputs.tables import guarded, write_effects
from ..writing import is_stream
from .guards import check_outputs, pipeline_files, terminology_files
from .journal import Journal, journal_of
from .outputs import (
    FORMATS,
    NEED_TEXT,
    choose_format,
    listing_of,
    stream_writer,
    text_file,
    write_output,
)
from .shared import add_input_options, read_options, warn
from .workers import Job, run_job


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("notes", nargs="+", type=Path, help="files, folders, zip archives, or -")
    parser.add_argument("-o", "--output", type=Path, help="the file to write (default: print)")
    parser.add_argument("--format", choices=FORMATS, help="default: by the output's ending")
    parser.add_argument(
        "--keep",
        action="append",
        default=[],
        metavar="TITLE",
        help="carry this column through; repeat it",
    )
    parser.add_argument(
        "--effects", type=Path, metavar="CSV", help="also write a drug-by-effect summary"
    )
    parser.add_argument(
        "--texts", type=Path, metavar="JSONL", help="also write the texts that offsets point into"
    )
    parser.add_argument("-m", "--model", help="a pipeline's folder or package (default: ours)")
    parser.add_argument(
        "--additions",
        type=Path,
        metavar="FILE",
        help="your site's own terms, abbreviations, cues and titles",
    )
    parser.add_argument(
        "--terminology",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help="also give the codes of this terminology; repeat it",
    )
    parser.add_argument("--processes", type=int, default=1, metavar="N", help="default: 1")
    parser.add_argument("--resume", action="store_true", help="go on where a run stopped")
    parser.add_argument("-q", "--quiet", action="store_true", help="no progress bar or summary")
    add_input_options(parser)


def _accounted(
    records: Iterable[Record], counts: Counter, listing: IO[str] | None = None
) -> Iterator[Record]:
    """The records that have results. Each note is counted and listed, and each failure is told."""
    writer = csv.writer(listing) if listing else None
    if writer:
        writer.writerow(["id", "status", "mentions", "cause"])
    for record in records:
        cause = record.get("fault") and f"{record['where']}: {record['fault']}"
        status = "failed" if cause else "done"
        counts.update({status: 1, "mentions": len(record.get("mentions", ()))})
        if writer:
            writer.writerow(
                map(
                    guarded,
                    [record["id"], status, None if cause else len(record["mentions"]), cause],
                )
            )
        if cause:
            warn(f"skipped {cause}")
        else:
            yield record
    if counts["failed"] and not counts["done"]:
        raise ClinicalError("no note could be read")


def _if_any_is_found(notes: Iterator[Note], report: Report) -> Iterator[Note]:
    """An empty table gives an empty output, but input that was all skipped is a mistake."""
    first = next(notes, None)
    if first is None and report.skipped:
        raise ClinicalError("no note could be read")
    yield from chain([first] if first else [], notes)


def _if_any_is_readable(notes: Iterator[Note]) -> Iterator[Note]:
    """A mistyped option makes every note fail, and must not cost an earlier run's progress."""
    head = []
    for note in notes:
        head.append(note)
        if not note.fault:
            return chain(head, notes)
    deque(_accounted((failed(note, note.fault) for note in head), Counter()), maxlen=0)
    return notes


def _write_texts(records: Iterable[Record], stream: IO[str]) -> None:
    """JSON, since the apostrophe that guards a CSV cell would shift the offsets."""
    stream.writelines(
        json.dumps({"id": record["id"], "analysed_text": record["text"]}) + "\n"
        for record in records
    )


def _list_skipped(report: Report, options: argparse.Namespace, listing: IO[str]) -> None:
    """This run's own files are left out, so that repeating it gives the same list."""
    output = options.output
    written = (output, listing_of(output), journal_of(output), options.effects, options.texts)
    own = {os.path.abspath(path) for path in written if path}
    csv.writer(listing).writerows(
        map(guarded, [where, "skipped", None, f"{where}: {reason}"])
        for where, reason in report.skipped
        if os.path.abspath(where) not in own
    )


def _print(
    options: argparse.Namespace, kind: str, job: Job, notes: Iterator[Note], counts: Counter
) -> None:
    if options.resume or options.effects or options.texts:
        raise ClinicalError("--resume, --effects and --texts need --output")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    records = (
        json.loads(line) for _, own in run_job(job, notes, options.processes) for line in own
    )
    stream_writer(kind, options.keep)(_accounted(records, counts), sys.stdout)


def _write(
    options: argparse.Namespace,
    kind: str,
    job: Job,
    notes: Iterator[Note],
    counts: Counter,
    total: int | None,
    beside: Path,
    report: Report,
) -> None:
    """The journal and the listing take their names from `beside`."""
    output: Path = options.output
    notes = _if_any_is_readable(notes)
    journal = Journal(beside, {"version": __version__, **asdict(job)})
    is_finished = False

    def results() -> Iterator[Record]:
        unwanted = () if kind in NEED_TEXT else ("text", "sentences")
        for record in journal.records():
            if "fault" not in record:
                yield {key: value for key, value in record.items() if key not in unwanted}

    try:
        notes = journal.remaining(notes, options.resume)
        with tqdm(
            total=total, initial=journal.done, unit="note", disable=options.quiet
        ) as progress:
            for chunk, records in run_job(job, notes, options.processes):
                journal.add(chunk, records)
                progress.update(len(chunk))
        # The listing takes its place last, and only if the outputs have taken theirs.
        with text_file(listing_of(beside), like=output) as listing:
            deque(_accounted(journal.records(), counts, listing), maxlen=0)
            _list_skipped(report, options, listing)
            listing.flush()
            if options.texts:
                with text_file(options.texts, like=output) as stream:
                    _write_texts((own for own in journal.records() if "fault" not in own), stream)
            if options.effects:
                with text_file(options.effects, like=output) as stream:
                    write_effects(results(), stream)
            write_output(kind, output, results, options.keep, partial(ancestors, job.recipe))
        is_finished = True
    except OSError as error:
        raise ClinicalError(f"{output}: {error.strerror}; mend that, then add --resume") from None
    finally:
        # Where every note failed, there is nothing to resume.
        journal.close(is_finished or bool(counts["failed"] and not counts["done"]))


def run(options: argparse.Namespace) -> int:
    if options.processes < 1:
        raise ClinicalError("--processes must be at least 1")
    kind = choose_format(options.output, options.format)
    files = note_files(options.notes)
    output = options.output
    is_piped = bool(output) and is_stream(output)
    if is_piped and options.resume:
        raise ClinicalError(f"{output}: is a pipe or a device, so --resume cannot go on with it")
    companions = [listing_of(output), journal_of(output)] if output and not is_piped else []
    check_outputs(
        [output, options.effects, options.texts, *companions],
        [
            *files.values(),
            *pipeline_files(options.model),
            *filter(None, [options.additions]),
            *(file for source in options.terminology for file in terminology_files(source)),
        ],
        folder=output if kind == "brat" else None,
    )
    logging.getLogger("spacy_clinical").setLevel(logging.ERROR if options.quiet else logging.NOTSET)
    recipe = Recipe(
        options.model,
        tuple(map(str, options.terminology)),
        options.day_first,
        options.additions and str(options.additions),
    )
    job = Job(recipe, kind in NEED_TEXT or bool(options.texts))
    report = Report(warn)
    notes = _if_any_is_found(read_notes(files, read_options(options), report), report)
    # A broken pipeline shows here, and terminologies are indexed once, not by every worker.
    analyse([Note("", "", "No fever.")], job.recipe)
    counts: Counter[str] = Counter()
    if not options.output:
        _print(options, kind, job, notes, counts)
    else:
        is_counted = all(file.suffix.lower() == ".txt" for file in files.values())
        with tempfile.TemporaryDirectory() if is_piped else nullcontext() as folder:
            beside = Path(folder, "output") if folder else output
            total = len(files) if is_counted else None
            _write(options, kind, job, notes, counts, total, beside, report)
    if not options.quiet:
        sys.stdout.flush()
        for line in report.summary():
            warn(line)
        if options.output:
            share = f"{counts['done']} of {counts['done'] + counts['failed']} notes"
            print(f"{options.output}: {counts['mentions']} mentions from {share}", file=sys.stderr)
    return 1 if counts["failed"] else 0
