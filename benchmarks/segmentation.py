"""Word F1 and recall of unseen words: `python -m benchmarks.segmentation CORPUS [dev|test]`.

CORPUS is amttl or gsdsimp. Models of gsdsimp are also scored on dermatology text, whose first 200
sentences are dev; its other, unlabelled sentences give their term boundaries.
"""

import sys
import tempfile
from collections.abc import Callable
from itertools import chain
from pathlib import Path
from typing import Any

import jieba
import spacy
from spacy.tokens import Doc
from spacy.training import Example

from scripts import multilingual_corpora as corpora
from spacy_clinical.multilingual.segmentation import word_f, word_spans
from spacy_clinical.multilingual.tokenizer import ChineseTokenizer

from .common import print_row


def _scores(cut: Callable[[str], Any], gold: list[list[str]], known: set[str]) -> list[float]:
    texts = ["".join(words) for words in gold]
    found, whole = [[str(word) for word in cut(text)] for text in texts], "".join(texts)
    unseen = {(start, end) for start, end in word_spans(gold) if whole[start:end] not in known}
    return [word_f(found, gold), len(unseen & word_spans(found)) / len(unseen)]


def main(corpus: str, split: str = "test") -> None:
    read = getattr(corpora, corpus)
    training, sets = read("train"), [read(split)]
    raw: list[str] = []
    if corpus == "gsdsimp":
        every, raw = corpora.dermatology()
        sets.append(every[:200] if split == "dev" else every[200:])
    known = set(chain.from_iterable(training))

    def report(name: str, cut: Callable[[str], Any]) -> None:
        print_row(name, *(score for gold in sets for score in _scores(cut, gold, known)))

    vocab = spacy.blank("xx").vocab
    docs = (Doc(vocab, words, [False] * len(words)) for words in training)
    data = [Example(doc, doc) for doc in docs]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "raw.txt")
        path.write_text("\n".join(raw), encoding="utf-8")
        variants: dict[str, dict[str, Any]] = {
            "characters alone": {"own_words": False},
            "training words (default)": {},
            "+ term boundaries": {"raw_text": str(path)},
            "+ jieba's dictionary": {"dictionaries": ["jieba"]},
            "+ templates": {"templates": True},
            "+ character classes": {"character_classes": True},
        }
        for name, settings in variants.items():
            tokenizer = ChineseTokenizer(vocab)
            tokenizer.initialize(lambda: data, **settings)
            report(name, tokenizer)
    report("jieba", jieba.lcut)


if __name__ == "__main__":
    main(*sys.argv[1:])
