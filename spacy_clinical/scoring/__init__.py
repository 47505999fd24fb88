"""The measures, registered as spaCy scorers."""

from . import biocreative, concepts, mentions, modality, ranking  # noqa: F401
