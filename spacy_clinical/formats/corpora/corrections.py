"""The corrections that the review page saves: JSON lines, one line a note."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ...annotations.assertion import ASSERTIONS
from ...archive import check_format
from ...errors import ClinicalError
from ...files import read_lines
from .gold import GoldDocument, GoldMention, GoldRelation, Report

FORMAT = 1


def _typed(value: Any, kind: type) -> Any:
    if not isinstance(value, kind):
        raise TypeError
    return value


def _mention(record: dict[str, Any], where: str) -> GoldMention:
    if record.get("assertion") not in (None, *ASSERTIONS):
        raise ClinicalError(f"{where}: an assertion must be one of {', '.join(ASSERTIONS)}")
    parts = record.get("fragments") or [(record["start"], record["end"])]
    concepts = [
        own["id"] if isinstance(own, dict) else own
        for own in _typed(record.get("concepts", []), list)
    ]
    return GoldMention(
        where,
        _typed(record["label"], str),
        tuple((_typed(start, int), _typed(end, int)) for start, end in parts),
        record.get("text") and _typed(record["text"], str),
        [_typed(own, str) for own in concepts],
        assertion=record.get("assertion"),
        attributes=_typed(record.get("attributes", {}), dict),
    )


def _document(record: dict[str, Any], where: str) -> GoldDocument:
    mentions = [
        _mention(own, f"{where}, mention {at}") for at, own in enumerate(record["mentions"], 1)
    ]
    numbered = dict(enumerate(mentions))
    relations = [
        GoldRelation(where, _typed(own["label"], str), numbered[own["head"]], numbered[own["tail"]])
        for own in record.get("relations", ())
    ]
    meta: dict[str, Any] = {
        key: record[key] for key in ("labels", "relation_labels") if key in record
    }
    meta = {key: [_typed(label, str) for label in _typed(own, list)] for key, own in meta.items()}
    if record.get("date"):
        meta["note_date"] = _typed(record["date"], str)
    return GoldDocument(str(record["id"]), _typed(record["text"], str), mentions, relations, meta)


def read_corrections(
    path: Path, report: Report, encoding: str | None = None
) -> Iterator[GoldDocument]:
    for number, line in read_lines(path, encoding):
        where = f"{path}, line {number}"
        if not line.strip():
            continue
        try:
            record = json.loads(line)
            check_format(record.get("format", FORMAT), FORMAT, where)
            document = _document(record, where)
        except ClinicalError:
            raise
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            raise ClinicalError(f"{where}: expected a note's id, text and mentions") from None
        if record.get("done", True):
            yield document
        else:
            report(f"{where}: left out, as the note is not marked as done")
