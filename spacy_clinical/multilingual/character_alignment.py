"""Which letters each sound of a transliteration stands for, learned by expectation maximisation."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

# For each unit of the target script, the joint probability of it and each chunk of letters.
Chunks = Mapping[str, Mapping[str, float]]

# A character with its small kana, then the marks that lengthen it or double the next consonant.
_UNIT = re.compile("(.[ァィゥェォャュョ]?)([ーッ]*)")
_LONGEST = 4
_UNSEEN = 1e-9
_SAMPLE = 8000
_ROUNDS = 4


def letters_of(word: str) -> str:
    """An x is two sounds, and each needs a letter."""
    return re.sub(r"[\W_]", "", word.lower()).replace("x", "ks")


def units_of(word: str) -> list[tuple[str, str]]:
    """(sound, marks) pairs."""
    return _UNIT.findall(re.sub(r"[\s・=＝-]", "", word))


def _steps(letters: str, sounds: Sequence[str]) -> Iterator[tuple[int, int, int, str]]:
    """(sound number, start, stop, letters) for each way that a sound can take letters."""
    for at in range(len(sounds)):
        last = len(letters) - (len(sounds) - at - 1)
        for start in range(at, min(last, at * _LONGEST + 1)):
            for stop in range(start + 1, min(start + _LONGEST, last) + 1):
                yield at, start, stop, letters[start:stop]


def learn_chunks(pairs: Sequence[tuple[str, Sequence[str]]]) -> Chunks:
    table: dict[tuple[str, str], float] = {}
    for _ in range(_ROUNDS):
        counts: dict[tuple[str, str], float] = defaultdict(float)
        for letters, sounds in pairs[:: -(-len(pairs) // _SAMPLE)]:
            steps = [
                (at, start, stop, table.get((sounds[at], chunk), _UNSEEN) if table else 1.0, chunk)
                for at, start, stop, chunk in _steps(letters, sounds)
            ]
            forward, backward = (
                [[0.0] * (len(letters) + 1) for _ in range(len(sounds) + 1)] for _ in "fb"
            )
            forward[0][0] = backward[-1][-1] = 1.0
            for at, start, stop, weight, _chunk in steps:
                forward[at + 1][stop] += forward[at][start] * weight
            for at, start, stop, weight, chunk in reversed(steps) if forward[-1][-1] else ():
                onward = weight * backward[at + 1][stop]
                backward[at][start] += onward
                counts[sounds[at], chunk] += forward[at][start] * onward / forward[-1][-1]
        total = sum(counts.values())
        table = {key: count / total for key, count in counts.items() if count > 0.05}
    chunks: dict[str, dict[str, float]] = defaultdict(dict)
    for (sound, chunk), share in table.items():
        chunks[sound][chunk] = share
    return dict(chunks)


def align(letters: str, sounds: Sequence[str], chunks: Chunks) -> tuple[float, list[str]]:
    """The log probability of the best alignment, and each sound's letters; none if impossible."""
    best: dict[tuple[int, int], tuple[float, list[str]]] = {(0, 0): (0.0, [])}
    for at, start, stop, chunk in _steps(letters, sounds):
        if before := best.get((at, start)):
            score = before[0] + math.log(chunks.get(sounds[at], {}).get(chunk, _UNSEEN))
            if (at + 1, stop) not in best or score > best[at + 1, stop][0]:
                best[at + 1, stop] = score, [*before[1], chunk]
    return best.get((len(sounds), len(letters)), (-math.inf, []))
