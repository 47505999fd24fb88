"""The training data of the default tagger and assertions: `python -m scripts.default_corpus`."""

import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import spacy
from spacy.tokens import Doc

from spacy_clinical.formats.corpora.gold import GoldDocument, GoldMention, to_doc
from spacy_clinical.pipeline.tokenizer import ClinicalTokenizer

from . import corpora
from .generated_notes import brands_as_words, generated_notes, people, problem_lists, tables
from .labelled import gold_document, labelled_lines, labelled_notes
from .prepare import save
from .running import run
from .variations import variations

FOLDER = Path("corpus", "default")
# The notes have no ACTION labels. These are the words that MACCROBAT nearly always labels so.
_ACTION = re.compile(
    r"\b(?:present(?:ed|s)|discharged|follow(?:ed)?[- ]up|(?:re)?admitted"
    r"|referred(?! pain)|transferred|hospitali[sz](?:ed|ation))\b(?!:)",
    re.IGNORECASE,
)


def with_actions(gold: GoldDocument) -> GoldDocument:
    taken = {at for mention in gold.mentions for at in range(*mention.fragments[0])}
    actions = (m.span() for m in _ACTION.finditer(gold.text) if taken.isdisjoint(range(*m.span())))
    return replace(
        gold, mentions=gold.mentions + [GoldMention("", "ACTION", (p,)) for p in actions]
    )


def notes(split: str) -> list[GoldDocument]:
    return [with_actions(gold_document(note)) for note in labelled_notes(split)]


def case_reports(split: str) -> list[GoldDocument]:
    documents = corpora.maccrobat(split)
    for gold in documents:
        gold.relabel(corpora.EVENTS | corpora.DETAILS)
    return documents


def training_documents() -> list[GoldDocument]:
    written = notes("train")
    generated = [*generated_notes(), *tables(), *people(), *brands_as_words(), *problem_lists()]
    return [
        *written,
        *variations(written),
        *map(gold_document, generated),
        *labelled_lines("train"),
    ]


def to_docs(documents: Iterable[GoldDocument]) -> list[Doc]:
    tokenizer = ClinicalTokenizer(spacy.blank("en").vocab)
    return [to_doc(gold, tokenizer, lambda fault: None) for gold in documents]


def main() -> None:
    save(to_docs(training_documents()), FOLDER / "train.spacy")
    save(to_docs(notes("dev")), FOLDER / "dev.spacy")
    save(to_docs(case_reports("test")), FOLDER / "test.spacy")


if __name__ == "__main__":
    run(main)
