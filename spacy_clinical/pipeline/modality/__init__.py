"""clinical_modality: whether each mention really happened."""

from .component import Modality, make_modality

__all__ = ["Modality", "make_modality"]
