"""A synthetic terminology of 3 million names: `python -m benchmarks.terminology [NAMES]`.

The index is built once in corpus/, then opened and searched in a fresh process.
"""

import random
import resource
import subprocess
import sys
import time
from collections.abc import Iterator
from itertools import accumulate, islice
from pathlib import Path

from spacy_clinical.terminology.entries import Entry, Source
from spacy_clinical.terminology.index import Terminology

from .common import blank

_WORDS = 400_000
_MENTIONS = 5000


def names(seed: int) -> Iterator[str]:
    """One to six invented words with Zipf frequencies, as in real vocabularies."""
    words = random.Random(0)
    syllables = [c + v for c in "bcdfghlmnprstvz" for v in "aeiou"]
    vocabulary = ["".join(words.choices(syllables, k=words.randint(3, 6))) for _ in range(_WORDS)]
    weights = list(accumulate(1 / (rank + 10) for rank in range(_WORDS)))
    choose = random.Random(seed)
    while True:
        yield " ".join(choose.choices(vocabulary, cum_weights=weights, k=choose.randint(1, 6)))


def entries(count: int) -> Iterator[Entry]:
    stream = names(1)
    for number in range(count // 3):
        parents = [f"S:{number // 8}"] if number else []
        yield Entry(f"S:{number}", next(stream), list(islice(stream, 2)), ["PROBLEM"], parents)


def unseen_mentions() -> list[str]:
    """Half are known names with a letter dropped; half are new strings of known words."""
    typos = (name[:4] + name[5:] for name in names(1))
    fresh = (name for name in names(2) if name.count(" ") > 1)
    return [*islice(typos, _MENTIONS // 2), *islice(fresh, _MENTIONS // 2)]


def search(path: str) -> None:
    nlp = blank()
    docs = [nlp.make_doc(text) for text in unseen_mentions()]
    for doc in docs:
        doc._.clinical.add_mention("PROBLEM", [(0, len(doc.text))])
    start = time.perf_counter()
    normalizer = nlp.add_pipe("clinical_normalizer", config={"terminologies": [path]})
    normalizer(docs[0])
    opened = time.perf_counter()
    linked = sum(bool(doc.ents[0].kb_id) for doc in normalizer.pipe(docs))
    rate = len(docs) / (time.perf_counter() - opened)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(
        f"open {opened - start:.1f} s, {rate:.0f} mentions/s, {linked} linked, {megabytes:.0f} MB"
    )


def build(path: str, count: int) -> None:
    start = time.perf_counter()
    Terminology.build(Source("synthetic", "1", entries(count))).save(Path(path))
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"built in {time.perf_counter() - start:.0f} s with {megabytes:.0f} MB")


if __name__ == "__main__":
    size = int((*sys.argv[1:], "3000000")[0])
    index = f"corpus/synthetic-{size}.index"
    steps = [] if Path(index).exists() else [f"build({index!r}, {size})"]
    for step in [*steps, f"search({index!r})"]:
        subprocess.run(
            [sys.executable, "-c", f"from benchmarks.terminology import *; {step}"], check=True
        )
