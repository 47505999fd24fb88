"""Which time dates each mention, by rule."""

import re
from bisect import bisect_left
from collections.abc import Iterator

from ...temporal.resolution import Resolved
from ..sentences import BULLET
from .story import Story, is_elsewhen

_CLAUSE_BREAK = re.compile(r";|,|\b(?:and|but|then|until|when|followed by)\b")
_ITEM_BREAK = re.compile(r"[;,]")
_PRESENT = re.compile(r"\b(?:now|currently|presents|denies|reports|complains)\b", re.IGNORECASE)
_CARRIED_SENTENCES = 2
_NEAR = 200
_LEAD = 12


def _closest(story: Story, number: int, sentence: int) -> Resolved | None:
    """Of its sentence's times, the one before the mention, unless the next is in its clause."""
    text, (start, end, _), own = story.text, story.targets[number], story.times_in(sentence)
    at = bisect_left(story.starts, start, own.start, own.stop)
    before = story.times[at - 1] if at > own.start else None
    after = story.times[at] if at < own.stop else None
    gap_before = text[max(before.end, start - _NEAR) : start] if before else ""
    gap_after = text[end : min(after.start, end + _NEAR)] if after else ""
    # "In May, X and in June, Y": where the sentence opens with its date, dates lead their events.
    first = story.times[own.start]
    leads = first.start - story.bounds[sentence] < _LEAD and not story.targets_within(
        story.bounds[sentence], first.start
    )
    if not leads and "historical" in story.mentions[number].modality:
        # A history is a list, and a date reaches only its own item.
        before = None if _ITEM_BREAK.search(gap_before) else before
        after = None if _ITEM_BREAK.search(gap_after) and gap_after.strip() != "," else after
    if not before or not after or after.start - end > _NEAR:
        return before or after
    breaks_before, breaks_after = (
        len(_CLAUSE_BREAK.findall(gap)) for gap in (gap_before, gap_after)
    )
    return after if breaks_after < breaks_before and not (leads and breaks_after) else before


def by_clause(story: Story) -> Iterator[Resolved | None]:
    text, times = story.text, story.times
    # A time that dates something elsewhen, or one item of a list, says nothing of what follows.
    local = {t.start for t in times if not t.moves_on or (t.date and not t.date.month)}
    current: Resolved | None = None
    passed = 0
    for number, (mention, target) in enumerate(zip(story.mentions, story.targets, strict=True)):
        sentence = story.sentence(target.start)
        own = story.times_in(sentence)
        for earlier in times[passed : own.start]:
            current = current if earlier.start in local else earlier
        passed = max(passed, own.start)
        if own:
            time = _closest(story, number, sentence)
            if time and (is_elsewhen(mention) or BULLET.match(text, story.bounds[sentence])):
                local.add(time.start)
            yield time
        elif (
            current
            and not is_elsewhen(mention)
            and sentence - story.sentence(current.start) <= _CARRIED_SENTENCES
            and story.is_one_passage(current, target.start)
            and not _PRESENT.search(text, max(current.end, target.start - 4 * _NEAR), target.start)
        ):
            yield current
        else:
            yield None


def by_latest(story: Story) -> Iterator[Resolved | None]:
    """The published rule: the last time mentioned before the event."""
    for target in story.targets:
        at = bisect_left(story.starts, target.start)
        yield story.times[at - 1] if at else None
