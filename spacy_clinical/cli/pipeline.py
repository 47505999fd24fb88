"""The pipeline that `train` and `evaluate` start from."""

import argparse
from pathlib import Path

from spacy.language import Language

from ..extraction import load_pipeline
from ..pipeline.additions import extend


def add_pipeline_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-m", "--model", help="a pipeline's folder or package (default: ours)")
    parser.add_argument(
        "--additions",
        type=Path,
        metavar="FILE",
        help="your site's own terms, abbreviations, cues and titles",
    )


def own_pipeline(options: argparse.Namespace) -> Language:
    """One that nothing else in this process holds, since it may be changed."""
    nlp = load_pipeline.__wrapped__(options.model)
    return extend(nlp, options.additions) if options.additions else nlp
