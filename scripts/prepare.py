"""Write corpus/NAME/*.spacy for a workflow: `python -m scripts.prepare NAME`."""

import sys
from collections.abc import Callable, Iterable
from pathlib import Path

import spacy
from spacy.tokens import Doc, DocBin
from spacy.training.converters import conllu_to_docs

from spacy_clinical.files import read_text
from spacy_clinical.formats.corpora.gold import GoldDocument, to_doc
from spacy_clinical.pipeline.tokenizer import ClinicalTokenizer

from . import corpora, multilingual_corpora
from .running import run

SPLITS = ("train", "dev", "test")


def save(docs: Iterable[Doc], path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    packed = DocBin(docs=docs, store_user_data=True)
    packed.to_disk(path)
    print(f"{path}: {len(packed)} documents")


def _maccrobat(split: str) -> list[GoldDocument]:
    documents = corpora.maccrobat(split)
    # Only the four events are scored, but learning their neighbours sharpens their boundaries.
    context = {
        "Detailed_description": "DESCRIPTION",
        "Severity": "DESCRIPTION",
        "History": "HISTORY",
        "Family_history": "HISTORY",
        "Coreference": "COREFERENCE",
    }
    for document in documents:
        document.relabel(corpora.EVENTS | corpora.DETAILS | context)
    return documents


READERS: dict[str, Callable[[str], list[GoldDocument]]] = {
    "maccrobat": _maccrobat,
    "ncbi": corpora.ncbi,
    "bc5cdr": corpora.bc5cdr,
    "bc2gm": corpora.bc2gm,
    "craft-cells": corpora.craft_cells,
}


def prepare_mentions(name: str) -> None:
    tokenizer = ClinicalTokenizer(spacy.blank("en").vocab)
    faults: list[str] = []
    docs = {
        split: [to_doc(gold, tokenizer, faults.append) for gold in READERS[name](split)]
        for split in SPLITS
    }
    docs["train+dev"] = docs["train"] + docs["dev"]
    for split, part in docs.items():
        save(part, Path("corpus", name, f"{split}.spacy"))
    log = Path("corpus", name, "unaligned.txt")
    log.write_text("".join(f"{fault}\n" for fault in faults), encoding="utf-8")
    print(f"{log}: {len(faults)} annotations reported")


def prepare_parser() -> None:
    for split in SPLITS:
        docs: list[Doc] = []
        for article in read_text(corpora.data_path(f"craft-dep/ids/craft-ids-{split}.txt")).split():
            text = read_text(corpora.data_path(f"craft-dep/conllu/{article}.conllu"))
            docs += conllu_to_docs(text, n_sents=5, no_print=True)
        save(docs, Path("corpus", "parser", f"{split}.spacy"))


def prepare_words(name: str) -> None:
    vocab = spacy.blank("xx").vocab
    for split in SPLITS:
        sentences = getattr(multilingual_corpora, name)(split)
        docs = (Doc(vocab, words, [False] * len(words)) for words in sentences)
        save(docs, Path("corpus", name, f"{split}.spacy"))


def main(name: str) -> None:
    if name == "parser":
        prepare_parser()
    elif name in ("amttl", "gsdsimp"):
        prepare_words(name)
    else:
        prepare_mentions(name)


if __name__ == "__main__":
    run(main, *sys.argv[1:])
