"""What several commands need."""

import argparse
from pathlib import Path

import spacy
from spacy.language import Language

from .. import load
from ..errors import ClinicalError


def add_encoding(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--encoding", help="of input files that are not Unicode, such as cp1252")


def load_pipeline(name: str | None) -> Language:
    if name is None:
        return load()
    if not (spacy.util.is_package(name) or Path(name).is_dir() or name.startswith("blank:")):
        raise ClinicalError(f"{name}: is neither a pipeline's folder nor an installed package")
    try:
        return spacy.load(name)
    except ClinicalError:
        raise
    except Exception as error:  # spaCy and its parsers raise many kinds for a broken folder
        cause = next(iter(str(error).strip().splitlines()), type(error).__name__)
        raise ClinicalError(f"{name}: cannot be loaded as a pipeline: {cause}") from None


def check_output(output: Path, inputs: list[Path]) -> None:
    if output.is_dir():
        raise ClinicalError(f"{output}: is a folder; name a file to write")
    if output.exists() and any(path.exists() and output.samefile(path) for path in inputs):
        raise ClinicalError(f"{output}: is also an input, and would be overwritten")
