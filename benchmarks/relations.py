"""Relations on gold mentions: `python -m benchmarks.relations STUDY [dev|test]`.

STUDY is details, cid, semeval2010, semeval2007 or negatives. Those with a parse need
`spacy project run parser`.
"""

import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language
from spacy.training import Example

from scripts import corpora, relation_corpora
from spacy_clinical.annotations import Annotations
from spacy_clinical.files import read_text
from spacy_clinical.formats.corpora.gold import GoldDocument
from spacy_clinical.pipeline.relations.scene import Scene
from spacy_clinical.pipeline.shared.training import with_gold_mentions
from spacy_clinical.scoring.relations import score_relations

from .common import PARSER, blank, examples, print_row

_SCORES = ("relations_given_p", "relations_given_r", "relations_given_f", "relations_given_macro_f")
_TEXT = Path("corpus", "general-english.txt")


class Study:
    """Each Doc is parsed once; every variant then trains on copies of it."""

    def __init__(self, training: Iterable[GoldDocument], test: Iterable[GoldDocument], parse: bool):
        self.nlp: Language = spacy.load(PARSER) if parse else blank()
        self.training, self.test = (self._prepared(part) for part in (training, test))

    def _prepared(self, documents: Iterable[GoldDocument]) -> list[Example]:
        gold = examples(self.nlp, documents)
        docs = self.nlp.pipe(example.predicted for example in gold)
        return [Example(doc, example.reference) for doc, example in zip(docs, gold, strict=True)]

    def predict(
        self, features: Sequence[str], config: dict[str, Any], **settings: Any
    ) -> list[Example]:
        chosen: dict[str, Any] = dict.fromkeys(("surface", "context", "dependencies", "roles"))
        chosen |= {name: {"@misc": f"spacy_clinical.pair_{name}.v1"} for name in features}
        component = blank().add_pipe("clinical_relations", config={**config, "features": chosen})
        component.initialize(lambda: self.training, **settings)
        given = with_gold_mentions(self.test, concepts=True)
        component.annotate([example.predicted for example in given])
        return given


def report(name: str, given: list[Example], level: str = "mention") -> None:
    print_row(name, *map(score_relations([], given=given, level=level).get, _SCORES))


def _with_dev(read: Any, split: str) -> list[GoldDocument]:
    return [*read("train"), *(read("dev") if split == "test" else ())]


def details(split: str) -> None:
    read = relation_corpora.maccrobat_details
    study = Study(_with_dev(read, split), read(split), parse=True)
    report(
        "with dependencies", study.predict(["surface", "context", "dependencies"], {"window": 0})
    )
    study = Study(_with_dev(read, split), read(split), parse=False)
    report("classifier", study.predict(["surface", "context"], {"window": 0}))
    given = with_gold_mentions(study.test, concepts=False)
    for example in given:
        annotations = Annotations(example.predicted)
        scene = Scene(example.predicted, annotations.mentions)
        for detail, sentence in zip(scene.mentions, scene.sentences, strict=True):
            label, events = relation_corpora.DETAIL_RELATIONS.get(detail.label, ("", ()))
            near = [
                (max(event.start - detail.end, detail.start - event.end), at)
                for at, event in enumerate(scene.mentions)
                if event.label in events and scene.sentences[at] == sentence
            ]
            if near:
                annotations.add_relation(label, detail, scene.mentions[min(near)[1]])
    report("nearest neighbour", given)


def cid(split: str) -> None:
    for name, parse in (("classifier", False), ("with dependencies", True)):
        study = Study(_with_dev(corpora.bc5cdr, split), corpora.bc5cdr(split), parse)
        features = ["surface", "context", "dependencies"]
        report(name, study.predict(features, {"level": "concept"}), "concept")


def _general_english() -> str:
    """Web text and notes: about 1.3 million words."""
    web = read_text(corpora.data_path("ud-ewt/en_ewt-ud-train.conllu")).splitlines()
    texts = [line.removeprefix("# text = ") for line in web if line.startswith("# text = ")]
    _TEXT.write_text("\n".join(texts + corpora.mtsamples()), encoding="utf-8")
    return str(_TEXT)


_NOUN_VARIANTS = {
    "words": [],
    "+ dependencies": ["dependencies"],
    "+ patterns": ["dependencies", "patterns"],
    "+ sizes": ["dependencies", "patterns", "sizes"],
}


def semeval2010(split: str) -> None:
    read = relation_corpora.semeval2010
    study, corpus = Study(_with_dev(read, split), read(split), parse=True), _general_english()
    for name, more in _NOUN_VARIANTS.items():
        features = ["surface", "context", "spelling", *more]
        report(name, study.predict(features, {"window": 3}, corpus=corpus))


def semeval2007(split: str) -> None:
    read = relation_corpora.semeval2007
    study, corpus = Study(read("train"), read("key"), parse=True), _general_english()

    def accuracy(given: list[Example]) -> float:
        right = 0
        for example in given:
            (asked,) = Annotations(example.reference).meta["relation_labels"]
            docs = (example.predicted, example.reference)
            right += (
                len({any(r.label == asked for r in Annotations(d).relations) for d in docs}) == 1
            )
        return right / len(given)

    answers: dict[str, list[bool]] = {}
    for example in study.test:
        annotations = Annotations(example.reference)
        answers.setdefault(annotations.meta["relation_labels"][0], []).append(
            bool(annotations.relations)
        )
    majority = sum(max(sum(own), len(own) - sum(own)) for own in answers.values())
    print_row("majority class of each relation's test set", majority / len(study.test))
    config = {"window": 3, "threshold": 0.5, "exclusive": False}
    for name, more in _NOUN_VARIANTS.items():
        features = ["surface", "context", "spelling", *more]
        print_row(
            name, accuracy(study.predict(features, config, corpus=corpus, positive_weight=1.0))
        )


def negatives(split: str) -> None:
    sentences = relation_corpora.ade_negatives()
    docs = spacy.load("spacy_clinical").pipe(sentences)
    found = sum(any(r.label == "ADVERSE_EFFECT" for r in doc._.clinical.relations) for doc in docs)
    print_row("ADE-NEG sentences with an adverse effect", found / len(sentences))


if __name__ == "__main__":
    studies = {
        study.__name__: study for study in (details, cid, semeval2010, semeval2007, negatives)
    }
    studies[sys.argv[1]]((*sys.argv[2:], "test")[0])
