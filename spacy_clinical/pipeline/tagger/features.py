"""Feature sets for the tagger. Each is a registered function that a config can name.

Features of a word type (`WordFeatures`) are summed once per type and cached. The others are
columns of hashes, one row a word, computed for a whole batch; zero means no feature.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from spacy.tokens import Doc
from spacy.util import registry

from ...annotations import Annotations
from ...learning.hashing import combine, find, hash_strings
from ...terminology.lexicon import Lexicon, MergedNames
from ..shared.batch import Batch
from ..shared.word_shapes import brief_shape, shape_of


@dataclass
class Clusters:
    """Word hashes, sorted, with the number of each word's bit path."""

    keys: np.ndarray
    numbers: np.ndarray
    paths: list[str]

    def of(self, words: Sequence[str]) -> np.ndarray:
        """Path numbers; -1 for unknown words."""
        at = find(self.keys, hash_strings(map(cluster_form, words)))
        return np.where(at >= 0, self.numbers[at], -1)


@dataclass
class Resources:
    """What `[initialize]` gave the tagger. It is saved with the model."""

    lexicons: dict[str, Lexicon] = field(default_factory=dict)
    clusters: dict[str, Clusters] = field(default_factory=dict)

    @cached_property
    def names(self) -> MergedNames:
        return MergedNames(list(self.lexicons.values()))


class FeatureSet:
    """Gives no features; subclasses override `describe` with `window`, or `columns`."""

    window: Sequence[int] = ()
    # A token attribute that the set reads where Docs have it.
    attribute: str | None = None

    def describe(self, words: Sequence[str], resources: Resources) -> list[list[str]]:
        return [[] for _ in words]

    def columns(self, batch: Batch, resources: Resources) -> Iterator[np.ndarray]:
        return iter(())


@dataclass
class WordFeatures(FeatureSet):
    """Features that depend on a word's text alone, taken at each offset of the window."""

    function: Callable[[str], list[str]]
    window: Sequence[int] = (0,)

    def describe(self, words: Sequence[str], resources: Resources) -> list[list[str]]:
        return [self.function(word) for word in words]


@dataclass
class TokenFeatures(FeatureSet):
    """One feature a token, from a function that sees the whole Doc."""

    name: str
    function: Callable[[Doc], Sequence[str]]
    offsets: Sequence[int] = (0,)

    def columns(self, batch: Batch, resources: Resources) -> Iterator[np.ndarray]:
        values = batch.select([hash_strings(self.function(doc)) for doc in batch.docs])
        for offset in self.offsets:
            yield combine(f"{self.name}{offset}", batch.shift(values, offset))


def _around(width: int) -> range:
    return range(-width, width + 1)


_DIGIT = re.compile(r"\d")


def cluster_form(word: str) -> str:
    return _DIGIT.sub("0", word.lower())


def _word(word: str) -> list[str]:
    return [f"w={cluster_form(word)}"]


def _shape(word: str) -> list[str]:
    return [f"shape={brief_shape(word)}"]


def _stem_and_ending(word: str) -> list[str]:
    lower = word.lower()
    return [f"stem={lower[:5]}", f"end={lower[-3:]}"]


@dataclass
class _Spelling:
    affixes: int
    ngrams: Sequence[int]

    def __call__(self, word: str) -> list[str]:
        lower = cluster_form(word[:40])
        found = ["bias", f"text={word}", f"form={shape_of(word)[:6]}", f"len={min(len(word), 12)}"]
        for size in range(1, min(self.affixes, len(lower)) + 1):
            found += (f"pre={lower[:size]}", f"suf={lower[-size:]}")
        for size in self.ngrams:
            found += [f"gram={lower[at : at + size]}" for at in range(len(lower) - size + 1)]
        return list(dict.fromkeys(found))


@registry.misc("spacy_clinical.words.v1")
def words(window: int = 2) -> FeatureSet:
    return WordFeatures(_word, _around(window))


@registry.misc("spacy_clinical.shapes.v1")
def shapes(window: int = 2) -> FeatureSet:
    return WordFeatures(_shape, _around(window))


@registry.misc("spacy_clinical.stems.v1")
def stems(window: int = 1) -> FeatureSet:
    return WordFeatures(_stem_and_ending, _around(window))


@registry.misc("spacy_clinical.spelling.v1")
def spelling(affixes: int = 5, ngrams: Sequence[int] = (3, 4)) -> FeatureSet:
    return WordFeatures(_Spelling(affixes, ngrams))


class _Pairs(FeatureSet):
    def columns(self, batch: Batch, resources: Resources) -> Iterator[np.ndarray]:
        own = batch.sequence.hashes
        yield combine("pair-", batch.shift(own, -1, 1), own)
        yield combine("pair+", own, batch.shift(own, 1, 1))


@registry.misc("spacy_clinical.pairs.v1")
def pairs() -> FeatureSet:
    return _Pairs()


class _Position(FeatureSet):
    def columns(self, batch: Batch, resources: Resources) -> Iterator[np.ndarray]:
        # A word that touches its neighbour, as in "5-FU", is seldom a boundary.
        joined = np.roll(batch.ends, 1) == batch.starts
        joined &= batch.before > 0
        place = (batch.before.clip(max=2), batch.after.clip(max=2))
        yield combine("position", *place, joined, np.roll(joined, -1))


