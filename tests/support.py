"""Small inputs of our own. Mentions are marked inline: "no [chest pain|PROBLEM]"."""

import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import spacy
from spacy.tokens import Doc
from spacy.training import Example

from spacy_clinical.annotations import Argument, Frame

ROOT = Path(__file__).parent.parent
MARK = re.compile(r"\[([^][|]+)\|(\w+)\]")

PROBLEMS = ["fever", "chest pain", "acute renal failure", "cough", "rash", "back pain", "nausea"]
DRUGS = ["aspirin", "metformin", "valproic acid", "warfarin", "insulin"]
TRAINING = [
    f"She reports [{problem}|PROBLEM] today. We gave [{drug}|DRUG] for the [{problem}|PROBLEM]. "
    "The family will visit."
    for problem in PROBLEMS
    for drug in DRUGS
]


def blank():
    tokenizer = {"@tokenizers": "spacy_clinical.Tokenizer.v1"}
    return spacy.blank("en", config={"nlp": {"tokenizer": tokenizer}})


def unmark(marked):
    """The plain text, and (start, end, label) for each mark."""
    spans, removed = [], 0
    for mark in MARK.finditer(marked):
        start = mark.start() - removed
        spans.append((start, start + len(mark[1]), mark[2]))
        removed += len(mark[0]) - len(mark[1])
    return MARK.sub(r"\1", marked), spans


def marked_doc(nlp, marked):
    text, spans = unmark(marked)
    doc = nlp.make_doc(text)
    for start, end, label in spans:
        doc._.clinical.add_mention(label, [(start, end)])
    doc._.clinical.refresh()
    return doc


def examples(nlp, texts=TRAINING):
    docs = [marked_doc(nlp, text) for text in texts]
    return [Example(nlp.make_doc(doc.text), doc) for doc in docs]


def in_threads(function, items):
    """Threads take turns as often as they can, so that a race shows."""
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(6) as pool:
            return list(pool.map(function, items))
    finally:
        sys.setswitchinterval(usual)


def found(doc):
    return [(mention.text, mention.label) for mention in doc._.clinical.mentions]


def snapshot(doc):
    """Everything that our components say about a Doc."""
    clinical = doc._.clinical
    return (
        [
            (
                m.text,
                m.label,
                m.fragments,
                round(m.score, 3),
                m.concepts,
                m.modality,
                m.cues,
                m.assertion,
                m.attributes,
                m.evidence,
            )
            for m in clinical.mentions
        ],
        [(r.label, r.head.start, r.tail.start, r.score, r.evidence) for r in clinical.relations],
        [(r.id, r.name, r.score, len(r.mentions)) for r in clinical.ranking],
        clinical.sections,
        clinical.times,
        clinical.frames,
        [(m.date, m.time) for m in clinical.mentions],
        clinical.abbreviations,
        [(s.start_char, s.end_char, s.label_, s.kb_id_) for s in doc.spans.get("clinical", [])],
        [(s.start_char, s.end_char, s.label_) for s in doc.ents],
        [token.is_sent_start for token in doc],
    )


def parsed(nlp, subject, verb, thing, place):
    return Doc(
        nlp.vocab,
        [subject, verb, "the", thing, "in", place],
        tags="NN VBD DT NN IN NN".split(),
        heads=[1, 1, 3, 1, 1, 4],
        deps="nsubj ROOT det dobj prep pobj".split(),
    )


def role_examples(nlp):
    data = []
    for drug in DRUGS:
        for verb in ("reduced", "induced", "altered"):
            doc = parsed(nlp, drug, verb, "rash", "mice")
            spans = {"ARG0": doc[:1], "ARG1": doc[2:4], "ARGM-LOC": doc[4:]}
            arguments = [Argument(r, s.text, s.start_char, s.end_char) for r, s in spans.items()]
            doc._.clinical.frames = [Frame(verb, doc[1].idx, doc[2].idx - 1, arguments)]
            data.append(Example(doc, doc))
    return data
