"""The `transliteration` and `variants` workflows: `python -m scripts.spelling NAME [dev|test]`."""

import sys
from pathlib import Path

import numpy as np
import srsly
from rapidfuzz.distance import Levenshtein

from spacy_clinical.learning.linear import best_threshold
from spacy_clinical.multilingual.scoring import score_pairs, score_transliterations
from spacy_clinical.multilingual.transliteration import Transliterator
from spacy_clinical.multilingual.variants import Variants, collect_pairs

from . import multilingual_corpora as corpora
from .running import run

TRANSLITERATOR = Path("training", "transliteration", "model-best")


def transliteration(split: str) -> dict:
    model = Transliterator.train(corpora.katakana_names("train"))
    model.save(TRANSLITERATOR)
    pairs = corpora.katakana_names(split)[:: 8 if split == "dev" else 1]
    return score_transliterations(
        ([text for text, _ in model.candidates(source)], target) for source, target in pairs
    )


def variants(split: str) -> dict:
    transliterator = Transliterator.load(TRANSLITERATOR)
    sets = {"sudachi": corpora.sudachi_spellings(), "us-gb": corpora.british_spellings()}
    training = [group for parts in sets.values() for group in parts["train"]]
    model, plain = Variants.train(training, transliterator), Variants.train(training)
    model.save(Path("training", "variants", "model-best"))
    scores = {}
    for name, parts in sets.items():
        # Edit distance says nothing across scripts, so those pairs are scored apart.
        every = list(collect_pairs(parts[split], transliterator))
        across = [pair for pair in every if pair[0].isascii() != pair[1].isascii()]
        within = [pair for pair in every if pair[0].isascii() == pair[1].isascii()]
        pairs, answers = [pair[:2] for pair in within], [pair[2] for pair in within]
        measures = (
            Levenshtein.normalized_similarity,
            lambda a, b: 1 / (1 + Levenshtein.distance(a, b)),
        )
        baselines = [np.array([measure(*pair) for pair in pairs]) for measure in measures]
        scores[name] = {
            "pairs": [sum(answers), len(answers)],
            "classifier": score_pairs(np.array(model.probabilities(pairs)) >= 0.5, answers),
            "without transliteration": score_pairs(
                np.array(plain.probabilities(pairs)) >= 0.5, answers
            ),
            "edit distance": max(
                (
                    score_pairs(own >= best_threshold(own, answers, sum(answers)), answers)
                    for own in baselines
                ),
                key=lambda one: one["f"],
            ),
        }
        if across:
            found = np.array(model.probabilities(pair[:2] for pair in across)) >= 0.5
            scores[name]["across scripts"] = score_pairs(found, [pair[2] for pair in across])
    return scores


def main(name: str, split: str = "test") -> None:
    scores = {"transliteration": transliteration, "variants": variants}[name](split)
    print(srsly.json_dumps(scores))
    if split == "test":
        srsly.write_json(Path("metrics", f"{name}.json"), scores)


if __name__ == "__main__":
    run(main, *sys.argv[1:])
