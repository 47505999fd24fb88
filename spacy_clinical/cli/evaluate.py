"""Score a pipeline on annotated notes, and list its errors."""

import argparse
from collections.abc import Iterator, Sequence
from pathlib import Path

from spacy.tokens import Doc

from ..annotations import Annotations, text_of
from ..fine_tuning import predictions
from ..formats.outputs.results import Record, note_record, one_line
from ..formats.outputs.review import write_review
from ..formats.outputs.tables import write_cells
from ..scoring.evaluation import Evaluation
from .corpus import add_corpus_arguments, corpus_files, read_corpus
from .guards import check_outputs, pipeline_files
from .outputs import text_file
from .pipeline import add_pipeline_arguments, own_pipeline
from .report import interval, percent, print_table
from .shared import warn

_CONTEXT = 50
_ERROR_COLUMNS = ("id", "error", "label", "start", "end", "text", "found", "expected", "context")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_corpus_arguments(parser)
    add_pipeline_arguments(parser)
    parser.add_argument(
        "--errors", type=Path, metavar="CSV", help="write each error in its context"
    )
    parser.add_argument(
        "--review", type=Path, metavar="HTML", help="write the review page, with the errors"
    )


def _with_errors(
    evaluation: Evaluation, found: Sequence[Doc], gold: Sequence[Doc]
) -> Iterator[Record]:
    errors: list[list[Record]] = [[] for _ in gold]
    for error in evaluation.errors:
        text, start, end = text_of(gold[error.note]), error.start, error.end
        before, after = text[max(0, start - _CONTEXT) : start], text[end : end + _CONTEXT]
        context = f"{before}[{text[start:end]}]{after}"
        errors[error.note].append(
            error._asdict()
            | {"error": error.kind, "text": text[start:end], "context": one_line(context)}
        )
    for doc, reference, own in zip(found, gold, errors, strict=True):
        yield note_record(str(Annotations(reference).meta["id"]), doc) | {
            "text": text_of(doc),
            "errors": own,
        }


def run(options: argparse.Namespace) -> int:
    inputs = [*corpus_files(options.corpus), *pipeline_files(options.model), options.additions]
    check_outputs([options.errors, options.review], filter(None, inputs))
    nlp = own_pipeline(options)
    gold = read_corpus(options, nlp.make_doc, warn, is_partial=True)
    found = predictions(nlp, gold)
    evaluation = Evaluation(found, gold)
    print(f"{len(gold)} notes, {len(evaluation.errors)} errors")
    print_table(
        ["measure", "label", "gold", "precision", "recall", "F1", "95% interval"],
        (
            [
                *score[:2],
                str(score.gold),
                *map(percent, (score.precision, score.recall, score.f1)),
                interval(score),
            ]
            for score in evaluation.scores()
        ),
    )
    known = {mention.label for doc in found for mention in Annotations(doc).mentions}
    if unknown := {mention.label for doc in gold for mention in Annotations(doc).mentions} - known:
        warn(f"the pipeline found no {', '.join(sorted(unknown))}; --label OLD=NEW renames a label")
    notes = list(_with_errors(evaluation, found, gold))
    if options.errors:
        with text_file(options.errors) as stream:
            rows = ({**error, "id": note["id"]} for note in notes for error in note["errors"])
            write_cells(stream, _ERROR_COLUMNS, (map(row.get, _ERROR_COLUMNS) for row in rows))
    if options.review:
        with text_file(options.review) as stream:
            write_review(notes, stream)
    return 0
