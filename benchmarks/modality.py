"""Modality F1 on gold mentions, for each layer: `python -m benchmarks.modality`."""

import random
import sys
import zlib
from collections.abc import Callable, Sequence

import spacy
from spacy.language import Language
from spacy.training import Example

from scripts import modality_corpora as corpora
from spacy_clinical.formats.corpora.gold import GoldDocument
from spacy_clinical.pipeline.shared.training import with_gold_mentions
from spacy_clinical.scoring.modality import score_modality

from .common import blank, examples, print_row

FOLDS = 10
Documents = Sequence[GoldDocument]


def english() -> Language:
    nlp = blank()
    for name in ("clinical_sentences", "clinical_sections", "clinical_modality"):
        nlp.add_pipe(name)
    return nlp


def default() -> Language:
    return spacy.load("spacy_clinical", enable=["clinical_sections", "clinical_modality"])


def japanese() -> Language:
    nlp = spacy.blank("ja")
    nlp.add_pipe("clinical_modality", config={"features": "window"})
    return nlp


def predictions(
    make: Callable[[], Language], training: Documents, test: Documents
) -> list[Example]:
    nlp = make()
    if training:
        nlp.initialize(lambda: examples(nlp, training))
    given = with_gold_mentions(examples(nlp, test), concepts=False)
    return [Example(nlp(example.predicted), example.reference) for example in given]


def cross_validated(make: Callable[[], Language], documents: Documents) -> list[Example]:
    """A sentence that recurs with other targets stays in one fold."""
    texts = sorted({" ".join(document.text.lower().split()) for document in documents})
    random.Random(0).shuffle(texts)
    folds = {text: at % FOLDS for at, text in enumerate(texts)}
    own = [folds[" ".join(document.text.lower().split())] for document in documents]
    found = []
    for fold in range(FOLDS):
        rest = [document for document, at in zip(documents, own, strict=True) if at != fold]
        held = [document for document, at in zip(documents, own, strict=True) if at == fold]
        found += predictions(make, rest, held)
    return found


def report(name: str, layer: str, found: list[Example]) -> None:
    for modality, scores in score_modality(found)["modality_per_type"].items():
        print_row(name, layer, modality, *scores.values())


def influenza() -> None:
    """The class of interest is the real case, which is the one without a modality."""
    found = cross_validated(japanese, corpora.medweb())
    for example in found:
        for doc in (example.predicted, example.reference):
            for mention in doc._.clinical.mentions:
                mention.modality = set() if mention.modality else {"case"}
    report("medweb-ja", "cross-validated", found)


def main(split: str = "test") -> None:
    kit, chia = corpora.negex_kit(), corpora.chia()
    # The rules were revised on the errors of the other half of the kit.
    unread = [d for d in kit if zlib.crc32(" ".join(d.text.lower().split()).encode()) // 2 % 2 == 0]
    training = corpora.maccrobat("train") + (corpora.maccrobat("dev") if split == "test" else [])
    reports = corpora.maccrobat(split)
    print_row("corpus", "layer", "class", "P", "R", "F1")
    report("negex-kit", "rules", predictions(english, [], kit))
    report("negex-kit", "default pipeline", predictions(default, [], kit))
    report("MACCROBAT", "default pipeline", predictions(default, [], reports))
    report("negex-kit, unread half", "rules", predictions(english, [], unread))
    report("negex-kit", "cross-validated", cross_validated(english, kit))
    report("negex-kit", "trained on MACCROBAT", predictions(english, training, kit))
    report("MACCROBAT", "rules", predictions(english, [], reports))
    report("MACCROBAT", "trained", predictions(english, training, reports))
    report("MACCROBAT", "trained on negex-kit", predictions(english, kit, reports))
    influenza()
    if split == "test":
        report("Chia", "rules", predictions(english, [], chia))
        report("Chia", "cross-validated", cross_validated(english, chia))
        papers = corpora.bioscope("full_papers")
        report("BioScope papers", "rules", predictions(english, [], papers))
        abstracts = corpora.bioscope("abstracts")[:4000]
        report("BioScope papers", "trained on abstracts", predictions(english, abstracts, papers))


if __name__ == "__main__":
    main(*sys.argv[1:])
