"""What the benchmarks share."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import spacy
from spacy.language import Language
from spacy.training import Example

from spacy_clinical.formats.corpora.gold import GoldDocument, to_doc

PARSER = Path("training", "parser", "model-best")


def blank() -> Language:
    tokenizer = {"@tokenizers": "spacy_clinical.Tokenizer.v1"}
    return spacy.blank("en", config={"nlp": {"tokenizer": tokenizer}})


def examples(nlp: Language, documents: Iterable[GoldDocument]) -> list[Example]:
    return [
        Example(nlp.make_doc(gold.text), to_doc(gold, nlp.tokenizer, lambda fault: None))
        for gold in documents
    ]


def print_row(*cells: object) -> None:
    """A line of a Markdown table, with shares as percentages."""
    texts: Sequence[str] = [f"{100 * c:.1f}" if isinstance(c, float) else str(c) for c in cells]
    print("| " + " | ".join(texts) + " |", flush=True)
