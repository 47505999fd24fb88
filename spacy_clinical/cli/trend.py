"""Count real cases by week in dated texts, and compare them with an official series."""

import argparse
import csv
import datetime
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc

from ..annotations import Annotations, text_of
from ..errors import ClinicalError
from ..extraction import load_pipeline
from ..formats.notes import Note, note_files, read_notes
from ..formats.notes.series import read_series
from ..formats.outputs.chart import line_chart
from ..pipeline.modality import Modality
from ..pipeline.sections import Sections
from ..pipeline.sentences import Sentences
from ..temporal.expressions import find_expressions
from ..temporal.note_dates import stated_date
from ..temporal.weeks import Series, correlations, week_of
from ..writing import is_stream, replacing
from .guards import check_outputs, pipeline_files
from .shared import add_input_options, read_options, warn

_UNSPACED = "\u3040-\u30ff\u3400-\u9fff"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("texts", nargs="*", type=Path, help="tables with dates, or dated notes")
    parser.add_argument("-k", "--keyword", action="append", help="a word to count; repeat it")
    parser.add_argument(
        "--counts", metavar="FILE[:COLUMN]", help="weekly counts, in place of texts"
    )
    parser.add_argument(
        "--official", metavar="FILE[:COLUMN]", help="a weekly series to compare with"
    )
    parser.add_argument("-o", "--output", type=Path, help="the CSV to write (default: print)")
    parser.add_argument("--plot", type=Path, help="the SVG to write (default: beside the CSV)")
    parser.add_argument(
        "--monday", action="store_true", help="ISO weeks (default: CDC's, from Sunday)"
    )
    parser.add_argument("-m", "--model", help="a pipeline with clinical_modality (default: ours)")
    add_input_options(parser)


def _keyword_pattern(keywords: list[str]) -> re.Pattern[str]:
    """Whole words, except in scripts that have no spaces."""
    words = "|".join(re.escape(word) for word in sorted(keywords, key=len, reverse=True))
    return re.compile(rf"(?<![^\W{_UNSPACED}])(?:{words})(?![^\W{_UNSPACED}])", re.IGNORECASE)


def _is_case(nlp: Language, text: str, keyword: re.Pattern[str]) -> bool:
    """Whether any use of a keyword really happened."""
    doc: Doc = nlp.make_doc(text)
    annotations = Annotations(doc)
    mentions = [
        annotations.add_mention("PROBLEM", [m.span()]) for m in keyword.finditer(text_of(doc))
    ]
    for _, component in nlp.pipeline:
        if isinstance(component, Sentences | Sections | Modality):
            component(doc)
    return any(not mention.modality for mention in mentions)


def _day_of(note: Note, day_first: bool) -> datetime.date | None:
    date = note.date or stated_date(note.text, find_expressions(note.text, day_first))
    return datetime.date.fromisoformat(date) if date and len(date) == len("2024-05-03") else None


def _count(options: argparse.Namespace, files: dict[str, Path]) -> tuple[dict[str, Series], int]:
    """The weekly counts, and the number of texts that could not be used."""
    if not options.keyword or not all(map(str.strip, options.keyword)):
        raise ClinicalError("name what to count with --keyword")
    nlp = load_pipeline(options.model)
    if not any(isinstance(component, Modality) for _, component in nlp.pipeline):
        raise ClinicalError(f"{options.model}: has no clinical_modality")
    keyword = _keyword_pattern(options.keyword)
    counts: dict[str, Counter] = {"keyword": Counter(), "cases": Counter()}
    skipped = 0
    for note in read_notes(files, read_options(options)):
        day = None if note.fault else _day_of(note, bool(options.day_first))
        if day is None:
            warn(f"skipped {note.where}: {note.fault or 'has no full date'}")
            skipped += 1
            continue
        has_keyword = bool(keyword.search(note.text))
        counts["keyword"][week_of(day, options.monday)] += has_keyword
        counts["cases"][week_of(day, options.monday)] += has_keyword and _is_case(
            nlp, note.text, keyword
        )
    if not counts["keyword"]:
        raise ClinicalError("no text has a date; name its column with --date-column")
    weeks = list(_weeks_between(min(counts["keyword"]), max(counts["keyword"])))
    return {name: {week: own[week] for week in weeks} for name, own in counts.items()}, skipped


def _weeks_between(first: datetime.date, last: datetime.date) -> Iterator[datetime.date]:
    return (first + datetime.timedelta(days) for days in range(0, (last - first).days + 1, 7))


def _file_and_column(argument: str) -> tuple[Path, str | None]:
    file, _, column = (argument, "", "") if Path(argument).exists() else argument.rpartition(":")
    return Path(file or argument), column or None


def _series(argument: str, options: argparse.Namespace) -> Series:
    return read_series(*_file_and_column(argument), options.monday, options.day_first)


def run(options: argparse.Namespace) -> int:
    if bool(options.texts) == bool(options.counts):
        raise ClinicalError("give either texts or --counts")
    files = note_files(options.texts)
    plot = options.plot
    if not plot and options.output and not is_stream(options.output):
        plot = options.output.with_suffix(".svg")
    tables = [_file_and_column(name)[0] for name in (options.counts, options.official) if name]
    check_outputs(
        [options.output, plot], [*files.values(), *tables, *pipeline_files(options.model)]
    )
    official = _series(options.official, options) if options.official else {}
    counts, skipped = (
        ({"keyword": _series(options.counts, options)}, 0)
        if options.counts
        else _count(options, files)
    )
    weeks = sorted(counts["keyword"])
    columns = {**counts, "official": official} if options.official else counts
    rows = [["week", *columns]]
    rows += [[str(w), *(f"{s[w]:.10g}" if w in s else "" for s in columns.values())] for w in weeks]
    if options.output:
        with replacing(options.output) as scratch, scratch.open("w", newline="") as stream:
            csv.writer(stream).writerows(rows)
    else:
        csv.writer(sys.stdout, lineterminator="\n").writerows(rows)
    if plot:
        with replacing(plot) as scratch:
            scratch.write_text(line_chart(weeks, counts, official), encoding="utf-8")
    for name, series in counts.items() if options.official else ():
        parts = [
            f"{part} {'undefined' if r is None else format(r, '.3f')} ({number} weeks)"
            for part, (r, number) in correlations(series, official).items()
        ]
        print(
            f"Pearson r, {name}: {', '.join(parts)}",
            file=sys.stdout if options.output else sys.stderr,
        )
    return 1 if skipped else 0
