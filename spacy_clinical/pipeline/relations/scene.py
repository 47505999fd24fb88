"""Candidate pairs of mentions, bounded so that their number grows linearly with a note."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from spacy.attrs import IDX, LEMMA, LOWER
from spacy.tokens import Doc, Token

from ...annotations import Annotations, Frame, Mention, text_of
from ...annotations.plain_text import plain
from ..sentences import sentence_bounds
from ..shared.words import is_word

_HEADING_LEAD = re.compile(r"\n(?:# ?|\d+[.)]? +|)$")


class Pair(NamedTuple):
    """Positions in `Scene.mentions`."""

    head: int
    tail: int


class Scene:
    """A Doc's words and mentions as plain lists, for the relation features."""

    def __init__(self, doc: Doc, mentions: Sequence[Mention]) -> None:
        self.doc = doc
        self.text = text_of(doc)
        self.mentions = mentions
        self.labels = [mention.label for mention in mentions]
        self.bounds = sentence_bounds(doc)
        self.sentences = [bisect_right(self.bounds, m.start) - 1 for m in mentions]

    @cached_property
    def _table(self) -> tuple[np.ndarray, np.ndarray]:
        table = self.doc.to_array([LOWER, LEMMA, IDX])
        tokens = np.flatnonzero(is_word(self.doc))
        return tokens, table[tokens]

    @cached_property
    def words(self) -> list[str]:
        """Lemmas where the Doc has them, else lower-case words. White space is left out."""
        table, strings = self._table[1], self.doc.vocab.strings
        hashes = np.where(table[:, 1], table[:, 1], table[:, 0]).tolist()
        words = {word: plain(strings[word]) for word in set(hashes)}
        return list(map(words.__getitem__, hashes))

    @cached_property
    def extents(self) -> list[tuple[int, int]]:
        """The first word of each mention, and the one after its last."""
        starts = self._table[1][:, 2].tolist()
        firsts = [max(0, bisect_right(starts, m.start) - 1) for m in self.mentions]
        stops = [bisect_left(starts, mention.end) for mention in self.mentions]
        return [(first, max(first + 1, stop)) for first, stop in zip(firsts, stops, strict=True)]

    @cached_property
    def masked(self) -> list[str]:
        """The words, with each mention as its label followed by empty strings."""
        words = list(self.words)
        for label, (first, stop) in zip(self.labels, self.extents, strict=True):
            words[first:stop] = [f"<{label}>", *[""] * (stop - first - 1)]
        return words

    @cached_property
    def has_parse(self) -> bool:
        return self.doc.has_annotation("DEP")

    @cached_property
    def frames(self) -> dict[int, list[Frame]]:
        """By sentence."""
        frames = defaultdict(list)
        for frame in Annotations(self.doc).frames:
            frames[bisect_right(self.bounds, frame.start) - 1].append(frame)
        return frames

    def root(self, mention: int) -> Token:
        first, stop = self.extents[mention]
        tokens = self._table[0]
        return self.doc[tokens.item(first) : tokens.item(stop - 1) + 1].root

    def evidence(self, pair: Pair) -> tuple[int, int]:
        """The characters of the sentences that hold the pair."""
        first, last = sorted(self.sentences[at] for at in pair)
        return self.bounds[first], self.bounds[last + 1]

    def _heads_a_plan(self, problem: int) -> bool:
        """Whether a problem opens a line, as in "# Gout" or "2. Gout"."""
        start = self.mentions[problem].start
        return bool(
            _HEADING_LEAD.search(("\n" if start < 6 else "") + self.text[max(0, start - 6) : start])
        )

    def pairs_under_headings(
        self, types: Collection[tuple[str, str]], window: int, reach: int
    ) -> Iterator[Pair]:
        """Each drug or treatment with the problem that heads its paragraph, beyond `window`."""
        heads = [label for label in ("DRUG", "TREATMENT") if (label, "PROBLEM") in types]
        heading = None
        for number, label in enumerate(self.labels):
            if label == "PROBLEM" and self._heads_a_plan(number):
                heading = number
            elif heading is not None and label in heads:
                apart = self.sentences[number] - self.sentences[heading]
                if window < apart <= reach:
                    yield Pair(number, heading)

    def pairs(self, types: Collection[tuple[str, str]], window: int, most: int) -> Iterator[Pair]:
        """Each head with its `most` nearest tails of a label on each side, within `window`."""
        by_label = defaultdict(list)
        for number, label in enumerate(self.labels):
            by_label[label].append(number)
        for head_label, tail_label in types:
            tails = by_label.get(tail_label, [])
            for head in by_label.get(head_label, ()) if tails else ():
                at, own = bisect_left(tails, head), self.sentences[head]
                for tail in tails[max(0, at - most) : at + most + (head_label == tail_label)]:
                    if tail != head and abs(self.sentences[tail] - own) <= window:
                        yield Pair(head, tail)
