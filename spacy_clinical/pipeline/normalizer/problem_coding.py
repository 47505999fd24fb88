"""Codes each problem from its whole statement, with a trained and calibrated re-ranker."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from ...learning.linear import LinearClassifier, RowScorer
from ...terminology.coder import Coder, Statement
from ...terminology.linker import Link, Linker
from ...terminology.name_table import MAX_STEMS, NameTable
from ...terminology.phenotypes import Phenotypes
from ...terminology.refinement import CATEGORY, Refiner
from ...terminology.stems import Stemmer, without_arrows
from ...terminology.words import content_words
from .limits import Limits
from .statements import Clue, Sentences

ICD, HPO = "ICD10CM", "HP"
_MAX_OWN_STEMS = 8
_CACHED = 20_000
_SHOWN = 5
_BACKED = 0.7
# The head noun of "pain in the knee" stands before these.
_TAIL = re.compile(r"\s(?:of|in|on|to|at|with|without|over|due|from|when|after)\s|[,(]", re.I)

# Hearing aids and walking aids are no AIDS.
_AIDS = re.compile(r"(?<=\w )aids\b")
# The digit of "F2F" or "q4h" is no stage or type.
_SHORTHAND = re.compile(r"\b[a-z]\d+[c-z]\b", re.IGNORECASE)


class Said(NamedTuple):
    statement: Statement
    # For each stem after the mention's own: the words that it came from.
    clues: list[Clue]


class Choice(NamedTuple):
    """The best codes, and which of the statement's stems the first one accounts for."""

    links: list[Link]
    explained: int
    # Whether the first one has a listed name with the site from the sentence.
    is_listed: bool = False


