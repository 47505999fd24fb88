"""clinical_timeline: the dates in a note, and the date of each event."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from spacy.language import Language
from spacy.tokens import Doc

from ..annotations import Annotations, Mention, Time, text_of
from ..errors import ClinicalError
from ..temporal.dates import Date
from ..temporal.expressions import find_expressions
from ..temporal.resolution import Resolved, resolve, stated_date
from .sentences import BULLET, sentence_bounds
from .shared.component import Component

LINKING_RULES = ("clause", "latest")
_CLAUSE_BREAK = re.compile(r";|,|\b(?:and|but|then|until|when|followed by)\b")
_PARAGRAPH = re.compile(r"\n[ \t\r]*\n")
# Such events lie outside the story's own time, unless their sentence dates them.
_ELSEWHEN = frozenset(
    {
        "historical",
        "family",
        "hypothetical",
        "future",
        "purpose",
        "necessity",
        "intend",
        "recommend",
    }
)
_PRESENT = re.compile(r"\b(?:now|currently|presents|denies|reports|complains)\b", re.IGNORECASE)
_CARRIED_SENTENCES = 2
_NEAR = 200


def _closest(text: str, mention: Mention, times: Sequence[Resolved], low: int) -> Resolved:
    """Of its sentence's times, the one before the mention, unless the next is in its clause."""
    at = bisect_left(times, mention.start, key=lambda time: time.start)
    if at in (0, len(times)):
        return times[min(at, len(times) - 1)]
    before, after = times[at - 1], times[at]
    if after.start - mention.end > _NEAR:
        return before
    breaks_after = len(_CLAUSE_BREAK.findall(text, mention.end, after.start))
    breaks_before = len(
        _CLAUSE_BREAK.findall(text, max(before.end, mention.start - _NEAR), mention.start)
    )
    # "In May, X and in June, Y": where the sentence opens with its date, dates lead their events.
    leads = times[0].start - low < 12
    return after if breaks_after < breaks_before and not (leads and breaks_after) else before


def _by_clause(
    doc: Doc, mentions: Sequence[Mention], times: Sequence[Resolved], bounds: Sequence[int]
) -> Iterator[Resolved | None]:
    text = text_of(doc)
    starts = [time.start for time in times]
    restarts = sorted(
        [s.start for s in Annotations(doc).sections] + [m.end() for m in _PARAGRAPH.finditer(text)]
    )
    # A time that dates something elsewhen, or one item of a list, says nothing of what follows.
    local = {t.start for t in times if not t.moves_on or (t.date and not t.date.month)}
    story: Resolved | None = None
    passed = 0
    by_sentence: dict[int, Sequence[Resolved]] = {}
    for mention in mentions:
        at = bisect_right(bounds, mention.start)
        low, high = bounds[at - 1], bounds[at]
        first = bisect_left(starts, low)
        for time in times[passed:first]:
            story = story if time.start in local else time
        passed = max(passed, first)
        if at not in by_sentence:
            by_sentence[at] = times[first : bisect_left(starts, high)]
        own = by_sentence[at]
        is_elsewhen = not _ELSEWHEN.isdisjoint(mention.modality)
        if own:
            time = _closest(text, mention, own, low)
            if is_elsewhen or BULLET.match(text, low):
                local.add(time.start)
            yield time
        elif (
            story
            and not is_elsewhen
            and at - bisect_right(bounds, story.start) <= _CARRIED_SENTENCES
            and bisect_right(restarts, story.start) == bisect_right(restarts, mention.start)
            and not _PRESENT.search(text, max(story.end, mention.start - 4 * _NEAR), mention.start)
        ):
            yield story
        else:
            yield None


def _by_latest(mentions: Sequence[Mention], times: Sequence[Resolved]) -> Iterator[Resolved | None]:
    """The published rule: the last time mentioned before the event."""
    starts = [time.start for time in times]
    for mention in mentions:
        at = bisect_left(starts, mention.start)
        yield times[at - 1] if at else None


class Timeline(Component):
    def __init__(self, name: str, day_first: bool, linking: str) -> None:
        if linking not in LINKING_RULES:
            raise ClinicalError(f"{name}: linking must be one of {', '.join(LINKING_RULES)}")
        self.name = name
        self.day_first = day_first
        self.linking = linking

    def _annotate(self, doc: Doc) -> None:
        annotations = Annotations(doc)
        text, note = text_of(doc), annotations.date
        expressions = find_expressions(text, self.day_first, note.year if note else None)
        if not note and (note := stated_date(text, expressions)):
            annotations.date = note
        bounds = sentence_bounds(doc) if expressions else [0, len(text)]
        times = resolve(text, expressions, bounds, note)
        found = {
            time: Time(text[time.start : time.end], time.start, time.end, time.date)
            for time in times
        }
        annotations.times = found.values()
        mentions = annotations.mentions_or_entities()
        if self.linking == "latest":
            linked = _by_latest(mentions, times)
        else:
            linked = _by_clause(doc, mentions, times, bounds)
        for mention, time in zip(mentions, linked, strict=True):
            date: Date | None = time.date if time else None
            if not time and _ELSEWHEN.isdisjoint(mention.modality):
                date = note
            if time or date or mention.date:
                mention.date, mention.time = date, found[time] if time else None

    def annotate(self, docs: Sequence[Doc]) -> None:
        for doc in docs:
            self._annotate(doc)


@Language.factory(
    "clinical_timeline",
    assigns=["doc._.clinical"],
    default_config={"day_first": False, "linking": "clause"},
)
def make_timeline(nlp: Language, name: str, day_first: bool, linking: str) -> Timeline:
    return Timeline(name, day_first, linking)
