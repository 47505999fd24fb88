"""Fine-tune a pipeline on annotated notes, and print its scores before and after."""

import argparse
import zlib
from collections.abc import Sequence
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc
from tqdm import tqdm

from ..annotations import Annotations, text_of
from ..errors import ClinicalError
from ..fine_tuning import EPOCHS, fine_tune, predictions
from ..scoring.evaluation import Evaluation, Score
from ..writing import replacing
from .corpus import add_corpus_arguments, corpus_files, read_corpus
from .guards import check_outputs
from .pipeline import add_pipeline_arguments, own_pipeline
from .report import interval, percent, print_table
from .shared import warn


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_corpus_arguments(parser)
    parser.add_argument(
        "-o", "--output", type=Path, required=True, help="the new pipeline's folder"
    )
    add_pipeline_arguments(parser)
    parser.add_argument(
        "--from-scratch", action="store_true", help="fit the tagger to these notes alone"
    )
    parser.add_argument(
        "--hold-out",
        type=float,
        default=0.2,
        metavar="SHARE",
        help="of the notes, for scoring (default: 0.2)",
    )
    parser.add_argument(
        "--epochs", type=int, default=EPOCHS, metavar="N", help=f"default: {EPOCHS}"
    )


def _split(docs: Sequence[Doc], share: float) -> tuple[list[Doc], list[Doc]]:
    """By the text, so that every run holds out the same notes, and copies stay together."""
    texts = sorted(
        {text_of(doc) for doc in docs}, key=lambda text: zlib.crc32(ascii(text).encode())
    )
    held = set(texts[: min(max(round(share * len(texts)), share > 0), len(texts) - 1)])
    return [doc for doc in docs if text_of(doc) not in held], [
        doc for doc in docs if text_of(doc) in held
    ]


def _scores(nlp: Language, gold: Sequence[Doc]) -> dict[tuple[str, str], Score]:
    return {score[:2]: score for score in Evaluation(predictions(nlp, gold), gold).scores()}


def run(options: argparse.Namespace) -> int:
    if not 0 <= options.hold_out < 1 or options.epochs < 1:
        raise ClinicalError("--hold-out must be at least 0 and below 1, and --epochs at least 1")
    output: Path = options.output
    if output.exists() and (not output.is_dir() or any(output.iterdir())):
        raise ClinicalError(f"{output}: exists; name a new folder")
    check_outputs([output], corpus_files(options.corpus), folder=output)
    nlp = own_pipeline(options)
    training, held = _split(
        read_corpus(options, nlp.make_doc, warn, is_partial=True), options.hold_out
    )
    if not any(Annotations(doc).mentions for doc in training):
        raise ClinicalError(f"{options.corpus}: the notes to train on have no mentions")
    before = _scores(nlp, held)
    for _ in tqdm(
        fine_tune(nlp, training, options.epochs, options.from_scratch),
        total=options.epochs,
        unit="epoch",
        disable=None,
    ):
        pass
    after = _scores(nlp, held)
    with replacing(output) as scratch:
        nlp.to_disk(scratch)
        # spaCy's string store holds every word of the notes, and no component needs it.
        if not nlp.vocab.vectors.size and all(
            name.startswith("clinical_") for name in nlp.pipe_factories.values()
        ):
            (scratch / "vocab" / "strings.json").write_text("[]\n", encoding="utf-8")
    print(f"{output}: trained on {len(training)} notes, scored on {len(held)} others")
    if after:
        print_table(
            ["measure", "label", "gold", "F1 before", "F1 after", "95% interval"],
            (
                [
                    *key,
                    str(score.gold),
                    percent(before[key].f1) if key in before else "",
                    percent(score.f1),
                    interval(score),
                ]
                for key, score in after.items()
            ),
        )
    return 0
