"""clinical_attributes: doses, results and modifiers as plain values."""

from .component import Attributes, make_attributes

__all__ = ["Attributes", "make_attributes"]
