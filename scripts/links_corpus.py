"""What the default dates, relations and ranker learn from: `python -m scripts.links_corpus`."""

import random
import re
from collections.abc import Iterable, Iterator
from itertools import product
from pathlib import Path

import spacy
from spacy.language import Language
from spacy.tokens import Doc

from spacy_clinical.annotations import Annotations, Mention
from spacy_clinical.formats.corpora.gold import GoldDocument

from . import corpora
from .default_corpus import FOLDER, notes, to_docs
from .generated_notes import generated_notes
from .labelled import gold_document, labelled_lines
from .prepare import save
from .relation_corpora import maccrobat_details
from .running import run

# The notes from this one on are never trained on.
TRAINING_NOTES = 2000
_EFFECT = "ADVERSE_EFFECT"
# A sentence of a note without any of these is taken to report no adverse effect.
_MAY_REPORT = re.compile(
    r"allerg|react|side.effect|adverse|toxic|induc|caus|due to|because|secondary|related|associat"
    r"|attribut|after|following|develop|complicat|discontinu|stopp|toler|makes|made|from|while"
    r"|since",
    re.IGNORECASE,
)
_MAY_HAVE_A_DRUG = re.compile(
    r"\b(?:on|tak\w+|given|start\w*|continu\w+|mg|treated|prescribed|use[sd]?)\b", re.IGNORECASE
)


def _drug_pairs(doc: Doc) -> list[tuple[Mention, ...]]:
    mentions = Annotations(doc).mentions
    return list(
        product(*([m for m in mentions if m.label == label] for label in ("DRUG", "PROBLEM")))
    )


def _about_effects(doc: Doc) -> Doc:
    Annotations(doc).meta["relation_labels"] = [_EFFECT]
    return doc


def _without_effects(nlp: Language, texts: Iterable[str]) -> Iterator[Doc]:
    sentences = {
        sentence.text: None
        for doc in nlp.get_pipe("clinical_sentences").pipe(map(nlp.make_doc, texts))
        for sentence in doc.sents
        if not _MAY_REPORT.search(sentence.text) and _MAY_HAVE_A_DRUG.search(sentence.text)
    }
    docs = (doc for doc in nlp.pipe(sentences) if _drug_pairs(doc))
    return (
        _about_effects(doc)
        for doc in docs
        if not any(m.assertion == "allergy" for m in Annotations(doc).mentions)
    )


def _gold(nlp: Language, documents: Iterable[GoldDocument], labels: list[str] | None) -> list[Doc]:
    """Gold mentions with the assertions that the pipeline gives them, as at run time."""
    docs = to_docs(documents)
    for doc in docs:
        annotations = Annotations(doc)
        for mention in annotations.mentions:
            mention.modality, mention.concepts = (), []
        nlp.get_pipe("clinical_modality")(nlp.get_pipe("clinical_sections")(doc))
        if labels:
            annotations.meta["relation_labels"] = labels
    return docs


def related_docs(nlp: Language) -> list[Doc]:
    return [
        *_gold(nlp, [*notes("train"), *map(gold_document, generated_notes(60, 30))], None),
        *_gold(nlp, maccrobat_details("train") + maccrobat_details("dev"), ["SITE_OF"]),
        *_gold(nlp, labelled_lines("train"), ["DOSAGE_OF", "VALUE_OF"]),
        *_gold(nlp, labelled_lines("effects"), [_EFFECT]),
        *_without_effects(nlp, corpora.mtsamples()[:TRAINING_NOTES]),
    ]


def main() -> None:
    nlp = spacy.load(Path("training", "default-tagger", "model-best"))
    docs = related_docs(nlp)
    random.Random(0).shuffle(docs)
    save(docs, FOLDER / "links.spacy")


if __name__ == "__main__":
    run(main)
