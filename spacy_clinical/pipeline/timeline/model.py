"""Which time dates each event, as learned from dated mentions. The rule's choice is a feature."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ...annotations import Mention
from ...learning.linear import LinearClassifier, Table
from ...temporal.dates import Date
from ...temporal.resolution import Resolved
from .story import Story

_WORD = re.compile(r"[^\W\d_]+|\d+|[^\w \t\r]")
_SENTENCES_BACK = 10
_GAP_ENDS = 100
_THRESHOLD = 0.15
# Above this, an event may well have a date of its own, so it does not get the note's.
_DOUBT = 0.1


class _Candidate(NamedTuple):
    number: int
    time: Resolved
    features: dict[str, float]
    place: str


def date_for(mention: Mention, time: Resolved) -> Date | None:
    return time.ahead if mention.assertion == "planned" and time.ahead else time.date


def _words(story: Story, start: int, end: int) -> list[str]:
    """The words of a range, each mention as its label."""
    if end - start > 2 * _GAP_ENDS:
        return [*_words(story, start, start + _GAP_ENDS), "…", *_words(story, end - _GAP_ENDS, end)]
    words: list[str] = []
    for target in (story.targets[at] for at in story.targets_within(start, end)):
        words += [*_WORD.findall(story.text[start : target.start].lower()), f"<{target.label}>"]
        start = max(start, target.end)
    words += _WORD.findall(story.text[start:end].lower())
    return ["0" if word.isdigit() else word[:8] for word in words]


def _of_time(story: Story, time: Resolved) -> list[str]:
    sentence = story.sentence(time.start)
    low, high = story.bounds[sentence : sentence + 2]
    before = ["^", "^", *_words(story, max(low, time.start - 40), time.start)][-2:]
    after = [*_words(story, time.end, min(high, time.end + 30)), "$", "$"][:2]
    own = _words(story, time.start, time.end)
    events = [
        min(len(story.targets_within(*part)), 2) for part in ((low, time.start), (time.end, high))
    ]
    age = "unknown"
    if (
        story.note
        and time.date
        and (day := time.date.to_date())
        and (today := story.note.to_date())
    ):
        age = f"{day > today} {abs((today - day).days).bit_length() // 2}"
    return [
        f"before {before[1]}",
        f"before {before}",
        f"after {after[0]}",
        f"after {after}",
        f"around {before[1]} {after[0]}",
        f"last word {own[-1:]}",
        f"precision {len(time.date or '')} {age}",
        f"events before {events[0]} after {events[1]}",
    ]


def _candidates(
    story: Story, ruled: Sequence[Resolved | None], labels: Sequence[str]
) -> Iterator[_Candidate]:
    described: dict[Resolved, list[str]] = {}
    for number, (start, end, label) in enumerate(story.targets):
        if label not in labels:
            continue
        mention, sentence = story.mentions[number], story.sentence(start)
        at = bisect_left(story.starts, start)
        for rank in range(max(0, at - 2), min(len(story.times), at + 2)):
            time = story.times[rank]
            apart = sentence - story.sentence(time.start)
            if apart and not (-1 <= apart <= _SENTENCES_BACK and story.is_one_passage(time, start)):
                continue
            side = "<" if rank < at else ">"
            gap = _words(story, time.end, start) if rank < at else _words(story, end, time.start)
            if time not in described:
                described[time] = _of_time(story, time)
            events = sum(word.startswith(("<PROB", "<DRUG", "<TEST", "<TREA")) for word in gap)
            marks = "".join(word for word in gap if word in ",;:()\n.-")
            near = ["^", *_words(story, max(story.bounds[sentence], start - 20), start)][-1]
            names = [
                "bias",
                f"rule {ruled[number] == time} {ruled[number] is None}",
                f"rank {rank - at} {side} {min(abs(apart), 4)}",
                f"words {side} {len(gap).bit_length()}",
                f"events {side} {min(events, 3)} {marks[:1]}",
                f"marks {side} {marks[:3]}",
                f"last marks {side} {marks[-2:]}",
                f"brackets {side} {gap.count('(') - gap.count(')')}",
                f"section {mention.section}",
                f"opens {side} {gap[:1]}",
                f"closes {side} {gap[-1:]}",
                f"gap {side} {gap if len(gap) < 4 else 'long'}",
                f"before the event {near}",
                f"history {'historical' in mention.modality}",
                *(f"{name} {side}" for name in described[time]),
            ]
            features = {f"between {word}": 0.6 for word in gap} | dict.fromkeys(names, 1.0)
            yield _Candidate(number, time, features, f"{side} {bool(apart)}")


def _table(stories: Sequence[Story], candidates: Sequence[_Candidate]) -> Table:
    mentions = [
        story.mentions[candidate.number]
        for story, candidate in zip(stories, candidates, strict=True)
    ]
    kinds = [f"{mention.label} {mention.assertion}" for mention in mentions]
    table = Table([candidate.features for candidate in candidates])
    return table.also_within([candidate.place for candidate in candidates], kinds)


class LinkModel:
    def __init__(self, classifier: LinearClassifier, labels: Sequence[str]) -> None:
        self.classifier = classifier
        self.labels = labels

    @classmethod
    def fit(
        cls, data: Sequence[tuple[Story, Sequence[Resolved | None]]], c: float
    ) -> "LinkModel | None":
        """From stories of gold mentions, each with the rule's choices."""
        labels = sorted({m.label for story, _ in data for m in story.mentions if m.date})
        stories, candidates, answers = [], [], []
        for story, ruled in data:
            for candidate in _candidates(story, ruled, labels):
                mention = story.mentions[candidate.number]
                date = date_for(mention, candidate.time)
                # Nothing is learned from an unresolved time, nor from a "today" left unlabelled.
                if date and date.year and (mention.date or date != story.note):
                    stories.append(story)
                    candidates.append(candidate)
                    answers.append(date == mention.date)
        if len(set(answers)) < 2:
            return None
        return cls(
            LinearClassifier.fit(_table(stories, candidates), answers, c=c, min_count=3), labels
        )

    def link(
        self, story: Story, ruled: Sequence[Resolved | None]
    ) -> tuple[list[Resolved | None], set[int]]:
        """The time of each mention, and the numbers of those whose time is in doubt."""
        candidates = list(_candidates(story, ruled, self.labels))
        scores = self.classifier.probabilities(
            _table([story] * len(candidates), candidates)
        ).tolist()
        linked = [
            None if t.label in self.labels else time
            for t, time in zip(story.targets, ruled, strict=True)
        ]
        doubted = set()
        for score, candidate in sorted(
            zip(scores, candidates, strict=True), key=lambda pair: pair[0]
        ):
            if score >= _THRESHOLD:
                linked[candidate.number] = candidate.time
            elif score >= _DOUBT and candidate.time.date != story.note:
                doubted.add(candidate.number)
        return linked, doubted

    def to_state(self) -> dict[str, Any]:
        return {"classifier": self.classifier.to_state(), "labels": self.labels}

    @classmethod
    def from_state(cls, state: Mapping[str, Any]) -> "LinkModel":
        return cls(LinearClassifier.from_state(state["classifier"]), state["labels"])