class ProblemCoder:
    def __init__(self, state: Mapping[str, Any], linker: Linker) -> None:
        self.state = state
        self.linker = linker
        self.stemmer = Stemmer(state["stemmer"])
        terminologies = {search.terminology.name: search.terminology for search in linker.searches}
        tables = [NameTable(state[name]) for name in ("names", "taught")]
        self.coder = None
        if ICD in terminologies:
            refiner = Refiner(state["titles"], self.stemmer)
            self.coder = Coder(refiner, tables, state["counts"], state["use_counts"])
        self.phenotypes = None
        if HPO in terminologies:
            self.phenotypes = Phenotypes(NameTable(state["phenotypes"]), self.stemmer)
        self._order = lru_cache(maxsize=_CACHED)(self._place_of)
        self._is_name = lru_cache(maxsize=_CACHED)(linker.is_name)
        self._reranker = state["reranker"] and RowScorer(
            LinearClassifier.from_state(state["reranker"])
        )
        # The head nouns that may take a site or side from anywhere in their sentence; None for all.
        self._local = state["local"] and frozenset(state["local"])
        self._known = frozenset(state["title_stems"])
        self.limits = Limits(state.get("limits", ()))
        # Plain tuples where possible, since the garbage collector soon stops visiting those.
        self._own: dict[str, tuple[tuple[str, ...], int]] = {}
        self._clues: dict[str, tuple[tuple[str, str], ...]] = {}
        self._relevant: dict[tuple, tuple[int, ...]] = {}
        self._choices: dict[tuple, Choice] = {}
        self._terms: dict[tuple[str, str], list[Link]] = {}

    def __reduce__(self) -> tuple[type, tuple[Mapping[str, Any], Linker]]:
        return ProblemCoder, (self.state, self.linker)

    def _stems(self, text: str) -> list[str]:
        words = content_words(without_arrows(_AIDS.sub("aid", text)))
        return self.stemmer.of_words(self.linker.respelled(words))

    def _own_stems(self, wording: str) -> tuple[tuple[str, ...], int]:
        """The stems of a mention, and the position of its head noun."""
        found = self._own.get(wording)
        if found is None:
            stems, opening = self._stems(wording), _TAIL.split(wording)[0]
            noun = stems if opening == wording else self._stems(opening)
            words = [stem for stem in noun if len(stem) > 2 and self.stemmer.kind(stem) == "word"]
            stems = stems[:_MAX_OWN_STEMS]
            head = next((stems.index(s) for s in reversed(words) if s in stems), len(stems) - 1)
            found = _remember(self._own, wording, (tuple(stems), head))
        return found

    def _title_stems(self, words: str) -> tuple[tuple[str, str], ...]:
        """Those of its stems that some code's name has, each with its kind."""
        found = self._clues.get(words)
        if found is None:
            stems = filter(
                self._known.__contains__, self.stemmer.of_text(_SHORTHAND.sub("", words))
            )
            found = _remember(
                self._clues, words, tuple((stem, self.stemmer.kind(stem)) for stem in stems)
            )
        return found

    def said(
        self, sentences: Sentences, number: int, wording: str, links: Sequence[Link]
    ) -> Said | None:
        own, head = self._own_stems(wording)
        if not own:
            return None
        stems, clues, text = list(own), [], sentences.passage.text
        kinds = {self.stemmer.kind(stem) for stem in own}

        def add(clue: Clue, wanted: Sequence[str] = ()) -> None:
            has_side = "side" in kinds
            for stem, kind in self._title_stems(text[clue.start : clue.end]):
                if stem in stems or len(stems) == MAX_STEMS:
                    continue
                if not (kind == "side" and has_side) and (not wanted or kind in wanted):
                    stems.append(stem)
                    clues.append(clue)
                    kinds.add(kind)

        is_tumour = not self.stemmer.tumours.isdisjoint(own)
        for clue in sentences.near(number, is_tumour=is_tumour):
            add(clue)
        is_local = not self._local or own[head] in self._local
        wants_site = is_local and "site" not in kinds
        if wants_site and (site := sentences.far(number, "site", is_tumour=is_tumour)):
            add(site)
        if (
            (is_local or "site" in kinds)
            and "side" not in kinds
            and (side := sentences.far(number, "side"))
        ):
            add(side, ["side"])
        places = ("own",) * len(own) + tuple(clue.place for clue in clues)
        named = tuple((link.id, link.step) for link in links if link.id.startswith(ICD))
        statement = Statement(tuple(stems), places, head, named)
        if not (clues and self.coder):
            return Said(statement, clues)
        # Without the idle words, most statements have been met before.
        kept = self._relevant.get(statement) or _remember(
            self._relevant, tuple(statement), tuple(self.coder.relevant(statement))
        )
        return Said(
            Statement(
                tuple(stems[at] for at in kept), tuple(places[at] for at in kept), head, named
            ),
            [clues[at - len(own)] for at in kept[len(own) :]],
        )

    def choose(self, statement: Statement, refused: tuple[str, ...] = ()) -> Choice:
        choice = self._choices.get((*statement, refused))
        if choice is None:
            options = self.coder.options(statement) if self.coder else []
            options = [option for option in options if option.title.id not in refused]
            choice = Choice([], 0)
            if self.coder and options:
                scores = list(
                    map(self._reranker.probability, *self.coder.describe(statement, options))
                )
                self.coder.favour_sides(statement, options, scores)
                self.coder.favour_sites(statement, options, scores)
                order = sorted(range(len(scores)), key=lambda at: -scores[at])[:_SHOWN]
                total = max(1.0, sum(scores))
                links = [
                    self.linker.named(
                        options[at].title.id, round(scores[at] / total, 4), "reranker"
                    )
                    for at in order
                ]
                first = options[order[0]]
                choice = Choice(links, first.explained, self.coder.names_its_site(statement, first))
            _remember(self._choices, (*statement, refused), choice)
        return choice

    def code(
        self, sentences: Sentences, number: int, wording: str, named: list[Link], threshold: float
    ) -> tuple[list[Link], list[Link], list[Clue]]:
        """The concepts, the best codes, and the words outside the mention that decided.

        `named` holds the concepts that have the mention's words as a name.
        """
        said = self.said(sentences, number, wording, named)
        if said is None or any(link.step == "training" for link in named):
            return named, [], []
        # A body part may be tagged as a problem, and "aortic arch" is near the name of an anomaly.
        if self._is_name(wording, "ANATOMY"):
            return [], [], []
        target = sentences.passage.targets[number]

        def choose(statement: Statement) -> Choice:
            choice = self.choose(statement)
            refused: tuple[str, ...] = ()
            while choice.links and not sentences.surroundings.allow(target, choice.links[0].id):
                refused += (choice.links[0].id,)
                choice = self.choose(statement, refused)
            links = sentences.diabetes.settle(choice.links, statement, self.linker)
            return Choice(links, choice.explained, choice.is_listed)

        choice = choose(said.statement)
        own = said.statement.own
        if said.clues and not _is_sure(choice, named, threshold):
            # Where the sentence leaves several codes open, the mention's own words may not.
            stems, places, head, codes = said.statement
            size = own.bit_count()
            choice = choose(Statement(stems[:size], places[:size], head, codes))
        best, explained, _ = choice
        if named and named[0].step == "composite" and explained & own != own:
            return named, [], []
        code = best[0] if _is_sure(choice, named, threshold) else None
        clues = [
            c for at, c in enumerate(said.clues, own.bit_count()) if code and explained >> at & 1
        ]
        if code:
            steps = (link.step for link in named if link.id == code.id)
            code = code._replace(step="statement" if clues else next(steps, code.step))
        whole = [link for link in named if link.step != "composite"]
        links = [link for link in whole if not link.id.startswith(ICD)] + ([code] if code else [])
        if not any(link.id.startswith(f"{HPO}:") for link in links):
            links += self._phenotype(wording, code)
        return sorted(links, key=lambda link: self._order(link.id)), best, clues

    def _place_of(self, identifier: str) -> int:
        names = [search.terminology.name for search in self.linker.searches]
        return names.index(self.linker.terminology_of(identifier) or names[0])

    def _phenotype(self, wording: str, code: Link | None) -> list[Link]:
        key = wording, code.id if code else ""
        links = self._terms.get(key)
        if links is None:
            stems, head = self._own_stems(wording)
            coded_as = self.coder.refiner.plain_names(code.id) if self.coder and code else ()
            found = self.phenotypes and self.phenotypes.find(stems, head, coded_as)
            is_known = found and self.linker.locate(found[0])
            links = _remember(
                self._terms, key, [self.linker.named(*found)] if found and is_known else []
            )
        return links


def _is_sure(choice: Choice, named: Sequence[Link], threshold: float) -> bool:
    """Less will do for a listed name, or where only the code within the category is in doubt."""
    best = choice.links
    if not best:
        return False
    first = best[0]
    of_category = sum(link.score for link in best if link.id[:CATEGORY] == first.id[:CATEGORY])
    is_listed = choice.is_listed or any(link.id == first.id for link in named)
    is_backed = is_listed or of_category >= threshold
    return first.score >= threshold * (_BACKED if is_backed else 1)


def _remember(cache: dict[Any, Any], key: Any, value: Any) -> Any:
    if len(cache) >= _CACHED:
        cache.clear()
    cache[key] = value
    return value
