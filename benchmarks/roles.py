"""Span F1 of semantic roles for given predicates: `python -m benchmarks.roles [dev|test]`.

Predicted trees come from `spacy project run parser`, which learned from biomedical articles.
The pipelines trained on them are left in training/roles-propbank and training/roles-grec.
"""

import sys
from collections.abc import Iterable
from pathlib import Path

import spacy
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from scripts import role_corpora
from spacy_clinical.annotations import Annotations
from spacy_clinical.pipeline.roles import Roles
from spacy_clinical.scoring.roles import score_roles

from .common import PARSER, blank, print_row

_SCORES = ("roles_p", "roles_r", "roles_f", "roles_adjunct_f")


def with_gold_trees(docs: Iterable[Doc]) -> list[Example]:
    return [Example(doc, doc) for doc in docs]


def with_predicted_trees(parser: Language, docs: Iterable[Doc]) -> list[Example]:
    references = list(docs)
    bare = (
        Doc(parser.vocab, [t.text for t in d], [bool(t.whitespace_) for t in d]) for d in references
    )
    return [Example(*pair) for pair in zip(parser.pipe(bare), references, strict=True)]


def trained(training: list[Example], templates: bool = True, keep_as: str = "") -> Roles:
    nlp = spacy.load(PARSER) if keep_as else blank()
    roles = nlp.add_pipe("clinical_roles")
    roles.initialize(lambda: training, templates=templates)
    if keep_as:
        nlp.to_disk(Path("training", keep_as))
    return roles


def report(name: str, roles: Roles, test: list[Example]) -> None:
    print_row(name, *map(roles.score(test).get, _SCORES))


def score_core_roles(examples: list[Example]) -> dict[str, float]:
    """PASBio marks only numbered arguments."""
    for example in examples:
        annotations = Annotations(example.predicted)
        annotations.frames = [
            frame._replace(arguments=[a for a in frame.arguments if a.role[3:].isdigit()])
            for frame in annotations.frames
        ]
    return score_roles(examples)


def main(split: str = "test") -> None:
    parser = spacy.load(PARSER)
    training, test = (list(role_corpora.propbank(parser, part)) for part in ("train", split))
    print_row("", "P", "R", "F1", "adjunct F1")
    report("PropBank, gold trees", trained(with_gold_trees(training)), with_gold_trees(test))
    if split != "test":
        return
    report("without templates", trained(with_gold_trees(training), False), with_gold_trees(test))
    roles = trained(with_predicted_trees(parser, training), keep_as="roles-propbank")
    report("PropBank, predicted trees", roles, with_predicted_trees(parser, test))
    roles.scorer = score_core_roles
    report("PropBank to PASBio", roles, with_predicted_trees(parser, role_corpora.pasbio(parser)))
    parts = [with_predicted_trees(parser, role_corpora.grec(parser, p)) for p in ("train", "test")]
    report("GREC, predicted trees", trained(parts[0], keep_as="roles-grec"), parts[1])


if __name__ == "__main__":
    main(*sys.argv[1:])
