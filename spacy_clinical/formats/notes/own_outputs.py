"""Recognises what an earlier run wrote, so that results are never taken for notes."""

import re
from collections.abc import Iterable
from pathlib import Path

from .database import SQLITE

OURS = "is an output of spacy-clinical"
_STRING = rb'"(?:[^"\\]|\\.){0,2000}"'
_STARTS = (
    rb"id,(?:text,label,start,end,fragments|status,mentions),",
    rb"week,keyword|note_nlp_id,|drug_id,drug,",
    rb'\{"id": %s, (?:"date": (?:null|"[^"]*"), "mentions": \[|"analysed_text": )' % _STRING,
    # The journal of an unfinished run.
    rb'\{"format": \d+, "version": ',
    # FHIR starts with a DocumentReference that has neither text nor a link.
    rb'(?:\{"resourceType": "Bundle", "type": "collection", "entry": \[\s*\{"fullUrl": "[^"]*", '
    rb'"resource": )?\{"resourceType": "DocumentReference", "id": "[0-9a-f-]{36}", "identifier": '
    rb'[^\n]{0,4000}?"attachment": \{"contentType": "text/plain", "title": %s'
    rb'(?:, "creation": "[^"]*")?\}' % _STRING,
    rb"<!doctype html>\s*<html[^\n]{0,1000}<title>Review of notes</title>",
    rb"[^|\s]+\|t\|",
    # The table for the screen, sent to a file.
    rb"[^\n]*\n  (?:TEXT +LABEL +CONCEPT_ID|\(no findings\)\r?\n)",
)
_START = re.compile(rb"(?:\xef\xbb\xbf)?(?:%s)" % b"|".join(_STARTS))
_COLUMNS = ["id", "text", "label", "start", "end", "fragments"]
_PARQUET_SCHEMA = re.compile(rb".{1,40}".join(name.encode() for name in _COLUMNS), re.DOTALL)
_APPLICATION_ID = slice(68, 72)
BRAT_SETTINGS = "annotation.conf"


def starts_like_ours(head: bytes) -> bool:
    return head[_APPLICATION_ID] == b"SCLN" if head.startswith(SQLITE) else bool(_START.match(head))


def has_our_columns(titles: Iterable[str]) -> bool:
    """Also true of a table of findings that was saved again in another format."""
    return list(titles)[: len(_COLUMNS)] == _COLUMNS


def is_our_parquet(path: Path) -> bool:
    """The column names open the footer, so this needs no pyarrow."""
    try:
        with path.open("rb") as file:
            file.seek(-8, 2)
            file.seek(-8 - int.from_bytes(file.read(4), "little"), 2)
            return bool(_PARQUET_SCHEMA.search(file.read(400)))
    except OSError:
        return False


def is_our_brat(settings: bytes) -> bool:
    return settings.startswith(b"[entities]") and b"<OVERLAP> Arg1:<ENTITY>, Arg2:<ENT" in settings
