"""What the assertion classifier knows of a mention: its clause, list, heading and the rules.

The features of the words round the mentions are made for a whole note at once, as arrays.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import chain, compress

import numpy as np
from spacy.strings import hash_string

from ...annotations import Cue
from ...annotations.assertion import assertion_from
from ...learning.hashing import combine
from ...learning.linear import Table
from ...terminology.strings import Lists
from ..shared.passage import Passage, Target
from .assertion_words import Words, forms_of, may_be_cue
from .note_features import Judged, note_features

_BEFORE, _AFTER = 24, 10
_BAG_VALUE = 0.5
_BLANK_LINE = re.compile(r"\n[ \t\r]*\n")
_HEADING_WORDS = 8
# In place of a word's position: a feature of no word, and one of the heading.
_NO_WORD, _HEADING = 0, -1

_MENTION, _LEAD, _TAIL, _OPENING, _NOTHING = range(5)
_NEAR = [
    *((_MENTION, offsets) for offsets in [(-1,), (-2,), (-3,), (-2, -1), (-3, -2, -1)]),
    *((_MENTION, offsets) for offsets in [(1,), (2,), (1, 2), (-1, 1)]),
    *((_LEAD, offsets) for offsets in [(0,), (-1,), (-2,), (-1, 0)]),
    *((anchor, offsets) for anchor in (_TAIL, _OPENING) for offsets in [(0,), (0, 1)]),
    (_TAIL, (1,)),
]
# Each of those features as three words. The first of them is shown as its evidence.
_ANCHORS = np.array([[anchor] * len(own) + [_NOTHING] * (3 - len(own)) for anchor, own in _NEAR])
_OFFSETS = np.array([[*own, 0, 0][:3] for _, own in _NEAR])

# Rows of the table, hashes, the value, and the word behind each.
_Cells = tuple[np.ndarray, np.ndarray, float, np.ndarray]


def _headings(passage: Passage) -> list[tuple[int, int]]:
    """For each sentence, the characters of the heading or lead-in that it stands under."""
    text, found, current = passage.text, [], (0, 0)
    has_content = False
    for start, end in zip(passage.bounds, passage.bounds[1:], strict=False):
        found.append(current)
        line = text[start:end].rstrip(" \t\r\n,") if end - start < 400 else "."
        is_title = (
            text[start - 1 : start] in "\r\n"
            and "\n" in text[start + len(line) : end]
            and line[:1].isalpha()
            and line[-1] != "."
            and not has_content
            and line.count(" ") < _HEADING_WORDS
        )
        if line.endswith(":") or is_title:
            current, has_content = (max(start, start + len(line) - 80), start + len(line)), False
        elif _BLANK_LINE.search(text, start, end):
            current, has_content = (0, 0), False
        else:
            has_content = True
    return found


def _cue_features(text: str, target: Target, cues: Sequence[Cue]) -> Iterator[str]:
    def distance(cue: Cue) -> int:
        return max(cue.start, target.start) - min(cue.end, target.end)

    for rank, cue in enumerate(sorted(cues, key=distance)[:3]):
        start = min(cue.end, target.end)
        gap = text[start : start + min(distance(cue), 120)]
        shape = cue.start < target.start, gap.count(" ").bit_length(), min(gap.count(","), 2)
        yield f"cue {cue.modality} {cue.text.lower()}"
        yield f"cue {cue.modality} {shape}"
        yield f"cue {rank} of {min(len(cues), 2)} {cue.modality}"


@lru_cache(maxsize=20_000)
def _of_heading(heading: str) -> tuple[int, ...]:
    return tuple({hash_string(f"heading {word}"): None for word in forms_of(heading)})


@lru_cache(maxsize=20_000)
def _of_name(text: str, section: str | None) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """The features of a mention's own words and section: the whole ones, and its bag of words."""
    name = forms_of(text)[:6] or [""]
    whole = [
        "bias",
        f"section {section}",
        f"name {name}",
        f"head {name[-1]}",
        f"first {name[0]}",
        f"ending {text[-4:].lower()}",
        f"section {section} head {name[-1]}",
    ]
    bag = dict.fromkeys(f"has {word}" for word in name)
    return tuple(map(hash_string, whole)), tuple(map(hash_string, bag))


