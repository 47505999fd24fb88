"""Clinical text to coded, queryable facts, as a spaCy plugin."""

from typing import Any

from spacy.language import Language
from spacy.util import load_model_from_path

from .about import __version__
from .annotations import (
    Abbreviation,
    Concept,
    Cue,
    Evidence,
    Mention,
    RankedConcept,
    Relation,
    Section,
)
from .errors import ClinicalError
from .files import DATA
from .formats.notes import to_plain_text
from .formats.outputs.review import review
from .frames import extract
from .pipeline.additions import extend
from .pipeline.tagger.features import TokenFeatures, WordFeatures

__all__ = [
    "Abbreviation",
    "ClinicalError",
    "Concept",
    "Cue",
    "Evidence",
    "Mention",
    "RankedConcept",
    "Relation",
    "Section",
    "TokenFeatures",
    "WordFeatures",
    "__version__",
    "extend",
    "extract",
    "load",
    "review",
    "to_plain_text",
]


def load(**overrides: Any) -> Language:
    """Load the default English pipeline. `spacy.load("spacy_clinical")` calls this."""
    return load_model_from_path(DATA / "default", **overrides)
