"""The measures, registered as spaCy scorers."""

from . import biocreative, concepts, mentions, ranking  # noqa: F401
