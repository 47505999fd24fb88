"""Span F1 of semantic roles, for given predicates."""

from collections.abc import Callable, Iterable
from typing import Any

from spacy.training import Example
from spacy.util import registry

from ..annotations import Annotations
from .mentions import Tally


def score_roles(examples: Iterable[Example], **_: Any) -> dict[str, Any]:
    total, adjuncts = Tally(), Tally()
    for example in examples:
        sides = [
            {
                (f.start, a.role, a.start, a.end)
                for f in Annotations(doc).frames
                for a in f.arguments
            }
            for doc in (example.predicted, example.reference)
        ]
        total.add_sets(*sides)
        adjuncts.add_sets(
            *({argument for argument in side if argument[1].startswith("ARGM")} for side in sides)
        )
    return total.scores("roles_") | adjuncts.scores("roles_adjunct_")


@registry.scorers("spacy_clinical.role_scorer.v1")
def make_role_scorer() -> Callable[..., dict[str, Any]]:
    return score_roles
