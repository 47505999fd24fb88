"""Mentions, concepts and relations, and how they are kept on a Doc."""

from .document import Annotations, register_flags, set_flags
from .mention import (
    Abbreviation,
    Concept,
    Cue,
    Fragments,
    Mention,
    RankedConcept,
    Relation,
    Section,
    Time,
)
from .text import text_of

__all__ = [
    "Abbreviation",
    "Annotations",
    "Concept",
    "Cue",
    "Fragments",
    "Mention",
    "RankedConcept",
    "Relation",
    "Section",
    "Time",
    "register_flags",
    "set_flags",
    "text_of",
]
