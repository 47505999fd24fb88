"""The dependency subtrees that could be a predicate's arguments, and their features."""

from collections.abc import Iterator
from typing import NamedTuple

from spacy.tokens import Doc

from ...learning.templates import Item

_MAX_HEIGHT = 4
_MAX_SIBLINGS = 25
# Dependents that belong to a clause, not to the phrase that heads it: "(it is) very good".
_CLAUSAL = frozenset(
    "nsubj csubj nsubjpass expl cop aux auxpass mark punct cc conj advcl parataxis discourse "
    "vocative neg".split()
)
_PASSIVE = ("auxpass", "aux:pass", "nsubjpass", "nsubj:pass")


class Phrase(NamedTuple):
    head: int
    start: int
    stop: int
    # The dependency labels from the predicate up, then down to the head.
    path: str
    height: int


class Tree:
    """A parsed Doc as plain lists."""

    def __init__(self, doc: Doc) -> None:
        self.words = [token.lower_ for token in doc]
        self.lemmas = [token.lemma_.lower() or token.lower_[:5] for token in doc]
        self.tags = [token.tag_ for token in doc]
        self.deps = [token.dep_ for token in doc]
        self.heads = [token.head.i for token in doc]
        self.types = [token.ent_type_ for token in doc]
        self.edges = [(token.left_edge.i, token.right_edge.i + 1) for token in doc]
        self.children: list[list[int]] = [[] for _ in doc]
        for token, head in enumerate(self.heads):
            if token != head and not self.words[token].isspace():
                self.children[head].append(token)

    def items(self, phrase: Phrase) -> list[Item]:
        own = range(phrase.start, min(phrase.stop, phrase.start + 8))
        return [(self.words[at], self.types[at], self.tags[at]) for at in own]

    def _trimmed(self, start: int, stop: int) -> tuple[int, int]:
        while stop - start > 1 and (self.words[start] in ",;:-" or self.words[start].isspace()):
            start += 1
        while stop - start > 1 and (
            self.words[stop - 1] in ",;:.!?-" or self.words[stop - 1].isspace()
        ):
            stop -= 1
        return start, stop

    def _remainder(self, head: int, branch: int) -> tuple[int, int]:
        """The head's own phrase, cut off at the branch that holds the predicate."""
        is_function_word = self.deps[branch].partition(":")[0] in ("cop", "aux")
        start, stop = head, head + 1
        for step in (-1, 1):
            for child in (c for c in self.children[head][::step] if (c - head) * step > 0):
                kind = self.deps[child].partition(":")[0]
                is_modifier = kind in ("case", "punct", "cc", "conj", "mark", "cop", "nsubj", "aux")
                is_outside = kind in _CLAUSAL if is_function_word else is_modifier
                if child == branch or (is_outside and self.words[child] != "-"):
                    break
                start, stop = min(start, self.edges[child][0]), max(stop, self.edges[child][1])
        return start, stop

    def phrases(self, predicate: int) -> Iterator[Phrase]:
        """The dependents of the predicate and of its ancestors, and those ancestors themselves."""
        node, branch, path = predicate, -1, ""
        for height in range(_MAX_HEIGHT):
            for child in self.children[node][:_MAX_SIBLINGS]:
                if child != branch and self.deps[child] not in ("punct", "cc"):
                    start, stop = self._trimmed(*self.edges[child])
                    if not start <= predicate < stop:
                        yield Phrase(child, start, stop, f"{path}v{self.deps[child]}", height)
            if height:
                start, stop = self._trimmed(*self._remainder(node, branch))
                if not start <= predicate < stop:
                    yield Phrase(node, start, stop, path, height)
            if self.heads[node] == node:
                return
            node, branch, path = self.heads[node], node, f"{path}{self.deps[node]}^"

    def describe(self, predicate: int, phrase: Phrase) -> dict[str, float]:
        head, start, stop, path, height = phrase
        verb, own = self.lemmas[predicate], self.children[predicate][:_MAX_SIBLINGS]
        frame = " ".join(self.deps[at] for at in own if self.deps[at] not in ("punct", "cc"))
        voice = any(self.deps[at] in _PASSIVE for at in own) or (
            self.tags[predicate] == "VBN" and not any("aux" in self.deps[at] for at in own)
        )
        side = f"{head < predicate} {voice}"
        word, tag, first, last = (
            self.lemmas[head],
            self.tags[head],
            self.words[start],
            self.words[stop - 1],
        )
        below = self.children[head]
        marker = next((self.words[at] for at in below if self.deps[at] in ("case", "mark")), "")
        # Under Stanford labels the preposition is the head, and its object carries the sense.
        content = next((self.lemmas[at] for at in below if self.deps[at] == "pobj"), word)
        marker = marker or (word if tag in ("IN", "TO") else "")
        siblings = self.children[self.heads[head]]
        at = siblings.index(head) if head in siblings else 0
        following = self.deps[siblings[at + 1]] if at + 1 < len(siblings) else ""
        has_subject = any("subj" in self.deps[child] for child in own)
        last_step = path.rpartition("^")[2] or "self"
        names = (
            f"predicate {verb}",
            f"predicate tag {self.tags[predicate]} {self.deps[predicate]} {last_step} {height}",
            f"path {path}",
            f"path {path} {side}",
            f"path {path} {self.tags[predicate]} {has_subject}",
            f"path {path} {verb}",
            f"path {path} {marker}",
            f"path {path} {tag}",
            f"path {path} {word}",
            f"step {last_step} {min(height, 2)} {has_subject} {side}",
            f"step {last_step} {verb} {voice}",
            f"type {self.deps[head]} {tag}",
            f"head {word}",
            f"head {word} {verb}",
            f"head {word} {side}",
            f"content {content}",
            f"content {marker} {content}",
            f"marker {marker} {verb}",
            f"marker {marker} {self.tags[predicate][:2]} {min(height, 1)}",
            f"subcategorisation {frame}",
            f"subcategorisation {frame} {last_step} {verb if len(own) < 4 else ''}",
            f"first {first}",
            f"first {first} {self.tags[stop - 1]} {self.deps[head]}",
            f"last {last}",
            f"edges {self.tags[start]} {self.tags[stop - 1]} {min(stop - start, 4)}",
            f"parent {self.lemmas[self.heads[head]]} {last_step} {min(height, 2)}",
            f"parent tag {self.tags[self.heads[head]]} {last_step} {min(height, 2)}",
            f"left sibling {self.deps[siblings[at - 1]] if at else ''} {last_step}",
            f"right sibling {following} {last_step}",
            f"distance {min(abs(head - predicate), 40).bit_length()} {side} {min(height, 2)}",
            f"touches {stop == predicate} {start == predicate + 1} {last_step}",
            f"entity {self.types[head]} {marker}",
        )
        return dict.fromkeys(names, 1.0)
