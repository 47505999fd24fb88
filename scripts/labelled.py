"""Lines with their mentions marked inline, as in assets/labelled."""

import re
from itertools import pairwise, product
from pathlib import Path

from spacy_clinical.files import read_lines
from spacy_clinical.formats.corpora.gold import GoldDocument, GoldMention, GoldRelation

_LABELS = {
    "P": "PROBLEM",
    "D": "DRUG",
    "C": "DRUG",
    "E": "PROBLEM",
    "T": "TEST",
    "R": "TREATMENT",
    "N": "ACTION",
    "A": "ANATOMY",
    "S": "DOSAGE",
    "V": "VALUE",
}
_DETAILS = {("DRUG", "DOSAGE"): "DOSAGE_OF", ("TEST", "VALUE"): "VALUE_OF"}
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
        codes = [mark[2] for mark in _MARK.finditer(line)]
        marked = list(zip(codes, document.mentions, strict=True))
        document.relations = [
            GoldRelation(where, "ADVERSE_EFFECT", drug, effect)
            for (one, drug), (other, effect) in product(marked, marked)
            if (one, other) == ("C", "E")
        ]
        # In these lines a dose or a value follows its drug or test.
        for (_, event), (_, detail) in pairwise(marked):
            if label := _DETAILS.get((event.label, detail.label)):
                document.relations.append(GoldRelation(where, label, detail, event))
        documents.append(document)
    return documents
