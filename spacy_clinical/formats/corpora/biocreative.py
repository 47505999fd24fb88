"""The BioCreative II gene mention format: sentences in NAME.in, mentions in GENE.eval."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from ...errors import ClinicalError
from ...files import files_in, read_lines
from .gold import GoldDocument, GoldMention, Report

# (place, first, last, quoted text); offsets count non-space characters and include the last.
_Row = tuple[str, int, int, str | None]


def _read_rows(path: Path, report: Report, encoding: str | None) -> dict[str, list[_Row]]:
    rows = defaultdict(list)
    for number, line in read_lines(path, encoding):
        where = f"{path}, line {number}"
        identifier, offsets, quoted = (*line.strip().split("|", 2), "", "")[:3]
        bounds = offsets.split()
        if len(bounds) == 2 and all(bound.isdecimal() for bound in bounds):
            rows[identifier].append((where, int(bounds[0]), int(bounds[1]), quoted or None))
        elif line.strip():
            report(f"{where}: left out, as it is not 'id|first last|text'")
    return rows


def _located(rows: list[_Row], text: str, report: Report) -> list[GoldMention]:
    places = [at for at, character in enumerate(text) if not character.isspace()]
    mentions = []
    for where, first, last, quoted in rows:
        if first <= last < len(places):
            mentions.append(
                GoldMention(where, "GENE", ((places[first], places[last] + 1),), quoted)
            )
        else:
            report(f"{where}: left out, as its offsets lie outside its sentence")
    return mentions


def read_biocreative(
    path: Path, report: Report, encoding: str | None = None
) -> Iterator[GoldDocument]:
    files = files_in(path, ".in") if path.is_dir() else [path]
    if not files:
        raise ClinicalError(f"{path}: holds no .in file")
    for file in files:
        genes = _read_rows(file.with_name("GENE.eval"), report, encoding)
        other = file.with_name("ALTGENE.eval")
        alternatives = _read_rows(other, report, encoding) if other.exists() else {}
        for _, line in read_lines(file, encoding):
            identifier, text = (*line.split(None, 1), "", "")[:2]
            if identifier:
                mentions = _located(genes.pop(identifier, []), text, report)
                others = _located(alternatives.pop(identifier, []), text, report)
                meta = {"alternatives": [list(mention.fragments[0]) for mention in others]}
                yield GoldDocument(identifier, text, mentions, meta=meta)
        for rows in [*genes.values(), *alternatives.values()]:
            for where, *_ in rows:
                report(f"{where}: left out, as {file.name} has no such sentence")
