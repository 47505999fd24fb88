"""clinical_relations: labelled links between mentions, or between a note's concepts."""

from .component import Relations, Settings, make_relations

__all__ = ["Relations", "Settings", "make_relations"]
