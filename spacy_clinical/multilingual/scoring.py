"""Measures for transliterations, variants and translations."""

from collections import Counter
from collections.abc import Iterable, Sequence
from statistics import fmean

from rapidfuzz.distance import Indel

from ..scoring.mentions import Tally


def score_transliterations(results: Iterable[tuple[Sequence[str], str]]) -> dict[str, float]:
    """The NEWS measures for (ranked candidates, reference). With one reference, MAP is accuracy."""
    rows = [
        (
            float(reference in found[:1]),
            Indel.normalized_similarity("".join(found[:1]), reference),
            1 / (found.index(reference) + 1) if reference in found else 0.0,
        )
        for found, reference in results
    ]
    accuracy, mean_f, mrr = map(fmean, zip(*rows, strict=True))
    return {"accuracy": accuracy, "mean_f": mean_f, "mrr": mrr, "map": accuracy}


def score_pairs(found: Iterable[bool], answers: Iterable[bool]) -> dict[str, float]:
    tally = Tally()
    tally.add_sets(*({at for at, is_same in enumerate(own) if is_same} for own in (found, answers)))
    return tally.scores()


def _grams(text: str) -> Counter[str]:
    return Counter(text[at : at + n] for n in (1, 2, 3) for at in range(len(text) - n + 1))


def score_translations(results: Iterable[tuple[str, str]]) -> dict[str, float]:
    """The share of exact (translation, reference) pairs, and the mean F1 of their 1- to 3-grams."""
    pairs = list(results)
    grams = [(_grams(found), _grams(reference)) for found, reference in pairs]
    return {
        "exact": fmean(found == reference for found, reference in pairs),
        "character_f": fmean(2 * (a & b).total() / max((a + b).total(), 1) for a, b in grams),
    }
