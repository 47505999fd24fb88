"""Gathers what a sentence says of a problem outside the mention: site, side, type, stage."""

import re
from collections.abc import Iterator, Sequence
from itertools import compress
from typing import NamedTuple

from ...annotations.mention import DETAIL_LABELS
from ...terminology.stems import Stemmer
from ..shared.passage import Passage
from .diabetes import DiabetesType
from .limits import Limits, Surroundings

_REACH = 160
_WORD = re.compile(r"[bB]/[lL]\b|\(?[LR]\)|[^\W_]+(?:[./]\d+)*|[^\s-]|(?<= )-|\n")
# The words about a problem stop at these.
_BREAKS = frozenset(
    """
    and or with but no not nil non without denies denied due after before for since was were are
    has had have who which that than vs when while because as by if versus except radiating
    radiates radiation rather following given then today yesterday ago now also plus w
    """.split()
)
_PREPOSITIONS = frozenset(
    "of in on to at over involving affecting within into around along".split()
)
_MOVEMENT = re.compile(r"°|\b(?:[ap]?rom|flex\w*|ext|active|passive|resisted)\b", re.IGNORECASE)
# A tumour is not at the site that it came from.
_ORIGIN = re.compile(r"\bfrom (?:[a-z]+ ){0,2}", re.IGNORECASE)
_FURTHER_ITEM = re.compile(r" (?:and|or) ", re.IGNORECASE)
_GRADES = frozenset("type stage grade class".split())
_COMPLICATED = re.compile(
    r",? \(?(?:with|w/|complicated by|c/b|due to|secondary to|2/2) "
    r"(?:(?:an?|associated|mild|moderate|severe|recurrent|diabetic) )?",
    re.IGNORECASE,
)


class Clue(NamedTuple):
    """Words outside a mention. `place` says how they stand to it."""

    place: str
    start: int
    end: int


def is_far(place: str) -> bool:
    """Whether a clue lies elsewhere in the sentence, and not in the mention's own phrase."""
    return place.endswith(("earlier", "later"))


def _is_word(tokens: Sequence[re.Match[str]], at: int) -> bool:
    """A number counts only as a grade: "stage 3", but not "3 days"."""
    word = tokens[at][0].lower().strip("()")
    if word[:1].isdigit() or word == "i":  # the pronoun is no numeral
        is_ordinal = word.endswith(("st", "nd", "rd", "th"))
        is_graded = at > 0 and tokens[at - 1][0].lower() in _GRADES
        return is_ordinal or word.isalnum() and is_graded
    return word[:1].isalpha() and word not in _BREAKS


def _before(text: str, low: int, start: int) -> Iterator[Clue]:
    tokens = list(_WORD.finditer(text, max(low, start - 50), start))
    first = len(tokens)
    while first > max(0, len(tokens) - 4) and _is_word(tokens, first - 1):
        if tokens[first - 1][0].lower() in _PREPOSITIONS:
            break
        first -= 1
    if first < len(tokens):
        yield Clue("before", tokens[first].start(), tokens[-1].end())


def _after(text: str, end: int, high: int, is_before_event: bool) -> Iterator[Clue]:
    """The phrase that follows, then short asides: "of the left knee", ", type 1", "(severe)"."""
    tokens = list(_WORD.finditer(text, end, min(high, end + _REACH)))
    if tokens and re.match(r" ?[1-5][ab]?(?:[,;)]|\.?(?:\n|$)|\. )", text[end : end + 6]):
        yield Clue("after", *tokens[0].span())
    at, place = 0, "after"
    while at < len(tokens):
        stop = at
        while stop < min(len(tokens), at + 8) and _is_word(tokens, stop):
            stop += 1
        # In "fever, left [otitis]" the side belongs to what follows.
        if stop == len(tokens) and is_before_event or place == "aside" and stop - at > 4:
            return
        if stop > at:
            yield Clue(place, tokens[at].start(), tokens[stop - 1].end())
        if stop == len(tokens) or tokens[stop][0] not in ",(:-–":
            return
        at, place = stop + 1, "aside"


