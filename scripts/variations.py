"""Lines of the labelled notes again, as a hasty writer would type them."""

import random
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from spacy_clinical.formats.corpora.gold import GoldDocument, GoldMention
from spacy_clinical.pipeline.shared.training import SOURCE_KEY, text_key

from .labelled import EVENTS

_CAPITALS_SHARE = 0.05
_MISTYPED_SHARE = 0.15
_MISTYPED_WORDS = 0.5
_UNPUNCTUATED_SHARE = 0.5
_LONG_WORD = re.compile("[A-Za-z][a-z]{5,}")
_SEPARATOR = re.compile(r"[,;.](?= )")


def _lines(documents: Iterable[GoldDocument]) -> Iterator[GoldDocument]:
    """Each short line, without assertions: the copies teach only the tagger."""
    for gold in documents:
        source = {SOURCE_KEY: text_key(gold.text)}
        for line in re.finditer(r"(?m)^.{10,200}$", gold.text):
            low, high = line.span()
            mentions = [
                GoldMention("", mention.label, ((start - low, end - low),))
                for mention in gold.mentions
                for start, end in mention.fragments
                if low <= start and end <= high
            ]
            yield GoldDocument("", line[0], mentions, meta=source)


def _rewritten(line: GoldDocument, pieces: Sequence[str]) -> GoldDocument:
    """The line with each of its characters replaced by a piece of any length."""

    def moved(mention: GoldMention) -> GoldMention:
        start, end = (sum(map(len, pieces[:edge])) for edge in mention.fragments[0])
        return replace(mention, fragments=((start, end),))

    return replace(line, text="".join(pieces), mentions=list(map(moved, line.mentions)))


def mistyped(line: GoldDocument, chooser: random.Random) -> GoldDocument:
    """Ordinary words are mistyped too, or the tagger learns that an unknown word is a mention."""
    letters = list(line.text)
    for word in _LONG_WORD.finditer(line.text):
        if chooser.random() < _MISTYPED_WORDS:
            at, slip = chooser.randrange(word.start() + 1, word.end() - 1), chooser.random()
            if slip < 0.35:
                letters[at] = ""
            elif slip < 0.6 and letters[at] in "aeiouy":
                letters[at] = chooser.choice("aeiou")
            else:
                letters[at], letters[at + 1] = letters[at + 1], letters[at]
    return _rewritten(line, letters)


def unpunctuated(line: GoldDocument) -> GoldDocument:
    """Without the marks between its phrases, so that one finding abuts the next."""
    letters = list(line.text)
    for mark in _SEPARATOR.finditer(line.text):
        letters[mark.start()] = ""
    return _rewritten(line, letters)


def variations(documents: Sequence[GoldDocument]) -> Iterator[GoldDocument]:
    chooser = random.Random(0)
    for line in _lines(documents):
        if line.mentions and chooser.random() < _CAPITALS_SHARE:
            yield _rewritten(line, [letter.upper() for letter in line.text])
        if chooser.random() < _MISTYPED_SHARE and (typed := mistyped(line, chooser)) != line:
            yield typed
        is_list = sum(mention.label in EVENTS for mention in line.mentions) > 2
        if is_list and _SEPARATOR.search(line.text) and chooser.random() < _UNPUNCTUATED_SHARE:
            yield unpunctuated(line)
