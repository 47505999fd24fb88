"""The tagger without and with spaCy's CNN as its tok2vec layer: `python -m benchmarks.tok2vec`.

It starts from the pipelines that the workflows `ncbi` and `maccrobat` leave in training/.
"""

import random

import spacy
from spacy.training import Corpus
from spacy.training.batchers import minibatch_by_words
from thinc.api import Adam, fix_random_seed

from spacy_clinical.pipeline.shared.training import annotated

from .common import print_row

_CNN = {
    "@architectures": "spacy.HashEmbedCNN.v2",
    "width": 96,
    "depth": 4,
    "embed_size": 2000,
    "window_size": 1,
    "maxout_pieces": 3,
    "subword_features": True,
    "pretrained_vectors": None,
}
_EPOCHS = 5


def main() -> None:
    print_row("corpus", "CRF", f"with the CNN, {_EPOCHS} epochs")
    for name in ("ncbi", "maccrobat"):
        fix_random_seed(0)
        nlp = spacy.load(
            f"training/{name}/model-best",
            exclude=["clinical_skip_chain", "clinical_normalizer"],
            config={"components": {"clinical_tagger": {"tok2vec": _CNN}}},
        )
        training, test = (
            list(Corpus(f"corpus/{name}/{part}.spacy")(nlp)) for part in ("train+dev", "test")
        )
        before = nlp.evaluate([example.copy() for example in test])["spans_clinical_f"]
        # As after `initialize`: the CRF has been fitted to these documents.
        tagger = nlp.get_pipe("clinical_tagger")
        tagger.start_afresh(tagger.offsets, annotated(training, None, ""))  # type: ignore[attr-defined]
        optimizer = Adam(0.001)
        for _ in range(_EPOCHS):
            random.shuffle(training)
            for batch in minibatch_by_words(training, 1000):
                nlp.update(batch, drop=0.1, sgd=optimizer)
        print_row(name, before, nlp.evaluate(test)["spans_clinical_f"])


if __name__ == "__main__":
    main()
