"""The default pipeline's codes: `python -m benchmarks.coding STUDY`.

`curve`: coverage and precision by `concept.score`, on the held-out labelled notes.
`codiesp`: each case's set of ICD-10-CM codes against its coders'.
`phenotypes`: HPO terms for synonyms that are hidden from the pipeline.
`sample`: 300 coded mentions of syngp500 and unused mtsamples notes, drawn at random, to be judged.
"""

import json
import random
import sys
from collections import Counter
from dataclasses import replace

import spacy
from spacy.language import Language

from scripts import corpora, default_corpus
from scripts.note_labels import public_notes
from spacy_clinical.annotations import Concept, Mention
from spacy_clinical.terminology.name_table import NameTable
from spacy_clinical.terminology.packaged import PACKAGED, data_file
from spacy_clinical.terminology.phenotypes import Phenotypes
from spacy_clinical.terminology.stems import Stemmer

from .common import print_row
from .notes import annotated, paired

_ICD = "ICD10CM:"
_BANDS = (0.2, 0.4, 0.6, 0.8, 0.9)


def _code(mention: Mention) -> Concept | None:
    return next((concept for concept in mention.concepts if concept.id.startswith(_ICD)), None)


def curve(nlp: Language) -> None:
    nlp.get_pipe("clinical_normalizer").threshold = 0.0  # type: ignore[attr-defined]
    pairs = [
        (own.concepts[0], _code(mention))
        for gold, doc in annotated(nlp, default_corpus.notes("dev"))
        for own, mention in paired(gold, doc)
        if mention and own.concepts
    ]
    print_row(f"least score, {len(pairs)} problems", "coded", "mean score", "code", "category")
    for least in _BANDS:
        kept = [(gold, found) for gold, found in pairs if found and found.score >= least]
        print_row(
            str(least),
            len(kept) / len(pairs),
            sum(found.score for _, found in kept) / len(kept),
            sum(found.id == gold for gold, found in kept) / len(kept),
            sum(found.id[:11] == gold[:11] for gold, found in kept) / len(kept),
        )


def codiesp(nlp: Language, split: str = "dev") -> None:
    """Every mention counts, since the coders also coded some findings that were denied."""
    with corpora.data_path(f"codiesp-en/{split}.jsonl").open(encoding="utf-8") as stream:
        cases = list(map(json.loads, stream))
    counts: dict[int, Counter[str]] = {7: Counter(), 3: Counter()}
    for case, doc in zip(cases, nlp.pipe(case["text"] for case in cases), strict=True):
        codes = [
            concept.id.removeprefix(_ICD)
            for mention in doc._.clinical.mentions
            for concept in mention.concepts
            if concept.id.startswith(_ICD)
        ]
        for size, count in counts.items():
            found, gold = ({c[:size].rstrip("X.") for c in own} for own in (codes, case["codes"]))
            count.update(right=len(found & gold), found=len(found), gold=len(gold))
    print_row("codes", "P", "R", "F1")
    for name, count in zip(("six characters", "category"), counts.values(), strict=True):
        right, found_count, gold_count = count["right"], count["found"], count["gold"]
        print_row(
            name, right / found_count, right / gold_count, 2 * right / (found_count + gold_count)
        )


def phenotypes(_: Language) -> None:
    """One synonym of every fifth term is hidden, and sought by word forms and by trigrams."""
    from sklearn.feature_extraction.text import TfidfVectorizer

    chooser, stemmer = random.Random(0), Stemmer.build()
    entries = [e for e in PACKAGED["hpo"][2](data_file("hpo")).entries if "PROBLEM" in e.groups]
    hidden = {e.id: chooser.choice(e.synonyms) for e in entries[::5] if e.synonyms}
    entries = [
        replace(e, synonyms=[s for s in e.synonyms if s != hidden.get(e.id)]) for e in entries
    ]
    names = [(name, entry.id) for entry in entries for name in (entry.name, *entry.synonyms)]
    table = NameTable.build((stemmer.of_text(name), own, "name") for name, own in names)
    finder, counts = Phenotypes(table, stemmer), Counter[tuple[str, bool]]()
    for identifier, name in hidden.items():
        if (stems := stemmer.of_text(name)) and (found := finder.find(stems, len(stems) - 1, ())):
            counts[found[2], found[0] == identifier] += 1
    print_row(f"{len(hidden)} synonyms", "share", "precision")
    for step in sorted({step for step, _ in counts}):
        total = counts[step, True] + counts[step, False]
        print_row(step, total / len(hidden), counts[step, True] / total)
    vectorizer = TfidfVectorizer(analyzer="char_wb", ngram_range=(3, 3))
    known = vectorizer.fit_transform(name for name, _ in names)
    nearest = (vectorizer.transform(hidden.values()) @ known.T).argmax(axis=1).A1
    right = sum(names[at][1] == own for at, own in zip(nearest, hidden, strict=True))
    print_row("trigram search", 1.0, right / len(hidden))


def sample(nlp: Language, seed: str = "0") -> None:
    chooser = random.Random(int(seed))
    texts = [
        *chooser.sample(sorted(public_notes("syngp500").values()), 40),
        *chooser.sample(corpora.mtsamples()[2000:], 40),
    ]
    coded = [
        mention
        for doc in nlp.pipe(texts)
        for mention in doc._.clinical.mentions
        if mention.concept and mention.label != "ANATOMY"
    ]
    for number, mention in enumerate(chooser.sample(coded, 300), 1):
        text, start, end = mention.doc.text, mention.start, mention.end
        context = f"{text[max(0, start - 30) : start]}[{text[start:end]}]{text[end : end + 25]}"
        print(
            number, " ".join(context.split()), "=>", mention.concept.id, mention.concept.name[:60]
        )


if __name__ == "__main__":
    studies = {study.__name__: study for study in (curve, codiesp, phenotypes, sample)}
    studies[sys.argv[1]](spacy.load("spacy_clinical"), *sys.argv[2:])  # type: ignore[operator]
