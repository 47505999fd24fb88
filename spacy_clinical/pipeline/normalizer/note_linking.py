"""Links all the mentions of one note, and learns to do so from annotated notes."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ...annotations import Abbreviation, Annotations, Mention, text_of
from ...annotations.plain_text import plain
from ...learning.linear import Features, LinearClassifier, Table
from ...terminology.linker import Learned, Link, Linker, Outcome
from ...terminology.memory import Memory, Taught, mine_substitutes
from ...terminology.short_forms import NoteSenses, ShortForms
from ..abbreviations import uses_in
from ..shared.training import Annotated, split_folds
from .specimens import fits

_CACHED_TEXTS = 20_000
_CANDIDATES_SHOWN = 5
_FOLDS = 5
# With fewer unmatched training mentions than this, a re-ranker would only learn noise.
_MIN_LESSONS = 30
_AT_SITE = re.compile(r"\s(?:of|in|on)\s(?:(?:the|his|her)\s)?", re.IGNORECASE)
_TOKEN = re.compile(r"[^\W_]+")


class Reading(NamedTuple):
    """What to look up for a mention: the likeliest wording first."""

    wordings: list[str]
    is_expanded: bool = False
    # What the note says that a test was made on, unless that is blood.
    specimen: str | None = None
    # The mention's own words, where they are a short form that the note does not define.
    written: str = ""

    @property
    def plainest(self) -> str:
        """The wording with its short forms spelled out."""
        return plain(self.wordings[0 if self.is_expanded else -1])


NOTHING = Reading([])


def _sites(mention: Mention, neighbours: Sequence[Mention]) -> Iterator[str]:
    """The body part next to a problem: "pain" has a better code in "pain in the left knee"."""
    for site in neighbours if mention.label == "PROBLEM" else ():
        if site.label == "ANATOMY":
            text = text_of(mention.doc)
            before, after = text[site.end : mention.start], text[mention.end : site.start]
            if plain(before) == " " or _AT_SITE.fullmatch(plain(after)):
                yield site.text


def readings(
    mentions: Sequence[Mention], short_forms: ShortForms, may_link: Callable[[str], bool]
) -> Iterator[Reading]:
    """Spell short forms out: as the note defines them, else as their context suggests."""
    if not mentions:
        return
    doc = mentions[0].doc
    senses = NoteSenses(short_forms, text_of(doc))
    defined = Annotations(doc).abbreviations or uses_in(doc)
    by_start = {use.start: use for use in defined}
    # A title may use a short form before the text defines it.
    first: dict[str, Abbreviation] = {use.text: use for use in reversed(defined)}
    ending_at = {mention.end: mention for mention in reversed(mentions)}

    def long_form(use: Abbreviation) -> str:
        # The mention that ends the definition often has truer bounds than matched letters give.
        mention = ending_at.get(use.long_end)
        return mention.text if mention and len(mention.fragments) == 1 else use.long_form

    for at, mention in enumerate(mentions):
        if not may_link(mention.label):
            yield NOTHING
            continue
        own = plain(mention.text)
        use = by_start.get(mention.start)
        use = use if use and use.text == own else first.get(own)
        if use:
            yield Reading([long_form(use), use.long_form], True)
        elif short_forms.meanings(own):
            meaning = senses.expand(own, mention.start, mention.end)
            # The listed meanings are mostly problems; a test's "CA" has its own name.
            own_name = [own] if mention.label in ("TEST", "TREATMENT", "ANATOMY") else []
            yield Reading(
                [meaning, *own_name] if meaning else own_name,
                bool(meaning) or not own_name,
                written=own,
            )
        elif not first and own.islower() and mention.label != "PROBLEM":
            yield Reading([own])
        else:

            def spelled(word: re.Match[str], own: str = own, mention: Mention = mention) -> str:
                if word[0] in first:
                    form = long_form(first[word[0]])
                    return "" if form.lower() in own.lower() else form
                meanings = short_forms.meanings(word[0])
                if not (meanings and word[0].isupper()):
                    return word[0]
                only = next(iter(meanings)) if len(meanings) == 1 else None
                return only or senses.expand(word[0], mention.start, mention.end) or word[0]

            sited = [f"{site} {own}" for site in _sites(mention, mentions[max(0, at - 1) : at + 2])]
            yield Reading(list(dict.fromkeys([*sited, own, _TOKEN.sub(spelled, own)])))


class NoteLinker:
    def __init__(self, linker: Linker, threshold: float) -> None:
        self.linker = linker
        self.threshold = threshold
        self._cache: dict[tuple[str, str], Outcome] = {}

    def _of_text(self, text: str, label: str) -> Outcome:
        outcome = self._cache.get((text, label))
        if outcome is None:
            if len(self._cache) >= _CACHED_TEXTS:
                self._cache.clear()
            outcome = self._cache[text, label] = self.linker.link(text, label)
        return outcome

    def _of_specimen(self, reading: Reading, specimen: str, label: str) -> Outcome:
        for wording in reading.wordings:
            outcome = self._of_text(f"{specimen} {plain(wording)}", label)
            if outcome.links and outcome.links[0].step == "exact":
                return outcome
        outcome = self.outcome(reading._replace(specimen=None), label)
        return outcome if all(fits(link, specimen) for link in outcome.links) else Outcome()

    def outcome(self, reading: Reading, label: str) -> Outcome:
        """That of the first wording with a link, else that of the most spelled-out one."""
        memory = self.linker.learned.memory
        if memory and not self.linker.describer and memory.recall(reading.written, label):
            return self._of_text(reading.written, label)
        if reading.specimen:
            return self._of_specimen(reading, reading.specimen, label)
        outcomes = []
        for wording in reading.wordings:
            outcomes.append(self._of_text(plain(wording), label))
            if outcomes[-1].links:
                return outcomes[-1]
        return outcomes[0 if reading.is_expanded else -1] if outcomes else Outcome()

    def settle(self, outcome: Outcome, note: set[str]) -> tuple[list[Link], list[Link]]:
        """The concepts and the candidates, given the ids that the note has beyond doubt."""
        if not (outcome.rivals or outcome.pending):
            links = _distinct(outcome.links)
            return links, links[:_CANDIDATES_SHOWN]
        links, candidates = list(outcome.links), [*outcome.links, *outcome.rivals]
        if links and links[0].step == "exact" and links[0].id not in note:
            known = [rival for rival in outcome.rivals if rival.id in note]
            links[:1] = [known[0]._replace(step="coherence")] if known else links[:1]
        reranker = self.linker.learned.reranker
        for options in filter(None, outcome.pending if reranker else ()):
            assert reranker is not None
            scores = (
                reranker.probabilities(Table(self.linker.in_context(options, note)))
                .round(4)
                .tolist()
            )
            ranked = sorted(
                zip(scores, (option.ids for option in options), strict=True), key=lambda p: -p[0]
            )
            named = [
                [self.linker.named(identifier, score, "reranker") for identifier in ids]
                for score, ids in ranked[:_CANDIDATES_SHOWN]
            ]
            candidates += [link for option in named for link in option]
            links += named[0] if ranked[0][0] >= self.threshold else []
        return _distinct(links), _distinct(links + candidates)[:_CANDIDATES_SHOWN]


def _distinct(links: Sequence[Link]) -> list[Link]:
    found: dict[str, Link] = {}
    for link in links:
        found.setdefault(link.id, link)
    return list(found.values())


def settled_ids(outcomes: Sequence[Outcome]) -> set[str]:
    return {link.id for outcome in outcomes if not outcome.rivals for link in outcome.links}


def learn(
    data: Sequence[Annotated],
    make: Callable[[Learned, bool], NoteLinker],
    short_forms: ShortForms,
    rerank: bool,
) -> Learned:
    """`make(learned, rerank)` gives a linker that knows only what it is handed."""
    plain = make(Learned(), False).linker

    def gold_ids(mention: Mention) -> tuple[str, ...]:
        return tuple(
            dict.fromkeys(plain.named(concept.id, 1, "").id for concept in mention.concepts)
        )

    read: Mapping[int, list[Reading]] = {
        id(annotated): list(readings(annotated.mentions, short_forms, lambda label: True))
        for annotated in data
    }

    def taught(part: Sequence[Annotated]) -> list[Taught]:
        return [
            (text, mention.label, gold_ids(mention))
            for annotated in part
            for mention, reading in zip(annotated.mentions, read[id(annotated)], strict=True)
            if mention.concepts
            for text in dict.fromkeys([*reading.wordings[:1], mention.text])
        ]

    learned = Learned(Memory.build(taught(data)))
    if not rerank:
        return learned
    terminologies = [search.terminology for search in plain.searches]
    learned.substitutes = mine_substitutes(terminologies)
    # The re-ranker meets only mentions that the memory lacks, so it learns from held-out notes.
    rows: list[Features] = []
    answers: list[bool] = []
    lessons = 0
    for rest, held in split_folds(data, _FOLDS):
        linker = make(Learned(Memory.build(taught(rest)), learned.substitutes), True)
        for annotated in held:
            pairs = list(zip(annotated.mentions, read[id(annotated)], strict=True))
            outcomes = [linker.outcome(reading, mention.label) for mention, reading in pairs]
            note = settled_ids(outcomes)
            distinct = {
                id(o): (m, o) for (m, _), o in zip(pairs, outcomes, strict=True) if o.pending
            }
            for mention, outcome in distinct.values():
                if mention.concepts:
                    gold = set(gold_ids(mention))
                    lessons += 1
                    for options in outcome.pending:
                        rows += linker.linker.in_context(options, note)
                        answers += [gold.issuperset(option.ids) for option in options]
    if lessons >= _MIN_LESSONS and len(set(answers)) == 2:
        learned.reranker = LinearClassifier.fit(Table(rows), answers, c=3.0, min_count=2)
    return learned
