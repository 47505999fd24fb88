"""The training data of the default tagger and assertions: `python -m scripts.default_corpus`."""

import random
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import spacy
from spacy.tokens import Doc

from spacy_clinical.formats.corpora.gold import GoldDocument, GoldMention, to_doc
from spacy_clinical.pipeline.tokenizer import ClinicalTokenizer

from . import corpora
from .generated_notes import generated_notes, people, tables
from .labelled import gold_document, labelled_lines, labelled_notes
from .prepare import save
from .running import run

FOLDER = Path("corpus", "default")
_CAPITALS_SHARE = 0.05
_MISTYPED_SHARE = 0.12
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


def _lines(documents: Iterable[GoldDocument]) -> Iterator[GoldDocument]:
    """Each short line that has a mention, without assertions: the copies teach only the tagger."""
    for gold in documents:
        for line in re.finditer(r"(?m)^.{10,200}$", gold.text):
            low, high = line.span()
            mentions = [
                GoldMention("", mention.label, ((start - low, end - low),))
                for mention in gold.mentions
                for start, end in mention.fragments
                if low <= start and end <= high
            ]
            if mentions and line[0].isascii():
                yield GoldDocument("", line[0], mentions)


def _mistyped(line: GoldDocument, chooser: random.Random) -> GoldDocument:
    """Two letters swapped, or a vowel changed, in each long word of a problem or drug."""
    letters = list(line.text)
    for mention in line.mentions:
        for word in re.compile("[a-z]{7,}").finditer(line.text, *mention.fragments[0]):
            if mention.label in ("PROBLEM", "DRUG"):
                at = chooser.randrange(word.start() + 1, word.end() - 1)
                if letters[at] in "aeiouy":
                    letters[at] = chooser.choice("aeiou")
                else:
                    letters[at], letters[at + 1] = letters[at + 1], letters[at]
    return replace(line, text="".join(letters))


def variations(documents: Sequence[GoldDocument]) -> Iterator[GoldDocument]:
    """Some lines again in capitals, and some with typing errors."""
    chooser = random.Random(0)
    for line in _lines(documents):
        if chooser.random() < _CAPITALS_SHARE:
            yield replace(line, text=line.text.upper())
        if chooser.random() < _MISTYPED_SHARE and (typed := _mistyped(line, chooser)) != line:
            yield typed


def notes(split: str) -> list[GoldDocument]:
    return [with_actions(gold_document(note)) for note in labelled_notes(split)]


def case_reports(split: str) -> list[GoldDocument]:
    documents = corpora.maccrobat(split)
    for gold in documents:
        gold.relabel(corpora.EVENTS | corpora.DETAILS)
    return documents


def training_documents() -> list[GoldDocument]:
    written = notes("train")
    return [
        *written,
        *variations(written),
        *map(gold_document, [*generated_notes(), *tables(), *people()]),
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
