"""What several commands need."""

import argparse
import sys

from tqdm import tqdm

from ..errors import ClinicalError
from ..formats.notes import INPUT_FORMATS, ROLES, ReadOptions


def add_encoding(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--encoding", help="of input files that are not Unicode, such as cp1252")


def add_input_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading notes")
    group.add_argument("--input-format", choices=INPUT_FORMATS, help="default: by name and content")
    for role in ROLES:
        group.add_argument(f"--{role}-column", metavar="TITLE", help="default: by usual titles")
    group.add_argument("--delimiter", help="default: the one that gives a header")
    group.add_argument("--sheet", help="default: every sheet that has a text column")
    group.add_argument("--table", help="of a SQLite file; default: the one with a text column")
    group.add_argument(
        "--no-convert",
        action="store_false",
        dest="convert",
        help="leave HTML, RTF, base64 and escapes in the text as they are",
    )
    order = group.add_mutually_exclusive_group()
    order.add_argument("--day-first", action="store_const", const=True, help="01/02 is 1 February")
    order.add_argument("--month-first", action="store_const", const=False, dest="day_first")
    add_encoding(parser)


def warn(message: str) -> None:
    tqdm.write(f"spacy-clinical: {message}", file=sys.stderr)


def read_options(options: argparse.Namespace) -> ReadOptions:
    delimiter = {"\\t": "\t", "tab": "\t"}.get(options.delimiter, options.delimiter)
    if delimiter is not None and len(delimiter) != 1:
        raise ClinicalError("--delimiter must be one character, or the word tab")
    columns = {role: title for role in ROLES if (title := getattr(options, f"{role}_column"))}
    if options.line_column == "":
        columns["line"] = ""
    return ReadOptions(
        options.input_format,
        options.encoding,
        delimiter,
        options.sheet,
        columns,
        getattr(options, "keep", None) or (),
        options.day_first,
        warn,
        options.table,
        options.convert,
    )
