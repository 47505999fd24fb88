"""The measures, registered as spaCy scorers."""

from . import biocreative, concepts, mentions, modality, ranking, relations, roles  # noqa: F401
