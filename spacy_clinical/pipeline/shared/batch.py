"""The words of several Docs as flat arrays."""

from collections.abc import Collection, Iterable, Sequence
from functools import cached_property

import numpy as np
from spacy.attrs import IDX, LENGTH, ORTH
from spacy.strings import hash_string
from spacy.tokens import Doc

from ...annotations import Annotations, Fragments, Mention
from ...annotations.mention import ADOPTED, DETAIL_LABELS, EVENT_LABELS
from ...annotations.plain_text import plain
from ...learning.encodings import Chunk
from ...terminology.phrases import WordSequence
from ..sentences import sentence_starts
from .words import is_word

_EN_DASH = np.uint64(hash_string("–"))


class Batch:
    """One row a word. White-space tokens are left out, so a line break splits no mention."""

    def __init__(self, docs: Sequence[Doc]) -> None:
        self.docs = docs
        self._adopted: list[set[int]] = [set() for _ in docs]
        tables = [doc.to_array([ORTH, IDX, LENGTH]).reshape(-1, 3) for doc in docs]
        table = np.concatenate(tables)
        self._kept = np.concatenate([is_word(doc) for doc in docs])
        table = table[self._kept]
        doc_lengths = [len(doc) for doc in docs]
        self.doc_index = np.repeat(np.arange(len(docs)), doc_lengths)[self._kept]
        self.token_index = np.concatenate([np.arange(n) for n in doc_lengths])[self._kept]
        self.doc_bounds = np.searchsorted(self.doc_index, np.arange(len(docs) + 1))
        self.starts = table[:, 1].astype(np.int64)
        self.ends = self.starts + table[:, 2].astype(np.int64)

        sentence = np.cumsum(np.concatenate([sentence_starts(doc) for doc in docs]))[self._kept]
        _, self.sentence, self.sentence_lengths = np.unique(
            sentence, return_inverse=True, return_counts=True
        )
        self.sentence_bounds = np.concatenate([[0], np.cumsum(self.sentence_lengths)])
        # Words before and after each word in its sentence.
        self.before = np.arange(len(table)) - self.sentence_bounds[self.sentence]
        self.after = self.sentence_lengths[self.sentence] - self.before - 1

        strings = [doc.vocab.strings for doc in docs]
        # A word processor's dash in "4–6/10" joins like a hyphen; one with spaces parts a line.
        for row in np.flatnonzero(table[1:-1, 0] == _EN_DASH) + 1:
            if self.ends[row - 1] == self.starts[row] and self.ends[row] == self.starts[row + 1]:
                table[row, 0] = strings[self.doc_index[row]].add("-")
        orths, first, self.types = np.unique(table[:, 0], return_index=True, return_inverse=True)
        self.words: list[str] = [
            plain(strings[doc][orth])
            for doc, orth in zip(self.doc_index[first].tolist(), orths.tolist(), strict=True)
        ]

    def __len__(self) -> int:
        return len(self.types)

    @cached_property
    def sequence(self) -> WordSequence:
        return WordSequence(self.words, self.types, self.after)

    @cached_property
    def abbreviations(self) -> list[tuple[list[int], list[int]]]:
        """The rows of each use of a defined short form, and those of its long form."""
        pairs = [
            (self.rows(at, [(use.start, use.end)]), self.rows(at, [(use.long_start, use.long_end)]))
            for at, doc in enumerate(self.docs)
            for use in Annotations(doc).abbreviations
        ]
        return [(short, long) for short, long in pairs if short and long]

    @cached_property
    def _titles(self) -> list[set[int]]:
        return [Annotations(doc).title_offsets() for doc in self.docs]

    def adopt_entities(self, labels: Collection[str]) -> list[list[Mention]]:
        """Make way for the entities that others set; give the remaining mentions of each Doc."""
        wanted = {*EVENT_LABELS, *DETAIL_LABELS, *labels}
        found = []
        for number, annotations in enumerate(map(Annotations, self.docs)):
            mentions = annotations._adopt_entities(labels, annotations.mentions)
            for mention in mentions:
                if mention.source == ADOPTED and mention.label in wanted:
                    self._adopted[number].update(range(mention.start, mention.end))
            found.append([mention for mention in mentions if mention.source != ADOPTED])
        return found

    def add_mention(self, chunk: Chunk, source: str, score: float = 1.0) -> Mention | None:
        """Put a chunk on its Doc, unless it is part of a section's title or another's entity."""
        doc = self.doc_index.item(chunk.positions[0])
        parts = self.fragments(chunk.positions)
        if parts[-1][1] - 1 in self._titles[doc] or any(
            not self._adopted[doc].isdisjoint(range(*part)) for part in parts
        ):
            return None
        annotations = Annotations(self.docs[doc])
        return annotations.add_mention(chunk.label, parts, score=round(score, 4), source=source)

    def attribute(self, name: str) -> np.ndarray:
        """A spaCy token attribute, such as "TAG", for each word."""
        return self.select([doc.to_array([name]).ravel() for doc in self.docs])

    def select(self, token_values: Sequence[np.ndarray]) -> np.ndarray:
        """From an array a Doc with a value for every token, the values of the words."""
        return np.concatenate(token_values)[self._kept]

    def shift(self, values: np.ndarray, offset: int, outside: int = 0) -> np.ndarray:
        """The value of each word's neighbour, or `outside` beyond the sentence."""
        if offset == 0:
            return values
        shifted = np.roll(values, -offset)
        shifted[self.after < offset if offset > 0 else self.before < -offset] = outside
        return shifted

    def rows(self, doc: int, fragments: Iterable[tuple[int, int]]) -> list[int]:
        """The words of one Doc that the character ranges touch."""
        low, high = self.doc_bounds[doc : doc + 2].tolist()
        found: set[int] = set()
        for start, end in fragments:
            first = int(self.ends[low:high].searchsorted(start, side="right"))
            stop = int(self.starts[low:high].searchsorted(end))
            found.update(range(low + first, low + stop))
        return sorted(found)

    def rows_of(self, doc: int, mentions: Sequence[Mention]) -> list[tuple[int, ...]]:
        """`rows` for many mentions of one Doc."""
        low, high = self.doc_bounds[doc : doc + 2].tolist()
        firsts = low + self.ends[low:high].searchsorted([m.start for m in mentions], side="right")
        stops = low + self.starts[low:high].searchsorted([m.end for m in mentions])
        return [
            tuple(self.rows(doc, parts) if len(parts := mention.fragments) > 1 else range(*bounds))
            for mention, *bounds in zip(mentions, firsts.tolist(), stops.tolist(), strict=True)
        ]

    def fragments(self, rows: Sequence[int]) -> Fragments:
        """The character ranges of ascending rows, neighbours joined."""
        parts = []
        first = previous = rows[0]
        for row in rows[1:]:
            if row != previous + 1:
                parts.append((int(self.starts[first]), int(self.ends[previous])))
                first = row
            previous = row
        return (*parts, (int(self.starts[first]), int(self.ends[previous])))
