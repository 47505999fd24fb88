"""From a mention's text to concepts: a cascade that stops at the first step with an answer."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .index import Terminology
from .search import Search
from .variants import DRUG_MODIFIERS, PROBLEM_MODIFIERS
from .words import content_words

Groups = tuple[str, ...] | None

_PARTS = re.compile(r"\s*/\s*|,? (?:and/or|and|or) |, ")
_STRENGTH = re.compile(r"\s\d[\d.,/-]* ?(?:%|mg|mcg|g|ml|units?|meq)?$", re.IGNORECASE)


class Link(NamedTuple):
    terminology: int
    concept: int
    score: float
    step: str


class Linker:
    def __init__(self, terminologies: Sequence[Terminology]) -> None:
        self.terminologies = terminologies
        self.searches = [Search(terminology) for terminology in terminologies]

    def _exact(self, words: Sequence[str], text: str, groups: Groups) -> dict[int, int]:
        """The best concept of each terminology that has a name of these words."""
        found = {}
        for number, search in enumerate(self.searches):
            concepts = search.exact(words, text, groups)
            if concepts:
                found[number] = concepts[0]
        return found

    def _respelled(self, words: list[str]) -> list[str]:
        result = []
        for word in words:
            # A word that any terminology knows is no typing error.
            if len(word) >= 5 and all(s.word_number(word) is None for s in self.searches):
                corrections = {search.corrected(word) for search in self.searches} - {None}
                word = (corrections.pop() or word) if len(corrections) == 1 else word
            result.append(word)
        return result

    def _readings(self, text: str, is_drug: bool) -> Iterator[tuple[list[str], float, str]]:
        words = content_words(text)
        yield words, 1.0, "exact"
        respelled = self._respelled(words)
        if respelled != words:
            yield respelled, 0.9, "spelling"
        if is_drug and _STRENGTH.search(text):
            respelled = self._respelled(content_words(_STRENGTH.sub("", text)))
            yield respelled, 0.8, "broader"
        for modifier in DRUG_MODIFIERS if is_drug else PROBLEM_MODIFIERS:
            if modifier in respelled and len(respelled) > 1:
                respelled = [word for word in respelled if word != modifier]
                yield respelled, 0.8, "broader"

    def _link_whole(self, text: str, groups: Groups) -> list[Link]:
        links: dict[int, Link] = {}
        for words, score, step in self._readings(text, groups == ("DRUG",)):
            found = self._exact(words, text, groups)
            for number, concept in found.items():
                links.setdefault(number, Link(number, concept, score, step))
            # One terminology's synonym leads to another's name: "trouble breathing", Dyspnea.
            for number, concept in found.items():
                title = self.terminologies[number].titles[concept]
                for other, same in self._exact(content_words(title), title, groups).items():
                    links.setdefault(other, Link(other, same, score * 0.9, "synonym"))
            if len(links) == len(self.searches):
                break
        return sorted(links.values())

    def link(self, text: str, groups: Groups) -> list[Link]:
        links = self._link_whole(text, groups)
        parts = _PARTS.split(text)
        if links or not 1 < len(parts) <= 6:
            return links
        each = [self._link_whole(part, groups) for part in parts]
        if not all(each):
            return []
        links = [link._replace(step="composite") for part in each for link in part]
        return sorted(dict.fromkeys(links), key=lambda link: link.terminology)
