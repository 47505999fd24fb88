"""Mentions, concepts and relations, and how they are kept on a Doc."""

from .document import Annotations
from .flags import register_flags, set_flags
from .mention import (
    Abbreviation,
    Argument,
    Concept,
    Cue,
    Evidence,
    Fragments,
    Frame,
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
    "Argument",
    "Concept",
    "Cue",
    "Evidence",
    "Fragments",
    "Frame",
    "Mention",
    "RankedConcept",
    "Relation",
    "Section",
    "Time",
    "register_flags",
    "set_flags",
    "text_of",
]
