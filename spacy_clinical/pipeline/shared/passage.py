"""A Doc as text rules read it: without unseen characters, and with its structure."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from spacy.tokens import Doc

from ...annotations import Annotations, Cue, Mention, Section
from ...annotations.plain_text import plain
from ...annotations.text import plain_text_of


class Target(NamedTuple):
    start: int
    end: int
    label: str


def targets_of(mentions: Sequence[Mention]) -> list[Target]:
    return [Target(mention.start, mention.end, mention.label) for mention in mentions]


class Passage:
    """A Doc's plain text, with its sentences, sections and targets in the offsets of that text."""

    def __init__(self, doc: Doc, targets: Sequence[Target], bounds: Sequence[int]) -> None:
        self.doc = doc
        self.view = plain_text_of(doc)
        self.text = self.view.text
        self.targets, self.bounds, self.sections = targets, bounds, Annotations(doc).sections
        if self.text != self.view.original:
            at = self.view.plain_offset
            self.targets = [Target(at(start), at(end), label) for start, end, label in targets]
            self.bounds = sorted(set(map(at, bounds)))
            self.sections = [
                Section(name, plain(title), at(start), at(end))
                for name, title, start, end in self.sections
            ]
        self._target_starts = [target.start for target in self.targets]
        self._section_starts = [section.start for section in self.sections]

    def section_at(self, offset: int) -> Section | None:
        at = bisect_right(self._section_starts, offset) - 1
        return self.sections[at] if at >= 0 and offset < self.sections[at].end else None

    def sentence(self, offset: int) -> int:
        return min(bisect_right(self.bounds, offset), len(self.bounds) - 1) - 1

    def targets_within(self, start: int, end: int) -> range:
        return range(bisect_left(self._target_starts, start), bisect_left(self._target_starts, end))

    def by_sentence(self) -> dict[int, list[int]]:
        """The numbers of the targets in each sentence that has any."""
        found = defaultdict(list)
        for number, target in enumerate(self.targets):
            found[self.sentence(target.start)].append(number)
        return found

    def stored(self, cue: Cue) -> Cue:
        words, start, end = self.view.located(cue.start, cue.end)
        return Cue(words, cue.modality, start, end)
