"""From a mention's text to concepts: a cascade that stops at the first step with an answer."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

from ..learning.linear import Features, LinearClassifier
from .composites import composite_parts
from .index import OWN_LABELS, Terminology
from .memory import Memory
from .own_lists import STANDS_FOR
from .reranking import Candidate, Describer
from .search import Groups, Search, Substitutes
from .similarity import similarity
from .variants import DRUG_MODIFIERS, PROBLEM_MODIFIERS, conflict, supports
from .words import content_words

_STRENGTH = re.compile(r"\s\d[\d.,/-]* ?(?:%|mg|mcg|g|ml|units?|meq)?$", re.IGNORECASE)
_INNER_HYPHEN = re.compile(r"(?<=[a-z])-(?=[a-z])", re.IGNORECASE)
_SHORTLIST = 5
_MAX_WORDS = 20
_MAX_SPARE = 5
_CACHED_WORDS = 50_000
_JOINED_DRUGS = re.compile(r"(?<=[a-z]{2})(?:-| ?\+ ?| with )(?=[a-z]{2})", re.IGNORECASE)
# A step's score; those of "similarity" and "reranker" are computed.
_SCORES = {"training": 1.0, "exact": 1.0, "spelling": 0.9, "broader": 0.8}


# Gives the concept that has another spelling of a text, with its probability.
FindVariant = Callable[[str, Terminology, Groups], tuple[int, float] | None]


class Link(NamedTuple):
    id: str
    name: str
    score: float
    step: str


class Outcome(NamedTuple):
    """What the text alone gives. The note's other concepts may still settle the rest."""

    links: Sequence[Link] = ()
    # Concepts with the same name as the first link's, or near misses where there is no link.
    rivals: Sequence[Link] = ()
    # For the re-ranker: a list for the mention, or for each unlinked part of a composite.
    pending: Sequence[list[Candidate]] = ()


@dataclass
class Learned:
    memory: Memory | None = None
    substitutes: Substitutes = field(default_factory=dict)
    reranker: LinearClassifier | None = None


