"""Example-based translation of terms and short phrases, after Aramaki et al. (2003)."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from statistics import fmean
from typing import Any, NamedTuple

from .alignment import Aligner
from .bilingual import Bilingual, key_of
from .memory import Fragment, attachment, collect, context_of
from .stored import Stored
from .transliteration import Transliterator
from .trees import Tree

_EXACT, _STEM, _THESAURUS, _SAME_TAG = 1.1, 1.0, 0.5, 0.3
_DICTIONARY_CONFIDENCE = 0.5
_REPEATS = 0.2


class Translation(NamedTuple):
    text: str
    # From 0 to 1, for sorting proposals; it is no probability. 0 means a word stayed untranslated.
    confidence: float


class _Unit(NamedTuple):
    nodes: tuple[int, ...]
    words: Sequence[str]
    confidence: float


def _joined(words: Iterable[str]) -> str:
    """Only Latin words need a space between them."""
    text = ""
    for word in words:
        text += " " * (text[-1:].isascii() and text[-1:].isalnum() and word.isascii()) + word
    return text


def _match(fragment: Fragment, tree: Tree, root: int) -> tuple[int, ...] | None:
    nodes = [root]
    for lemma, _, parent in fragment.words[1:]:
        below = tree.children[nodes[parent]] if parent >= 0 else ()
        found = [at for at in below if at not in nodes and key_of(tree.words[at].lemma) == lemma]
        if not found:
            return None
        nodes.append(found[0])
    return tuple(nodes)


class Translator(Stored):
    kind = "translation memory"

    def __init__(self, state: Mapping[str, Any]) -> None:
        super().__init__(state)
        self.dictionary = Bilingual(state["dictionary"])
        self.transliterator: Transliterator | None = state["transliterator"] and Transliterator(
            state["transliterator"]
        )
        self._by_root = defaultdict(list)
        for fragment in (Fragment(*saved) for saved in state["fragments"]):
            self._by_root[fragment.words[0][0]].append(fragment)

    @classmethod
    def train(cls, pairs: Iterable[tuple[Tree, Tree]], aligner: Aligner) -> "Translator":
        transliterator = aligner.transliterator and aligner.transliterator.state
        return cls(
            {
                **collect(pairs, aligner),
                "dictionary": aligner.dictionary.entries,
                "transliterator": transliterator,
            }
        )

    def _likeness(self, one: Sequence[str], other: Sequence[str]) -> float:
        """Of two (lemma, tag) pairs. Words that share a translation stand in for a thesaurus."""
        if one[0] == other[0]:
            return _STEM
        if not self.dictionary.related(one[0]).isdisjoint(self.dictionary.related(other[0])):
            return _THESAURUS
        return _SAME_TAG * (one[1] == other[1])

    def _examples(self, tree: Tree) -> Iterator[_Unit]:
        """Matching fragments, the best first."""
        found = defaultdict(list)
        for root in tree.content:
            for fragment in self._by_root.get(key_of(tree.words[root].lemma), ()):
                if nodes := _match(fragment, tree, root):
                    written = zip(fragment.words, nodes, strict=True)
                    equality = sum(
                        _EXACT if own[1] == tree.words[at].text.lower() else _STEM
                        for own, at in written
                    )
                    similarity = sum(
                        max((self._likeness(one, other) for other in fragment.context), default=0)
                        for one in context_of(tree, nodes)
                    )
                    score = (equality + similarity) * fragment.confidence * fragment.ratio
                    found[nodes, tuple(fragment.translation)].append((score, fragment.confidence))
        # A small memory has few contexts in common with the input, so repeats count too.
        ranked = sorted(
            found.items(), key=lambda item: -max(item[1])[0] - _REPEATS * math.log(len(item[1]))
        )
        for (nodes, words), scores in sorted(ranked, key=lambda item: -len(item[0][0])):
            yield _Unit(nodes, words, max(scores)[1] * (1 - 0.4 / len(scores)))

    def _gap(self, tree: Tree, at: int) -> _Unit:
        word = tree.words[at]
        if not word.text.isalpha() or len(word.text) == 1:
            return _Unit((at,), [word.text], 1.0)
        if listed := self.dictionary.translations(word.text) or self.dictionary.translations(
            word.lemma
        ):
            return _Unit((at,), listed[:1], _DICTIONARY_CONFIDENCE)
        for text, probability in (
            self.transliterator.candidates(word.text, 1) if self.transliterator else ()
        ):
            return _Unit((at,), [text], _DICTIONARY_CONFIDENCE * probability)
        return _Unit((at,), [word.text], 0.0)

    def _words(self, tree: Tree, units: Mapping[int, _Unit], top: int) -> list[str]:
        """A unit's words, with those of the units below it on their usual sides."""
        before: list[str] = []
        after: list[str] = []
        for at in sorted(at for at in units if tree.parents[at] in units[top].nodes and at != top):
            known = [
                self.state["joints"][name]
                for name in attachment(tree, at)
                if name in self.state["joints"]
            ]
            is_first, joint = known[0] if known else (at < top, [])
            if not is_first:
                after += [*joint, *self._words(tree, units, at)]
            elif at > top:  # what followed the head in English stands outermost
                before[:0] = [*self._words(tree, units, at), *joint]
            else:
                before += [*self._words(tree, units, at), *joint]
        return [*before, *units[top].words, *after]

    def translate(self, phrase: str | Tree) -> Translation:
        tree = Tree.of_term(phrase) if isinstance(phrase, str) else phrase
        listed = self.dictionary.translations(" ".join(word.text for word in tree.words))
        if listed and len(tree.content) > 1:
            return Translation(listed[0], 1.0)
        units: dict[int, _Unit] = {}
        free = set(tree.content)
        for unit in self._examples(tree):
            if free.issuperset(unit.nodes):
                units[unit.nodes[0]] = unit
                free.difference_update(unit.nodes)
        units |= {at: self._gap(tree, at) for at in sorted(free)}
        tops = [at for at in sorted(units) if tree.parents[at] is None]
        scores = [unit.confidence for unit in units.values()] or [0.0]
        text = _joined(word for top in tops for word in self._words(tree, units, top))
        return Translation(text, round(math.sqrt(min(scores) * fmean(scores)), 3))
