"""Clinical text to coded, queryable facts, as a spaCy plugin."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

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
from .pipeline.additions import extend
from .pipeline.tagger.features import TokenFeatures, WordFeatures

if TYPE_CHECKING:
    from .formats.notes import to_plain_text
    from .formats.outputs.review import review
    from .frames import extract

# Imported at first use, since every spaCy pipeline imports this package.
_MODULES = {
    "extract": ".frames",
    "review": ".formats.outputs.review",
    "to_plain_text": ".formats.notes",
}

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


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_MODULES[name], __name__), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


def load(**overrides: Any) -> Language:
    """Load the default English pipeline. `spacy.load("spacy_clinical")` calls this."""
    return load_model_from_path(DATA / "default", **overrides)
