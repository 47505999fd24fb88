"""Results as JSON lines (one a note) and CSV (one row a mention)."""

import csv
import json
from typing import IO, Any

from spacy.tokens import Doc

from ..annotations import Annotations, Mention

COLUMNS = """
    id text label start end fragments score concept_id concept_name concept_score concept_ids
    negated modality cues section date rank
    """.split()


def mention_record(mention: Mention) -> dict[str, Any]:
    concepts = [concept._asdict() for concept in mention.concepts]
    return {
        "text": mention.text,
        "label": mention.label,
        "start": mention.start,
        "end": mention.end,
        "fragments": [list(part) for part in mention.fragments],
        "score": mention.score,
        "concept": concepts[0] if concepts else None,
        "concepts": concepts,
        "modality": sorted(mention.modality),
        "cues": [cue._asdict() for cue in mention.cues],
        "section": mention.section,
        "date": mention.date,
        "rank": mention.rank,
    }


def note_record(note_id: str, doc: Doc) -> dict[str, Any]:
    """Relations and the ranking name mentions by their position in the list."""
    annotations = Annotations(doc)
    mentions = annotations.mentions_or_entities()
    numbers = {mention: number for number, mention in enumerate(mentions)}
    return {
        "id": note_id,
        "mentions": [mention_record(mention) for mention in mentions],
        "relations": [
            {"label": r.label, "head": numbers[r.head], "tail": numbers[r.tail], "score": r.score}
            for r in annotations.relations
        ],
        "ranking": [
            {**vars(entry), "mentions": [numbers[mention] for mention in entry.mentions]}
            for entry in annotations.ranking
        ],
    }


def rows(note: dict[str, Any]) -> list[dict[str, Any]]:
    return [
        {
            **mention,
            "id": note["id"],
            "fragments": ";".join(f"{start}-{end}" for start, end in mention["fragments"]),
            **{f"concept_{key}": value for key, value in (mention["concept"] or {}).items()},
            "concept_ids": ";".join(concept["id"] for concept in mention["concepts"]),
            "negated": "negation" in mention["modality"],
            "modality": ";".join(mention["modality"]),
            "cues": ";".join(dict.fromkeys(cue["text"] for cue in mention["cues"])),
        }
        for mention in note["mentions"]
    ]


def _cell(value: Any) -> Any:
    """A spreadsheet would run text that starts like a formula; an apostrophe stops that."""
    if isinstance(value, str) and value.lstrip()[:1] in ("=", "+", "-", "@"):
        return f"'{value}"
    return value


class CsvWriter:
    def __init__(self, stream: IO[str]) -> None:
        self._writer = csv.writer(stream)
        self._writer.writerow(COLUMNS)

    def write(self, note: dict[str, Any]) -> None:
        self._writer.writerows([_cell(row.get(name)) for name in COLUMNS] for row in rows(note))


class JsonlWriter:
    def __init__(self, stream: IO[str]) -> None:
        self._stream = stream

    def write(self, note: dict[str, Any]) -> None:
        self._stream.write(json.dumps(note) + "\n")


class ScreenWriter:
    """The main columns, lined up for reading."""

    _WIDTHS = {"text": 30, "label": 9, "concept_id": 16, "concept_name": 34, "modality": 20}

    def __init__(self, stream: IO[str]) -> None:
        self._stream = stream

    def _line(self, row: dict[str, Any]) -> str:
        cells = []
        for name, width in self._WIDTHS.items():
            text = "".join(c for c in " ".join((row.get(name) or "").split()) if c.isprintable())
            cells.append(text.ljust(width) if len(text) <= width else f"{text[: width - 2]}..")
        return "  " + " ".join(cells).rstrip()

    def write(self, note: dict[str, Any]) -> None:
        lines = [self._line(row) for row in rows(note)]
        if note["ranking"]:
            names = (entry["name"] for entry in note["ranking"][:3])
            lines.append("  Mainly about: " + "; ".join(filter(str.isprintable, names)))
        header = self._line({name: name.upper() for name in self._WIDTHS})
        print(
            note["id"],
            *([header, *lines] if lines else ["  (no findings)"]),
            "",
            sep="\n",
            file=self._stream,
        )


WRITERS: dict[str, type[CsvWriter | JsonlWriter | ScreenWriter]] = {
    "csv": CsvWriter,
    "jsonl": JsonlWriter,
    "table": ScreenWriter,
}
