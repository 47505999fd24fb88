"""Dependency trees as plain values, seen through their content words."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from spacy.tokens import Doc

from ..errors import ClinicalError
from ..files import read_lines

_CONTENT = frozenset({"NOUN", "PROPN", "VERB", "ADJ", "ADV", "NUM"})
_PREPOSITIONS = frozenset("of in on at to for from with without by after during due".split())
_OTHER_FUNCTION_WORDS = frozenset({"the", "a", "an", "and", "or"})


class Word(NamedTuple):
    text: str
    lemma: str
    pos: str
    # The root is its own head.
    head: int
    dep: str


class Tree:
    def __init__(self, words: Sequence[Word]) -> None:
        self.words = words
        self.content = [at for at, word in enumerate(words) if word.pos in _CONTENT]
        # The nearest content word above each word.
        self.parents: list[int | None] = []
        for word in words:
            above, seen = word.head, {len(self.parents)}
            while above not in seen and words[above].pos not in _CONTENT:
                seen.add(above)
                above = words[above].head
            self.parents.append(None if above in seen else above)
        self.children = {
            at: [c for c in self.content if self.parents[c] == at] for at in self.content
        }

    @classmethod
    def of_doc(cls, doc: Doc) -> "Tree":
        if not (doc.has_annotation("DEP") and doc.has_annotation("POS")):
            raise ClinicalError("the Doc needs a parse and universal tags")
        return cls([Word(t.text, t.lemma_ or t.lower_, t.pos_, t.head.i, t.dep_) for t in doc])

    @classmethod
    def of_term(cls, term: str) -> "Tree":
        """An English term needs no parser: each run of words ends in its head."""
        texts = re.findall(r"\w+", term)
        is_content = [
            t.lower() not in _PREPOSITIONS | _OTHER_FUNCTION_WORDS or t == "A" for t in texts
        ]
        heads = [
            at for at, own in enumerate(is_content) if own and not any(is_content[at + 1 : at + 2])
        ]
        words = []
        for at, text in enumerate(texts):
            head = next((head for head in heads if head >= at), at)
            pos, dep = "NOUN", "compound"
            if not is_content[at]:
                pos, dep = "ADP", "case" if text.lower() in _PREPOSITIONS else "det"
            elif head == at:
                head, dep = heads[max(0, heads.index(at) - 1)], "nmod"
            words.append(Word(text, text.lower(), pos, head, dep))
        return cls(words)

    def lineage(self, at: int) -> list[int]:
        """The word, then the content words above it."""
        line = [at]
        while (above := self.parents[line[-1]]) is not None and above not in line:
            line.append(above)
        return line

    def path(self, one: int, other: int) -> set[int]:
        up, down = self.lineage(one), self.lineage(other)
        return set(up) ^ set(down) | set([at for at in up if at in down][:1])

    def function_words(self, at: int) -> list[int]:
        return [
            own
            for own, word in enumerate(self.words)
            if self.parents[own] == at and word.pos not in _CONTENT and word.pos != "PUNCT"
        ]


def read_trees(path: Path) -> Iterator[Tree]:
    """From CoNLL-U."""
    words: list[Word] = []
    last = 0
    for number, line in [*read_lines(path), (0, "")]:
        cells = line.split("\t")
        if not line.strip() and words:
            if max(word.head for word in words) >= len(words):
                raise ClinicalError(f"{path}, line {last}: its sentence has a head beyond its end")
            yield Tree(words)
            words = []
        elif line.strip() and not re.match(r"#|\d+[-.]\d", line):
            if len(cells) < 8 or not cells[6].isdecimal():
                raise ClinicalError(f"{path}, line {number}: expected CoNLL-U with a head")
            _, text, lemma, pos, _, _, head, dep, *_ = cells
            own_head = int(head) - 1 if int(head) else len(words)
            words.append(Word(text, text if lemma == "_" else lemma, pos, own_head, dep))
            last = number
