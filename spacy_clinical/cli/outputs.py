"""The output formats of `extract`, by name."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import IO

from ..errors import ClinicalError
from ..extras import optional_module
from ..formats.outputs import fhir, omop, review, sqlite, standoff, tables
from ..formats.outputs.results import Record
from ..writing import replacing

FORMATS = ("csv", "jsonl", "parquet", "html", "omop", "fhir", "brat", "pubtator", "table", "sqlite")
NEED_TEXT = ("html", "omop", "brat", "pubtator", "sqlite", "fhir")
_NEED_A_FILE = ("parquet", "omop", "brat", "sqlite")
_ENDINGS = {"htm": "html", "pq": "parquet", "db": "sqlite", "sqlite3": "sqlite"}


def choose_format(output: Path | None, named: str | None) -> str:
    ending = output.suffix.lower()[1:] if output else "table"
    kind = named or _ENDINGS.get(ending, ending)
    if kind not in FORMATS:
        raise ClinicalError(
            f"{output}: end its name in .csv, .jsonl, .parquet, .sqlite or .html, or give --format"
        )
    if kind in _NEED_A_FILE and not output:
        raise ClinicalError(f"--format {kind} needs --output")
    if kind == "parquet":
        optional_module("pyarrow", "parquet")
    return kind


def listing_of(output: Path) -> Path:
    return output.with_name(f"{output.name}.notes.csv")


@contextmanager
def text_file(path: Path, like: Path | None = None) -> Iterator[IO[str]]:
    with (
        replacing(path, like) as scratch,
        scratch.open("w", encoding="utf-8", errors="backslashreplace", newline="") as stream,
    ):
        yield stream


def stream_writer(
    kind: str, keep: Sequence[str], output: Path | None = None
) -> Callable[[Iterable[Record], IO[str]], None]:
    is_ndjson = output is not None and output.suffix.lower() in (".ndjson", ".jsonl")
    writers: dict[str, Callable[..., None]] = {
        "csv": partial(tables.write_csv, keep=keep),
        "jsonl": tables.write_jsonl,
        "html": review.write_review,
        "fhir": fhir.write_ndjson if is_ndjson else fhir.write_bundle,
        "pubtator": standoff.write_pubtator,
        "table": tables.write_screen,
    }
    return writers[kind]


def write_output(
    kind: str,
    output: Path,
    notes: Callable[[], Iterable[Record]],
    keep: Sequence[str],
    ancestors: sqlite.Ancestors,
) -> None:
    """`notes` gives the records afresh each time it is called."""
    if kind == "brat":
        with replacing(output) as scratch:
            standoff.write_brat(notes(), scratch)
    elif kind == "parquet":
        with replacing(output) as scratch, scratch.open("wb") as binary:
            tables.write_parquet(notes(), binary, keep)
    elif kind == "sqlite":
        with replacing(output) as scratch:
            sqlite.write_sqlite(notes(), scratch, keep, ancestors)
    elif kind == "omop":
        has_integer_ids = all(re.fullmatch(r"[0-9]{1,18}", note["id"]) for note in notes())
        with text_file(output) as stream:
            omop.write_omop(notes(), stream, has_integer_ids)
    else:
        with text_file(output) as stream:
            stream_writer(kind, keep, output)(notes(), stream)
