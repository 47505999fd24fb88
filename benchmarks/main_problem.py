"""Whether the ranker puts a note's main problem first: `python -m benchmarks.main_problem`."""

import json
import sys
from collections.abc import Sequence
from typing import Any

import spacy
from spacy.language import Language
from spacy.tokens import Doc

from scripts import corpora, default_corpus
from spacy_clinical.pipeline.ranker.component import Lesson
from spacy_clinical.scoring.ranking import main_codes
from spacy_clinical.terminology.words import content_words

from .common import blank, print_row
from .notes import annotated

_FOLDS = 5
_LOCAL = {"features": "diagnosis", "merge": True}
_SETTINGS: list[dict[str, Any]] = [
    {"local": "frequency"},
    {},
    {"features": "diagnosis"},
    _LOCAL,
    *(
        {**_LOCAL, "voters": voters, "fusion": fusion, "fusion_share": 0.2}
        for voters in ("mutual_information", "relations", "explanations")
        for fusion in ("linear", "stacked")
    ),
]
_GENERAL_WORDS = {"disorder", "disease", "finding", "acute", "chronic", "with", "and", "to", "due"}


def cross_validated(docs: Sequence[Doc], settings: dict[str, Any], c: float = 0.3) -> float:
    ranker = blank().add_pipe("clinical_ranker", config=settings)
    lessons: list[Lesson] = [ranker.lesson(doc, main_codes(doc)) for doc in docs]
    right = 0
    for fold in range(_FOLDS):
        ranker.learn([lesson for at, lesson in enumerate(lessons) if at % _FOLDS != fold], c)
        for doc in ranker.pipe(docs[fold::_FOLDS]):
            ranking = doc._.clinical.ranking
            right += bool(ranking) and (ranking[0].id or "").startswith(main_codes(doc))
    return right / len(docs)


def shares_a_word(nlp: Language) -> float:
    """Of the syngp500 notes: the first concept's name or mentions have a word of the condition."""
    with corpora.data_path("syngp500/notes.jsonl").open(encoding="utf-8") as stream:
        notes = list(map(json.loads, stream))
    right = 0
    for note, doc in zip(notes, nlp.pipe(note["text"] for note in notes), strict=True):
        for entry in doc._.clinical.ranking[:1]:
            words = content_words(" ".join([entry.name, *(m.text for m in entry.mentions)]))
            right += bool(set(words) & set(content_words(note["condition"])) - _GENERAL_WORDS)
    return right / len(notes)


def labelled_docs(nlp: Language) -> list[Doc]:
    notes = [*default_corpus.notes("train"), *default_corpus.notes("dev")]
    docs = []
    for gold, doc in annotated(nlp, [gold for gold in notes if "main" in gold.meta]):
        doc._.clinical.meta["main"] = gold.meta["main"]
        docs.append(doc)
    return docs


def main(name: str = "spacy_clinical") -> None:
    nlp = spacy.load(name)
    print_row("syngp500", shares_a_word(nlp))
    docs = labelled_docs(nlp)
    for settings in _SETTINGS:
        print_row(f"{len(docs)} notes, {settings}", cross_validated(docs, settings))


if __name__ == "__main__":
    main(*sys.argv[1:])