class Linker:
    def __init__(
        self,
        searches: Sequence[Search],
        learned: Learned,
        *,
        groups: Mapping[str, Sequence[str]],
        min_similarity: float,
        strict: bool,
        rerank: bool,
        find_variant: FindVariant | None = None,
        by_name_only: Collection[str] = (),
    ) -> None:
        """Nothing is sought by similarity in the terminologies named in `by_name_only`."""
        self.by_name_only = by_name_only
        self._has_ingredients = any(
            search.terminology.is_own_list and search.terminology.name == "RXNORM"
            for search in searches
        )
        self.find_variant = find_variant
        self.searches = searches
        self.learned = learned
        self.groups = groups
        self.min_similarity = min_similarity
        self.strict = strict
        self._by_groups: dict[Groups, list[tuple[int, Search]]] = {}
        self._spellings: dict[str, str] = {}
        self._found: dict[str, tuple[int, int, str, str]] = {}
        self._known_groups = {group for search in searches for group in search.terminology.groups}
        self._linkable: dict[str, bool] = {}
        self.describer = (
            Describer(searches, learned.memory, learned.substitutes) if rerank else None
        )

    def groups_for(self, label: str) -> Groups:
        """The semantic groups that a label may link to; None for any."""
        if label in self.groups:
            return tuple(self.groups[label])
        if label in ("DOSAGE", "VALUE"):
            return ()
        known = self._known_groups
        # Where groups are named like our labels, a TEST gets no code from another group.
        if label in known or (label in OWN_LABELS and not known.isdisjoint(OWN_LABELS)):
            return (label,)
        return None

    def may_link(self, label: str) -> bool:
        if label not in self._linkable:
            groups = self.groups_for(label)
            self._linkable[label] = groups != () and (
                bool(self.learned.memory)
                or any(s.terminology.has_any(groups) for s in self.searches)
            )
        return self._linkable[label]

    def locate(self, identifier: str) -> tuple[Terminology, int] | None:
        found = self._find(identifier)
        return found and (self.searches[found[0]].terminology, found[1])

    def _find(self, identifier: str) -> tuple[int, int, str, str] | None:
        """The numbers of its terminology and concept, its main id and its title."""
        found = self._found.get(identifier)
        if found is None:
            if len(self._found) > _CACHED_WORDS:
                self._found.clear()
            for number, search in enumerate(self.searches):
                terminology = search.terminology
                if (concept := terminology.concept_of(identifier)) is not None:
                    found = number, concept, terminology.ids[concept], terminology.titles[concept]
                    self._found[identifier] = found
                    break
        return found

    def named(self, identifier: str, score: float, step: str) -> Link:
        """A link under the concept's main id. Training data may use ids that no terminology has."""
        found = self._find(identifier)
        return Link(*found[2:], score, step) if found else Link(identifier, "", score, step)

    def _fitting(self, groups: Groups) -> list[tuple[int, Search]]:
        if groups not in self._by_groups:
            searches = enumerate(self.searches)
            self._by_groups[groups] = [(n, s) for n, s in searches if s.terminology.has_any(groups)]
        return self._by_groups[groups]

    def _exact(self, words: Sequence[str], text: str, groups: Groups) -> dict[int, list[int]]:
        found = ((n, search.exact(words, text, groups)) for n, search in self._fitting(groups))
        return {number: concepts for number, concepts in found if concepts}

    def is_name(self, text: str, group: str) -> bool:
        """In one of our own lists. Other terminologies may have no groups, or wider ones."""
        words, groups = content_words(text), (group,)
        searches = (search for _, search in self._fitting(groups))
        return any(s.terminology.is_own_list and s.exact(words, text, groups) for s in searches)

    def _spelling(self, word: str) -> str:
        # A word that any terminology knows is no typing error.
        if len(word) >= 5 and all(s.word_number(word) is None for s in self.searches):
            corrections = {search.corrected(word) for search in self.searches} - {None}
            return (corrections.pop() or word) if len(corrections) == 1 else word
        return word

    def respelled(self, words: list[str]) -> list[str]:
        spellings = self._spellings
        if len(spellings) > _CACHED_WORDS:
            spellings = self._spellings = {}
        return [
            spellings.get(word) or spellings.setdefault(word, self._spelling(word))
            for word in words
        ]

    def _readings(self, text: str, is_drug: bool) -> Iterator[tuple[list[str], str]]:
        words = content_words(text)
        yield words, "exact"
        respelled = self.respelled(words)
        if respelled != words:
            yield respelled, "spelling"
        if "-" in text:  # "thrombo-embolism"
            yield content_words(_INNER_HYPHEN.sub("", text)), "spelling"
        if self.describer:
            return  # it has learned which words may go
        if is_drug and _STRENGTH.search(text):
            respelled = self.respelled(content_words(_STRENGTH.sub("", text)))
            yield respelled, "broader"
        for modifier in DRUG_MODIFIERS if is_drug else PROBLEM_MODIFIERS:
            if modifier in respelled and len(respelled) > 1:
                respelled = [word for word in respelled if word != modifier]
                yield respelled, "broader"

    def _without_spare_words(self, text: str, groups: Groups) -> dict[int, list[Link]]:
        """From the first of our own lists that has a name for the rest: "repeat [troponin]"."""
        words = self.respelled(content_words(_STRENGTH.sub("", text)))
        for number, search in self._fitting(groups):
            terminology = search.terminology
            spare = [word for word in dict.fromkeys(words) if word in terminology.spare_words]
            spare = spare[:_MAX_SPARE]
            for size in range(1, len(spare) + 1):
                for dropped in combinations(spare, size):
                    rest = [word for word in words if word not in dropped]
                    if concepts := search.exact(rest, text, groups):
                        return {
                            number: [_link(terminology, concepts[0], _SCORES["broader"], "broader")]
                        }
        return {}

    def _by_name(self, text: str, label: str, groups: Groups) -> Outcome:
        memory = self.learned.memory
        if memory and (ids := memory.recall(text, label)):
            return Outcome(
                [self.named(identifier, _SCORES["training"], "training") for identifier in ids]
            )
        found: dict[int, list[Link]] = {}
        wanted = len(self._fitting(groups))
        for words, step in self._readings(text, groups == ("DRUG",)):
            named = self._exact(words, text, groups)
            for number, concepts in named.items():
                terminology = self.searches[number].terminology
                found.setdefault(
                    number, [_link(terminology, c, _SCORES[step], step) for c in concepts]
                )
            if len(found) == wanted:
                break
        # A test that has its LOINC code is no procedure: "PT" is then not physiotherapy.
        own = [n for n in sorted(found) if self.searches[n].terminology.is_own_list]
        if not own:
            found |= self._without_spare_words(text, groups)
        elif (
            own
            and self.searches[own[0]].terminology.name == "LOINC"
            and found[own[0]][0].score == 1
        ):
            found = {n: links for n, links in found.items() if n not in own[1:]}
        ordered = [found[number] for number in sorted(found)]
        if ordered and memory:
            ordered[0].sort(key=lambda link: -memory.counts.get(link.id, 0))
        return Outcome([links[0] for links in ordered], tuple(ordered[0][1:]) if ordered else ())

    def _by_similarity(self, words: list[str], groups: Groups) -> Outcome:
        from rapidfuzz import fuzz, process

        links: list[Link] = []
        rivals: list[Link] = []
        for _, search in self._fitting(groups):
            terminology = search.terminology
            # Our own lists spell out their variants, and a near name there is another test or drug.
            if terminology.is_own_list or terminology.name in self.by_name_only:
                continue
            names = search.with_rarest(words, groups)
            keys = terminology.keys.take(names)
            near = process.extract(
                " ".join(words), keys, scorer=fuzz.token_sort_ratio, limit=_SHORTLIST
            )
            ranked = []
            for key, _, at in near:
                others = key.split()
                if score := round(similarity(words, others), 4):
                    concept = terminology.name_concepts.item(names[at])
                    ranked.append((-score, terminology.information.item(concept), concept, others))
            chosen = None
            for negative, _, concept, others in sorted(ranked):
                if conflict(words, others):
                    continue
                link = _link(terminology, concept, -negative, "similarity")
                if (
                    not chosen
                    and link.score >= self.min_similarity
                    and self._fits(words, others, terminology, concept)
                ):
                    chosen = link
                    links.append(link)
                else:
                    rivals.append(link)
        rivals.sort(key=lambda link: -link.score)
        return Outcome(tuple(links), tuple(rivals))

    def _fits(
        self, words: list[str], others: list[str], terminology: Terminology, concept: int
    ) -> bool:
        if not self.strict:
            return terminology.name != "ICD10CM" or supports(words, others)
        # Drugs are not inflected, so a different ending is a different drug.
        is_drug = "DRUG" in terminology.groups_of(concept)
        return not is_drug and supports(words, others) and supports(others, words)

    def _by_parts(self, text: str, label: str, groups: Groups) -> Outcome:
        found: list[Link] = []
        pending: list[list[Candidate]] = []
        for wordings in composite_parts(text):
            links = next(
                filter(None, (self._by_name(w, label, groups).links for w in wordings)), ()
            )
            found += [link._replace(step="composite") for link in links]
            if not links:
                if not self.describer:
                    return Outcome()
                words = content_words(wordings[max(0, len(wordings) - 2)])
                pending += [self.describer.candidates(words, label, groups)] if words else []
        if not found:
            return Outcome()
        # The first terminology's concepts come first, as they do for a plain mention.
        found.sort(key=lambda link: place[0] if (place := self._find(link.id)) else 0)
        return Outcome(found, (), pending)

    def _by_variant(self, text: str, label: str, groups: Groups) -> Outcome:
        links = []
        for terminology in (search.terminology for search in self.searches):
            if (
                self.find_variant
                and terminology.has_any(groups)
                and (found := self.find_variant(text, terminology, groups))
            ):
                links.append(_link(terminology, *found, "variant"))
        return Outcome(links)

    def _by_ingredients(self, text: str, label: str, outcome: Outcome) -> Outcome:
        """Each ingredient in RxNorm and in DrugBank, whichever of them knew the name."""
        groups = self.groups_for(label)

        def of(links: Sequence[Link], *prefixes: str) -> list[Link]:
            return [link for link in links if link.id.startswith(prefixes)]

        if not of(outcome.links, "RXNORM:", STANDS_FOR) and _JOINED_DRUGS.search(text):
            parts = self._by_parts(_JOINED_DRUGS.sub("/", text), label, groups)
            outcome = parts if parts.links else outcome
        known = of(outcome.links, "RXNORM:", STANDS_FOR) or of(outcome.links, "DRUGBANK:")
        named = [
            other._replace(score=link.score, step=link.step)
            for link in known
            for name in link.name.split(" + ")
            for other in self._by_name(name, label, groups).links
            if other.step == "exact"
        ]
        is_combination = any(" + " in link.name for link in known)
        links: list[Link] = []
        for name in dict.fromkeys(search.terminology.name for search in self.searches):
            direct = [link for link in outcome.links if self.terminology_of(link.id) == name]
            if name == "RXNORM" or name == "DRUGBANK" and not of(known, "DRUGBANK:"):
                direct = of(named, f"{name}:") or ([] if is_combination else direct)
            links += direct
        links += [link for link in outcome.links if not self.terminology_of(link.id)]
        links, rivals = (
            [link for link in own if not link.id.startswith(STANDS_FOR)]
            for own in (links, outcome.rivals)
        )
        return Outcome(tuple(links), tuple(rivals), outcome.pending)

    def terminology_of(self, identifier: str) -> str:
        place = self.locate(identifier)
        return place[0].name if place else ""

    def link(self, text: str, label: str) -> Outcome:
        outcome = self._link(text, label)
        if self._has_ingredients and self.groups_for(label) in (None, ("DRUG",)):
            return self._by_ingredients(text, label, outcome)
        return outcome

    def _link(self, text: str, label: str) -> Outcome:
        words, groups = content_words(text), self.groups_for(label)
        if not 0 < len(words) <= _MAX_WORDS or not self.may_link(label):
            return Outcome()
        for step in (self._by_name, self._by_parts, self._by_variant):
            outcome = step(text, label, groups)
            if outcome.links:
                return outcome
        if self.describer:
            return Outcome(pending=[self.describer.candidates(words, label, groups)])
        return self._by_similarity(self.respelled(words), groups)

    def ancestors(self, identifier: str) -> list[Link]:
        """Everything above a concept, the nearest first."""
        place = self.locate(identifier)
        if place is None:
            return []
        terminology, concept = place
        found = [concept]
        for own in found:
            found += [parent for parent in terminology.parents[own].tolist() if parent not in found]
        return [_link(terminology, above, 1.0, "") for above in found[1:]]

    def lineage(self, identifier: str) -> set[str]:
        return {link.id for link in self.ancestors(identifier)}

    def in_context(self, candidates: Sequence[Candidate], note: Collection[str]) -> list[Features]:
        """The candidates' features, with their coherence with the note's settled concepts."""
        above_note = {ancestor for identifier in note for ancestor in self.lineage(identifier)}
        rows: list[Features] = []
        for ids, features in candidates:
            lineage = self.lineage(ids[0])
            in_note = float(ids[0] in note)
            coherence = {
                "in note": in_note,
                "in note, by f": in_note * features["f"],
                "in note, covered": in_note * features["covered by any name"] ** 2,
                "above one in note": float(ids[0] in above_note),
                "below one in note": float(not lineage.isdisjoint(note)),
                "depth": min(len(lineage), 15) / 10,
            }
            rows.append(features | coherence)
        return rows


def _link(terminology: Terminology, concept: int, score: float, step: str) -> Link:
    return Link(terminology.ids[concept], terminology.titles[concept], score, step)
