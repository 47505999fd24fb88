"""OBO 1.2 and 1.4 ontologies."""

import re
from pathlib import Path

from ...errors import ClinicalError
from ...files import read_lines
from ..entries import Entry, Source

_SYNONYM = re.compile(r'"((?:[^"\\]|\\.)*)"\s*(EXACT|BROAD|NARROW|RELATED)?\s*([^\s\[{]*)')
_TRAILER = re.compile(r"\s+(?:\{[^{}]*=[^{}]*\}\s*)?(?:!.*)?$")


def _unescape(value: str) -> str:
    return re.sub(r"\\(.)", lambda match: " " if match[1] in "ntW" else match[1], value)


def read_obo(path: Path, encoding: str | None = None) -> Source:
    """Live terms with their exact synonyms. Broad, narrow and related ones mean something else."""
    header: dict[str, str] = {}
    terms: list[tuple[int, Entry]] = []
    obsolete = set()
    stanza = ""
    for number, raw in read_lines(path, encoding):
        line = raw.strip()
        if not line or line.startswith("!"):
            continue
        if line.startswith("["):
            stanza = line.partition("]")[0][1:]
            if stanza == "Term":
                terms.append((number, Entry("", "")))
            continue
        tag, colon, value = line.partition(":")
        if not colon:
            raise ClinicalError(f"{path}, line {number}: expected 'tag: value'")
        value = value.strip()
        if not stanza:
            header[tag] = value
        elif stanza != "Term":
            continue
        elif tag in ("synonym", "exact_synonym"):
            match = _SYNONYM.match(value)
            if not match:
                raise ClinicalError(f"{path}, line {number}: a synonym must be in double quotes")
            if (match[2] == "EXACT" or tag != "synonym") and match[3] != "obsolete_synonym":
                terms[-1][1].synonyms.append(_unescape(match[1]))
        elif tag in ("id", "name", "is_a", "alt_id", "namespace", "is_obsolete"):
            start, entry = terms[-1]
            value = _unescape(_TRAILER.sub("", value))
            if tag in ("id", "name"):
                setattr(entry, tag, value)
            elif tag != "is_obsolete":
                lists = {"is_a": entry.parents, "alt_id": entry.other_ids}
                lists.get(tag, entry.groups).append(value)
            elif value == "true":
                obsolete.add(start)
    for start, entry in terms:
        if not entry.id:
            raise ClinicalError(f"{path}, line {start}: the term has no id")
        if not entry.groups and "default-namespace" in header:
            entry.groups.append(header["default-namespace"])
    return Source(
        header.get("ontology", path.name).partition(".")[0],
        header.get("data-version", "").rpartition("/")[2],
        [entry for start, entry in terms if entry.name and start not in obsolete],
    )
