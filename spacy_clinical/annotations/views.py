"""`doc.spans["clinical"]` and `doc.ents` as views of the mentions."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np
from spacy.attrs import ENT_ID, ENT_IOB, ENT_KB_ID, ENT_TYPE, IDX
from spacy.tokens import Doc, Span, SpanGroup

from .mention import ADOPTED, Mention
from .text import remembered

SPANS_KEY = "clinical"
# Remembered of a Doc whose entities all stand for its mentions.
ALL_OURS = "entities"
_ENTITY = [ENT_IOB, ENT_TYPE, ENT_KB_ID, ENT_ID]
_INSIDE, _BEGIN = 1, 3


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


def entity_state(doc: Doc, mentions: Sequence[Mention]) -> object:
    """Equal until someone changes the entities or adds a mention. Removing one refreshes them."""
    return doc.to_array([ENT_IOB, ENT_TYPE]).tobytes(), len(mentions)


def _entities(table: np.ndarray) -> Iterator[tuple[int, int, int]]:
    """(start, end, label) as `doc.ents` gives them, without making Spans."""
    marks = table[:, 0]
    starts = np.flatnonzero(marks == _BEGIN)
    breaks = np.flatnonzero(np.append(marks, 0) != _INSIDE)
    ends = breaks[breaks.searchsorted(starts, side="right")]
    return zip(starts.tolist(), ends.tolist(), table[starts, 1].tolist(), strict=True)


def refresh_views(
    doc: Doc, mentions: Sequence[Mention], stale: Collection[tuple[int, int, int]] = ()
) -> None:
    """Rebuild both views. Entities that others set stay, and win over ours where they overlap.

    `stale` holds the (start, end, label) of entities that stood for removed mentions.
    """
    spans = spans_of(doc, mentions)
    doc.spans[SPANS_KEY] = _MentionSpans(doc, spans)
    keys = [(span.start, span.end, span.label) for span in spans]
    ours = dict(zip(keys, spans, strict=True))
    taken = bytearray(len(doc))
    # Only what changes is set. Other tokens stay unmarked, so that a later `ner` may label them.
    changed, dropped, has_others = [], [], False
    table = doc.to_array(_ENTITY).reshape(-1, len(_ENTITY))
    for key in _entities(table):
        start, end, _ = key
        if key in stale and key not in ours:
            dropped.append(Span(doc, *key))
            continue
        if key not in ours:
            has_others = True
        elif ours[key].kb_id != table.item(start, 2):
            changed.append(Span(doc, *key, kb_id=ours[key].kb_id, span_id=table.item(start, 3)))
        taken[start:end] = b"\1" * (end - start)
    # `doc.ents` cannot overlap: continuous mentions go first, then longer ones.
    free = [
        at for at, (start, end, label) in enumerate(keys) if label and 1 not in taken[start:end]
    ]
    for at in sorted(
        free, key=lambda at: (mentions[at]._key != mentions[at].label, keys[at][0] - keys[at][1])
    ):
        start, end, _ = keys[at]
        # A span that came from another component's group was not meant to be an entity.
        if mentions[at].source != ADOPTED and 1 not in taken[start:end]:
            taken[start:end] = b"\1" * (end - start)
            changed.append(spans[at])
    if dropped:
        doc.set_ents([], missing=dropped, default="unmodified")
    if changed:
        doc.set_ents(changed, default="unmodified")
    remembered(doc, ALL_OURS, None if has_others else entity_state(doc, mentions), lambda: True)
