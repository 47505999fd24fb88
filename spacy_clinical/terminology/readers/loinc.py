"""LOINC's table: Loinc.csv, LoincTableCore.csv, or a subset with their columns."""

import math
import re
from pathlib import Path

from ...errors import ClinicalError
from ..entries import Entry, Source
from .delimited import NO_VALUE, find_files, named_columns, numbered_columns

LOINC_COLUMNS = ["LOINC_NUM|LOINC #|LoincNumber", "LONG_COMMON_NAME"]
# RELATEDNAMES2 is not among them: it holds search words, such as "Serum" and "Point in time".
_SYNONYM_COLUMNS = ["SHORTNAME", "DisplayName", "CONSUMER_NAME"]
_OPTIONAL_COLUMNS = ["STATUS", "COMMON_TEST_RANK|Rank", *_SYNONYM_COLUMNS]
_STATUSES = ("", "ACTIVE", "TRIAL", "DISCOURAGED", "DEPRECATED")
_CODE = re.compile(r"\d{1,7}-\d")
_RANK = re.compile(r"(\d[\d,' ]*)(?:\.0+)?|")
# "Creatinine [Mass/volume] in Serum or Plasma". A suffix after "--" is a challenge or a timing.
_LABORATORY_NAME = re.compile(r"([^\[\]]+) \[[^\[\]]+\] in ((?:(?!--).)+?)(?: by (?:(?!--).)+)?")


def _table_in(folder: Path) -> Path:
    for pattern in ("loinc.csv*", "loinctablecore.csv*"):
        # A release has a second, partial Loinc.csv for its panels.
        tables = [t for t in find_files(folder, pattern) if t.parent.name != "PanelsAndForms"]
        if len({table.parent for table in tables}) > 1:
            raise ClinicalError(f"{folder}: holds both {tables[0]} and {tables[-1]}; name one")
        if tables:
            return tables[0]
    raise ClinicalError(f"{folder}: holds no Loinc.csv or LoincTableCore.csv")


def _everyday_names(long_name: str) -> list[str]:
    """The analyte, alone and with each specimen: "Creatinine", "Serum Creatinine"."""
    parts = _LABORATORY_NAME.fullmatch(long_name)
    if not parts:
        return []
    return [parts[1], *(f"{specimen} {parts[1]}" for specimen in re.split(", | or ", parts[2]))]


def read_loinc(path: Path, encoding: str | None = None) -> Source:
    """Codes in use, the most common first: of the concepts that share a name, the first wins."""
    table = _table_in(path) if path.is_dir() else path
    entries: dict[str, Entry] = {}
    precedence: dict[str, tuple[bool, float]] = {}
    rows = numbered_columns(table, LOINC_COLUMNS, encoding, _OPTIONAL_COLUMNS, has_quotes=True)
    for number, values in rows:
        cells = ["" if value in NO_VALUE else " ".join(value.split()) for value in values]
        code, name, status, stated_rank, *synonyms = cells
        where, status = f"{table}, line {number}", status.upper()
        if not _CODE.fullmatch(code):
            raise ClinicalError(
                f"{where}: expected a LOINC code such as 2160-0; spreadsheets turn some into dates"
            )
        if status not in _STATUSES:
            raise ClinicalError(f"{where}: STATUS is none of {', '.join(_STATUSES[1:])}")
        if status == "DEPRECATED" or name.startswith("Deprecated "):
            continue
        if not name:
            raise ClinicalError(f"{where}: lacks its LONG_COMMON_NAME")
        if not (digits := _RANK.fullmatch(stated_rank)):
            raise ClinicalError(f"{where}: the rank is not a whole number")
        rank = int(re.sub(r"\D", "", digits[1] or "0"))
        entry = entries.setdefault(code, Entry(f"LOINC:{code}", name, groups=["TEST"]))
        # Many codes share an everyday name, and only their ranks say which one is meant.
        entry.synonyms += [*filter(None, synonyms), *(_everyday_names(name) if rank else ())]
        precedence.setdefault(entry.id, (status == "DISCOURAGED", rank or math.inf))
    for file in find_files(path, "consumername.csv*") if path.is_dir() else ():
        for code, name in named_columns(file, ["LoincNumber", "ConsumerName"], encoding):
            if code in entries:
                entries[code].synonyms.append(name)
    releases = re.findall(r"(?i)loinc[-_ ]?(\d\.\d\d)", str(table.resolve()))
    ordered = sorted(entries.values(), key=lambda entry: precedence[entry.id])
    return Source("LOINC", releases[-1] if releases else "", ordered)
