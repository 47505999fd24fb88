"""What each part adds to strict F1: `python -m benchmarks.recognition CORPUS [dev|test]`.

Everything is trained on the training split alone, with the settings of configs/CORPUS.cfg.
Dependency edges and tags need `spacy project run parser`.
"""

import sys
from typing import Any

import spacy
from spacy.language import Language
from spacy.training import Example

from scripts.prepare import READERS
from spacy_clinical.pipeline.shared.training import annotated
from spacy_clinical.pipeline.skip_chain import held_out_lattices

from .common import PARSER, blank, examples, print_row

EDGES = {
    "abbreviations": "abbreviation",
    "repeats": "repeat",
    "similar": "keyword",
    "dependencies": "dependency",
    "random": "random",
}
DICTIONARIES = {
    "ncbi": (["corpus/medic.txt"], {"disease": "Disease"}),
    "bc5cdr": (["corpus/medic.txt", "drugbank"], {"disease": "Disease", "DRUG": "Chemical"}),
    "maccrobat": (["terms", "icd10cm", "hpo", "drugbank"], {}),
}


class Study:
    def __init__(self, corpus: str, split: str) -> None:
        self.corpus = corpus
        self.config = spacy.util.load_config(f"configs/{corpus}.cfg")
        self.documents = READERS[corpus]("train"), READERS[corpus](split)

    def tagger(self, settings: dict[str, Any], **initialize: Any) -> Language:
        nlp = blank()
        nlp.add_pipe("clinical_sentences")
        nlp.add_pipe("clinical_abbreviations")
        if initialize.pop("tags", False):
            parser = spacy.load(PARSER)
            for name in ("tok2vec", "tagger"):
                nlp.add_pipe(name, source=parser)
        own = {**self.config["components"]["clinical_tagger"], **settings}
        tagger = nlp.add_pipe(own.pop("factory"), config=own)
        training = examples(nlp, self.documents[0])
        own = {**self.config["initialize"]["components"]["clinical_tagger"], **initialize}
        tagger.initialize(lambda: training, nlp=nlp, **own)
        return nlp

    def report(self, name: str, nlp: Language) -> None:
        gold = examples(nlp, self.documents[1])
        docs = nlp.pipe(example.predicted for example in gold)
        scored = [Example(doc, example.reference) for doc, example in zip(docs, gold, strict=True)]
        scores = nlp.get_pipe("clinical_tagger").score(scored)
        inconsistent = scores["inconsistent_false_alarms"] + scores["inconsistent_misses"]
        print_row(self.corpus, name, scores["ents_f"], inconsistent)

    def edges(self, nlp: Language) -> None:
        """The folds are tagged once, and parsed only afterwards, so the tagger stays the same."""
        tagger = nlp.get_pipe("clinical_tagger")
        data = annotated(examples(nlp, self.documents[0]), nlp, tagger.name)
        held_out = held_out_lattices(tagger, data, folds=3)
        usual = ["abbreviations", "repeats", "similar"]
        for kinds in [
            usual,
            *([kind] for kind in EDGES if kind != "dependencies"),
            ["dependencies"],
        ]:
            if kinds == ["dependencies"]:
                parser = spacy.load(PARSER, vocab=nlp.vocab, exclude=["tagger"])
                list(parser.pipe(note.doc for note in data))
                for name in parser.pipe_names:
                    nlp.add_pipe(name, source=parser)
            builders = {
                kind: {"@misc": f"spacy_clinical.{name}_edges.v1"} if kind in kinds else None
                for kind, name in EDGES.items()
            }
            nlp.add_pipe("clinical_skip_chain", config={"edges": builders}).fit(held_out)
            self.report(f"edges: {', '.join(kinds)}", nlp)
            nlp.remove_pipe("clinical_skip_chain")

    def run(self) -> None:
        nlp = self.tagger({})
        self.report("tagger", nlp)
        tagger = nlp.get_pipe("clinical_tagger")
        threshold, tagger.threshold = tagger.threshold, None
        self.report("best path", nlp)
        tagger.threshold = threshold
        terminologies, labels = DICTIONARIES[self.corpus]
        for merge in ("longest", "fill"):
            config = {"terminologies": terminologies, "labels": labels, "merge": merge}
            nlp.add_pipe("clinical_lookup", config=config)
            self.report(f"lookup: {merge}", nlp)
            if merge == "fill":
                with nlp.select_pipes(disable="clinical_tagger"):
                    self.report("lookup alone", nlp)
            nlp.remove_pipe("clinical_lookup")
        self.edges(nlp)
        self.report("BIO", self.tagger({"encoding": "BIO"}))
        self.report("second order", self.tagger({"order": 2}))
        self.report("no clusters", self.tagger({}, clusters={}))
        self.report("no lexicons", self.tagger({}, lexicons={}, mention_lexicons=False))
        self.report("with tags", self.tagger({}, tags=True))


if __name__ == "__main__":
    Study(sys.argv[1], (*sys.argv[2:], "test")[0]).run()
