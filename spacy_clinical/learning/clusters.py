"""Brown clusters: word classes that maximise the mutual information of neighbouring classes.

Brown et al. (1992) reach the classes by merging words one at a time, which takes hours in NumPy.
We reach the same objective by exchange (Kneser and Ney 1993), then merge the classes as Brown
does to give each its path in a binary tree.
"""

from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np


def _xlogx(counts: np.ndarray) -> np.ndarray:
    return counts * np.log(np.maximum(counts, 1e-9))


def _exchange(
    left: np.ndarray, right: np.ndarray, words: int, size: int, passes: int
) -> tuple[np.ndarray, np.ndarray]:
    """Move each word to its best class in turn. Word number `words` is the fixed boundary."""
    from scipy.sparse import csr_matrix

    following = csr_matrix((np.ones(len(left)), (left, right)), shape=(words + 1, words + 1))
    repeats = following.diagonal()
    frequency = np.asarray(following.sum(axis=1)).ravel()
    classes = np.append(np.arange(words) % size, size)
    pairs = np.zeros((size + 1, size + 1))
    np.add.at(pairs, (classes[left], classes[right]), 1)
    totals = pairs.sum(axis=1)
    preceding = following.T.tocsr()

    def neighbours(matrix: csr_matrix, word: int) -> np.ndarray:
        row = slice(matrix.indptr[word], matrix.indptr[word + 1])
        counts = np.bincount(classes[matrix.indices[row]], matrix.data[row], size + 1)
        counts[classes[word]] -= repeats[word]
        return counts

    def move(word: int, after: np.ndarray, before: np.ndarray, sign: int) -> None:
        own = classes[word]
        pairs[own] += sign * after
        pairs[:, own] += sign * before
        pairs[own, own] += sign * repeats[word]
        totals[own] += sign * frequency[word]

    for _ in range(passes):
        moved = 0
        for word in range(words):
            after, before = neighbours(following, word), neighbours(preceding, word)
            move(word, after, before, -1)
            gain = -2 * (_xlogx(totals + frequency[word]) - _xlogx(totals))
            for table, counts in ((pairs, after), (pairs.T, before)):
                seen = counts.nonzero()[0]
                cells = table[:, seen]
                gain += (_xlogx(cells + counts[seen]) - _xlogx(cells)).sum(axis=1)
            # The diagonal cell takes both sides' counts at once.
            own = pairs.diagonal()
            gain += _xlogx(own + after + before + repeats[word]) + _xlogx(own)
            gain -= _xlogx(own + after) + _xlogx(own + before)
            best = int(gain[:size].argmax())
            moved += best != classes[word]
            classes[word] = best
            move(word, after, before, 1)
        if moved <= words / 100:
            break
    return classes[:words], pairs


def _paths(pairs: np.ndarray) -> list[str]:
    """Merge the two classes that lose least information until one is left."""
    pairs = pairs.copy()
    size = len(pairs) - 1
    members = {number: [number] for number in range(size)}
    paths = [""] * size
    losses = np.full((size, size), np.inf)

    def merge_losses(one: int) -> np.ndarray:
        totals = pairs.sum(axis=1)
        loss = 2 * (_xlogx(totals + totals[one]) - _xlogx(totals) - _xlogx(totals[one]))
        for table in (pairs, pairs.T):
            change = _xlogx(table) + _xlogx(table[one]) - _xlogx(table + table[one])
            loss += change.sum(axis=1) - change[:, one] - change.diagonal()
        block = np.broadcast_arrays(pairs[one, one], pairs[one], pairs[:, one], pairs.diagonal())
        loss += _xlogx(np.array(block)).sum(axis=0) - _xlogx(np.sum(block, axis=0))
        loss[[other not in members or other == one for other in range(size + 1)]] = np.inf
        return loss[:size]

    changed = list(members)
    while len(members) > 1:
        # Only the merged class is scored again; the other losses barely change.
        for cluster in changed:
            losses[cluster] = losses[:, cluster] = merge_losses(cluster)
        kept, gone = sorted(divmod(int(losses.argmin()), size))
        for bit, side in (("0", kept), ("1", gone)):
            for member in members[side]:
                paths[member] = bit + paths[member]
        members[kept] += members.pop(gone)
        pairs[kept] += pairs[gone]
        pairs[:, kept] += pairs[:, gone]
        pairs[gone] = pairs[:, gone] = 0
        losses[gone] = losses[:, gone] = np.inf
        changed = [kept]
    return paths


def brown_clusters(
    sentences: Iterable[Sequence[str]], size: int = 100, min_count: int = 2, passes: int = 12
) -> list[tuple[str, str, int]]:
    """(bit path, word, count) for each word seen at least `min_count` times."""
    numbers: dict[str, int] = {}
    stream = [-1]
    for sentence in sentences:
        stream += [numbers.setdefault(word, len(numbers)) for word in sentence]
        stream.append(-1)
    counts = Counter(stream)
    words = [word for word, number in numbers.items() if counts[number] >= min_count]
    words.sort(key=lambda word: (-counts[numbers[word]], word))
    if len(words) < 2:
        return []
    # Rare words share the boundary's class.
    rank = np.full(len(numbers) + 1, len(words))
    rank[[numbers[word] for word in words]] = np.arange(len(words))
    text = rank[stream]
    classes, pairs = _exchange(text[:-1], text[1:], len(words), min(size, len(words)), passes)
    paths = _paths(pairs)
    return sorted(
        (paths[own], word, counts[numbers[word]])
        for word, own in zip(words, classes.tolist(), strict=True)
    )
