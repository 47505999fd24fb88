"""The NOTE_NLP table of the OMOP Common Data Model 5.4."""

import datetime
import re
from collections.abc import Iterable, Iterator
from typing import IO, Any

from ...about import __version__
from .patient_lists import date_order, is_calendar_date
from .results import Record, details, is_judged, one_line
from .tables import write_cells

_HEADER = """
    note_nlp_id note_id section_concept_id snippet offset lexical_variant note_nlp_concept_id
    note_nlp_source_concept_id nlp_system nlp_date nlp_datetime term_exists term_temporal
    term_modifiers
    """.split()
# One character is left for the apostrophe that may guard a cell.
_SHORT, _LONG = 249, 1999
_AROUND = 60
_DETAILS = {
    "DOSAGE_OF": "dose",
    "VALUE_OF": "value",
    "SITE_OF": "site",
    "ADVERSE_EFFECT": "effect",
    "INDICATION": "indication",
}


def _temporal(mention: Record, note: Record) -> str:
    """The CDM calls past what is history, or is dated before its note."""
    date, today = mention["date"], date_order(note)
    is_earlier = is_calendar_date(date) and date < today[: len(date)]
    is_history = mention["assertion"] == "past" or "historical" in mention["modality"]
    return "past" if is_earlier or is_history else "present"


def _rows(note: Record, note_id: object, now: datetime.datetime) -> Iterator[list[Any]]:
    attached = details(note)
    for at, mention in enumerate(note["mentions"]):
        ids = [concept["id"] for concept in mention["concepts"]]
        # Only an OMOP terminology gives concept ids; 0 is the model's "no matching concept".
        concept = next(
            (identifier[5:] for identifier in ids if re.fullmatch(r"OMOP:\d+", identifier)), 0
        )
        modality, assertion = mention["modality"], mention["assertion"]
        exists = assertion in ("present", "past") if assertion else not modality
        modifiers = {
            "label": mention["label"],
            "codes": ",".join(ids),
            "modality": ",".join(modality),
            "section": mention["section"],
            **{name: ",".join(attached.get((at, label), ())) for label, name in _DETAILS.items()},
            "source_note_id": note["id"] if note_id != note["id"] else None,
            "assertion": assertion,
            "date_source": mention["date_source"],
            "date": mention["date"],
            **{
                key if key != "value" else "value_number": own
                for key, own in mention["attributes"].items()
            },
        }
        start, end = mention["start"], mention["end"]
        yield [
            note_id,
            0,
            one_line(note["text"][max(0, start - _AROUND) : end + _AROUND])[:_SHORT],
            start,
            mention["text"][:_SHORT],
            concept,
            concept,
            f"spacy_clinical {__version__}",
            now.date().isoformat(),
            now.isoformat(" ", "seconds"),
            ("Y" if exists else "N") if is_judged(mention) else None,
            _temporal(mention, note) if exists and is_judged(mention) else None,
            ";".join(
                f"{name}={value}" for name, value in modifiers.items() if value not in (None, "")
            )[:_LONG],
        ]


def write_omop(notes: Iterable[Record], stream: IO[str], has_integer_ids: bool) -> None:
    """note_id must be an integer. Where the ids are not, the notes are numbered from 1."""
    now = datetime.datetime.now()
    table = (
        row
        for number, note in enumerate(notes, 1)
        for row in _rows(note, note["id"] if has_integer_ids else number, now)
    )
    write_cells(stream, _HEADER, ([number, *row] for number, row in enumerate(table, 1)))
