"""clinical_timeline: the dates in a note, and the date of each event."""

from .component import LINKING_RULES, Timeline, make_timeline

__all__ = ["LINKING_RULES", "Timeline", "make_timeline"]
