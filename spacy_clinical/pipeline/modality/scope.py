"""Which mentions of one sentence each cue reaches."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain

from ...annotations import Cue
from ..shared.passage import Target
from .rules import WORD, Meaning, Rule, Rules, longest_at, normal_word

_SEPARATORS = frozenset({",", "or", "nor", "/"})
_FILLERS = frozenset(
    """
    a an the any and or nor of his her their is was are were be been has have had also all both
    other
    """.split()
)
_CLAUSE_ENDS = frozenset(
    """
    . , ; ) ] ! and but by on in at as with after since given because per within today nil no
    """.split()
)
_LAST = frozenset(". ; )".split())
_REPEATS = 3
_ANSWER_MARKS = frozenset(":-=?–—")


class Sentence:
    """Words with the targets among them. `ranges` may begin with the lead-in of a list."""

    def __init__(
        self,
        text: str,
        ranges: Sequence[tuple[int, int]],
        targets: Sequence[Target],
        rules: Rules,
        extra: Sequence[tuple[int, int, Meaning]] = (),
    ) -> None:
        self.text = text
        self.rules = rules
        self.targets = targets
        self.ranges = ranges
        found = (WORD.findall(text, start, end) for start, end in ranges)
        self.words = list(map(normal_word, chain.from_iterable(found)))
        # Matches of patterns, as (first word: (stop, meaning)).
        self.extra: dict[int, tuple[int, Meaning]] = {}
        starts = [match.start() for match in self.matches] if extra else []
        for start, end, meaning in extra:
            first, stop = bisect_left(starts, start), bisect_left(starts, end)
            if first < stop > self.extra.get(first, (0,))[0]:
                self.extra[first] = (stop, meaning)
        # For each word, the targets that hold it, and each target's words.
        self.holders: dict[int, list[int]] = {}
        self.extents: list[tuple[int, int]] = []

    @cached_property
    def matches(self) -> list[re.Match[str]]:
        """Only sentences with a cue need their words' offsets."""
        return [
            match for start, end in self.ranges for match in WORD.finditer(self.text, start, end)
        ]

    def _locate_targets(self) -> None:
        starts = [match.start() for match in self.matches]
        ends = [match.end() for match in self.matches]
        for number, target in enumerate(self.targets):
            first, stop = bisect_right(ends, target.start), bisect_left(starts, target.end)
            self.extents.append((first, stop))
            for at in range(first, stop):
                self.holders.setdefault(at, []).append(number)

    def _cue_phrases(self) -> Iterator[tuple[int, int, Meaning]]:
        trie, done = self.rules.cue_phrases, 0
        for start, word in enumerate(self.words):
            if start >= done and (word in trie or start in self.extra):
                stop, meaning = longest_at(trie, self.words, start)
                if start in self.extra and (not meaning or self.extra[start][0] >= stop):
                    stop, meaning = self.extra[start]
                if meaning:
                    done = stop
                    yield start, stop, meaning

    def cues(self) -> Iterator[tuple[int, Cue]]:
        """(target number, cue) for each cue that reaches a target."""
        phrases = [phrase for phrase in self._cue_phrases() if phrase[2].cues]
        if not phrases:
            return
        self._locate_targets()
        # A cue of the same class takes over.
        self.cue_words = {
            (at, rule.modality)
            for start, stop, meaning in phrases
            if start not in self.holders
            for rule in meaning.cues
            if rule.reach >= 5 and not rule.labels and rule.direction != "closing"
            for at in (start, stop - 1)
        }
        self.uses: dict[int, list[int]] = {}
        for start, _, meaning in phrases:
            for rule in meaning.cues:
                self.uses.setdefault(id(rule), []).append(start)
        for start, stop, meaning in phrases:
            left, right = self.matches[start].start(), self.matches[stop - 1].end()
            for rule in meaning.cues:
                cue = Cue(self.text[left:right], rule.modality, left, right)
                reached = dict.fromkeys(self._reached(rule, start, stop))
                fitting = [n for n in reached if rule.applies_to(self.targets[n].label)]
                yield from ((number, cue) for number in fitting[: rule.max_targets])

    def _reached(self, rule: Rule, start: int, stop: int) -> Iterator[int]:
        following, second = [*self.words[stop : stop + 2], ".", "."][:2]
        # "Excluded radiologically." closes its clause; "no family history" does not.
        is_adverb = following.endswith("ly") and stop not in self.holders and second in _CLAUSE_ENDS
        ends_clause = following in _CLAUSE_ENDS or is_adverb
        direction = rule.direction
        if direction == "closing" and not ends_clause:
            return
        if direction in ("either", "closing"):
            direction = "backward" if ends_clause else "forward"
        holders = self.holders.get(start, [])
        for number in holders:
            first, end = self.extents[number]
            # Deep inside a mention, a cue is part of its name: "migraine without aura".
            if first == start and direction != "backward":
                yield number
            elif end == stop and direction != "forward":
                yield number
                return
            elif end >= stop:
                return
        if direction != "backward":
            yield from self._forward(rule, stop)
        opens_event = any(self.targets[n].label != "DOSAGE" for n in self.holders.get(stop, ()))
        if direction != "forward" and not (rule.reach == 0 and opens_event):
            yield from self._backward(rule, start, is_verdict=following in _LAST)

    def _boundary(self, at: int, modality: str) -> str:
        _, meaning = longest_at(self.rules.scope_phrases, self.words, at)
        if at in self.extra and self.extra[at][1].ends:
            meaning = self.extra[at][1]
        if meaning and not meaning.ends.isdisjoint(("*", modality)):
            return "end"
        return "pause" if meaning and not meaning.pauses.isdisjoint(("*", modality)) else ""

    def _walk(self, rule: Rule, start: int, step: int) -> range:
        """The words that a scope may cover. Later uses of its rule end it, so work stays linear."""
        uses = self.uses[id(rule)]
        at = bisect_left(uses, start) + step * _REPEATS
        if step > 0:
            return range(start, uses[at] if at < len(uses) else len(self.words))
        return range(start - 1, uses[at] if at >= 0 else -1, -1)

    def _leaves_cell(self, first: int, at: int) -> bool:
        """A cue that shares a table's cell with its mention reaches no other cell."""
        matches = self.matches
        if "\t" not in self.text[matches[at - 1].end() : matches[at].start()]:
            return False
        lead = self.text[matches[first - 1].end() : matches[at - 1].start()]
        return "\t" not in lead and ":" not in lead and self.words[at - 1] not in _SEPARATORS

    def _forward(self, rule: Rule, start: int) -> Iterator[int]:
        gap = depth = 0
        paused = False
        reached: set[str] = set()
        skipped: set[str] = set()
        for at in self._walk(rule, start, 1):
            word = self.words[at]
            if reached and self._leaves_cell(start, at):
                return
            if at in self.holders:
                labels = {self.targets[number].label for number in self.holders[at]}
                # In "no growth in blood culture or urine culture" the list belongs to "in".
                if paused or labels <= skipped - reached:
                    skipped |= labels
                else:
                    gap = 0
                    reached |= labels
                    yield from self.holders[at]
                continue
            depth += (word == "(") - (word == ")")
            boundary = self._boundary(at, rule.modality)
            if boundary == "end" or depth < 0 or (at, rule.modality) in self.cue_words:
                return
            # A colon after a target opens the answer to it, or a new field.
            if word == ":" and reached or word == "," and rule.reach < 2:
                return
            if word in _SEPARATORS:
                paused = False
                gap = min(gap, rule.reach // 2)
            elif boundary == "pause" and at > start:
                paused = True
            elif word.isalpha() and word not in _FILLERS:
                gap += 1
                if gap > rule.reach:
                    return

    def _backward(self, rule: Rule, start: int, *, is_verdict: bool) -> Iterator[int]:
        gap = depth = 0
        in_list = reached = False
        for at in self._walk(rule, start, -1):
            word = self.words[at]
            if at in self.holders:
                gap, reached = 0, True
                yield from self.holders[at]
                continue
            depth += (word == ")") - (word == "(")
            if reached and (rule.reach == 0 or depth < 0 or word in _ANSWER_MARKS):
                return
            if word in ("and", "or", "nor"):
                if not reached:
                    return
                in_list = True
            boundary = "" if word == "which" and not gap else self._boundary(at, rule.modality)
            if boundary == "end" or (at, rule.modality) in self.cue_words:
                return
            if is_verdict and word == "," and at == start - 1:
                continue  # "foot pain, now resolved."
            # In "A, B and C, which were excluded" the first comma parts no list items.
            if (
                word == ","
                and not in_list
                and self.words[at + 1] != "which"
                or boundary == "pause"
                and reached
            ):
                return
            if word.isalpha() and word not in _FILLERS:
                gap += 1
                if gap > rule.reach:
                    return
