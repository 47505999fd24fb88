"""The `ade` workflow: train and score on each published fold. The last fold's pipeline is kept."""

from pathlib import Path
from statistics import fmean

import spacy
import srsly
from spacy.training import Corpus
from spacy.training.initialize import init_nlp

from spacy_clinical.formats.corpora.gold import to_doc
from spacy_clinical.pipeline.shared.training import annotated
from spacy_clinical.pipeline.tokenizer import ClinicalTokenizer

from .prepare import save
from .relation_corpora import ade_fold
from .running import run

FOLDER = Path("corpus", "ade")


def main() -> None:
    tokenizer = ClinicalTokenizer(spacy.blank("en").vocab)
    folds = []
    for fold in range(10):
        for name, part in zip(("train", "test"), ade_fold(fold), strict=True):
            save(
                (to_doc(gold, tokenizer, lambda fault: None) for gold in part),
                FOLDER / f"{name}.spacy",
            )
        if fold == 0:
            nlp = init_nlp(spacy.util.load_config("configs/ade.cfg"))
        else:  # the same as init_nlp, without reading the lexicons again
            training = list(Corpus(FOLDER / "train.spacy")(nlp))
            tagger = nlp.get_pipe("clinical_tagger")
            tagger.fitted = tagger.recipe().fit(annotated(training, nlp, tagger.name))
            nlp.get_pipe("clinical_relations").initialize(lambda: training, nlp=nlp)  # noqa: B023
        folds.append(nlp.evaluate(list(Corpus(FOLDER / "test.spacy")(nlp))))
        print(f"fold {fold}: relations F {folds[-1]['relations_f']:.3f}", flush=True)
    Path("training", "ade").mkdir(parents=True, exist_ok=True)
    nlp.to_disk(Path("training", "ade", "model-best"))
    means = {
        key: fmean(fold[key] for fold in folds)
        for key, v in folds[0].items()
        if isinstance(v, float)
    }
    srsly.write_json(
        Path("metrics", "ade.json"), {**means, "folds": [f["relations_f"] for f in folds]}
    )


if __name__ == "__main__":
    run(main)
