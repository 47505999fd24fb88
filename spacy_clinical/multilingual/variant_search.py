"""The normalizer's `variant` step: the concept that has another spelling of a mention."""

import numpy as np

from ..terminology.index import Terminology
from ..terminology.search import Groups
from ..terminology.variants import conflict
from ..terminology.words import content_words
from .variants import Spellings, Variants

_CANDIDATES = 10
_THRESHOLD = 0.8
# The best concept must be this many times as likely, in odds, as the next.
_LEAD = 3.0


class VariantSearch:
    def __init__(self, variants: Variants) -> None:
        self.variants = variants
        self._spellings: dict[Terminology, Spellings] = {}

    def find(self, text: str, terminology: Terminology, groups: Groups) -> tuple[int, float] | None:
        if terminology not in self._spellings:
            self._spellings[terminology] = Spellings(
                terminology.names, self.variants.transliterator
            )
        names = np.array(self._spellings[terminology].near(text, _CANDIDATES), dtype=np.int64)
        names = names[terminology.in_groups(terminology.name_concepts[names], groups)]
        spelled = terminology.names.take(names)
        scores: dict[int, float] = {}
        for concept, name, score in zip(
            terminology.name_concepts[names].tolist(),
            spelled,
            self.variants.probabilities((text, name) for name in spelled),
            strict=True,
        ):
            if not (text.isascii() and conflict(content_words(text), content_words(name))):
                scores[concept] = max(score, scores.get(concept, 0.0))
        best, second, *_ = [*sorted(scores.values(), reverse=True), 0.0, 0.0]
        if best < _THRESHOLD or best * (1 - second) < _LEAD * second * (1 - best):
            return None
        return max(scores, key=scores.__getitem__), round(best, 4)
