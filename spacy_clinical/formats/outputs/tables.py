"""Results as tables: CSV and Parquet with one row a mention, JSON lines with one line a note."""

import csv
import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import IO, Any

from ...extras import optional_module
from .results import Record, attribute_words, cue_words, details, is_judged, name_of, one_line

COLUMNS: dict[str, type] = {
    "id": str,
    "text": str,
    "label": str,
    "start": int,
    "end": int,
    "fragments": str,
    "score": float,
    "concept_id": str,
    "concept_name": str,
    "concept_score": float,
    "concept_ids": str,
    "negated": bool,
    "modality": str,
    "cues": str,
    "section": str,
    "date": str,
    "rank": int,
    "dose": str,
    "value": str,
    "site": str,
    "adverse_effects": str,
    "relations": str,
    "patient": str,
}
# These came later, so they stand after the columns that a user keeps, and give way to their names.
LATER_COLUMNS: dict[str, type] = {
    "assertion": str,
    "date_source": str,
    "indications": str,
    **dict.fromkeys(("strength", "strength_max"), float),
    **dict.fromkeys(("unit", "combination"), str),
    **dict.fromkeys(("quantity", "quantity_max"), float),
    **dict.fromkeys(("form", "route"), str),
    "per_day": float,
    "as_needed": bool,
    "duration_days": float,
    "status": str,
    "value_number": float,
    "comparator": str,
    **dict.fromkeys(("systolic", "diastolic"), float),
    **dict.fromkeys(("interpretation", "side", "severity", "stage", "relative"), str),
}
_NO_ATTRIBUTES = ("assertion", "date_source", "indications")
_DETAILS = {
    "dose": "DOSAGE_OF",
    "value": "VALUE_OF",
    "site": "SITE_OF",
    "adverse_effects": "ADVERSE_EFFECT",
    "indications": "INDICATION",
}
_ROW_GROUP = 20_000
_SCREEN = {
    "text": 28,
    "label": 9,
    "concept_id": 16,
    "concept_name": 26,
    "assertion": 12,
    "detail": 120,
}


def kept_name(title: str) -> str:
    """A carried column must not take the place of one of ours."""
    return f"note_{title}" if title.lower() in COLUMNS else title


def _later_names(keep: Iterable[str]) -> dict[str, str]:
    taken = {title.lower() for title in keep}
    names = {}
    for column in LATER_COLUMNS:
        name = column
        while name in taken:
            name = f"mention_{name}"
        names[column] = name
    return names


def column_types(keep: Sequence[str]) -> dict[str, type]:
    later = {name: LATER_COLUMNS[column] for column, name in _later_names(keep).items()}
    return COLUMNS | dict.fromkeys(map(kept_name, keep), str) | later


def _attribute_cells(attributes: Record) -> dict[str, Any]:
    """The column `value` was already the result's words."""
    cells = {"value_number" if key == "value" else key: own for key, own in attributes.items()}
    return {name: cells.get(name) for name in LATER_COLUMNS if name not in _NO_ATTRIBUTES}


def rows(note: Record) -> list[dict[str, Any]]:
    mentions, attached = note["mentions"], details(note)
    links = defaultdict(list)
    for relation in note["relations"]:
        tail = mentions[relation["tail"]]
        links[relation["head"]].append(f"{relation['label']}:{tail['start']}-{tail['end']}")
    shared = {kept_name(title): value for title, value in note.get("columns", {}).items()}
    table = [
        {
            **mention,
            **_attribute_cells(mention["attributes"]),
            "id": note["id"],
            "fragments": ";".join(f"{start}-{end}" for start, end in mention["fragments"]),
            **{f"concept_{key}": value for key, value in (mention["concept"] or {}).items()},
            "concept_ids": ";".join(concept["id"] for concept in mention["concepts"]),
            "negated": "negation" in mention["modality"] if is_judged(mention) else None,
            "modality": ";".join(mention["modality"]),
            "cues": cue_words(mention["cues"]),
            **{name: "; ".join(attached.get((at, label), ())) for name, label in _DETAILS.items()},
            "relations": ";".join(links.get(at, ())),
            "patient": note.get("patient"),
        }
        for at, mention in enumerate(mentions)
    ]
    renamed = {old: new for old, new in _later_names(shared).items() if old != new}
    for row in table:
        row.update({new: row[old] for old, new in renamed.items()}, **shared)
    return table


