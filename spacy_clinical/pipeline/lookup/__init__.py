"""clinical_lookup: mentions from the names of a terminology, alone or merged with a tagger's."""

from .component import MERGE_RULES, Lookup, make_lookup

__all__ = ["MERGE_RULES", "Lookup", "make_lookup"]
