"""Each fusion method against each local model: `python -m benchmarks.ranking [dev|test]`."""

import sys

from scripts import corpora
from spacy_clinical.learning.fusion import METHODS

from .common import blank, examples, print_row

KEYS = ("ranking_ndcg_1", "ranking_ndcg_3", "ranking_ndcg_5", "ranking_auc")


def main(split: str = "test") -> None:
    for read in (corpora.bc5cdr, corpora.biored_genes):
        nlp = blank()
        ranker = nlp.add_pipe("clinical_ranker")
        training = examples(nlp, read("train") + (read("dev") if split == "test" else []))
        ranker.initialize(lambda: training)  # noqa: B023
        scored = examples(nlp, read(split))
        print_row(read.__name__, "fusion", "share", *KEYS)
        for ranker.local in ("frequency", "trained"):
            settings = [(None, 0.0), *((m, share) for share in (1.0, 0.2) for m in METHODS)]
            for ranker.fusion, ranker.fusion_share in settings:
                scores = ranker.score(scored)
                print_row(
                    ranker.local, ranker.fusion, str(ranker.fusion_share), *map(scores.get, KEYS)
                )


if __name__ == "__main__":
    main(*sys.argv[1:])
