"""Chinese word segmentation with a character CRF, after Tsai et al. (2006)."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, chain, groupby, pairwise
from typing import Any

import numpy as np

from ..learning.chain import Chains
from ..learning.crf import CRF, Labelled
from ..learning.hashing import combine, hash_strings
from .character_classes import candidate_classes
from .stored import Stored
from .word_lists import Text, WordList
from .word_templates import Templates

Sentences = Sequence[Sequence[str]]

_GRAMS = ((-2,), (-1,), (0,), (1,), (-2, -1), (-1, 0), (0, 1), (-3, -1), (-2, 0), (-1, 1))
_FOLDS = 10
_CLASSES_TRIED = 3
_PRIVATE_USE = 0xF0000
_LETTERS_OR_DIGITS = re.compile("[A-Za-zＡ-Ｚａ-ｚ]{2,}|[0-9０-９]{2,}")
_NUMERALS = "〇零一二两三四五六七八九十百千万亿"


def _kind(character: str) -> str:
    return "numeral" if character in _NUMERALS else unicodedata.category(character)


def _columns(text: Text, lists: Mapping[str, WordList]) -> Iterator[np.ndarray]:
    for offsets in _GRAMS:
        yield combine(f"gram {offsets}", *(text.shift(text.codes, at) for at in offsets))
    kinds = hash_strings(map(_kind, text.characters))
    yield combine("kinds", *(text.shift(kinds, at) for at in (-1, 0, 1)))
    yield combine("doubled", *(text.codes == text.shift(text.codes, at) for at in (-2, -1, 1)))
    for name, words in lists.items():
        yield from words.columns(name, text)


def _labelled(sentences: Sentences, lists: Mapping[str, WordList]) -> Iterator[Labelled]:
    text = Text(["".join(words) for words in sentences])
    table = np.stack(list(_columns(text, lists)), axis=1)
    for words, rows in zip(sentences, np.split(table, np.cumsum(text.lengths)), strict=False):
        tags = ["S" if len(word) == 1 else f"B{'I' * (len(word) - 2)}E" for word in words]
        yield rows.tolist(), "".join(tags)


def _starts(crf: CRF, text: Text, lists: Mapping[str, WordList]) -> np.ndarray:
    """Whether a word begins at each character."""
    emissions = sum(crf.lookup(column) for column in _columns(text, lists))
    path = Chains(text.lengths).viterbi(np.asarray(emissions), crf.transitions)
    return np.isin(crf.tags, ["B", "S"])[path]


def _symbols(classes: Sequence[str]) -> dict[int, int]:
    return {
        ord(c): _PRIVATE_USE + at for at, own in reversed(list(enumerate(classes))) for c in own
    }


def _vocabulary(sentences: Sentences) -> WordList:
    return WordList.from_counts(Counter(chain.from_iterable(sentences)))


def word_spans(sentences: Sentences) -> set[tuple[int, int]]:
    return set(pairwise(accumulate(map(len, chain.from_iterable(sentences)), initial=0)))


def word_f(found: Sentences, gold: Sentences) -> float:
    ours, theirs = word_spans(found), word_spans(gold)
    return 2 * len(ours & theirs) / (len(ours) + len(theirs))


class Segmenter(Stored):
    kind = "segmenter"

    def __init__(self, state: Mapping[str, Any]) -> None:
        super().__init__(state)
        self.general = CRF.from_state(state["general"])
        self.of_runs = state["of_runs"] and CRF.from_state(state["of_runs"])
        self.symbols = _symbols(state["classes"])
        self.lists = {name: WordList(**saved) for name, saved in state["lists"].items()}
        self.templates = Templates(state["templates"])

    @classmethod
    def _fit(
        cls,
        sentences: Sentences,
        lists: Mapping[str, WordList],
        own_words: bool,
        classes: Sequence[str],
    ) -> "Segmenter":
        symbols = _symbols(classes)
        masked = [[word.translate(symbols) for word in words] for words in sentences]

        def lists_with(known: Sentences) -> Mapping[str, WordList]:
            return {**lists, "(own)": _vocabulary(known)} if own_words else lists

        # A list that held a sentence's own words would look perfect, and be over-trusted.
        size = -(-len(masked) // _FOLDS)
        labelled = (
            _labelled(masked[at : at + size], lists_with(masked[:at] + masked[at + size :]))
            for at in range(0, len(masked), size)
        )
        runs = [
            list(run)
            for words in sentences
            for is_run, run in groupby(words, lambda word: all(ord(c) in symbols for c in word))
            if is_run
        ]
        state = {
            "general": CRF.train(
                chain.from_iterable(labelled), c1=0.02, c2=1.0, iterations=80
            ).to_state(),
            "of_runs": CRF.train(_labelled(runs, {})).to_state() if runs else None,
            "classes": list(classes),
            "lists": {name: word_list.to_state() for name, word_list in lists_with(masked).items()},
            "templates": {},
        }
        return cls(state)

    @classmethod
    def train(
        cls,
        sentences: Sentences,
        lists: Mapping[str, WordList],
        *,
        own_words: bool = True,
        character_classes: bool = False,
        templates: bool = False,
    ) -> "Segmenter":
        """Classes and templates are chosen on every fifth sentence, held out."""
        held, rest = sentences[::5], [sentence for at, sentence in enumerate(sentences) if at % 5]
        words = list(chain.from_iterable(rest))
        candidates = candidate_classes(words) if words and (character_classes or templates) else []

        def score(classes: Sequence[str]) -> float:
            model = cls._fit(rest, lists, own_words, classes)
            return word_f(model.segment(["".join(sentence) for sentence in held]), held)

        chosen: list[str] = []
        if character_classes and candidates:
            best = score([])
            for candidate in candidates[:_CLASSES_TRIED]:
                if (gained := score([*chosen, candidate])) > best:
                    best, chosen = gained, [*chosen, candidate]
        slots = Templates.learn(words, held, candidates).slots if templates else {}
        return cls({**cls._fit(sentences, lists, own_words, chosen).state, "templates": slots})

    def segment(self, pieces: Sequence[str]) -> list[list[str]]:
        """The words of each piece, which must be non-empty and hold no white space."""
        if not pieces:
            return []
        text = Text([piece.translate(self.symbols) for piece in pieces])
        characters = "".join(pieces)
        starts = _starts(self.general, text, self.lists)
        if self.of_runs:
            pattern = f"[{re.escape(''.join(map(chr, self.symbols)))}]{{2,}}"
            if runs := list(re.finditer(pattern, characters)):
                inner = Text([run[0] for run in runs])
                places = np.concatenate([np.arange(*run.span()) for run in runs])
                starts[places[inner.before > 0]] = _starts(self.of_runs, inner, {})[
                    inner.before > 0
                ]
        for run in _LETTERS_OR_DIGITS.finditer(characters):
            starts[run.start() + 1 : run.end()] = False
        starts[text.before == 0] = True
        found = []
        for piece, own in zip(pieces, np.split(starts, np.cumsum(text.lengths)), strict=False):
            bounds = [*np.flatnonzero(own).tolist(), len(piece)]
            found.append(self.templates.join([piece[a:b] for a, b in pairwise(bounds)]))
        return found
