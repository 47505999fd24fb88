"""clinical_normalizer: the concept of each mention, or none."""

from .component import Normalizer, make_normalizer

__all__ = ["Normalizer", "make_normalizer"]
