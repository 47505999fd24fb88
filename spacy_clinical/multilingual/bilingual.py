"""A dictionary from English to another language."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from ..errors import ClinicalError
from ..files import read_lines
from ..terminology.words import split_words

_EDICT = re.compile(r"(\S+) (?:\[(\S+)\] )?/(.*)")
_ASIDE = re.compile(r"\([^()]*\)|\{[^{}]*\}")
_STEM = 6


def key_of(text: str) -> str:
    return " ".join(split_words(text))


def tab_cells(line: str) -> list[str]:
    """Without the blanks and quotes that spreadsheets put around them."""
    return [cell.strip().strip('"') for cell in line.split("\t")]


def _entries(path: Path) -> Iterator[tuple[int, str, str]]:
    """(rank, English, translation). A word's first gloss is likelier to be translated by it."""
    for number, line in read_lines(path):
        if "\t" in line:
            english, translation, *_ = tab_cells(line)
            yield 0, english, translation
        elif match := _EDICT.fullmatch(line):
            for rank, gloss in enumerate(_ASIDE.sub("", match[3]).split("/")):
                yield rank, gloss.strip().removeprefix("to "), match[1]
        elif line.strip() and number > 1:
            raise ClinicalError(
                f"{path}, line {number}: expected English, a tab and its translation, or EDICT"
            )


def read_dictionary(path: Path) -> dict[str, list[str]]:
    found = defaultdict(list)
    for _, english, translation in sorted(_entries(path), key=lambda entry: entry[0]):
        if translation and (key := key_of(english)):
            found[key].append(translation)
    if not found:
        raise ClinicalError(f"{path}: holds no entries")
    return dict(found)


class Bilingual:
    def __init__(self, entries: Mapping[str, Sequence[str]]) -> None:
        self.entries = entries
        self._by_stem: dict[str, set[str]] = defaultdict(set)
        for key, translations in entries.items():
            if " " not in key:
                self._by_stem[key[:_STEM]].update(translations)

    def translations(self, text: str) -> Sequence[str]:
        return self.entries.get(key_of(text), ())

    def related(self, word: str) -> set[str]:
        """The translations of every word with this one's stem."""
        return self._by_stem.get(key_of(word)[:_STEM], set())
