"""What the default relations and ranker learn from: `python -m scripts.links_corpus`."""

import random
import re
from collections.abc import Iterable, Iterator
from itertools import product
from pathlib import Path

import spacy
from spacy.language import Language
from spacy.tokens import Doc

from spacy_clinical.annotations import Annotations, Mention
from spacy_clinical.formats.corpora.gold import GoldDocument, to_doc
from spacy_clinical.pipeline.shared.note_concepts import keyed_concepts

from . import corpora
from .default_corpus import FOLDER, TRAINING_NOTES
from .labelled import labelled_lines
from .prepare import save
from .relation_corpora import maccrobat_details
from .running import run

_EVENTS = ("PROBLEM", "DRUG", "TEST", "TREATMENT")
_EFFECT = "ADVERSE_EFFECT"
_LABELLED_COPIES = 6
# A sentence of a note or case report without any of these is taken to report no adverse effect.
_MAY_REPORT = re.compile(
    r"allerg|react|side.effect|adverse|toxic|induc|caus|due to|because|secondary|related|associat"
    r"|attribut|after|following|develop|complicat|discontinu|stopp|toler|makes|made|from|while|since",
    re.IGNORECASE,
)


def _drug_pairs(doc: Doc) -> list[tuple[Mention, ...]]:
    mentions = Annotations(doc).mentions
    return list(product(*([m for m in mentions if m.label == one] for one in ("DRUG", "PROBLEM"))))


def _about_effects(doc: Doc) -> Doc:
    Annotations(doc).meta["relation_labels"] = [_EFFECT]
    return doc


def _phee(nlp: Language) -> Iterator[Doc]:
    """An effect is a whole phrase there, so our tagger finds the problems inside it."""
    for text, events in [*corpora.phee_records("train"), *corpora.phee_records("dev")]:
        doc = nlp(text)
        for event in events:
            if event["event_type"] == "Adverse_event" and "Negated" not in event:
                parts = list(corpora.phee_arguments(event))
                for drug, problem in _drug_pairs(doc):
                    if all(
                        any(r == role and s < m.end and m.start < s + len(w) for r, s, w in parts)
                        for role, m in (("Drug", drug), ("Effect", problem))
                    ):
                        Annotations(doc).add_relation(_EFFECT, drug, problem)
        yield _about_effects(doc)


def _bc5cdr(nlp: Language) -> Iterator[Doc]:
    """Its relations join concepts. Only a sentence's nearest pairs are likely to state one."""
    for gold in corpora.bc5cdr("train") + corpora.bc5cdr("dev"):
        gold.relabel({"Disease": "PROBLEM", "Chemical": "DRUG"})
        related = {(head, tail) for _, head, tail in gold.meta.pop("concept_relations", ())}
        whole = nlp.get_pipe("clinical_sentences")(to_doc(gold, nlp.tokenizer, lambda fault: None))
        for sentence in whole.sents:
            doc = sentence.as_doc(copy_user_data=True)
            stated = [
                (drug, problem)
                for drug, problem in _drug_pairs(doc)
                if related & set(product(*([c.id for c in m.concepts] for m in (drug, problem))))
            ]
            if not _drug_pairs(doc) or (stated and not _MAY_REPORT.search(doc.text)):
                continue
            for drug, problem in stated:
                Annotations(doc).add_relation(_EFFECT, drug, problem)
            yield _about_effects(nlp.get_pipe("clinical_modality")(doc))


def _without_effects(nlp: Language, docs: Iterable[Doc]) -> Iterator[Doc]:
    texts = {s.text: None for doc in docs for s in doc.sents if not _MAY_REPORT.search(s.text)}
    return (_about_effects(doc) for doc in nlp.pipe(texts) if _drug_pairs(doc))


def _gold(nlp: Language, documents: Iterable[GoldDocument], labels: list[str] | None) -> list[Doc]:
    docs = [to_doc(gold, nlp.tokenizer, lambda fault: None) for gold in documents]
    for doc in docs:
        for mention in Annotations(doc).mentions:
            mention.modality = ()
        nlp.get_pipe("clinical_modality")(nlp.get_pipe("clinical_sections")(doc))
        if labels:
            Annotations(doc).meta["relation_labels"] = labels
    return docs


def _ranked_notes(nlp: Language) -> list[Doc]:
    """A concept of a note is taken to matter if the note's title or description has it too."""
    summaries = corpora.mtsamples_summaries()
    docs = list(nlp.pipe(summaries))
    for doc, summary in zip(docs, nlp.pipe(summaries.values()), strict=True):
        own, named = (
            {
                key
                for mention in Annotations(one).mentions
                if mention.label in _EVENTS and mention.modality.isdisjoint(("negation", "family"))
                for key, _ in keyed_concepts(mention)
            }
            for one in (doc, summary)
        )
        Annotations(doc).meta.update(relevant=sorted(own & named), relation_labels=[])
    return docs


def main() -> None:
    nlp = spacy.load(Path("training", "student", "model-best"))
    notes = _ranked_notes(nlp)
    save(notes[TRAINING_NOTES:], FOLDER / "ranking-test.spacy")
    reports = maccrobat_details("train") + maccrobat_details("dev")
    docs = [
        *notes[:TRAINING_NOTES],
        *_gold(nlp, reports, None),
        *_gold(nlp, labelled_lines("train"), ["DOSAGE_OF", "VALUE_OF"]) * _LABELLED_COPIES,
        *_gold(nlp, labelled_lines("effects"), [_EFFECT]) * _LABELLED_COPIES,
        *_phee(nlp),
        *_bc5cdr(nlp),
        *_without_effects(nlp, [*notes[:TRAINING_NOTES], *nlp.pipe(one.text for one in reports)]),
    ]
    random.Random(0).shuffle(docs)
    save(docs, FOLDER / "links.spacy")


if __name__ == "__main__":
    run(main)
