"""Lines with their mentions marked inline, as in assets/labelled."""

import re
from pathlib import Path

from spacy_clinical.files import read_lines
from spacy_clinical.formats.corpus import GoldDocument, GoldMention

_LABELS = {
    "P": "PROBLEM",
    "D": "DRUG",
    "T": "TEST",
    "R": "TREATMENT",
    "N": "ACTION",
    "A": "ANATOMY",
    "S": "DOSAGE",
    "V": "VALUE",
}
_MARK = re.compile(r"\[([^][|]+)\|([A-Z])\]")


def labelled_lines(name: str) -> list[GoldDocument]:
    path = Path("assets", "labelled", f"{name}.txt")
    documents = []
    for number, line in read_lines(path):
        if line.startswith("%"):
            continue
        where = f"{path}, line {number}"
        document = GoldDocument(where, _MARK.sub(r"\1", line))
        for count, mark in enumerate(_MARK.finditer(line)):
            start = mark.start() - count * len("[|P]")
            part = (start, start + len(mark[1]))
            document.mentions.append(GoldMention(where, _LABELS[mark[2]], (part,), mark[1]))
        documents.append(document)
    return documents
