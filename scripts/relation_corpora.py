"""The corpora with relations."""

import re
from collections.abc import Iterator

from spacy_clinical.files import read_text
from spacy_clinical.formats.corpora.ade import read_ade
from spacy_clinical.formats.corpora.gold import GoldDocument, GoldMention, GoldRelation

from . import corpora

DETAIL_RELATIONS = {
    "DOSAGE": ("DOSAGE_OF", ("DRUG", "TREATMENT")),
    "VALUE": ("VALUE_OF", ("TEST",)),
    "ANATOMY": ("SITE_OF", ("PROBLEM", "TEST", "TREATMENT")),
}
_MARKED = re.compile(r"<(e[12])>(.*?)</e[12]>")


def maccrobat_details(split: str) -> list[GoldDocument]:
    """MODIFY links between a detail and an event, in either direction, named by the detail."""
    documents = corpora.maccrobat(split)
    for document in documents:
        document.relabel(corpora.EVENTS | corpora.DETAILS)
        document.meta["relation_labels"] = [label for label, _ in DETAIL_RELATIONS.values()]
        document.relations = [
            GoldRelation(relation.where, DETAIL_RELATIONS[detail.label][0], detail, event)
            for relation in document.relations
            for detail, event in ((relation.head, relation.tail), (relation.tail, relation.head))
            if relation.label == "MODIFY"
            and event.label in DETAIL_RELATIONS.get(detail.label, ("", ()))[1]
        ]
    return documents


def ade_fold(fold: int) -> tuple[list[GoldDocument], list[GoldDocument]]:
    """(train, test) of one of the ten published folds."""
    whole, test = (
        list(read_ade(corpora.data_path(f"ade/spert/{name}.json"), corpora.report))
        for name in ("ade_full", f"ade_split_{fold}_test")
    )
    held_out = {document.id for document in test}
    return [document for document in whole if document.id not in held_out], test


def ade_negatives() -> list[str]:
    lines = read_text(corpora.data_path("ade/ADE-NEG.txt")).splitlines()
    return [line.partition(" NEG ")[2] for line in lines if line.strip()]


def _marked_sentence(marked: str, labels: dict[str, str]) -> tuple[GoldDocument, dict]:
    document = GoldDocument("", _MARKED.sub(r"\2", marked))
    nouns = {}
    for count, mark in enumerate(_MARKED.finditer(marked)):
        start = mark.start() - count * len("<e1></e1>")
        nouns[mark[1]] = GoldMention("", labels[mark[1]], ((start, start + len(mark[2])),))
    document.mentions = list(nouns.values())
    return document, nouns


def semeval2010(split: str) -> Iterator[GoldDocument]:
    """Every eighth training sentence serves as dev: the file is not in random order."""
    name = "testing_keys/TEST_FILE_FULL" if split == "test" else "training/TRAIN_FILE"
    text = read_text(corpora.data_path(f"semeval2010-task8/SemEval2010_task8_{name}.TXT"))
    found = re.findall(r'^\d+\t"(.*)"\s+([\w-]+)(?:\((e.),(e.)\))?', text, re.MULTILINE)
    if split != "test":
        found = [example for at, example in enumerate(found) if (at % 8 == 0) == (split == "dev")]
    for marked, label, head, tail in found:
        document, nouns = _marked_sentence(marked, {"e1": "NOUN", "e2": "NOUN"})
        document.relations = [GoldRelation("", label, nouns[head], nouns[tail])] if head else []
        yield document


def semeval2007(split: str) -> Iterator[GoldDocument]:
    """Each sentence asks about one relation, in one direction."""
    entry = re.compile(r'^\d+ "(.*)"\s.*?([\w-]+)\s?\((e.), ?e.\) ?= ?"(true|false)"', re.MULTILINE)
    for path in sorted(corpora.data_path(f"semeval2007-task4/{split}").glob("relation*")):
        text = re.sub(r'"\s*\r?\nWordNet', '" WordNet', read_text(path, "latin-1"))
        for marked, label, head, answer in entry.findall(text):
            tail = "e2" if head == "e1" else "e1"
            document, nouns = _marked_sentence(marked, {head: "FIRST", tail: "SECOND"})
            document.meta["relation_labels"] = [label]
            if answer == "true":
                document.relations = [GoldRelation("", label, nouns[head], nouns[tail])]
            yield document
