"""How alike two names are, after Leal, Martins and Couto (2015)."""

from collections.abc import Sequence

_GRAM = 5


def grams(text: str, size: int) -> set[str]:
    padded = f" {text} "
    return {padded[at : at + size] for at in range(max(1, len(padded) - size + 1))}


def dice(one: set[str], other: set[str]) -> float:
    return 2 * len(one & other) / (len(one) + len(other))


def pair_words(words: Sequence[str], others: Sequence[str]) -> list[tuple[str, str, float]]:
    """Each word with its nearest unused word of the other name, in any order."""
    from rapidfuzz.distance import Levenshtein

    unused = list(others)
    pairs = []
    # Equal words pair first, so that a near word cannot take their partner.
    for word in sorted(words, key=lambda word: word not in others):
        if word in unused:
            score, nearest = 1.0, word
        elif unused:
            score, nearest = max((Levenshtein.normalized_similarity(word, o), o) for o in unused)
        else:
            break
        unused.remove(nearest)
        pairs.append((word, nearest, score))
    return pairs


def similarity(words: Sequence[str], others: Sequence[str]) -> float:
    """0.15 Levenshtein + 0.15 character 5-grams + 0.7 word-by-word Levenshtein.

    A candidate with fewer words than the mention does not qualify.
    """
    from rapidfuzz.distance import Levenshtein

    if len(others) < len(words):
        return 0.0
    one, other = " ".join(words), " ".join(others)
    extended = sum(score for _, _, score in pair_words(words, others)) / len(words)
    whole = Levenshtein.normalized_similarity(one, other)
    return 0.15 * whole + 0.15 * dice(grams(one, _GRAM), grams(other, _GRAM)) + 0.7 * extended
