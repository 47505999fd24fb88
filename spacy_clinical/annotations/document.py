"""`doc._.clinical`: the annotations of one Doc."""

import datetime
from bisect import bisect_right
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any

from spacy.tokens import Doc, Span

from ..errors import ClinicalError
from ..temporal.dates import Date
from . import storage
from .excerpts import excerpt
from .mention import (
    ADOPTED,
    DETAIL_LABELS,
    EVENT_LABELS,
    MENTIONS,
    Abbreviation,
    Argument,
    Concept,
    Fragments,
    Frame,
    Mention,
    RankedConcept,
    Record,
    Relation,
    Section,
    Time,
)
from .text import is_remembered, text_of
from .timeline import TimelineTable
from .views import ALL_OURS, SPANS_KEY, entity_state, refresh_views, spans_of

# The name of a section whose title is not a known one.
OTHER_SECTION = "other"


class Annotations:
    def __init__(self, doc: Doc) -> None:
        self.doc = doc

    def _stored(self, name: str) -> list[tuple[int, int, Any]]:
        return storage.stored(self.doc, name)

    def _store(self, name: str, records: Iterable[tuple[int, int, Any]]) -> None:
        for start, end, _ in self._stored(name):
            del self.doc.user_data["._.", name, start, end]
        for start, end, value in records:
            self.doc.user_data["._.", name, start, end] = value

    @property
    def mentions(self) -> list[Mention]:
        """In order of their start; the longer first where two start together."""
        doc = self.doc
        return [
            Mention(doc, start, end, records, key)
            for start, end, records in self._stored(MENTIONS)
            for key in records
        ]

    def add_mention(
        self,
        label: str,
        fragments: Iterable[tuple[int, int]],
        *,
        score: float = 1.0,
        source: str = "",
    ) -> Mention:
        """Add a mention by character offsets, or return the equal one that is there already.

        Call `refresh` after a round of changes to update `doc.spans` and `doc.ents`.
        """
        text = text_of(self.doc)
        parts: Fragments = tuple(sorted((int(start), int(end)) for start, end in fragments))
        edges = [edge for part in parts for edge in part]
        if (
            not parts
            or edges != sorted(edges)
            or edges[0] < 0
            or edges[-1] > len(text)
            or any(start == end for start, end in parts)
        ):
            raise ClinicalError(
                f"fragments {list(parts)} must be non-empty, must not overlap, "
                f"and must lie within the text's {len(text)} characters"
            )
        start, end = edges[0], edges[-1]
        record: Record = {
            "label": label,
            "text": " ".join(text[left:right] for left, right in parts),
            "score": float(score),
            "source": source,
        }
        key = label
        if len(parts) > 1:
            record["fragments"] = [[left - start, right - start] for left, right in parts]
            key = f"{label} {record['fragments']}"
        records = self.doc.user_data.setdefault(("._.", MENTIONS, start, end), {})
        records.setdefault(key, record)
        return Mention(self.doc, start, end, records, key)

    def remove_mentions(self, mentions: Collection[Mention]) -> None:
        """Remove mentions with their relations, and their spans from the views."""
        if not mentions:
            return
        stale = {(span.start, span.end, span.label) for span in (m.span for m in mentions)}
        for mention in set(mentions):
            # The removed view stays readable, but no longer belongs to the Doc.
            if len(mention._records) > 1:
                mention._records = {mention._key: mention._records.pop(mention._key)}
            else:
                key = ("._.", MENTIONS, mention.start, mention.end)
                if self.doc.user_data.get(key) is mention._records:
                    del self.doc.user_data[key]
        self._refresh(stale)

    def adopt(self, spans: Iterable[Span]) -> list[Mention]:
        """Make mentions of spans that other components set."""
        mentions = []
        for span in spans:
            if not len(span):
                continue
            mention = span._.clinical
            if mention is None:
                part = (span.start_char, span.end_char)
                mention = self.add_mention(span.label_, [part], source=ADOPTED)
                if span.kb_id_:
                    mention.concepts = [Concept(span.kb_id_)]
            mentions.append(mention)
        return mentions

    def _adopt_entities(self, labels: Collection[str], mentions: list[Mention]) -> list[Mention]:
        """The mentions, now with the entities of a clinical label that other components set.

        Such an entity, as from an entity_ruler, replaces the mentions of ours that it overlaps.
        """
        if is_remembered(self.doc, ALL_OURS, entity_state(self.doc, mentions)):
            return mentions
        wanted = {*EVENT_LABELS, *DETAIL_LABELS, *labels}
        places = {(mention.start, mention.end, mention.label) for mention in mentions}
        entities = [
            entity
            for entity in self.doc.ents
            if entity.label_ in wanted
            and (entity.start_char, entity.end_char, entity.label_) not in places
        ]
        if entities:
            # The entity of a mention that lies inside a token is wider than the mention.
            views = {(span.start, span.end, span.label) for span in spans_of(self.doc, mentions)}
            entities = [e for e in entities if (e.start, e.end, e.label) not in views]
        if not entities:
            return mentions
        taken = {at for entity in entities for at in range(entity.start_char, entity.end_char)}
        self.adopt(entities)
        self.remove_mentions(
            [
                mention
                for mention in mentions
                if mention.source != ADOPTED
                and any(not taken.isdisjoint(range(*part)) for part in mention.fragments)
            ]
        )
        return self.refresh()

    def mentions_or_entities(self) -> list[Mention]:
        """What a component works on: the mentions, else `doc.spans["clinical"]` or `doc.ents`."""
        mentions = self.mentions
        if all(mention.source == ADOPTED for mention in mentions):
            spans = [*self.doc.spans.get(SPANS_KEY, ()), *self.doc.ents]
            if spans:
                self.adopt(spans)
                return self.refresh()
        return self._adopt_entities((), mentions)

    def refresh(self) -> list[Mention]:
        """Bring sections, `doc.spans["clinical"]` and `doc.ents` in line with the mentions."""
        return self._refresh(())

    def _refresh(self, stale: Collection[tuple[int, int, int]]) -> list[Mention]:
        mentions = self.mentions
        sections = self.sections
        starts = [section.start for section in sections]
        for mention in mentions:
            at = bisect_right(starts, mention.start) - 1
            name = sections[at].name if at >= 0 and mention.start < sections[at].end else None
            if name != mention.section:
                mention._set("section", name)
        refresh_views(self.doc, mentions, stale)
        return mentions

    @property
    def relations(self) -> list[Relation]:
        return self._relations(self.mentions)

    def _relations(self, heads: Iterable[Mention], label: str | None = None) -> list[Relation]:
        text = text_of(self.doc)
        relations = []
        for head in heads:
            for stored in head._get("relations", ()):
                if label in (None, stored["label"]) and (tail := head._follow(*stored["tail"])):
                    start, end = (max(0, head.start + edge) for edge in stored["evidence"])
                    relations.append(
                        Relation(
                            stored["label"],
                            head,
                            tail,
                            stored["score"],
                            excerpt(text, start, end, head, tail),
                            frozenset(stored["modality"]),
                            dict(stored["adjuncts"]),
                            stored["concepts"] and tuple(stored["concepts"]),
                        )
                    )
        return relations

    def add_relation(
        self,
        label: str,
        head: Mention,
        tail: Mention,
        score: float = 1.0,
        *,
        evidence: tuple[int, int] = (0, 0),
        modality: Iterable[str] = (),
        adjuncts: Mapping[str, str] | None = None,
        concepts: Sequence[Any] | None = None,
    ) -> None:
        """`evidence` is a range of characters."""
        if head.doc is not self.doc or tail.doc is not self.doc:
            raise ClinicalError("a relation must join two mentions of its own Doc")
        stored = {
            "label": label,
            "tail": head._link_to(tail),
            "concepts": concepts and list(concepts),
            "score": float(score),
            "evidence": [edge - head.start for edge in evidence],
            "modality": sorted(modality),
            "adjuncts": dict(adjuncts or {}),
        }

        def identity(record: Mapping[str, Any]) -> tuple:
            return record["label"], *record["tail"], *(record["concepts"] or ())

        others = [
            relation
            for relation in head._get("relations", ())
            if identity(relation) != identity(stored)
        ]
        head._set("relations", [*others, stored])

    def remove_relations(self, labels: Collection[str], heads: Iterable[Mention]) -> None:
        for head in heads:
            if stored := head._get("relations"):
                head._set(
                    "relations",
                    [relation for relation in stored if relation["label"] not in labels],
                )

    @property
    def frames(self) -> list[Frame]:
        return [
            Frame(word, start, end, [Argument(r, t, start + a, start + b) for r, t, a, b in own])
            for start, end, (word, own) in self._stored(storage.FRAME)
        ]

    @frames.setter
    def frames(self, frames: Iterable[Frame]) -> None:
        records = [
            (start, end, [word, [[r, t, a - start, b - start] for r, t, a, b in own]])
            for word, start, end, own in frames
        ]
        self._store(storage.FRAME, records)

    @property
    def ranking(self) -> list[RankedConcept]:
        """The most important first. Joined Docs keep their parts' rankings, one after another."""
        ranking = []
        for origin, _, entries in self._stored(storage.RANKING):
            for identifier, name, label, score, places in entries:
                mentions = [
                    mention
                    for start, end, key in places
                    for mention in self._at(origin + start, origin + end)
                    if mention._key == key
                ]
                ranking.append(RankedConcept(identifier, name, label, score, mentions))
        return ranking

    def set_ranking(self, ranked: Iterable[tuple[Concept | None, list[Mention], float]]) -> None:
        for entry in self.ranking:
            for mention in entry.mentions:
                mention._set("rank", None)
        entries = []
        for rank, (concept, mentions, score) in enumerate(ranked, 1):
            first = mentions[0]
            name = concept and concept.name or " ".join(first.text.split())
            places = tuple([(mention.start, mention.end, mention._key) for mention in mentions])
            entries.append((concept and concept.id, name, first.label, score, places))
            for mention in mentions:
                mention._set("rank", mention.rank or rank)
        self._store(storage.RANKING, [(0, len(text_of(self.doc)), entries)] if entries else [])

    @property
    def sections(self) -> list[Section]:
        return [
            Section(name, title, start, end)
            for start, end, (name, title) in self._stored(storage.SECTION)
        ]

    @sections.setter
    def sections(self, sections: Iterable[Section]) -> None:
        self._store(storage.SECTION, [(s.start, s.end, [s.name, s.title]) for s in sections])

    def title_offsets(self) -> set[int]:
        """The characters of known section titles. "ALLERGIES:" states no finding."""
        return {
            offset
            for name, title, start, _ in self.sections
            if name != OTHER_SECTION
            for offset in range(start, start + len(title))
        }

    @property
    def abbreviations(self) -> list[Abbreviation]:
        return [
            Abbreviation(text, start, end, long_form, start + long_start, start + long_end)
            for start, end, (text, long_form, long_start, long_end) in self._stored(
                storage.ABBREVIATION
            )
        ]

    @abbreviations.setter
    def abbreviations(self, uses: Iterable[Abbreviation]) -> None:
        records = [
            (start, end, [text, long_form, long_start - start, long_end - start])
            for text, start, end, long_form, long_start, long_end in uses
        ]
        self._store(storage.ABBREVIATION, records)

    @property
    def times(self) -> list[Time]:
        return [Time.restore(start, stored) for start, _, stored in self._stored(storage.TIME)]

    @times.setter
    def times(self, times: Iterable[Time]) -> None:
        self._store(
            storage.TIME, [(time.start, time.end, time.stored(time.start)) for time in times]
        )

    @property
    def timeline(self) -> TimelineTable:
        return TimelineTable.of(self.mentions)

    @property
    def date(self) -> Date | None:
        """The note's own date. Set it before the pipeline runs; today's is never assumed."""
        date = self.meta.get("date")
        return Date(date) if date else None

    @date.setter
    def date(self, date: str | datetime.date | None) -> None:
        self.meta["date"] = str(Date.parse(date)) if date else None

    @property
    def meta(self) -> dict[str, Any]:
        """Plain values about the whole note, such as its `id`. Edit it in place."""
        key = ("._.", storage.NOTE, 0, len(text_of(self.doc)))
        return self.doc.user_data.setdefault(key, {})

    def _at(self, start: int, end: int) -> Iterator[Mention]:
        records = self.doc.user_data.get(("._.", MENTIONS, start, end), {})
        return (Mention(self.doc, start, end, records, key) for key in records)


def mention_of(span: Span) -> Mention | None:
    """`span._.clinical`: the mention that a span stands for."""
    annotations = Annotations(span.doc)
    start, end = span.start_char, span.end_char
    # A mention that begins or ends inside a token has its offsets in the span's id.
    key = ""
    if span.id_.startswith("clinical "):
        _, left, right, key = span.id_.split(" ", 3)
        start, end = start + int(left), end - int(right)
    for mention in annotations._at(start, end):
        if mention._key == key if key else span.label_ in ("", mention.label):
            return mention
    return None


if not Doc.has_extension("clinical"):
    Doc.set_extension("clinical", getter=Annotations)
if not Span.has_extension("clinical"):
    Span.set_extension("clinical", getter=mention_of)
