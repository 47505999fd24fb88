"""What the default tagger gains from its data: `python -m benchmarks.default_tagger STUDY`.

`curve` trains on growing shares of the labelled notes; `corpora` adds one public corpus at a time;
`skip-chain` adds that component. All score events in the held-out notes, with the settings of
configs/default-tagger.cfg.
"""

import random
import sys
from collections.abc import Sequence
from itertools import islice
from typing import Any

import spacy
from spacy.language import Language

from scripts import default_corpus, other_corpora
from spacy_clinical.formats.corpora.gold import GoldDocument

from .common import examples, print_row
from .notes import annotated, event_scores

_ADDED_LINES = 3000


def trained(documents: Sequence[GoldDocument], last: str, **overrides: Any) -> Language:
    """The pipeline up to the component `last`."""
    config = spacy.util.load_config("configs/default-tagger.cfg", overrides)
    names = config["nlp"]["pipeline"]
    config["nlp"]["pipeline"] = [name for name in names if name in (*names[:4], last)]
    nlp = spacy.util.load_model_from_config(config, auto_fill=True)
    data = examples(nlp, documents)
    nlp.initialize(lambda: data)
    return nlp


def main(study: str) -> None:
    notes, held_out = default_corpus.notes("train"), default_corpus.notes("dev")
    random.Random(0).shuffle(notes)

    def scores(nlp: Language) -> list[float]:
        return event_scores(annotated(nlp, held_out))

    print_row("training data", "P", "R", "F1", "strict F1", "assertions")
    if study == "curve":
        for share in (8, 4, 2, 1):
            part = notes[: len(notes) // share]
            words = sum(len(gold.text.split()) for gold in part)
            print_row(f"{words} words", *scores(trained(part, "clinical_modality")))
        return
    if study == "skip-chain":
        nlp = trained(notes[: len(notes) // 8], "clinical_tagger")
        print_row("tagger", *scores(nlp)[:-1])
        data = examples(nlp, notes[: len(notes) // 8])
        nlp.add_pipe("clinical_skip_chain").initialize(lambda: data, nlp=nlp)  # type: ignore[attr-defined]
        print_row("with the skip chain", *scores(nlp)[:-1])
        return
    added = {
        "nothing": [],
        "chia": other_corpora.chia(),
        "leaf-lct": other_corpora.leaf(),
        "tac2017-adr": other_corpora.drug_labels(),
        "psytar": other_corpora.reviews(),
    }
    for name, lines in added.items():
        documents = [*notes[: len(notes) // 2], *islice(lines, _ADDED_LINES)]
        print_row(name, *scores(trained(documents, "clinical_tagger"))[:-1])


if __name__ == "__main__":
    main(*sys.argv[1:])