def guarded(value: Any) -> Any:
    """A spreadsheet would run text that starts like a formula; an apostrophe stops that."""
    if isinstance(value, str) and (
        value[:1] in ("\t", "\r") or value.lstrip()[:1] in tuple("=+-@")
    ):
        return f"'{value}"
    return value


def write_cells(stream: IO[str], header: Iterable[str], table: Iterable[Iterable[Any]]) -> None:
    writer = csv.writer(stream)
    writer.writerow(map(guarded, header))
    writer.writerows(map(guarded, row) for row in table)


def write_csv(notes: Iterable[Record], stream: IO[str], keep: Sequence[str] = ()) -> None:
    names = list(column_types(keep))
    write_cells(stream, names, (map(row.get, names) for note in notes for row in rows(note)))


def write_jsonl(notes: Iterable[Record], stream: IO[str]) -> None:
    stream.writelines(json.dumps(note) + "\n" for note in notes)


def write_parquet(notes: Iterable[Record], stream: IO[bytes], keep: Sequence[str] = ()) -> None:
    arrow, parquet = (optional_module(name, "parquet") for name in ("pyarrow", "pyarrow.parquet"))
    types = {str: arrow.string(), int: arrow.int64(), float: arrow.float64(), bool: arrow.bool_()}
    columns = column_types(keep)
    schema = arrow.schema([(name, types[kind]) for name, kind in columns.items()])
    pending = (row for note in notes for row in rows(note))
    with parquet.ParquetWriter(stream, schema) as writer:
        while group := list(islice(pending, _ROW_GROUP)):
            writer.write_table(arrow.Table.from_pylist(group, schema))


def _screen_line(row: dict[str, Any]) -> str:
    cells = []
    for name, width in _SCREEN.items():
        text = "".join(filter(str.isprintable, one_line(row.get(name) or "")))
        cells.append(text.ljust(width) if len(text) <= width else f"{text[: width - 2]}..")
    return "  " + " ".join(cells).rstrip()


def _screen_lines(note: Record) -> Iterator[str]:
    yield "".join(filter(str.isprintable, note["id"]))
    attached = {r["head"] for r in note["relations"] if r["label"] in ("DOSAGE_OF", "VALUE_OF")}
    yield (
        _screen_line({name: name.upper() for name in _SCREEN})
        if note["mentions"]
        else "  (no findings)"
    )
    for at, row in enumerate(rows({**note, "columns": {}})):
        if at not in attached:
            effects = row["adverse_effects"] and f"caused {row['adverse_effects']}"
            aims = row["indications"] and f"for {row['indications']}"
            read = attribute_words(note["mentions"][at]) or row["dose"] or row["value"]
            detail = "; ".join(filter(None, (read, effects, aims)))
            yield _screen_line({**row, "detail": detail})
    if note["ranking"]:
        names = (entry["name"] for entry in note["ranking"][:3])
        yield "  Mainly about: " + "; ".join(filter(str.isprintable, names))
    yield ""


def write_screen(notes: Iterable[Record], stream: IO[str]) -> None:
    """The main columns, lined up for reading. Doses and values stand in their event's row."""
    stream.writelines(f"{line}\n" for note in notes for line in _screen_lines(note))


def write_effects(notes: Iterable[Record], stream: IO[str]) -> None:
    """For each drug and effect: how many notes report it, and how many only suspect it."""
    counts: Counter[tuple[str, ...]] = Counter()
    suspected: Counter[tuple[str, ...]] = Counter()
    examples: dict[tuple[str, ...], str] = {}
    for note in notes:
        is_doubted: dict[tuple[str, ...], bool] = {}
        for relation in note["relations"]:
            if relation["label"] == "ADVERSE_EFFECT":
                drug, effect = (
                    name_of(note["mentions"][relation[end]]) for end in ("head", "tail")
                )
                key = (*drug, *effect)
                is_doubted[key] = is_doubted.get(key, True) and bool(relation["modality"])
                examples.setdefault(key, note["id"])
        counts.update(is_doubted.keys())
        suspected.update(key for key, doubted in is_doubted.items() if doubted)
    header = "drug_id drug effect_id effect notes suspected_only example_id".split()
    write_cells(
        stream, header, ((*k, n, suspected[k], examples[k]) for k, n in counts.most_common())
    )