class Sentences:
    """The clues of each problem of one note."""

    def __init__(self, passage: Passage, stemmer: Stemmer, limits: Limits) -> None:
        self.passage = passage
        self.surroundings = Surroundings(limits, passage.text)
        self.stemmer = stemmer
        self.diabetes = DiabetesType(passage)
        self._events = [n for n, t in enumerate(passage.targets) if t.label not in DETAIL_LABELS]
        self._positions = {number: at for at, number in enumerate(self._events)}
        self._runs: dict[tuple[int, int], list[tuple[int, int, set[str]]]] = {}

    def _places(self, low: int, high: int) -> list[tuple[int, int, set[str]]]:
        """Each run of words for a body part or side, with the kinds of word in it."""
        if (low, high) not in self._runs:
            runs: list[tuple[int, int, set[str]]] = []
            text = self.passage.text
            tokens = list(_WORD.finditer(text, low, high))
            every = list(map(self.stemmer.kinds_in, map(re.Match.group, tokens)))
            for token, kinds in compress(zip(tokens, every, strict=True), every):
                is_unit = len(token[0]) == 1 and text[max(0, token.start() - 2)].isdigit()
                is_abduction = token[0].lower() == "abd" and _MOVEMENT.search(
                    text, max(low, token.start() - 30), min(high, token.end() + 30)
                )
                if not (is_unit or is_abduction):
                    if runs and token.start() - runs[-1][1] == 1 and text[runs[-1][1]] in " -":
                        runs[-1] = runs[-1][0], token.end(), runs[-1][2] | kinds
                    else:
                        runs.append((*token.span(), set(kinds)))
            self._runs[low, high] = runs
        return self._runs[low, high]

    def _is_its_own(self, start: int) -> bool:
        """Whether a site is neither in another problem's name nor where a tumour came from."""
        passage = self.passage
        near = passage.targets_within(max(0, start - _REACH), start + 1)
        origin = _ORIGIN.search(passage.text, max(0, start - 20), start)
        return not (origin and origin.end() >= start) and not any(
            label == "PROBLEM" and end > start
            for _, end, label in passage.targets[near.start : near.stop]
        )

    def _opens_a_problem(self, end: int) -> bool:
        passage = self.passage
        following = passage.targets_within(end, end + 2)
        return any(passage.targets[number].label == "PROBLEM" for number in following)

    def far(self, number: int, kind: str, *, is_tumour: bool = False) -> Clue | None:
        """The nearest site or side before the mention, else the first after it.

        "Knee pain and swelling" share their site, but "heart disease and cancer" do not.
        """
        (low, high), (start, end, _) = self._bounds(number), self.passage.targets[number]
        if high - low > 4 * _REACH:
            low, high = max(low, start - _REACH), min(high, end + _REACH)
        runs = [run for run in self._places(low, high) if kind in run[2]]
        runs = [run for run in runs if self._is_its_own(run[0])] if is_tumour else runs
        earlier = [run for run in runs if run[1] <= start and start - run[1] < _REACH]
        later = [run for run in runs if run[0] >= end and run[0] - end < _REACH]
        # In "cancer or kidneys" the organ is a further item of a list.
        is_item = is_tumour and _FURTHER_ITEM.match(self.passage.text, end)
        later = [] if is_item else later
        # In "knee pain, left otitis" the side belongs to what follows it.
        later = [run for run in later if kind != "side" or not self._opens_a_problem(run[1])]
        if not (earlier or later):
            return None
        texts = {self.passage.text[run[0] : run[1]].lower() for run in runs}
        which = "the only" if len(texts) == 1 else "one"
        return Clue(
            f"{which} {kind} {'earlier' if earlier else 'later'}", *(earlier[-1:] or later)[0][:2]
        )

    def near(self, number: int, *, is_tumour: bool) -> list[Clue]:
        passage, at = self.passage, self._positions[number]
        start, end, _ = passage.targets[number]
        low, high = self._bounds(number)
        earlier = passage.targets[self._events[at - 1]] if at else None
        if earlier:
            low = max(low, min(start, earlier.end))
        following = passage.targets[self._events[at + 1]] if at + 1 < len(self._events) else None
        following = following if following and end <= following.start < high else None
        stop = following.start if following else high
        origin = _ORIGIN.search(passage.text, end, stop) if is_tumour else None
        last = origin.start() if origin else stop
        clues = [*_before(passage.text, low, start)]
        clues += _after(passage.text, end, last, last == stop < high)
        is_joined = _COMPLICATED.fullmatch(passage.text, end, stop)
        if following and following.label == "PROBLEM" and is_joined:
            clues.append(Clue("with", following.start, following.end))
        is_joined = earlier and _COMPLICATED.fullmatch(passage.text, earlier.end, start)
        if earlier and earlier.label == "PROBLEM" and is_joined:
            clues.append(Clue("complicates", earlier.start, earlier.end))
        return clues

    def _bounds(self, number: int) -> tuple[int, int]:
        sentence = self.passage.sentence(self.passage.targets[number].start)
        return self.passage.bounds[sentence], self.passage.bounds[sentence + 1]
