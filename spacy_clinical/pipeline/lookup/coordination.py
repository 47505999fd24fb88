"""Mentions that share words across "and" or "or", confirmed by a dictionary."""

from collections.abc import Iterator, Sequence

from ...learning.encodings import Chunk
from ...terminology.dictionary import Dictionary
from ..shared.batch import Batch

_CONJUNCTIONS = frozenset({"and", "or", "/"})
_PREPOSITIONS = frozenset({"in", "of"})
_MAX_ITEMS = 4


class _Finder:
    def __init__(self, batch: Batch, chunks: Sequence[Chunk], dictionary: Dictionary) -> None:
        self.batch = batch
        self.dictionary = dictionary
        self.holders = {row: chunk for chunk in chunks for row in chunk.positions}

    def word(self, row: int, beside: int) -> str:
        """The word at `row`, if it is in the sentence of the row `beside`."""
        batch = self.batch
        if not -batch.before[beside] <= row - beside <= batch.after[beside]:
            return ""
        return batch.words[batch.types[row]]

    def _is_name(self, rows: Sequence[int], label: str) -> bool:
        words = [self.word(row, row) for row in rows]
        # "pain in the arm" is listed as "arm pain".
        content = [word for word in words if word.lower() not in (*_PREPOSITIONS, "the")]
        turned = [] if content == words else [" ".join(content[1:] + content[:1])]
        return any(self.dictionary.label_of(name) == label for name in (" ".join(words), *turned))

    def _is_free(self, rows: Sequence[int], label: str) -> bool:
        """A word that is a name of this kind already stands alone: "fever and back pain"."""
        holders = filter(None, map(self.holders.get, rows))
        return not any(holder.label == label and self.is_named(holder) for holder in holders)

    def is_named(self, chunk: Chunk) -> bool:
        """A tagger may give "renal" in "renal or liver disease" the label of the last item."""
        words = " ".join(self.word(row, row) for row in chunk.positions)
        return self.dictionary.label_of(words) == chunk.label

    def _items(self, joint: int, step: int, shared: Sequence[int], label: str) -> Iterator[Chunk]:
        """Walk a list away from `joint`, pairing each item with the shared words."""
        for _ in range(_MAX_ITEMS):
            skipped = 0
            while self.word(joint + step * (skipped + 1), joint).lower() in (
                ",",
                "the",
                "or",
                "and",
            ):
                skipped += 1
            first = joint + step * (skipped + 1)
            for size in (2, 1):
                own = [first + step * at for at in range(size)]
                rows = tuple(sorted([*own, *shared]))
                if (
                    self.word(own[-1], joint)
                    and self._is_free(own, label)
                    and self._is_name(rows, label)
                ):
                    yield Chunk(label, rows)
                    joint = own[-1] + step
                    break
            else:
                return
            if self.word(joint, first).lower() not in (",", *_CONJUNCTIONS):
                return

    def before(self, chunk: Chunk) -> list[Chunk]:
        """breast and [ovarian cancer]"""
        rows = chunk.positions
        if self.word(rows[0] - 1, rows[0]).lower() in _CONJUNCTIONS:
            for split in range(1, len(rows)):
                found = list(self._items(rows[0] - 1, -1, rows[split:], chunk.label))
                if found:
                    return found
        return []

    def after(self, chunk: Chunk) -> list[Chunk]:
        """[pain in the arm] and leg; [hepatitis B] and C; [pain] in the arm and leg"""
        rows, label = chunk.positions, chunk.label
        last = rows[-1]
        if self.word(last + 1, last).lower() in _PREPOSITIONS:
            lead = 2 if self.word(last + 2, last).lower() == "the" else 1
            shared = (*rows, *range(last + 1, last + 1 + lead))
            found = list(self._items(last + lead, 1, shared, label))
            return found if len(found) > 1 else []
        if self.word(last + 1, last).lower() in (",", *_CONJUNCTIONS) and len(rows) > 1:
            has_preposition = any(self.word(row, row).lower() in _PREPOSITIONS for row in rows)
            if has_preposition or len(self.word(last, last)) <= 2:
                return list(self._items(last + 1, 1, rows[:-1], label))
        return []


def shared_word_mentions(
    batch: Batch, chunks: Sequence[Chunk], dictionary: Dictionary
) -> tuple[list[Chunk], set[Chunk]]:
    """New mentions, and the old ones that they make redundant."""
    finder = _Finder(batch, chunks, dictionary)
    is_joint = [word.lower() in _CONJUNCTIONS for word in batch.words]
    with_joint = set(batch.sentence[[is_joint[t] for t in batch.types.tolist()]].tolist())
    new: list[Chunk] = []
    replaced = set()
    for chunk in chunks:
        if batch.sentence[chunk.positions[0]] in with_joint:
            found = finder.before(chunk) + finder.after(chunk)
            new += found
            if any(set(chunk.positions) < set(longer.positions) for longer in found):
                replaced.add(chunk)
    # "breast" in "breast and ovarian cancer" is now part of a longer name.
    inside = {row for chunk in new for row in chunk.positions}
    covered = (chunk for chunk in chunks if inside.issuperset(chunk.positions))
    replaced |= {c for c in covered if c.label == "ANATOMY" or not finder.is_named(c)}
    return new, replaced
