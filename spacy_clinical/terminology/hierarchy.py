"""Measures over a concept hierarchy."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np


def ancestors(concept: int, parents_of: Callable[[int], Iterable[int]]) -> set[int]:
    """The concept and everything above it. Cycles, which UMLS has, do no harm."""
    found = {concept}
    pending = [concept]
    while pending:
        for parent in parents_of(pending.pop()):
            if parent not in found:
                found.add(parent)
                pending.append(parent)
    return found


def information_content(parents: Sequence[Sequence[int]]) -> np.ndarray:
    """-log((leaves / subsumers + 1) / (all leaves + 1)): low for general concepts."""
    inner = {parent for own in parents for parent in own}
    leaves = [0] * len(parents)
    subsumers = [1] * len(parents)
    for concept, own in enumerate(parents):
        if own:
            above = ancestors(concept, parents.__getitem__)
            subsumers[concept] = len(above)
            if concept not in inner:
                for ancestor in above - {concept}:
                    leaves[ancestor] += 1
    share = (np.array(leaves) / np.array(subsumers) + 1) / (len(parents) - len(inner) + 1)
    return -np.log(share).astype(np.float32)
