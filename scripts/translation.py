"""The `translation` workflow: `python -m scripts.translation [dev|test]`.

Of the English-Japanese PUD pairs, every fifth is test and the next is dev. The memory is built from
the others without their gold links.
"""

import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import fmean

import srsly

from spacy_clinical.multilingual.alignment import Aligner, phrases
from spacy_clinical.multilingual.bilingual import Bilingual, read_dictionary
from spacy_clinical.multilingual.scoring import score_translations
from spacy_clinical.multilingual.translation import Translator
from spacy_clinical.multilingual.transliteration import Transliterator
from spacy_clinical.multilingual.trees import Tree, read_trees
from spacy_clinical.scoring.mentions import Tally

from .corpora import data_path
from .running import run
from .spelling import TRANSLITERATOR

Pair = tuple[Tree, Tree, set[tuple[int, int]]]


def pud() -> list[Pair]:
    """With the gold links between content words."""
    folder = data_path("pud-aligned/en-jp")
    trees = (read_trees(folder / f"{side}.conllu") for side in ("en", "target"))
    pairs = []
    for source, target, gold in zip(
        *trees, srsly.read_json(folder / "alignment.json"), strict=True
    ):
        links = {
            (int(s) - 1, int(t) - 1) for s, own in gold.items() for t in own if (s + t).isdigit()
        }
        pairs.append(
            (
                source,
                target,
                {(s, t) for s, t in links if s in source.content and t in target.content},
            )
        )
    return pairs


def score_alignment(aligner: Aligner, pairs: Sequence[Pair]) -> dict:
    """A phrase is right if no gold link leads out of it, and one lies inside."""
    tally, by_class = Tally(), defaultdict(list)
    for source, target, gold in pairs:
        links = aligner.words(source, target)
        tally.add_sets(set(links), gold)
        for link, kind in links.items():
            by_class[kind].append(link in gold)
        for own, theirs, kind in phrases(source, target, links):
            by_class[kind].append(
                {(s in own, t in theirs) for s, t in gold} - {(False, False)} == {(True, True)}
            )
    return {
        **tally.scores(),
        "classes": {kind: [fmean(own), len(own)] for kind, own in by_class.items()},
    }


def noun_phrases(pairs: Sequence[Pair]) -> Iterator[tuple[Tree, str]]:
    """Those of two to four content words whose gold links close on a run of Japanese words."""
    for source, target, gold in pairs:
        for top in source.content:
            below = [at for at in range(len(source.words)) if top in source.lineage(at)]
            own = [at for at in below if at in source.content]
            theirs = sorted({t for s, t in gold if s in own})
            if source.words[top].pos != "NOUN" or not 2 <= len(own) <= 4 or not theirs:
                continue
            run_of = range(theirs[0], theirs[-1] + 1)
            if {s for s, t in gold if t in run_of} == set(own):
                kept = [at for at in below if at >= own[0]]
                words = [
                    source.words[at]._replace(
                        head=kept.index(head if at != top and head in kept else top)
                    )
                    for at in kept
                    for head in [source.words[at].head]
                ]
                yield Tree(words), "".join(target.words[at].text for at in run_of)


def main(split: str = "test") -> None:
    every = pud()
    held = every[("test", "dev").index(split) :: 5]
    training = [pair[:2] for at, pair in enumerate(every) if at % 5 > (split == "dev")]
    dictionary = Bilingual(read_dictionary(data_path("edict-sub/edict_sub.txt")))
    transliterator = Transliterator.load(TRANSLITERATOR)
    cases = list(noun_phrases(held))

    def word_by_word(tree: Tree) -> str:
        words = (tree.words[at] for at in tree.content)
        return "".join(
            (dictionary.translations(w.text) or dictionary.translations(w.lemma) or [w.text])[0]
            for w in words
        )

    scores = {
        "phrases": len(cases),
        "dictionary only": score_translations((word_by_word(t), gold) for t, gold in cases),
    }
    for name, aligner in {
        "no transliterator": Aligner(dictionary),
        "no leaves": Aligner(dictionary, transliterator, leaves=False),
        "default": Aligner(dictionary, transliterator),
    }.items():
        translator = Translator.train(training, aligner)
        translated = score_translations((translator.translate(t).text, gold) for t, gold in cases)
        scores[name] = {"links": score_alignment(aligner, held), "translation": translated}
    translator.save(Path("training", "translation", "model-best"))
    print(srsly.json_dumps(scores))
    if split == "test":
        srsly.write_json(Path("metrics", "translation.json"), scores)


if __name__ == "__main__":
    run(main, *sys.argv[1:])
