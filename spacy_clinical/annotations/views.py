"""`doc.spans["clinical"]` and `doc.ents` as views of the mentions."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np
from spacy.attrs import IDX
from spacy.tokens import Doc, Span, SpanGroup

from .mention import ADOPTED, Mention

SPANS_KEY = "clinical"


def spans_of(doc: Doc, mentions: Sequence[Mention]) -> list[Span]:
    """The enclosing span of each mention, from which `span._.clinical` finds it again."""
    if not mentions:
        return []
    starts = doc.to_array(IDX).astype(np.int64)
    firsts = starts.searchsorted([m.start for m in mentions], side="right") - 1
    stops = starts.searchsorted([m.end for m in mentions])
    spans = []
    for mention, first, stop in zip(mentions, firsts.tolist(), stops.tolist(), strict=True):
        record = mention._records[mention._key]
        concepts = record.get("concepts")
        span = Span(doc, first, stop, record["label"], kb_id=concepts[0][0] if concepts else 0)
        start, end = span.start_char, span.end_char
        if start != mention.start or end != mention.end or "fragments" in record:
            span.id_ = f"clinical {mention.start - start} {end - mention.end} {mention._key}"
        spans.append(span)
    return spans


class _MentionSpans(SpanGroup):
    """spaCy leaves span groups stale when tokens are merged or split; this one follows them."""

    def __init__(self, doc: Doc, spans: Sequence[Span]) -> None:
        self._tokens = len(doc)
        super().__init__(doc, name=SPANS_KEY, spans=spans)

    def __len__(self) -> int:
        self._follow_tokens()
        return super().__len__()

    def __getitem__(self, at: int) -> Span:
        self._follow_tokens()
        return super().__getitem__(at)

    def __iter__(self) -> Iterator[Span]:
        self._follow_tokens()
        return super().__iter__()

    def to_bytes(self) -> bytes:
        self._follow_tokens()
        return super().to_bytes()

    def _follow_tokens(self) -> None:
        doc = self.doc
        if len(doc) != self._tokens:
            self._tokens = len(doc)
            spans = spans_of(doc, doc._.clinical.mentions)
            self.from_bytes(
                SpanGroup(doc, name=SPANS_KEY, attrs=self.attrs, spans=spans).to_bytes()
            )


def refresh_views(
    doc: Doc, mentions: Sequence[Mention], stale: Collection[tuple[int, int, int]] = ()
) -> None:
    """Rebuild both views. Entities that others set stay, and win over ours where they overlap.

    `stale` holds the (start, end, label) of entities that stood for removed mentions.
    """
    spans = spans_of(doc, mentions)
    doc.spans[SPANS_KEY] = _MentionSpans(doc, spans)
    ours = {(span.start, span.end, span.label): span for span in spans}
    taken = bytearray(len(doc))
    entities = []
    dropped = []
    for entity in doc.ents:
        key = (entity.start, entity.end, entity.label)
        if key in ours:
            entity.kb_id = ours[key].kb_id
        elif key in stale:
            dropped.append(entity)
            continue
        entities.append(entity)
        taken[entity.start : entity.end] = b"\1" * len(entity)
    # `doc.ents` cannot overlap: continuous mentions go first, then longer ones.
    ranked = sorted(
        zip(mentions, spans, strict=True),
        key=lambda pair: (pair[0]._key != pair[0].label, -len(pair[1])),
    )
    for mention, span in ranked:
        # A span that came from another component's group was not meant to be an entity.
        if span.label and mention.source != ADOPTED and not any(taken[span.start : span.end]):
            taken[span.start : span.end] = b"\1" * len(span)
            entities.append(span)
    # Other tokens stay unmarked, so that a later `ner` is still free to label them.
    if dropped:
        doc.set_ents([], missing=dropped, default="unmodified")
    doc.set_ents(entities, default="unmodified")
