"""The measures, registered as spaCy scorers."""

from . import biocreative, mentions  # noqa: F401