def _ragged(rows: Sequence[Sequence[int]], value: float, word: int = _NO_WORD) -> _Cells:
    owners = np.repeat(np.arange(len(rows)), list(map(len, rows)))
    hashes = np.fromiter(chain.from_iterable(rows), dtype=np.uint64, count=len(owners))
    return owners, hashes, value, np.full(len(owners), word)


def _distinct(owners: np.ndarray, hashes: np.ndarray) -> np.ndarray:
    """The first cell of each feature in each row."""
    return np.unique(hashes + owners.astype(np.uint64), return_index=True)[1]


class Contexts:
    """The features of each target that has one of the labels. Targets must be in text order."""

    def __init__(
        self, passage: Passage, cues: Sequence[Sequence[Cue]], labels: Collection[str]
    ) -> None:
        self._words = Words(passage.text)
        # For each row: the target's number and label, and the rules' assertion.
        self.numbers: list[int] = []
        self.labels: list[str] = []
        self.verdicts: list[str] = []
        self._headings: list[tuple[int, int]] = []
        places, whole, bags = self._read(passage, cues, labels)
        self._words.finish()
        self._at, self._low, self._high, opening = np.array(places, dtype=np.intp).reshape(-1, 4).T
        # Mentions of one list have the same lead.
        self.leads = self._words.leads(self._at)
        headings = [_of_heading(passage.text[start:end]) for start, end in self._headings]
        parts = [
            _ragged(whole, 1.0),
            _ragged(bags, _BAG_VALUE),
            self._near(opening),
            *self._side(-np.arange(1, _BEFORE), "before"),
            *self._side(np.arange(1, _AFTER), "after"),
            self._clause(opening),
            _ragged(headings, _BAG_VALUE, _HEADING),
        ]
        owners, hashes, self._behind = (
            np.concatenate([part[field] for part in parts]) for field in (0, 1, 3)
        )
        values = np.repeat([part[2] for part in parts], [len(part[0]) for part in parts])
        self._own = Table.of_cells(len(places), owners, hashes, values)
        self.table = self._own.also_within(self.labels, self.verdicts)

    def _read(
        self, passage: Passage, cues: Sequence[Sequence[Cue]], labels: Collection[str]
    ) -> tuple[list[tuple[int, ...]], list[tuple[int, ...]], list[tuple[int, ...]]]:
        """For each row: its positions, and the hashes of the features that need no neighbours."""
        text, targets, bounds = passage.text, passage.targets, passage.bounds
        headings, forms = _headings(passage), self._words.forms
        places: list[tuple[int, ...]] = []
        whole, bags, judged = [], [], []
        for index, numbers in passage.by_sentence().items():
            within = [targets[number] for number in numbers]
            if not any(target.label in labels for target in within):
                continue
            low, high, positions = self._words.add(bounds[index], bounds[index + 1], within)
            opening = next(
                (at for at in range(low, high) if len(forms[at]) > 1 or forms[at].isalpha()), low
            )
            previous = "none"
            for number, target, at in zip(numbers, within, positions, strict=True):
                if target.label not in labels or at >= high:
                    continue
                section = passage.section_at(target.start)
                name, own = section.name if section else None, cues[number]
                classes = {cue.modality for cue in own}
                verdict = assertion_from(target.label, classes, [cue[:2] for cue in own], name)
                facts = [f"previous {previous}", f"classes {sorted(classes)}"]
                facts += _cue_features(text, target, own) if own else ()
                facts += [f"opens as {forms[at]}"] if at == opening else ()
                words = text[target.start : target.end]
                of_name, bag = _of_name(words, name)
                whole.append((*of_name, *map(hash_string, dict.fromkeys(facts))))
                bags.append(bag)
                places.append((at, low, high, opening))
                self.numbers.append(number)
                self.labels.append(target.label)
                self.verdicts.append(verdict or "present")
                self._headings.append(headings[index])
                previous = f"{target.label} {self.verdicts[-1]}"
                depth = target.start / len(text)
                judged.append(Judged(words.lower(), target.label, self.verdicts[-1], name, depth))
        return places, list(map(tuple.__add__, whole, note_features(judged))), bags

    def _near(self, opening: np.ndarray) -> _Cells:
        """The words beside the mention, round its list, and at the start of its sentence."""
        at = self._at
        anchors = np.stack([at, self.leads, self._words.tails(at), opening, 0 * at], axis=1)
        positions = (anchors[:, _ANCHORS] + _OFFSETS).reshape(-1, 3)
        owners, slots = np.divmod(np.arange(len(positions)), len(_NEAR))
        words = self._words.hashes.take(positions, mode="clip")
        return owners, combine("near", slots, *words.T), 1.0, positions[:, 0]

    def _window(self, steps: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The positions on one side of each mention, and which of them are in its sentence."""
        positions = self._at[:, None] + steps
        is_inside = (positions >= self._low[:, None]) & (positions < self._high[:, None])
        return positions * is_inside, is_inside

    def _side(self, steps: np.ndarray, side: str) -> Iterator[_Cells]:
        """Each word on one side, marked by the strongest break between it and the mention."""
        window, is_inside = self._window(steps)
        marks = np.zeros_like(window)
        np.maximum.accumulate(self._words.breaks[window[:, :-1]], axis=1, out=marks[:, 1:])
        owners, positions = is_inside.nonzero()[0], window[is_inside]
        hashes = combine(side, marks[is_inside], self._words.hashes[positions])
        kept = _distinct(owners, hashes)
        yield owners[kept], hashes[kept], _BAG_VALUE, positions[kept]
        if side == "before":
            kinds = self._words.kinds[positions]
            owners, hashes = owners[kinds > 0], combine("any kind", kinds[kinds > 0])
            kept = _distinct(owners, hashes)
            yield owners[kept], hashes[kept], 1.0, np.full(len(kept), _NO_WORD)

    def _nearest_kinds(self, steps: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        kinds = self._words.kinds[self._window(steps)[0]]
        ranks = np.cumsum(kinds > 0, axis=1)
        return (kinds * (ranks == 1)).sum(axis=1), (kinds * (ranks == 2)).sum(axis=1)

    def _clause(self, opening: np.ndarray) -> _Cells:
        """The kinds of word nearest on each side, which carry over to wordings that are new."""
        before, earlier = self._nearest_kinds(-np.arange(1, _BEFORE + 1))
        after, later = self._nearest_kinds(np.arange(1, _AFTER))
        firsts = np.concatenate([before, before, after, after, before, self._words.kinds[opening]])
        seconds = np.concatenate([0 * after, earlier, 0 * after, later, after, 0 * after])
        slots, owners = np.divmod(np.arange(len(firsts)), max(1, len(before)))
        return owners, combine("kinds", slots, firsts, seconds), 1.0, 0 * owners + _NO_WORD

    def possible_cues(self, row: int) -> tuple[np.ndarray, list[int]]:
        """The features of a row that a reader could take as a cue, and a word for `place`."""
        cells, forms, own = self._cells_of[row], self._words.forms, self._at.item(row)
        words = self._behind[cells].tolist()
        kept = [at == _HEADING or at != own and may_be_cue(forms[at]) for at in words]
        return self._own.hashes[cells[kept]], list(compress(words, kept))

    @cached_property
    def _cells_of(self) -> Lists:
        owners = self._own.owners
        return Lists.group(owners, np.arange(len(owners)), self._own.size)

    def place(self, row: int, word: int) -> tuple[int, int]:
        return self._headings[row] if word == _HEADING else self._words.place(word)
