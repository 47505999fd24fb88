"""PubTator: a title line, an abstract line, then tab-separated mentions and relations."""

import re
from collections.abc import Iterator
from pathlib import Path

from ...errors import ClinicalError
from ...files import read_lines
from .gold import GoldDocument, GoldMention, Report

_PASSAGE = re.compile(r"\s*([^|\t]+)\|([ta])\|(.*)", re.DOTALL)
_MESH = re.compile(r"[CD]\d{6,9}")
# A MeSH supplementary concept has six digits or nine.
_UMLS = re.compile(r"C\d{7}")


def _prefixed(identifier: str) -> str:
    if _UMLS.fullmatch(identifier):
        return f"UMLS:{identifier}"
    return f"MESH:{identifier}" if _MESH.fullmatch(identifier) else identifier


def concept_ids(field: str) -> list[str]:
    """The ids of a mention, with MeSH and UMLS ids prefixed. -1 means no concept."""
    # The bars in a variant's id, as in p|SUB|R|132|H, separate nothing.
    parts = [field] if re.search(r"\|(SUB|DEL|INS|DUP|FS|INDEL|Allele)\|", field) else None
    ids = [part.strip() for part in parts or re.split(r"[|+,;]", field)]
    return [_prefixed(code) for code in ids if code.strip("-1") or code.isdigit()]


def _finished(gold: GoldDocument) -> GoldDocument:
    """Blanks after the title may be the author's, and counted, or an editor's."""
    return gold.choose_text([gold.text, re.sub(r"[ \t]+\n", "\n", gold.text)])


def read_pubtator(
    path: Path, report: Report, encoding: str | None = None
) -> Iterator[GoldDocument]:
    gold: GoldDocument | None = None
    for number, line in read_lines(path, encoding):
        where = f"{path}, line {number}"
        if not line.strip():
            continue
        passage = _PASSAGE.fullmatch(line)
        if passage and (passage[2] == "t" or gold is None or gold.id != passage[1]):
            if gold:
                yield _finished(gold)
            gold = GoldDocument(passage[1], "" if passage[2] == "a" else passage[3])
        if gold is None:
            raise ClinicalError(f"{where}: expected a PubTator title, as in 123|t|Title")
        if passage:
            if passage[2] == "a":
                # Offsets count one character between the two; a line break ends the title.
                gold.text += f"\n{passage[3]}"
            continue
        fields = [field.strip() for field in line.split("\t")]
        if fields[0] != gold.id or len(fields) < 4:
            report(f"{where}: left out, as it is not an annotation of document {gold.id}")
        elif len(fields) >= 5 and fields[1].isdecimal() and fields[2].isdecimal():
            part = (int(fields[1]), int(fields[2]))
            ids = concept_ids(fields[5]) if len(fields) > 5 else []
            gold.mentions.append(GoldMention(where, fields[4], (part,), fields[3], ids))
        elif fields[1].lstrip("-").isdecimal():
            report(f"{where}: left out, as a mention needs a start, an end, its text and a label")
        else:
            ends = [(concept_ids(field) or [field])[0] for field in fields[2:4]]
            gold.meta.setdefault("concept_relations", []).append([fields[1], *ends])
    if gold is None:
        raise ClinicalError(f"{path}: holds no documents")
    yield _finished(gold)
