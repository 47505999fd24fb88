"""The commonest problems and drugs in the mtsamples notes with their codes, for reading:
`python -m benchmarks.coding [skip]`. `skip` passes over that many of the commonest.
"""

import sys
from collections import Counter, defaultdict

import spacy

from scripts import corpora


def main(skip: str = "0") -> None:
    nlp = spacy.load("spacy_clinical")
    codes: dict[str, dict[str, Counter]] = defaultdict(lambda: defaultdict(Counter))
    for doc in nlp.pipe(corpora.mtsamples()):
        for mention in doc._.clinical.mentions:
            concept = mention.concept
            code = f"{concept.id} {concept.name}" if concept else "-"
            codes[mention.label][mention.text.lower()][code] += 1
    for label, number in (("PROBLEM", 200), ("DRUG", 100)):
        ranked = sorted(codes[label].items(), key=lambda item: -item[1].total())
        for text, own in ranked[int(skip) :][:number]:
            print(label, own.total(), text, own.most_common(1)[0][0], sep="\t")


if __name__ == "__main__":
    main(*sys.argv[1:])