@registry.misc("spacy_clinical.position.v1")
def position() -> FeatureSet:
    return _Position()


class _Layout(FeatureSet):
    """Where a word stands in a note: its section, its sentence's first word, and any colon near."""

    def columns(self, batch: Batch, resources: Resources) -> Iterator[np.ndarray]:
        words = batch.sequence.hashes
        shapes = hash_strings(map(brief_shape, batch.words))[batch.types]
        sections = []
        for number, doc in enumerate(batch.docs):
            own = Annotations(doc).sections
            edges = [edge for section in own for edge in (section.start, section.end)]
            names = hash_strings(["", *(name for section in own for name in (section.name, ""))])
            starts = batch.starts[slice(*batch.doc_bounds[number : number + 2])]
            sections.append(names[np.searchsorted(edges, starts, side="right")])
        is_colon = np.array([word == ":" for word in batch.words], dtype=bool)[batch.types]
        colons, firsts = np.cumsum(is_colon), batch.sentence_bounds[batch.sentence]
        follows_colon = colons > colons[firsts]
        precedes_colon = colons < colons[batch.sentence_bounds[batch.sentence + 1] - 1]
        yield combine("section", np.concatenate(sections))
        yield combine("opening", words[firsts], batch.before > 0)
        yield combine("field", follows_colon, precedes_colon, batch.before.clip(max=3), shapes)
        # Two spaces or more part the columns of a table.
        is_wide = (batch.starts - np.roll(batch.ends, 1) > 1) & (batch.before > 0)
        yield combine("columns", is_wide, np.roll(is_wide, -1), shapes)
        yield combine("shapes", batch.shift(shapes, -1), shapes, batch.shift(shapes, 1))
        yield combine("word, next shape", words, batch.shift(shapes, 1))


@registry.misc("spacy_clinical.layout.v1")
def layout() -> FeatureSet:
    return _Layout()


@dataclass
class _Tags(FeatureSet):
    width: int
    attribute = "TAG"

    def columns(self, batch: Batch, resources: Resources) -> Iterator[np.ndarray]:
        values = batch.attribute("TAG")
        if values.any():
            for offset in _around(self.width):
                yield combine(f"tag{offset}", batch.shift(values, offset))


@registry.misc("spacy_clinical.tags.v1")
def tags(window: int = 2) -> FeatureSet:
    return _Tags(window)


@dataclass
class _ClusterPaths(FeatureSet):
    window: Sequence[int]
    prefixes: Sequence[int] = ()

    def describe(self, words: Sequence[str], resources: Resources) -> list[list[str]]:
        found: list[list[str]] = [[] for _ in words]
        for name, clusters in resources.clusters.items():
            features = [
                list(dict.fromkeys(f"{name}={path[:size]}" for size in self.prefixes))
                for path in [*clusters.paths, "?"]
            ]
            for own, number in zip(found, clusters.of(words).tolist(), strict=True):
                own += features[number]
        return found


@registry.misc("spacy_clinical.clusters.v1")
def clusters(window: int = 1, prefixes: Sequence[int] = (4, 7, 99)) -> FeatureSet:
    return _ClusterPaths(_around(window), prefixes)


@dataclass
class _LexiconMatches(FeatureSet):
    width: int

    def columns(self, batch: Batch, resources: Resources) -> Iterator[np.ndarray]:
        if not resources.lexicons:
            return
        is_short = np.array([len(word) < 5 for word in batch.words], dtype=bool)[batch.types]
        all_places = resources.names.positions(batch.sequence)
        for name, places in zip(resources.lexicons, all_places, strict=True):
            column, rows = np.zeros(len(batch), dtype=np.uint64), places.nonzero()[0]
            column[rows] = combine(f"{name} place", places[rows], is_short[rows])
            yield column
        # Neighbours show through all lexicons at once, which costs one look-up each.
        together = combine("places", *all_places)
        for offset in _around(self.width):
            yield combine(f"places{offset}", batch.shift(together, offset))


@registry.misc("spacy_clinical.lexicons.v1")
def lexicons(window: int = 1) -> FeatureSet:
    return _LexiconMatches(window)


@dataclass
class _LexiconWords(FeatureSet):
    window: Sequence[int]
    # Only the lexicons whose names the word mostly ends, as "syndrome" does.
    heads: bool = False

    def describe(self, words: Sequence[str], resources: Resources) -> list[list[str]]:
        found: list[list[str]] = [[] for _ in words]
        hashes = Lexicon.word_hashes(words)
        endings = Lexicon.ending_hashes(words)
        for name, lexicon in resources.lexicons.items():
            codes = lexicon.word_codes(hashes)
            if self.heads:
                for at in np.flatnonzero((codes % 4 >= 2) & (codes >= 8)).tolist():
                    found[at].append(f"{name} head")
                continue
            for kind, values in (("word", codes), ("ending", lexicon.word_codes(endings))):
                for at in np.flatnonzero(values).tolist():
                    found[at].append(f"{name} {kind}={values[at]}")
        return found


@registry.misc("spacy_clinical.lexicon_words.v1")
def lexicon_words() -> FeatureSet:
    return _LexiconWords((0,))


@registry.misc("spacy_clinical.lexicon_heads.v1")
def lexicon_heads(window: int = 2) -> FeatureSet:
    return _LexiconWords([offset for offset in _around(window) if offset], heads=True)
