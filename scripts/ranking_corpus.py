"""The default ranker's training data: `python -m scripts.ranking_corpus`.

A concept of a note is taken to matter if the note's title or description has it too.
"""

from pathlib import Path

import spacy

from spacy_clinical.pipeline.ranking_features import keyed_concepts

from . import corpora
from .default_corpus import FOLDER, TRAINING_NOTES
from .prepare import save
from .running import run

_EVENTS = ("PROBLEM", "DRUG", "TEST", "TREATMENT")


def main() -> None:
    nlp = spacy.load(Path("training", "student", "model-best"))
    summaries = corpora.mtsamples_summaries()
    docs = list(nlp.pipe(summaries))
    for doc, summary in zip(docs, nlp.pipe(summaries.values()), strict=True):
        own, named = (
            {
                key
                for mention in one._.clinical.mentions
                if mention.label in _EVENTS and mention.modality <= {"historical", "suspected"}
                for key, _ in keyed_concepts(mention)
            }
            for one in (doc, summary)
        )
        doc._.clinical.meta["relevant"] = sorted(own & named)
    save(docs[:TRAINING_NOTES], FOLDER / "ranking-train.spacy")
    save(docs[TRAINING_NOTES:], FOLDER / "ranking-test.spacy")


if __name__ == "__main__":
    run(main)
