"""clinical_tagger: mentions from a CRF."""

from .component import Tagger, make_tagger

__all__ = ["Tagger", "make_tagger"]
