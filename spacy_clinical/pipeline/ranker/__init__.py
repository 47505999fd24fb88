"""clinical_ranker: the concepts of a note, the most important first."""

from .component import Ranker, make_ranker

__all__ = ["Ranker", "make_ranker"]
