"""Strict F1 after learning from a few documents: `python -m benchmarks.fine_tuning [dev|test]`."""

import random
import sys
import time
from collections.abc import Sequence

import spacy
from spacy.language import Language
from spacy.tokens import Doc

from scripts import corpora
from scripts.default_corpus import to_docs
from spacy_clinical.fine_tuning import fine_tune, predictions
from spacy_clinical.formats.corpora.gold import GoldDocument
from spacy_clinical.formats.corpora.pubtator import read_pubtator
from spacy_clinical.scoring.evaluation import Evaluation

from .common import print_row

_FINDERS = [
    f"clinical_{name}" for name in ("sentences", "sections", "abbreviations", "tagger", "lookup")
]


def _biored(split: str) -> list[GoldDocument]:
    return list(
        read_pubtator(corpora.data_path(f"biored/{split.title()}.PubTator"), corpora.report)
    )


CORPORA = {
    "maccrobat": (corpora.maccrobat, corpora.EVENTS),
    "biored": (_biored, {"DiseaseOrPhenotypicFeature": "PROBLEM", "ChemicalEntity": "DRUG"}),
    "ncbi": (corpora.ncbi, {"Disease": "PROBLEM"}),
}


def documents(name: str, split: str) -> list[Doc]:
    read, labels = CORPORA[name]
    found = read(split)
    for gold in found:
        gold.relabel(labels)
        gold.meta = {"labels": sorted(set(labels.values()))}
    random.Random(0).shuffle(found)
    return to_docs(found)


def strict_f1(nlp: Language, gold: Sequence[Doc]) -> float:
    return next(Evaluation(predictions(nlp, gold), gold).scores()).f1


def main(split: str = "test", *sizes: str) -> None:
    print_row("corpus", "documents", "default", "from scratch", "fine-tuned", "seconds")
    for name in CORPORA:
        training, scored = documents(name, "train"), documents(name, split)
        default = strict_f1(spacy.load("spacy_clinical", enable=_FINDERS), scored)
        for size in map(int, sizes or ("10", "30", "100")):
            scores = []
            for from_scratch in (True, False):
                nlp, start = spacy.load("spacy_clinical", enable=_FINDERS), time.process_time()
                list(fine_tune(nlp, training[:size], from_scratch=from_scratch))
                seconds = round(time.process_time() - start)
                scores.append(strict_f1(nlp, scored))
            print_row(name, size, default, *scores, seconds)


if __name__ == "__main__":
    main(*sys.argv[1:])
